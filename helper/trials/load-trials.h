// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_TRIALS_H
#define SUPPLY_ROUTING_LOAD_TRIALS_H

#include "rehearsal.h"

namespace ns3::supply
{
struct LoadResults
{
    std::vector<Results::UnderLoad> runs; ///< By run; an interruption leaves out those not begun.
    Notes notes;
    bool isPartial{false};
};

/**
 * Runs a study's trials once more, each with the whole traffic and the real queues, so that
 * congestion after a failover counts.
 *
 * LoadTrialRunner gives the share of the demand that is lost in each draw, and the estimate is the
 * mean of those shares, weighted as the Sampler says. The result is the same on any number of
 * ranks. See "Availability under load" in doc/traffic.rst.
 *
 * @param rehearsals by run
 * @param nextStream the first of ns-3's automatic streams that no rank has used; it is moved on
 */
LoadResults RunLoadTrials(const Study& study,
                          const std::vector<Rehearsal>& rehearsals,
                          uint64_t& nextStream);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_TRIALS_H

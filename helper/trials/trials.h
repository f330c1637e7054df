// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRIALS_H
#define SUPPLY_ROUTING_TRIALS_H

#include "rehearsal.h"

namespace ns3::supply
{
struct TrialResults
{
    std::vector<RunResults> runs; ///< Each run's plan, with what was measured.
    Notes notes;                  ///< Those of the runs, and then those on the trials under load.
    bool isPartial{false};
};

/**
 * Measures each flow's failure probability under each protocol.
 *
 * All runs must be planned and rehearsed, since the draws must suit them all. The ranks check that
 * they have the same study, and share each run's trials.
 *
 * @param rehearsals by run
 * @throws Error if it is interrupted before the first trial, or if the ranks' studies differ.
 */
TrialResults RunTrials(const Study& study, const std::vector<Rehearsal>& rehearsals);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRIALS_H

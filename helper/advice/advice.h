// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ADVICE_H
#define SUPPLY_ROUTING_ADVICE_H

#include "flow-floors.h"
#include "model/results/run-results.h"

namespace ns3::supply
{
struct Advice
{
    /// None if the work limit left nothing to say, which differs from saying that no feed helps.
    std::optional<std::vector<Results::Feed>> feeds;
    Notes notes; ///< What the reader must know of them.
};

/**
 * The new feeds that lower the flows' mean failure probability most, each the best given those
 * before. That is greedy: it takes one FindNextUpgrade() for each feed, and the feeds together need
 * not be the best set of their size. Of equally good feeds it takes the shortest. It ends early if
 * no feed helps.
 */
Advice Advise(const AdviceInput& input);

/// @throws OptionError if the options ask for advice that the scenario cannot give.
void CheckAdvice(const Scenario& scenario, const PlanOptions& options);

} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ADVICE_H

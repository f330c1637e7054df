// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MANY_RISKS_H
#define SUPPLY_ROUTING_MANY_RISKS_H

#include "hazards.h"
#include "supply-route.h"
#include "work-budget.h"

#include <optional>

namespace ns3::supply
{
/**
 * The exact probability that some route fails, under thousands of overlapping risks.
 *
 * A node whose two supplies are each under 100 risks has 10,000 hazards, which are too many for
 * ExactProbability. This method does without hazards. All that matters of a cause is which paths it
 * breaks by itself and which of the routes' supplies it takes down, so causes with the same effect
 * merge into one. Those are then decided one at a time, a supply's all together. What is kept of
 * the past is which paths have failed and which supplies are down, among those that some node still
 * waits for. Risks are local, so a greedy order keeps those few. Nothing is subtracted.
 *
 * Cost: the distinct effects, times up to 2^(k + w) outcomes for k paths and w such supplies.
 *
 * Source: it is a frontier method, like the limit's, and no publication is known for this use.
 *
 * @param routes one or two that must all work, with their links
 * @return nothing if the budget runs out, or if the network has batteries, fragile members, states
 * or cascades that count
 */
std::optional<double> SolveUnderManyRisks(const Network& network,
                                          const std::vector<Route>& routes,
                                          FailingEnds ends,
                                          WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MANY_RISKS_H

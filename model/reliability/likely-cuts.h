// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIKELY_CUTS_H
#define SUPPLY_ROUTING_LIKELY_CUTS_H

#include "supply-network.h"
#include "work-budget.h"

#include <cmath>

namespace ns3::supply
{
/// Sets of events that leave no path between two nodes.
struct LikelyCuts
{
    std::vector<EventSet> cuts; ///< Without the events that are certain.
    double sum{0};              ///< Of their probabilities.
    double missed{0};           ///< No cut that contains none of them is likelier than this.
};

/**
 * Finds the likeliest cuts of a network, by best-first search.
 *
 * A step takes a set of events that have occurred. If no path is left, it is a cut. Otherwise any
 * cut that contains the set must also contain a hazard of that path, so the step makes one larger
 * set for each such hazard, and no cut is lost. If several paths are left that share no event, a
 * cut must contain a hazard of each. The set's probability times those of the paths' likeliest
 * hazards then bounds every such cut. Sets are taken in order of that bound, so the bound of the
 * next one holds for all that has been missed. A cut may have events that it could do without.
 * The search starts from no event, and from each state. No hazard has a state, so no cut gets two.
 *
 * Cost: a step is one breadth-first search for each such path and one more, or Dijkstra's algorithm
 * under a delay limit. The steps are at worst exponential in the size of the cuts, and the budget
 * bounds them.
 *
 * Source: no publication is known for this search.
 *
 * @param tolerance the search ends once all that it can have missed is below this share of the sum
 * @param maxDelay in seconds; a path with more counts as none
 */
LikelyCuts FindLikelyCuts(const Network& network,
                          uint32_t source,
                          uint32_t target,
                          bool endsFail,
                          double tolerance,
                          WorkBudget& budget,
                          double maxDelay = INFINITY);

/**
 * The same search, for just the likeliest few.
 * @param count at most so many are given, the likeliest first. None has an event that it can do
 * without.
 * @param rarest the least share of the first one's probability that another must have
 * @return `missed` is 0 unless the budget ran out
 */
LikelyCuts FindLikeliestCuts(const Network& network,
                             uint32_t source,
                             uint32_t target,
                             bool endsFail,
                             size_t count,
                             double rarest,
                             WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIKELY_CUTS_H

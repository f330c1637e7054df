// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SMALLEST_CUTS_H
#define SUPPLY_ROUTING_SMALLEST_CUTS_H

#include "hazards.h"

namespace ns3::supply
{
/// The sets of fewest causes that break every path of some way.
struct SmallestCuts
{
    /// Ascending, but the likeliest is first where Events::HasFurtherEvents().
    std::vector<EventSet> cuts;
    bool isComplete{true}; ///< It is false if the search gave up, which it never does for a pair.
};

/**
 * Finds them by depth-first search. Any cut contains a hazard of each path. So a step takes a path
 * that is still whole, and tries each of its hazards that would not make the set larger than the
 * smallest cut so far. It takes the path with the fewest such hazards.
 *
 * Under states it searches once more for each class, whose states each count as one cause.
 *
 * Cost: a step is one pass over the hazards. The steps are at most the product of the paths'
 * hazards, which is soon reached by paths that share nothing, so for more than two they are capped.
 */
SmallestCuts FindSmallestCuts(const Network& network, const Ways& ways);

/// The cuts of one route.
std::vector<EventSet> NameSmallestCuts(const Network& network, const std::vector<Hazards>& route);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SMALLEST_CUTS_H

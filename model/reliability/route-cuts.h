// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_CUTS_H
#define SUPPLY_ROUTING_ROUTE_CUTS_H

#include "hazards.h"
#include "work-budget.h"

#include <optional>

namespace ns3::supply
{
/// Causes that together break every path of a route.
struct RouteCut
{
    EventSet causes;    ///< Those that are certain are left out.
    double probability; ///< That these causes break the route, whatever else is down.
};

/**
 * Finds the likeliest cuts of some routes, by best-first search.
 *
 * A step takes a set of events and a path that the set leaves whole, and makes one larger set for
 * each hazard of that path. An event costs minus the logarithm of its probability, and that cost
 * is split among the paths that have the event. The cheapest hazards of the whole paths then add
 * up to no more than it takes to complete the cut, so cuts are found in order of probability. The
 * search starts from no event, and from each state.
 *
 * A cut's probability is exact. With batteries or fragile members the same causes can break a
 * route in several ways, and the search takes causes in the order of their likeliest way.
 *
 * Cost: a step is one pass over the hazards. Paths that share no event take a few steps for each
 * cut. At worst the steps are the product of the paths' hazards, and the budget bounds them.
 *
 * Source: the split is that of the paper's Lemma 2.
 *
 * @return at most `count`, the likeliest first; or nothing if the budget runs out. No cut contains
 * one that is before it.
 */
std::optional<std::vector<RouteCut>> FindRouteCuts(const Network& network,
                                                   const Ways& ways,
                                                   size_t count,
                                                   WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_CUTS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIKELY_CUTS_H
#define SUPPLY_ROUTING_LIKELY_CUTS_H

#include "work-budget.h"

#include "ns3/supply-network.h"

namespace ns3::supply
{
/// Sets of supplies whose loss leaves no path between two nodes.
struct LikelyCuts
{
    std::vector<SupplySet> cuts; ///< Without the supplies that are certain to be down.
    double sum{0};               ///< Of their probabilities.
    double missed{0};            ///< No cut that contains none of them is likelier than this.
};

/**
 * Finds the likeliest cuts of a network, by best-first search. Exponential in the number of
 * disjoint paths at worst; each step costs a few breadth-first searches, and the budget bounds
 * them.
 *
 * A step takes a set of supplies that are down. If a path is left, any cut that contains the set
 * must also take down a node of that path, so the step makes one larger set for each such node. If
 * several paths are left that share no supply, a cut must take a node from each. The product of
 * their likeliest nodes' probabilities then bounds every such cut, and sets are taken in order of
 * that bound.
 *
 * @param tolerance the search ends once all that it can have missed is below this share of the sum
 */
LikelyCuts FindLikelyCuts(const Network& network,
                          uint32_t source,
                          uint32_t target,
                          bool endsFail,
                          double tolerance,
                          WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIKELY_CUTS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SET_SEARCH_H
#define SUPPLY_ROUTING_SET_SEARCH_H

#include "set-planner.h"

namespace ns3::supply
{
/**
 * Searches all sets of upgrades by branch and bound, and offers the good ones.
 *
 * A branch is a range of sets: some upgrades are bought, some are open, and the rest are ruled out.
 * No upgrade raises a floor, so making all that are open bounds the branch. That takes no account
 * of the budget, but each flow's *ascent* does better (see SetPlanner::Ascent):
 * - With a budget, each step's upgrade is credited with all that the flow gains from it and from
 *   the later ones, or with MostGain() if that is less. No set gains more than its upgrades'
 *   credits, so a knapsack of those bounds the branch.
 * - Without one, a flow keeps its promise only with one of the upgrades that were taken away before
 *   its floor passed that. Paying for each flow's list in turn, from what is left of the upgrades'
 *   costs, bounds the cost. It is the usual dual ascent for a set cover.
 *
 * An upgrade whose reduced cost would lift the bound above the best set is ruled out. The branches
 * with the least bounds are split first, on the upgrade that promises most for its cost.
 *
 * Cost: the problem holds the knapsack problem, and so is NP-hard. The work limit ends the search.
 * The method is this module's own; see doc/upgrades.rst.
 *
 * @param best must have a set
 * @param order all upgrades, the most promising first
 * @param bound is kept up to date as a lower bound on any set's mean, or without a budget on the
 *        cost of those that miss no more promises than the best
 * @return whether no set is better than the best
 */
bool SearchSets(SetPlanner& planner,
                BestSet& best,
                const std::vector<uint32_t>& order,
                double& bound);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SET_SEARCH_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DUAL_ASCENT_H
#define SUPPLY_ROUTING_DUAL_ASCENT_H

#include "decisions.h"

namespace ns3::supply
{
/// What DualAscent() finds.
struct Cheapest
{
    double weight; ///< No open path's distinct groups weigh less.
    Path path;     ///< An open path that may be the lightest.
};

/**
 * A lower bound on the least sum of weights over the distinct groups of a path. The least sum
 * itself is NP-hard, because a group counts once however many of its parts the path visits.
 *
 * Think of weight as time. A wave spreads from the target, as in Dijkstra's algorithm. Each group
 * is paid for during one interval as long as its weight, which begins when a part first has to wait
 * for it. The wave leaves a part once none of its groups is unpaid. So wherever the wave is at some
 * time, the intervals of the groups on any path to there cover all the time before, and their
 * lengths sum to at least that. With no shared groups the bound is exact.
 *
 * Cost: one Dijkstra over the parts, in which a part may enter the heap once more for each of its
 * groups.
 *
 * Source: dual ascent is a standard technique, and no publication is known for this form of it. It
 * is step 6 of doc/searches.rst.
 *
 * @param side must leave a path open
 * @param weights by group
 */
Cheapest DualAscent(const Stretches& stretches,
                    const Groups& groups,
                    const Side& side,
                    const std::vector<double>& weights,
                    WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DUAL_ASCENT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BESIDE_BOUND_H
#define SUPPLY_ROUTING_BESIDE_BOUND_H

#include "outcomes.h"
#include "relaxation.h"

namespace ns3::supply
{
/**
 * A lower bound on the probability that some fixed paths fail together with one more, for any such
 * path within a branch's decisions.
 *
 * What the taken groups do is known exactly, and outcomes.h divides the rest into cases. A case in
 * which no open path is left counts in full. In the others:
 * - A group without near events is independent of them all, and weighs what it does for a single
 *   path; see relaxation.h.
 * - A group that a case exposes fails in it if the rest of its events occur. A path may visit
 *   several such groups, so each failure is shared out evenly among all the exposed groups that
 *   fail with it. Then nothing is counted twice. By Jensen's inequality, a group's share is at
 *   least one over their mean number.
 *
 * DualAscent() then bounds the least sum of those weights over a path.
 *
 * Cost: a pass over the cases, one over the parts for each 64 of the likeliest, and one
 * DualAscent().
 *
 * Source: the sharing is that of D. de Caen, "A lower bound on the probability of a union",
 * Discrete Mathematics 169, 1997. The rest is this module's own; see doc/searches.rst.
 */
class BesideBound
{
  public:
    BesideBound(const Stretches& stretches, const Groups& groups, WorkBudget& budget)
        : m_stretches(stretches),
          m_groups(groups),
          m_budget(budget)
    {
    }

    /// The side must leave a path open, and have the outcomes' taken groups.
    Relaxation::Result Solve(const Side& side, const Outcomes& outcomes);

  private:
    uint64_t FindHopeless(const Side& side, const Outcomes& outcomes, size_t first);
    double Discount(const Side& side, const Outcomes& outcomes, uint32_t group) const;

    const Stretches& m_stretches;
    const Groups& m_groups;
    WorkBudget& m_budget;
    // By part, with a bit for each of 64 cases.
    std::vector<uint64_t> m_dead;
    std::vector<uint64_t> m_reached;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BESIDE_BOUND_H

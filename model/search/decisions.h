// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DECISIONS_H
#define SUPPLY_ROUTING_DECISIONS_H

#include "groups.h"

namespace ns3::supply
{
/// What a branch of the search has decided about one group on one path.
enum class Use : uint8_t
{
    OPEN,    ///< Nothing yet.
    TAKEN,   ///< The path visits one of its parts.
    AVOIDED, ///< The path does not.
    FREE     ///< It fails only when a taken group does.
};

/// The decisions about one path.
struct Side
{
    std::vector<Use> use;        ///< By group.
    std::vector<uint8_t> closed; ///< By part: the path may not visit it.
};

using Sides = std::vector<Side>; ///< One for each path of the route.

/**
 * Makes decisions about a route, and draws their consequences. A consequence holds for every legal
 * route within the decisions, so none is lost, while the bound rises and a split is saved.
 */
class Decider
{
  public:
    /// @param disjoint whether there are two paths, which may not share an exclusive part
    /// @param delayLimit on each path; may be infinite
    Decider(const Stretches& stretches,
            const Groups& groups,
            bool disjoint,
            double delayLimit,
            WorkBudget& budget)
        : m_stretches(stretches),
          m_groups(groups),
          m_disjoint(disjoint),
          m_delayLimit(delayLimit),
          m_budget(budget)
    {
    }

    /// Nothing is decided, but that the ends' groups are taken.
    Side Undecided() const;

    /// Takes a group, which frees those whose events include all of its own.
    void Take(Side& side, uint32_t group) const;

    /// Closes all the parts of a group.
    void Avoid(Side& side, uint32_t group) const;

    /// Path k visits a part, and so a stretch's two junctions. Their groups are taken, and those
    /// that are exclusive are closed to the other path.
    /// @return whether that closed any
    bool Visit(Sides& sides, size_t k, uint32_t part) const;

    /// Path k visits one of a group's open parts, so it takes whatever those have in common.
    void VisitGroup(Sides& sides, size_t k, uint32_t group) const;

    /// Closes the parts that a path cannot reach in time, and visits those that it cannot avoid,
    /// until nothing changes. A round is linear in the parts, and a delay limit adds two runs of
    /// Dijkstra's algorithm.
    /// @return whether each path is still possible
    bool Propagate(Sides& sides) const;

    /// @return the parts that both paths visit though only one may
    std::vector<uint32_t> Conflicts(const std::vector<Path>& paths) const;

    /// @return whether each path keeps the delay limit
    bool IsInTime(const std::vector<Path>& paths) const;

  private:
    void CloseSlowParts(Side& side) const;
    void AvoidClosedGroups(Side& side) const;

    const Stretches& m_stretches;
    const Groups& m_groups;
    bool m_disjoint;
    double m_delayLimit;
    WorkBudget& m_budget;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DECISIONS_H

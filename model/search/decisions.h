// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DECISIONS_H
#define SUPPLY_ROUTING_DECISIONS_H

#include "groups.h"

#include <array>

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

/// For each path, the fastest that its decisions leave. Each must leave one.
std::vector<Path> FastestPaths(const Stretches& stretches, const Sides& sides);

/// Two visits, of which a legal route makes at most one.
struct Conflict
{
    std::array<size_t, 2> paths;   ///< Which path makes each. They may be the same.
    std::array<uint32_t, 2> parts; ///< One exclusive part twice, or two twins.
};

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
    /// that are exclusive are closed to the other path. So are their twins, and to this one too.
    /// @return whether that closed any
    bool Visit(Sides& sides, size_t k, uint32_t part) const;

    /// Path k visits one of a group's open parts, so it takes whatever those have in common.
    void VisitGroup(Sides& sides, size_t k, uint32_t group) const;

    /// Closes the parts that a path cannot reach in time, and visits those that it cannot avoid,
    /// until nothing changes. A round is linear in the parts, and a delay limit adds two runs of
    /// Dijkstra's algorithm.
    /// @return whether each path is still possible
    bool Propagate(Sides& sides) const;

    /// @return all that keeps the paths from being a legal route, but for their delay
    std::vector<Conflict> Conflicts(const std::vector<Path>& paths) const;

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

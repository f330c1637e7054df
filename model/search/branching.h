// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BRANCHING_H
#define SUPPLY_ROUTING_BRANCHING_H

#include "decisions.h"

#include "ns3/assert.h"

#include <optional>

namespace ns3::supply
{
/// What to split a branch on: whether a path visits a group, or one part.
struct Choice
{
    size_t path;    ///< 0 or 1.
    uint32_t group; ///< With a part, the weightiest of its groups.
    std::optional<uint32_t> part;
};

/**
 * Chooses splits. Any choice gives the same optimum, so this is only a matter of speed.
 *
 * It looks for the part on the suggested paths that puts the most probability at stake, weighted
 * by how hard its groups have been to avoid. So the search turns first to bottlenecks. If one group
 * holds most of that stake, the split is on the group, which settles all its parts at once.
 * Otherwise it is on the part, which settles all its groups at once.
 *
 * Cost: a pass over the groups of the suggested paths and their overlaps. The rule is a heuristic
 * of this module's own.
 */
class Branching
{
  public:
    explicit Branching(const Groups& groups)
        : m_groups(groups),
          m_gains(groups.Size())
    {
    }

    /// @param stakes by group, if the bound knows them better than they can be estimated here
    /// @return nothing if the paths have no open group
    std::optional<Choice> Choose(const Sides& sides,
                                 const std::vector<Path>& paths,
                                 const std::vector<double>& stakes) const;

    /// Notes the share of the gap to the best route that avoiding a choice has closed.
    void Learn(uint32_t group, double share)
    {
        NS_ASSERT_MSG(share >= 0 && share <= 1, "a share is between 0 and 1");
        m_gains[group].sum += share;
        ++m_gains[group].count;
    }

  private:
    /// The shares that avoiding a group has closed. Their mean starts at 1, the most that it can
    /// be, so that groups which have not been tried get their turn.
    struct Gain
    {
        double sum{1};
        double count{1};
    };

    const Groups& m_groups;
    std::vector<Gain> m_gains; ///< By group.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BRANCHING_H

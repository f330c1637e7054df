// SPDX-License-Identifier: GPL-2.0-only

#include "branching.h"

#include <utility>

namespace ns3::supply
{
namespace
{
/// The other path, as far as the stakes go.
class OtherPath
{
  public:
    /// @param path null if there is none, which is as if it always failed
    OtherPath(const Groups& groups, const Path* path)
        : m_groups(groups),
          m_has(groups.Size()),
          m_failure(path ? 0 : 1)
    {
        for (size_t i = 0; path && i < path->size(); ++i)
        {
            for (uint32_t g : groups.ofPart[(*path)[i]])
            {
                const bool isNew =
                    !groups.IsInherited(g, (*path)[i]) && std::exchange(m_has[g], 1) == 0;
                m_failure += isNew ? groups.failure[g] : 0;
            }
        }
    }

    /// Roughly the probability that a group fails together with this path.
    double Stake(uint32_t group) const
    {
        double given = m_has[group] ? 1 : m_failure;
        for (const Groups::Overlap& overlap : m_groups.overlaps[group])
        {
            given += m_has[overlap.group] ? 1 - overlap.survives : 0;
        }
        return m_groups.failure[group] * given;
    }

  private:
    const Groups& m_groups;
    std::vector<uint8_t> m_has; ///< By group.
    double m_failure;           ///< The sum over its groups.
};
} // namespace

std::optional<Choice>
Branching::Choose(const Sides& sides,
                  const std::vector<Path>& paths,
                  const std::vector<double>& stakes) const
{
    std::optional<Choice> choice;
    double most = -1;
    for (size_t k = 0; k < paths.size(); ++k)
    {
        const OtherPath other(m_groups, paths.size() == 2 ? &paths[1 - k] : nullptr);
        for (uint32_t part : paths[k])
        {
            double total = 0;
            double largest = -1;
            uint32_t weightiest = 0;
            for (uint32_t g : m_groups.ofPart[part])
            {
                if (sides[k].use[g] != Use::OPEN || m_groups.IsInherited(g, part))
                {
                    continue;
                }
                const double stake = (stakes.empty() ? other.Stake(g) : stakes[g]) *
                                     m_gains[g].sum / m_gains[g].count;
                total += stake;
                if (stake > largest)
                {
                    largest = stake;
                    weightiest = g;
                }
            }
            if (largest >= 0 && total > most)
            {
                most = total;
                const bool oneGroupDominates = 2 * largest >= total;
                choice = {k, weightiest, oneGroupDominates ? std::nullopt : std::optional(part)};
            }
        }
    }
    return choice;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "decisions.h"

#include "model/reliability/route-check.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::supply
{
std::vector<Path>
FastestPaths(const Stretches& stretches, const Sides& sides)
{
    std::vector<Path> paths;
    paths.reserve(sides.size());
    for (const Side& side : sides)
    {
        paths.push_back(stretches.Fastest(side.closed));
    }
    return paths;
}

Side
Decider::Undecided() const
{
    Side side{std::vector(m_groups.Size(), Use::OPEN), std::vector<uint8_t>(m_stretches.Size())};
    for (uint32_t group : m_groups.ofEnds)
    {
        Take(side, group);
    }
    return side;
}

void
Decider::Take(Side& side, uint32_t group) const
{
    if (side.use[group] != Use::OPEN)
    {
        return;
    }
    side.use[group] = Use::TAKEN;
    // Rarer groups of its family that were taken before now add nothing, and would only slow the
    // bound.
    for (uint32_t rarer = m_groups.family[group]; rarer < group; ++rarer)
    {
        if (side.use[rarer] == Use::TAKEN &&
            Contains(m_groups.events[rarer], m_groups.events[group]))
        {
            side.use[rarer] = Use::FREE;
        }
    }
    for (const Groups::Overlap& overlap : m_groups.overlaps[group])
    {
        if (side.use[overlap.group] == Use::OPEN &&
            Contains(m_groups.events[overlap.group], m_groups.events[group]))
        {
            side.use[overlap.group] = Use::FREE;
        }
    }
}

void
Decider::Avoid(Side& side, uint32_t group) const
{
    NS_ASSERT_MSG(side.use[group] == Use::OPEN, "only an open group can be avoided");
    side.use[group] = Use::AVOIDED;
    for (uint32_t part : m_groups.members[group])
    {
        side.closed[part] = 1;
    }
}

bool
Decider::Visit(Sides& sides, size_t k, uint32_t part) const
{
    for (uint32_t group : m_groups.ofPart[part])
    {
        Take(sides[k], group);
    }
    bool closedAny = false;
    if (m_disjoint && m_stretches.parts[part].exclusive)
    {
        closedAny = !std::exchange(sides[1 - k].closed[part], 1);
    }
    for (uint32_t twin : m_stretches.parts[part].twins)
    {
        for (size_t side : {k, m_disjoint ? 1 - k : k})
        {
            closedAny = !std::exchange(sides[side].closed[twin], 1) || closedAny;
        }
    }
    if (m_stretches.IsStretch(part))
    {
        for (uint32_t junction : m_stretches.neighbours[part])
        {
            closedAny = Visit(sides, k, junction) || closedAny;
        }
    }
    return closedAny;
}

void
Decider::VisitGroup(Sides& sides, size_t k, uint32_t group) const
{
    std::vector<uint32_t> open;
    for (uint32_t part : m_groups.members[group])
    {
        if (!sides[k].closed[part])
        {
            open.push_back(part);
        }
    }
    if (open.size() == 1)
    {
        Visit(sides, k, open[0]);
        return;
    }
    for (uint32_t other : m_groups.ofPart[open.at(0)])
    {
        const std::vector<uint32_t>& members = m_groups.members[other];
        if (std::includes(members.begin(), members.end(), open.begin(), open.end()))
        {
            Take(sides[k], other);
        }
    }
}

/// Closes each part through which even the fastest way is over the delay limit.
void
Decider::CloseSlowParts(Side& side) const
{
    m_budget.Spend(4 * uint64_t{m_stretches.Size()});
    const std::vector<double> before = m_stretches.FindDelays(m_stretches.source, side.closed).upTo;
    const std::vector<double> after = m_stretches.FindDelays(m_stretches.target, side.closed).upTo;
    for (uint32_t part = 0; part < m_stretches.Size(); ++part)
    {
        side.closed[part] |=
            before[part] + after[part] - m_stretches.parts[part].delay > m_delayLimit;
    }
}

/// A group that stays open discounts others in the bound, so it pays to notice that it is not.
void
Decider::AvoidClosedGroups(Side& side) const
{
    const auto isClosed = [&](uint32_t part) { return side.closed[part] != 0; };
    // A stretch is of no use without both its junctions. The stretches are the last parts.
    for (uint32_t part = m_stretches.Size() - 1; m_stretches.IsStretch(part); --part)
    {
        side.closed[part] |=
            isClosed(m_stretches.neighbours[part][0]) || isClosed(m_stretches.neighbours[part][1]);
    }
    for (uint32_t g = 0; g < m_groups.Size(); ++g)
    {
        if (side.use[g] == Use::OPEN &&
            std::all_of(m_groups.members[g].begin(), m_groups.members[g].end(), isClosed))
        {
            side.use[g] = Use::AVOIDED;
        }
    }
}

bool
Decider::Propagate(Sides& sides) const
{
    NS_ASSERT_MSG(!m_disjoint || sides.size() == 2, "only a pair can be disjoint");
    // The paths take turns. Each gets one, and another whenever a part has been closed to it.
    size_t turnsLeft = sides.size();
    for (size_t k = 0; turnsLeft > 0; k = (k + 1) % sides.size())
    {
        --turnsLeft;
        if (std::isfinite(m_delayLimit))
        {
            CloseSlowParts(sides[k]);
        }
        m_budget.Spend(2 * uint64_t{m_stretches.Size()});
        const Path path = m_stretches.AnyPath(sides[k].closed);
        if (path.empty())
        {
            return false;
        }
        for (uint32_t part : m_stretches.Bottlenecks(path, sides[k].closed))
        {
            if (Visit(sides, k, part))
            {
                turnsLeft = m_stretches.hasLayers ? sides.size() : 1;
            }
        }
    }
    for (Side& side : sides)
    {
        AvoidClosedGroups(side);
    }
    return true;
}

std::vector<Conflict>
Decider::Conflicts(const std::vector<Path>& paths) const
{
    std::vector<Conflict> conflicts;
    for (size_t k = 0; m_stretches.hasLayers && k < paths.size(); ++k)
    {
        for (auto part = paths[k].rbegin(); part != paths[k].rend(); ++part)
        {
            for (uint32_t twin : m_stretches.parts[*part].twins)
            {
                for (size_t other = 0; other < paths.size(); ++other)
                {
                    const bool isBarred = other == k || m_disjoint;
                    if (isBarred && *part < twin && IsAmong(twin, paths[other]))
                    {
                        conflicts.push_back({{k, other}, {*part, twin}});
                    }
                }
            }
        }
    }
    for (uint32_t part : paths.front())
    {
        if (m_disjoint && m_stretches.parts[part].exclusive && IsAmong(part, paths.back()))
        {
            conflicts.push_back({{0, 1}, {part, part}});
        }
    }
    return conflicts;
}

bool
Decider::IsInTime(const std::vector<Path>& paths) const
{
    return std::all_of(paths.begin(), paths.end(), [&](const Path& path) {
        return m_stretches.DelayOf(path) <= m_delayLimit;
    });
}
} // namespace ns3::supply

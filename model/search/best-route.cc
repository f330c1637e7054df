// SPDX-License-Identifier: GPL-2.0-only

#include "best-route.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
double
BestRoute::TotalDelay(const std::vector<Path>& paths) const
{
    double total = 0;
    for (const Path& path : paths)
    {
        total += m_stretches.DelayOf(path);
    }
    return total;
}

bool
BestRoute::IsSlowerThan(const std::vector<Path>& paths) const
{
    return TotalDelay(paths) < m_delay * (1 - TIE);
}

/// Between equally reliable routes less delay wins, then fewer hops, and then the order of the
/// nodes.
bool
BestRoute::LosesTieTo(const std::vector<Path>& paths) const
{
    const auto rank = [&](const std::vector<Path>& parts) {
        const std::vector<Path> nodes = m_stretches.ToRoute(parts).paths;
        return std::pair(nodes.front().size() + nodes.back().size(), nodes);
    };
    return IsSlowerThan(paths) ||
           (TotalDelay(paths) <= m_delay * (1 + TIE) && rank(paths) < rank(m_paths));
}

/// The exact probability that all paths fail, unless it is out of reach.
/// @param pathsByGroup a bit mask of the paths that have each group
std::optional<double>
BestRoute::Solve(const std::vector<uint8_t>& pathsByGroup, size_t paths)
{
    for (uint32_t g = 0; g < m_groups.Size(); ++g)
    {
        if (const unsigned mask = pathsByGroup[g] | m_fixed[g] << paths; mask != 0)
        {
            m_exact.Add(m_groups.events[g], mask);
        }
    }
    const std::optional<double> probability = m_exact.Solve(paths + m_fixedCount, m_budget);
    m_stuck = m_stuck || !probability;
    return probability;
}

std::optional<TakenOutcomes>
BestRoute::Evaluate(const Sides& sides)
{
    std::vector<uint8_t> pathsByGroup(m_groups.Size());
    for (size_t k = 0; k < sides.size(); ++k)
    {
        for (uint32_t g = 0; g < m_groups.Size(); ++g)
        {
            pathsByGroup[g] |= sides[k].use[g] == Use::TAKEN ? 1 << k : 0;
        }
    }
    const std::optional<double> all = Solve(pathsByGroup, sides.size());
    if (!all)
    {
        return std::nullopt;
    }
    return TakenOutcomes{*all,
                         m_exact.GetProbabilityOfJust(0),
                         {m_exact.GetProbabilityOfJust(2), m_exact.GetProbabilityOfJust(1)}};
}

void
BestRoute::Offer(const std::vector<Path>& paths)
{
    if (paths == m_offered)
    {
        return;
    }
    m_offered = paths;
    const double probability =
        Solve(m_groups.ListPathsByGroup(paths), paths.size()).value_or(UNKNOWN);
    const bool isMoreReliable = !IsAsReliable(probability);
    const bool isNoWorse = probability <= std::min(GetCutoff(), 1.0);
    if (m_paths.empty() || isMoreReliable || (isNoWorse && LosesTieTo(paths)))
    {
        m_paths = paths;
        m_probability = std::min(m_probability, probability);
        m_delay = TotalDelay(paths);
    }
}
} // namespace ns3::supply

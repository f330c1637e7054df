// SPDX-License-Identifier: GPL-2.0-only

#include "damage.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <iterator>
#include <optional>
#include <set>

namespace ns3::supply
{
Damage::Damage(const Study& study, size_t run)
    : m_study(study),
      m_nodeUp(study.network.GetNNodes(), true),
      m_supplyUp(study.scenario.supplies.size(), true)
{
    RouteOptions fewestHops;
    fewestHops.algorithm = Algorithm::SHORTEST;
    for (const Scenario::Flow& flow : study.scenario.flows)
    {
        const std::optional<Route>& route = study.RowOf(m_paths.size(), run).route;
        m_paths.push_back(
            route ? route->paths
                  : FindRoute(study.network, flow.source, flow.target, fewestHops).paths);
    }
    for (uint32_t supply = 0; supply < m_supplyUp.size(); ++supply)
    {
        if (const auto& node = study.scenario.supplies[supply].node)
        {
            m_hosted.emplace(*node, supply);
        }
    }
}

bool
Damage::IsConnected(size_t flow)
{
    if (m_parts.empty())
    {
        boost::disjoint_sets_with_storage<> sets(m_nodeUp.size());
        for (const Topology::Link& link : m_study.scenario.topology.links)
        {
            if (m_nodeUp[link.from] && m_nodeUp[link.to])
            {
                sets.union_set(link.from, link.to);
            }
        }
        for (uint32_t node = 0; node < m_nodeUp.size(); ++node)
        {
            m_parts.push_back(sets.find_set(node));
        }
    }
    return m_parts[m_study.scenario.flows[flow].source] ==
           m_parts[m_study.scenario.flows[flow].target];
}

SupplySet
Damage::Culprits(size_t flow, std::optional<uint32_t> droppedAt) const
{
    std::set<uint32_t> culprits;
    const auto visit = [&](uint32_t node) {
        if (node >= m_nodeUp.size() || m_nodeUp[node])
        {
            return;
        }
        SupplySet supplies = m_study.network.GetSupplies(node);
        for (auto [hosted, end] = m_hosted.equal_range(node); hosted != end; ++hosted)
        {
            supplies.push_back(hosted->second);
        }
        std::copy_if(supplies.begin(),
                     supplies.end(),
                     std::inserter(culprits, culprits.end()),
                     [&](uint32_t supply) { return !m_supplyUp[supply]; });
    };
    for (const Path& path : m_paths[flow])
    {
        std::for_each(path.begin(), path.end(), visit);
    }
    if (droppedAt)
    {
        visit(*droppedAt);
    }
    return {culprits.begin(), culprits.end()};
}
} // namespace ns3::supply

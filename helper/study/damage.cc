// SPDX-License-Identifier: GPL-2.0-only

#include "damage.h"

#include "../../model/supply/crashed-nodes.h"

#include <algorithm>
#include <iterator>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr uint32_t NO_PART = UINT32_MAX;
}

Damage::Damage(const Study& study, size_t run, const Survey& survey)
    : m_survey(survey),
      m_routing(study.routing[run]),
      m_nodeUp(survey.scenario.topology.nodes.size(), true)
{
    RouteOptions fewestHops;
    fewestHops.algorithm = Algorithm::SHORTEST;
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Scenario::Flow& ends = survey.scenario.flows[flow];
        m_paths.push_back(
            study.RowOf(flow, run).route
                ? m_routing[flow].vertices
                : FindRoute(survey.graph, ends.source, ends.target, fewestHops).paths);
    }
    for (uint32_t node = 0; node < m_nodeUp.size(); ++node)
    {
        SetNode(node, !CrashedNodes::Get().Find(node));
    }
    for (const Ptr<SupplyNode>& supply : SupplyNode::GetAll())
    {
        m_supplyDown.push_back(!supply->IsUp());
    }
    m_supplyDown.resize(survey.scenario.supplies.size());
    for (uint32_t supply = 0; supply < m_supplyDown.size(); ++supply)
    {
        if (const auto& node = survey.scenario.supplies[supply].node)
        {
            m_hosted.emplace(*node, supply);
        }
    }
}

// A script may create nodes and supplies while the simulation runs. The study knows nothing of
// those.
void
Damage::SetNode(uint32_t node, bool up)
{
    if (node < m_nodeUp.size() && m_nodeUp[node] != up)
    {
        m_nodeUp[node] = up;
        up ? --m_nodesDown : ++m_nodesDown;
        m_parts.clear();
    }
}

void
Damage::SetSupply(uint32_t supply, bool up)
{
    if (supply < m_supplyDown.size())
    {
        m_supplyDown[supply] = !up;
    }
}

void
Damage::FindParts()
{
    const Network& graph = m_survey.graph;
    m_parts.assign(graph.GetNNodes(), NO_PART);
    const auto reach = [&](uint32_t vertex, uint32_t part) {
        if (m_parts[vertex] == NO_PART && graph.Forwards(vertex) && IsUp(vertex))
        {
            m_parts[vertex] = part;
            m_stack.push_back(vertex);
        }
    };
    for (uint32_t first = 0; first < graph.GetNNodes(); ++first)
    {
        for (reach(first, first); !m_stack.empty();)
        {
            const uint32_t vertex = m_stack.back();
            m_stack.pop_back();
            for (uint32_t neighbour : graph.GetNeighbours(vertex))
            {
                reach(neighbour, first);
            }
        }
    }
}

bool
Damage::Touches(uint32_t end, uint32_t part) const
{
    const std::vector<uint32_t>& neighbours = m_survey.graph.GetNeighbours(end);
    return part != NO_PART &&
           std::any_of(neighbours.begin(), neighbours.end(), [&](uint32_t neighbour) {
               return m_parts[neighbour] == part;
           });
}

bool
Damage::IsConnected(size_t flow)
{
    const uint32_t source = m_survey.scenario.flows[flow].source;
    const uint32_t target = m_survey.scenario.flows[flow].target;
    if (!IsUp(source) || !IsUp(target))
    {
        return false;
    }
    if (m_parts.empty())
    {
        FindParts();
    }
    // An end that does not forward belongs to no part, but may touch several.
    const std::vector<uint32_t>& neighbours = m_survey.graph.GetNeighbours(source);
    return std::any_of(neighbours.begin(), neighbours.end(), [&](uint32_t neighbour) {
        return neighbour == target || Touches(target, m_parts[neighbour]);
    });
}

bool
Damage::HasWay(size_t flow)
{
    if (!m_routing[flow].isTied)
    {
        return IsConnected(flow);
    }
    return std::any_of(m_paths[flow].begin(), m_paths[flow].end(), [&](const Path& path) {
        return std::all_of(path.begin(), path.end(), [&](uint32_t vertex) { return IsUp(vertex); });
    });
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
        SupplySet supplies = m_survey.scenario.dependencies[node];
        for (auto [hosted, end] = m_hosted.equal_range(node); hosted != end; ++hosted)
        {
            supplies.push_back(hosted->second);
        }
        std::copy_if(supplies.begin(),
                     supplies.end(),
                     std::inserter(culprits, culprits.end()),
                     [&](uint32_t supply) { return m_supplyDown[supply]; });
    };
    for (const Path& path : m_paths[flow])
    {
        for (uint32_t vertex : path)
        {
            visit(m_survey.nodeOf[vertex]);
        }
    }
    if (droppedAt)
    {
        visit(*droppedAt);
    }
    return {culprits.begin(), culprits.end()};
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "search-graphs.h"

#include "events.h"
#include "independent-states.h"

#include "ns3/assert.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
Graph
BuildPlain(const Network& network)
{
    std::vector<std::pair<uint32_t, uint32_t>> arcs;
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        for (uint32_t neighbour : network.GetNeighbours(node))
        {
            arcs.emplace_back(node, neighbour);
        }
    }
    return {boost::edges_are_sorted, arcs.begin(), arcs.end(), network.GetNNodes()};
}

Graph
BuildSplit(const Network& network)
{
    std::vector<std::pair<uint32_t, uint32_t>> arcs;
    const uint32_t vertices = 2 * network.GetNNodes();
    for (uint32_t vertex = 0; vertex < vertices; ++vertex)
    {
        // Every arc joins an "in" and an "out": those of one node, or of two neighbours.
        const uint32_t node = vertex / 2;
        const uint32_t otherHalf = 1 - vertex % 2;
        arcs.emplace_back(vertex, 2 * node + otherHalf);
        for (uint32_t neighbour : network.GetNeighbours(node))
        {
            arcs.emplace_back(vertex, 2 * neighbour + otherHalf);
        }
    }
    return {boost::edges_are_sorted, arcs.begin(), arcs.end(), vertices};
}
} // namespace

const Graph&
SearchGraphs::Plain(const Network& network)
{
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_plainBuilt, [&] { graphs.m_plain = BuildPlain(network); });
    return graphs.m_plain;
}

const Graph&
SearchGraphs::Split(const Network& network)
{
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_splitBuilt, [&] { graphs.m_split = BuildSplit(network); });
    return graphs.m_split;
}

const Network&
SearchGraphs::InNormalOperation(const Network& network)
{
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_normalBuilt, [&] {
        const std::vector<Network::Risk>& risks = network.Describe().risks;
        const auto isMaintenance = [](const Network::Risk& risk) { return risk.isMaintenance; };
        if (std::any_of(risks.begin(), risks.end(), isMaintenance))
        {
            Network::Description normal = network.Describe();
            std::replace_if(normal.risks.begin(),
                            normal.risks.end(),
                            isMaintenance,
                            Network::Risk());
            graphs.m_normal = std::make_unique<Network>(std::move(normal));
        }
    });
    return graphs.m_normal ? *graphs.m_normal : network;
}

const Network&
SearchGraphs::WithoutExclusion(const Network& network)
{
    if (!Events::HasStates(network))
    {
        return network;
    }
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_independentBuilt, [&] {
        graphs.m_independent = std::make_unique<Network>(WithIndependentStates(network));
    });
    return *graphs.m_independent;
}

const Network&
SearchGraphs::Subdivided(const Network& network)
{
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_subdividedBuilt, [&] {
        Network::Description description;
        description.hosts = network.Describe().hosts;
        description.supplies.resize(network.GetNNodes());
        for (const auto& [a, b] : network.Describe().links)
        {
            const uint32_t middle = description.supplies.size();
            description.supplies.emplace_back();
            description.links.insert(description.links.end(), {{a, middle}, {middle, b}});
        }
        graphs.m_subdivided = std::make_unique<Network>(std::move(description));
        NS_ASSERT_MSG(network.m_lengths.size() == graphs.m_subdivided->GetNNodes(),
                      "each node and each link has a length");
        graphs.m_subdivided->m_lengths = network.m_lengths;
    });
    return *graphs.m_subdivided;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "search-graphs.h"

namespace ns3::supply
{
namespace
{
Graph
Build(const Network& network, uint32_t verticesPerNode)
{
    std::vector<std::pair<uint32_t, uint32_t>> arcs;
    const uint32_t vertices = verticesPerNode * network.GetNNodes();
    const uint32_t otherHalf = verticesPerNode - 1;
    for (uint32_t vertex = 0; vertex < vertices; ++vertex)
    {
        if (otherHalf != 0)
        {
            arcs.emplace_back(vertex, vertex ^ otherHalf);
        }
        for (uint32_t neighbour : network.GetNeighbours(vertex / verticesPerNode))
        {
            arcs.emplace_back(vertex, neighbour * verticesPerNode + (~vertex & otherHalf));
        }
    }
    return {boost::edges_are_sorted, arcs.begin(), arcs.end(), vertices};
}
} // namespace

const Graph&
SearchGraphs::Plain(const Network& network)
{
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_plainBuilt, [&] { graphs.m_plain = Build(network, 1); });
    return graphs.m_plain;
}

const Graph&
SearchGraphs::Split(const Network& network)
{
    SearchGraphs& graphs = *network.m_graphs;
    std::call_once(graphs.m_splitBuilt, [&] { graphs.m_split = Build(network, 2); });
    return graphs.m_split;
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
        graphs.m_subdivided->m_lengths = network.m_lengths;
    });
    return *graphs.m_subdivided;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "link-table.h"

#include "ns3/assert.h"

#include <set>

namespace ns3::supply::linkstate
{
void
LinkTable::Update(const IpTopology& topology)
{
    // Each arc counts as gone until it is found again.
    for (Arc& arc : m_arcs)
    {
        arc = {arc.from, arc.to, arc.out, arc.in};
    }
    m_byNode.resize(topology.nodeCount);
    std::vector<LinkPath> edgesAt(topology.vertices.size());
    for (uint32_t edge = 0; edge < topology.edges.size(); ++edge)
    {
        const uint32_t lower = topology.edges[edge].vertex;
        edgesAt[lower].push_back(edge);
        edgesAt[topology.Leaving(edge, lower).to].push_back(edge);
    }
    for (uint32_t node = 0; node < topology.nodeCount; ++node)
    {
        for (uint32_t first : edgesAt[node])
        {
            AddAllBehind(topology, edgesAt, node, first);
        }
    }
}

/// Searches breadth first from one of a node's edges, through any bridges, to the nodes behind
/// them.
void
LinkTable::AddAllBehind(const IpTopology& topology,
                        const std::vector<LinkPath>& edgesAt,
                        uint32_t node,
                        uint32_t first)
{
    std::vector<std::pair<Path, LinkPath>> ways{
        {{node, topology.Leaving(first, node).to}, {first}}};
    std::set<uint32_t> crossed;
    for (size_t i = 0; i < ways.size(); ++i)
    {
        const auto [vertices, edges] = ways[i]; // A copy, since the list grows.
        const uint32_t last = vertices.back();
        const bool isBridge = last >= topology.nodeCount;
        if (!isBridge && last > node)
        {
            Add(topology, vertices, edges); // The lower node adds both directions.
        }
        else if (isBridge && crossed.insert(last).second)
        {
            for (uint32_t edge : edgesAt[last])
            {
                auto& [further, over] = ways.emplace_back(vertices, edges);
                further.push_back(topology.Leaving(edge, last).to);
                over.push_back(edge);
            }
        }
    }
}

void
LinkTable::Add(const IpTopology& topology, const Path& vertices, const LinkPath& edges)
{
    const uint32_t a = vertices.front();
    const uint32_t b = vertices.back();
    const uint32_t out = topology.Leaving(edges.front(), a).out;
    const uint32_t in = topology.Leaving(edges.back(), b).out;
    const auto [entry, isNew] = m_numbers.try_emplace({a, b, out, in}, m_arcs.size());
    if (isNew)
    {
        m_byNode[a].push_back(m_arcs.size());
        m_arcs.push_back({a, b, out, in});
        m_byNode[b].push_back(m_arcs.size());
        m_arcs.push_back({b, a, in, out});
    }
    NS_ASSERT_MSG(entry->second % 2 == 0, "an arc and its opposite differ in the lowest bit");
    Arc& forth = m_arcs[entry->second];
    if (!forth.vertices.empty() && forth.vertices.size() <= vertices.size())
    {
        return; // Frames take the way over fewer bridges.
    }
    forth = {a,
             b,
             out,
             in,
             vertices,
             edges,
             {{Element::INTERFACE, a, out}, {Element::INTERFACE, b, in}}};
    for (uint32_t vertex : vertices)
    {
        forth.parts.push_back({Element::NODE, topology.vertices[vertex].node});
    }
    for (uint32_t edge : edges)
    {
        forth.parts.push_back({Element::LINK, topology.edges[edge].channel});
        forth.delay += topology.edges[edge].delay;
    }
    m_arcs[entry->second + 1] = {b,
                                 a,
                                 in,
                                 out,
                                 {vertices.rbegin(), vertices.rend()},
                                 {edges.rbegin(), edges.rend()},
                                 forth.parts,
                                 forth.delay};
}
} // namespace ns3::supply::linkstate

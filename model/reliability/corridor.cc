// SPDX-License-Identifier: GPL-2.0-only

#include "corridor.h"

#include "route-check.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <map>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr uint32_t NO_VERTEX = std::numeric_limits<uint32_t>::max();
} // namespace

std::vector<uint32_t>
UsableNodes(const Network& network,
            uint32_t source,
            uint32_t target,
            const std::vector<uint32_t>& barred)
{
    using Blocks = boost::adjacency_list<boost::vecS,
                                         boost::vecS,
                                         boost::undirectedS,
                                         boost::no_property,
                                         boost::property<boost::edge_index_t, size_t>>;
    const auto usable = [&](uint32_t node) {
        return (network.Forwards(node) && !IsAmong(node, barred)) || node == source ||
               node == target;
    };
    Blocks graph(network.GetNNodes());
    const auto added = boost::add_edge(source, target, graph).first;
    for (uint32_t a = 0; a < network.GetNNodes(); ++a)
    {
        for (uint32_t b : network.GetNeighbours(a))
        {
            if (a < b && usable(a) && usable(b) && std::minmax(a, b) != std::minmax(source, target))
            {
                boost::add_edge(a, b, graph);
            }
        }
    }
    // Nothing else needs the edges' indices, so they hold the numbers of the components.
    const auto block = boost::get(boost::edge_index, graph);
    boost::biconnected_components(graph, block);

    std::vector<uint32_t> nodes;
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        const auto [begin, end] = boost::out_edges(node, graph);
        if (std::any_of(begin, end, [&](auto link) { return block[link] == block[added]; }))
        {
            nodes.push_back(node);
        }
    }
    return nodes;
}

Corridor::Corridor(const Network& network, uint32_t from, uint32_t to, bool endsFail)
    : original(UsableNodes(network, from, to)),
      group(original.size(), NO_GROUP)
{
    neighbours.resize(original.size());
    std::vector<uint32_t> local(network.GetNNodes(), NO_VERTEX);
    for (uint32_t node = 0; node < Size(); ++node)
    {
        local[original[node]] = node;
    }
    source = local[from];
    target = local[to];
    NS_ASSERT_MSG(source != NO_VERTEX && target != NO_VERTEX, "the ends are usable");

    // The key has minus the probability, so that the likeliest group comes first.
    std::map<std::pair<double, SupplySet>, std::vector<uint32_t>> members;
    for (uint32_t node = 0; node < Size(); ++node)
    {
        for (uint32_t neighbour : network.GetNeighbours(original[node]))
        {
            if (local[neighbour] != NO_VERTEX)
            {
                neighbours[node].push_back(local[neighbour]);
            }
        }
        const SupplySet& set = network.GetSupplies(original[node]);
        if (!set.empty() && (endsFail || (node != source && node != target)))
        {
            members[{-AllDown(network.GetProbabilities(), set), set}].push_back(node);
        }
    }
    for (const auto& [key, nodes] : members)
    {
        for (uint32_t node : nodes)
        {
            if (node == source || node == target)
            {
                endGroups.push_back(supplies.size());
            }
            else
            {
                group[node] = supplies.size();
            }
        }
        supplies.push_back(key.second);
    }
    unavoidable = FindUnavoidable();
}

std::vector<uint8_t>
Passage::FindUnavoidable() const
{
    const std::vector<uint8_t> nothing(Size());
    std::vector<uint8_t> unavoidable(Size());
    for (uint32_t vertex : Bottlenecks(AnyPath(nothing), nothing))
    {
        unavoidable[vertex] = 1;
    }
    unavoidable[source] = unavoidable[target] = 1;
    return unavoidable;
}

Path
Corridor::ToOriginal(Path path) const
{
    for (uint32_t& node : path)
    {
        node = original[node];
    }
    return path;
}

Path
Passage::AnyPath(const std::vector<uint8_t>& closed) const
{
    std::vector<uint32_t> next(Size(), NO_VERTEX);
    std::vector<uint32_t> queue;
    queue.reserve(Size());
    next[target] = target;
    queue.push_back(target);
    for (size_t i = 0; i < queue.size() && next[source] == NO_VERTEX; ++i)
    {
        for (uint32_t neighbour : neighbours[queue[i]])
        {
            if (next[neighbour] == NO_VERTEX && !closed[neighbour])
            {
                next[neighbour] = queue[i];
                queue.push_back(neighbour);
            }
        }
    }
    if (next[source] == NO_VERTEX)
    {
        return {};
    }
    Path path{source};
    while (path.back() != target)
    {
        path.push_back(next[path.back()]);
    }
    return path;
}

std::vector<uint32_t>
Passage::Bottlenecks(const Path& path, std::vector<uint8_t> closed) const
{
    std::vector<uint32_t> place(Size(), 0);
    for (uint32_t i = 0; i < path.size(); ++i)
    {
        place[path[i]] = i;
        closed[path[i]] = 1;
    }
    std::vector<uint32_t> bottlenecks;
    std::vector<uint32_t> stack;
    uint32_t reach = 0; // The furthest place that a detour from an earlier place rejoins.
    for (uint32_t i = 0; i + 1 < path.size() && reach + 1 < path.size(); ++i)
    {
        if (i > 0 && reach <= i)
        {
            bottlenecks.push_back(path[i]);
        }
        stack.push_back(path[i]);
        while (!stack.empty())
        {
            const uint32_t node = stack.back();
            stack.pop_back();
            for (uint32_t neighbour : neighbours[node])
            {
                reach = std::max(reach, place[neighbour]);
                if (!std::exchange(closed[neighbour], 1))
                {
                    stack.push_back(neighbour);
                }
            }
        }
    }
    return bottlenecks;
}
} // namespace ns3::supply

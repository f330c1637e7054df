// SPDX-License-Identifier: GPL-2.0-only

#include "via-paths.h"

#include "model/reliability/route-check.h"
#include "model/reliability/search-graphs.h"
#include "model/reliability/shortest-paths.h"
#include "stretches.h"

#include <algorithm>
#include <array>
#include <queue>

namespace ns3::supply
{
namespace
{
/// A flow at least cost from the node that must be passed to both ends. Node v is split into the
/// vertices 2v (in) and 2v + 1 (out), and the last vertex collects what reaches an end.
class FlowToEnds
{
  public:
    /// @param count how many paths
    /// @param shareable the nodes that two paths may share
    /// @param disliked a route whose nodes and links are taken only where nothing else will do
    FlowToEnds(const Network& network,
               uint32_t source,
               uint32_t target,
               const RouteOptions& options,
               Measure measure,
               size_t count,
               const Path& shareable = {},
               const Route* disliked = nullptr)
        : m_source(source),
          m_via(*options.via),
          m_count(count),
          m_last(2 * network.GetNNodes()),
          m_leaving(m_last + 1),
          m_potentials(m_last + 1)
    {
        for (uint32_t node = 0; node < network.GetNNodes(); ++node)
        {
            const Cost cost{disliked && IsAmong(node, disliked->paths[0]) ? 1 : 0,
                            0,
                            measure == Measure::LENGTH ? network.GetLength(node) : 0};
            if (node == source || node == target)
            {
                AddArc(2 * node, m_last, count, {}, NO_LINK);
            }
            else if (node != m_via && network.Forwards(node))
            {
                AddArc(2 * node, 2 * node + 1, IsAmong(node, shareable) ? count : 1, cost, NO_LINK);
            }
        }
        const auto& links = network.Describe().links;
        for (uint32_t link = 0; link < links.size(); ++link)
        {
            const std::array lengths{0.0, network.GetLinkLength(link), network.GetDelay(link)};
            const Cost cost{disliked && IsAmong(link, disliked->links[0]) ? 1 : 0,
                            1,
                            lengths.at(static_cast<size_t>(measure))};
            const auto [a, b] = links[link];
            for (const auto& [from, to] : {std::pair{a, b}, {b, a}})
            {
                // A second path over one link outweighs any length.
                const bool isOpen = from != to && (to == target || !IsAmong(from, options.targets));
                for (int32_t earlier = 0; isOpen && earlier < static_cast<int32_t>(count);
                     ++earlier)
                {
                    AddArc(2 * from + 1, 2 * to, 1, cost + Cost{earlier, 0, 0}, link);
                }
            }
        }
    }

    /// @return no paths if there are not so many
    Route Solve()
    {
        for (size_t unit = 0; unit < 2 * m_count; ++unit)
        {
            if (!Augment())
            {
                return {};
            }
        }
        Route route;
        std::vector<std::pair<Path, LinkPath>> onwards;
        for (size_t unit = 0; unit < 2 * m_count; ++unit)
        {
            auto [nodes, links] = TakeUnit();
            if (nodes.back() != m_source)
            {
                onwards.emplace_back(nodes, links);
                continue;
            }
            route.paths.emplace_back(nodes.rbegin(), nodes.rend());
            route.links.emplace_back(links.rbegin(), links.rend());
        }
        for (size_t k = 0; k < m_count; ++k)
        {
            const auto& [nodes, links] = onwards[k];
            route.paths[k].insert(route.paths[k].end(), nodes.begin() + 1, nodes.end());
            route.links[k].insert(route.links[k].end(), links.begin(), links.end());
        }
        return route;
    }

  private:
    static constexpr uint32_t NO_LINK = UINT32_MAX;

    /// Each arc has an even number, and the next one is its reverse, whose room is the arc's flow.
    struct Arc
    {
        uint32_t to;
        size_t room;
        Cost cost;
        uint32_t link;
    };

    static Cost Negate(const Cost& cost)
    {
        return {-cost.shared, -cost.hops, -cost.length};
    }

    void AddArc(uint32_t from, uint32_t to, size_t room, const Cost& cost, uint32_t link)
    {
        m_leaving[from].push_back(m_arcs.size());
        m_arcs.push_back({to, room, cost, link});
        m_leaving[to].push_back(m_arcs.size());
        m_arcs.push_back({from, 0, Negate(cost), link});
    }

    /// Sends one more unit along the cheapest way that has room.
    bool Augment()
    {
        const uint32_t start = 2 * m_via + 1;
        std::vector<Cost> costs(m_leaving.size(), CLOSED);
        std::vector<size_t> arrival(m_leaving.size());
        std::priority_queue<std::pair<Cost, uint32_t>,
                            std::vector<std::pair<Cost, uint32_t>>,
                            std::greater<>>
            queue;
        queue.emplace(costs[start] = {}, start);
        while (!queue.empty())
        {
            const auto [reached, vertex] = queue.top();
            queue.pop();
            for (size_t i = 0; !(costs[vertex] < reached) && i < m_leaving[vertex].size(); ++i)
            {
                const Arc& arc = m_arcs[m_leaving[vertex][i]];
                // The potentials keep every such cost from being negative, but for rounding.
                Cost step = arc.cost + m_potentials[vertex] + Negate(m_potentials[arc.to]);
                step = std::max(step, Cost{});
                if (arc.room > 0 && std::max(reached, reached + step) < costs[arc.to])
                {
                    arrival[arc.to] = m_leaving[vertex][i];
                    queue.emplace(costs[arc.to] = std::max(reached, reached + step), arc.to);
                }
            }
        }
        if (!(costs[m_last] < CLOSED))
        {
            return false;
        }
        for (size_t vertex = 0; vertex < costs.size(); ++vertex)
        {
            m_potentials[vertex] = m_potentials[vertex] + std::min(costs[vertex], costs[m_last]);
        }
        for (uint32_t vertex = m_last; vertex != start; vertex = m_arcs[arrival[vertex] ^ 1].to)
        {
            --m_arcs[arrival[vertex]].room;
            ++m_arcs[arrival[vertex] ^ 1].room;
        }
        return true;
    }

    /// Takes one unit out of the flow, and gives its way to an end.
    std::pair<Path, LinkPath> TakeUnit()
    {
        std::pair<Path, LinkPath> way{{m_via}, {}};
        for (uint32_t vertex = 2 * m_via + 1; vertex != m_last;)
        {
            const size_t arc =
                *std::find_if(m_leaving[vertex].begin(), m_leaving[vertex].end(), [&](size_t a) {
                    return a % 2 == 0 && m_arcs[a + 1].room > 0;
                });
            --m_arcs[arc + 1].room;
            vertex = m_arcs[arc].to;
            if (m_arcs[arc].link != NO_LINK)
            {
                way.first.push_back(vertex / 2);
                way.second.push_back(m_arcs[arc].link);
            }
        }
        return way;
    }

    uint32_t m_source;
    uint32_t m_via;
    size_t m_count;
    uint32_t m_last;
    std::vector<Arc> m_arcs;
    std::vector<std::vector<size_t>> m_leaving; ///< By vertex: its arcs.
    std::vector<Cost> m_potentials;             ///< By vertex.
};
} // namespace

Route
FindPathVia(const Network& network,
            uint32_t source,
            uint32_t target,
            const RouteOptions& options,
            Measure measure)
{
    return network.Forwards(*options.via)
               ? FlowToEnds(network, source, target, options, measure, 1).Solve()
               : Route();
}

Route
FindPairVia(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    Route shortest = FindPathVia(network, source, target, options, Measure::LENGTH);
    if (shortest.paths.empty())
    {
        return shortest;
    }
    Path shareable;
    for (const Stretches::Part& part : Stretches::OfFlow(network, source, target, options).parts)
    {
        if (!part.exclusive)
        {
            shareable.insert(shareable.end(), part.nodes.begin(), part.nodes.end());
        }
    }
    Route pair =
        FlowToEnds(network, source, target, options, Measure::LENGTH, 2, shareable).Solve();
    if (pair.paths.empty())
    {
        pair =
            FlowToEnds(network, source, target, options, Measure::LENGTH, 1, {}, &shortest).Solve();
        pair.paths.insert(pair.paths.begin(), shortest.paths[0]);
        pair.links.insert(pair.links.begin(), shortest.links[0]);
        pair.notes.emplace_back(
            "No two disjoint paths pass its via node, so its paths may share any node.");
    }
    else if (IsShorter(network, pair.paths[1], pair.paths[0]))
    {
        std::swap(pair.paths[0], pair.paths[1]);
        std::swap(pair.links[0], pair.links[1]);
    }
    return pair;
}
} // namespace ns3::supply

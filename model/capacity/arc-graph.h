// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ARC_GRAPH_H
#define SUPPLY_ROUTING_ARC_GRAPH_H

#include "capacity-problem.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <cmath>
#include <functional>

namespace ns3::supply
{
/**
 * Runs Boost's Dijkstra on a problem's arcs, with costs that the caller gives anew for each search.
 *
 * Parallel links stay distinct, since each has a capacity of its own. A cost is asked for only when
 * the search reaches its arc, as one may be a sum over many states. A search takes O(m log n) time
 * for m arcs and n nodes, beside those costs. Its tree is kept until the next one.
 */
class ArcGraph
{
  public:
    static constexpr uint32_t EVERY_NODE = UINT32_MAX; ///< In place of a goal.

    /// The problem must outlive it.
    explicit ArcGraph(const CapacityProblem& problem);

    /**
     * Finds the cheapest paths from a node, through nodes that forward.
     * @param goal a node, of which alone the result is then valid, or EVERY_NODE
     * @param costOf gives an arc's cost, at least 0; an infinite one closes it
     * @param combine makes a path's cost from that of its start and that of its last arc
     */
    template <typename ArcCost, typename Combine = std::plus<>>
    void FindCheapestPaths(uint32_t source, uint32_t goal, ArcCost costOf, Combine combine = {})
    {
        m_source = source;
        m_settled.assign(m_settled.size(), false);
        m_costs.assign(m_costs.size(), INFINITY);
        m_costs[source] = 0;
        m_order.clear();
        // Boost asks for each cost twice in a row, so the last one is kept. It also asks where the
        // answer cannot matter, and can be stopped at the goal only by closing all further arcs.
        uint32_t lastArc = UINT32_MAX;
        double lastCost = 0;
        const auto weight = [&](Graph::edge_descriptor edge) -> double {
            const uint32_t from = boost::source(edge, m_graph);
            if (m_settled[boost::target(edge, m_graph)] ||
                (goal != EVERY_NODE && m_settled[goal]) ||
                (from != source && !m_problem.network.Forwards(from)))
            {
                return INFINITY;
            }
            if (lastArc != m_graph[edge].arc)
            {
                lastArc = m_graph[edge].arc;
                lastCost = costOf(lastArc);
            }
            return lastCost;
        };
        boost::dijkstra_shortest_paths_no_color_map_no_init(
            m_graph,
            source,
            boost::dummy_property_map(),
            m_costs.data(),
            boost::make_function_property_map<Graph::edge_descriptor>(weight),
            boost::get(boost::vertex_index, m_graph),
            std::less<>(),
            combine,
            double{INFINITY},
            0.0,
            Recorder{{}, this});
    }

    /// Infinite for a node that the last search did not reach.
    double GetCost(uint32_t node) const
    {
        return m_costs[node];
    }

    /// The nodes that the last search reached, the nearest first.
    const std::vector<uint32_t>& GetOrder() const
    {
        return m_order;
    }

    /// The arcs from the source to a node. It is empty if the last search did not reach that.
    Arcs GetPath(uint32_t node) const;

  private:
    struct ArcLabel
    {
        uint32_t arc;
    };

    using Graph = boost::compressed_sparse_row_graph<boost::directedS,
                                                     boost::no_property,
                                                     ArcLabel,
                                                     boost::no_property,
                                                     uint32_t,
                                                     uint32_t>;

    // NOLINTBEGIN(readability-identifier-naming): Boost names its visitors' methods.
    struct Recorder : boost::default_dijkstra_visitor
    {
        void examine_vertex(uint32_t node, const Graph& /* graph */) const
        {
            owner->m_settled[node] = true;
            owner->m_order.push_back(node);
        }

        void edge_relaxed(Graph::edge_descriptor edge, const Graph& graph) const
        {
            owner->m_arrivals[boost::target(edge, graph)] = graph[edge].arc;
        }

        ArcGraph* owner;
    };

    // NOLINTEND(readability-identifier-naming)

    const CapacityProblem& m_problem;
    Graph m_graph;
    uint32_t m_source{0};
    std::vector<bool> m_settled;      ///< By node.
    std::vector<uint32_t> m_order;    ///< In which they were settled.
    std::vector<double> m_costs;      ///< By node.
    std::vector<uint32_t> m_arrivals; ///< By node: the last arc of its path.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ARC_GRAPH_H

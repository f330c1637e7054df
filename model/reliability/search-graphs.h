// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SEARCH_GRAPHS_H
#define SUPPLY_ROUTING_SEARCH_GRAPHS_H

#include "supply-network.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <limits>
#include <mutex>
#include <tuple>

namespace ns3::supply
{
using Graph = boost::compressed_sparse_row_graph<boost::directedS,
                                                 boost::no_property,
                                                 boost::no_property,
                                                 boost::no_property,
                                                 uint32_t,
                                                 uint32_t>;

/// A network in the forms that the searches need. Each is built on first use, by whichever
/// thread comes first, and is shared by the copies of the network.
class SearchGraphs
{
  public:
    /// One vertex for each node, and an arc each way for each link.
    static const Graph& Plain(const Network& network);

    /// Node v split into vertices 2v (in) and 2v + 1 (out), with every arc and its reverse.
    static const Graph& Split(const Network& network);

    /// A network with a node in the middle of each link, numbered as an element, and with the same
    /// lengths. Only supplies fail in it, so the paper's algorithms apply unchanged.
    static const Network& Subdivided(const Network& network);

    /// The network without its maintenance, which is the network itself if it has none.
    static const Network& InNormalOperation(const Network& network);

    /// WithIndependentStates() of the network, or the network itself if it has no states.
    static const Network& WithoutExclusion(const Network& network);

  private:
    Graph m_plain;
    Graph m_split;
    std::once_flag m_plainBuilt;
    std::once_flag m_splitBuilt;
    std::unique_ptr<Network> m_subdivided;
    std::once_flag m_subdividedBuilt;
    std::unique_ptr<Network> m_independent;
    std::unique_ptr<Network> m_normal;
    std::once_flag m_normalBuilt;
    std::once_flag m_independentBuilt;
};

/// The cost of a path. Fewer shared nodes count first, then less length, then fewer hops.
struct Cost
{
    int32_t shared; ///< Nodes that a second path shares with the first.
    int32_t hops;
    double length;

    bool operator<(const Cost& other) const
    {
        return std::tie(shared, length, hops) < std::tie(other.shared, other.length, other.hops);
    }

    Cost operator+(const Cost& other) const
    {
        return {shared + other.shared, hops + other.hops, length + other.length};
    }
};

/// The cost of a closed arc or an unreached vertex. Adding two of them does not overflow.
constexpr Cost CLOSED{1 << 29, 0, 0};

/// Lengths that agree to this fraction differ only by the order in which they were summed.
constexpr double ROUNDING = 1e-13;

/**
 * Boost's Dijkstra, which stops spreading once the goal is settled.
 * @param arcCost gives the Cost from one vertex to another
 * @param predecessors a Boost property map, which gets the way back from each vertex
 * @return costs from the start; exact below the goal's, upper bounds above
 */
template <typename ArcCost, typename Predecessors>
std::vector<Cost>
Dijkstra(const Graph& graph,
         uint32_t start,
         uint32_t goal,
         ArcCost arcCost,
         const Predecessors& predecessors)
{
    struct GoalWatcher : boost::default_dijkstra_visitor
    {
        uint32_t goal;
        bool* settled;

        // NOLINTNEXTLINE(readability-identifier-naming): Boost names its visitors' methods.
        void examine_vertex(uint32_t vertex, const Graph& /* graph */) const
        {
            *settled = *settled || vertex == goal;
        }
    };

    bool settled = false;
    const auto weight = [&](Graph::edge_descriptor arc) {
        return settled ? CLOSED : arcCost(boost::source(arc, graph), boost::target(arc, graph));
    };
    std::vector<Cost> costs(boost::num_vertices(graph), CLOSED);
    costs[start] = {};
    boost::dijkstra_shortest_paths_no_color_map_no_init(
        graph,
        start,
        predecessors,
        costs.data(),
        boost::make_function_property_map<Graph::edge_descriptor>(weight),
        boost::get(boost::vertex_index, graph),
        std::less<>(),
        std::plus<>(),
        CLOSED,
        Cost{},
        GoalWatcher{{}, goal, &settled});
    return costs;
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SEARCH_GRAPHS_H

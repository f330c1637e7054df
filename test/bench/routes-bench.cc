// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"
#include "model/reliability/exact-probability.h"
#include "model/reliability/sampled-probability.h"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>

namespace ns3::supply::bench
{
namespace
{
SUPPLY_BENCH(ExactAgainstSampling)
{
    const Scenario scenario = LoadScenario();
    const Network network = scenario.ToNetwork();
    const auto paths = FindRoute(network,
                                 scenario.flows[0].source,
                                 scenario.flows[0].target,
                                 Using(Algorithm::PAIR))
                           .paths;
    const double exact = WallSeconds(
        [&] {
            WorkBudget budget(UINT64_MAX);
            benchmark::DoNotOptimize(ExactProbability(network.GetProbabilities())
                                         .Solve(RouteHazards(network, paths, false), budget));
        },
        200);
    const auto sample = [&](Draws rule) {
        return WallSeconds(
            [&] {
                SampleProbability(network.GetProbabilities(),
                                  {RouteHazards(network, paths, false)},
                                  0.01,
                                  0.01,
                                  1,
                                  rule);
            },
            3);
    };
    state.counters["exact_s"] = exact;
    state.counters["algorithm1_ratio"] = sample(Draws::PAPER) / exact;
    state.counters["stopping_rule_ratio"] = sample(Draws::ENOUGH) / exact;
}

/// Against Boost's Dijkstra from each source to all nodes, on a prebuilt graph with edge weights.
void
AgainstDijkstra(benchmark::State& state, Scenario scenario, const std::string& name)
{
    DrawFlows(scenario, 100);
    const double before = HeapBytes();
    const Network network = scenario.ToNetwork();
    const auto time = [&](Algorithm algorithm) {
        return WallSeconds(
            [&] {
                for (const Scenario::Flow& flow : scenario.flows)
                {
                    FindRoute(network, flow.source, flow.target, Using(algorithm));
                }
            },
            3);
    };
    const double reliable = time(Algorithm::RELIABLE);
    const double pair = time(Algorithm::PAIR);
    const double nodes = network.GetNNodes();
    state.counters[name + "_bytes_per_node"] = (HeapBytes() - before) / nodes;
    state.counters[name + "_pair_s_per_node"] = pair / 100 / nodes;

    std::vector<std::pair<uint32_t, uint32_t>> arcs;
    std::vector<double> weights;
    for (uint32_t node = 0; node < network.GetNNodes(); ++node)
    {
        for (uint32_t next : network.GetNeighbours(node))
        {
            arcs.emplace_back(node, next);
            weights.push_back(network.GetLength(next));
        }
    }
    const boost::compressed_sparse_row_graph<> graph(boost::edges_are_sorted,
                                                     arcs.begin(),
                                                     arcs.end(),
                                                     network.GetNNodes());
    std::vector<double> distances(network.GetNNodes());
    std::vector<size_t> predecessors(network.GetNNodes());
    const auto index = boost::get(boost::vertex_index, graph);
    const double bare = WallSeconds(
        [&] {
            for (const Scenario::Flow& flow : scenario.flows)
            {
                boost::dijkstra_shortest_paths(
                    graph,
                    flow.source,
                    boost::predecessor_map(
                        boost::make_iterator_property_map(predecessors.begin(), index))
                        .distance_map(boost::make_iterator_property_map(distances.begin(), index))
                        .weight_map(boost::make_iterator_property_map(
                            weights.begin(),
                            boost::get(boost::edge_index, graph))));
            }
        },
        3);
    state.counters[name + "_reliable_ratio"] = reliable / bare;
    state.counters[name + "_pair_ratio"] = pair / bare;
}

SUPPLY_BENCH(HeuristicsOnTheWorld)
{
    if (const auto scenario = LoadShared(state, "topohub/world.json", 1500))
    {
        AgainstDijkstra(state, *scenario, "world");
    }
}

SUPPLY_BENCH(HeuristicsAtScale)
{
    for (uint32_t nodes : {4000, 100000})
    {
        AgainstDijkstra(state, JitteredGrid(nodes), "n" + std::to_string(nodes));
    }
}
} // namespace
} // namespace ns3::supply::bench

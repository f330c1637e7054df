// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/reliability/exact-probability.h"
#include "../../model/reliability/sampled-probability.h"
#include "bench.h"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <optional>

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
    const double exact = Seconds(
        [&] {
            WorkBudget budget(UINT64_MAX);
            benchmark::DoNotOptimize(ExactProbability(network.GetProbabilities())
                                         .Solve(RouteHazards(network, paths, false), budget));
        },
        200);
    const auto sample = [&](Draws rule) {
        return Seconds(
            [&] {
                SampleProbability(network.GetProbabilities(),
                                  RouteHazards(network, paths, false),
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

/// The share proved, the times, and for the rest the ratio of the best found to the lower bound.
void
Search(benchmark::State& state, const Scenario& scenario)
{
    const Network network = scenario.ToNetwork();
    for (Algorithm algorithm : {Algorithm::OPTIMAL, Algorithm::OPTIMAL_PAIR})
    {
        std::vector<double> times;
        std::vector<double> gaps;
        for (const Scenario::Flow& flow : scenario.flows)
        {
            Route route;
            times.push_back(Seconds(
                [&] { route = FindRoute(network, flow.source, flow.target, Using(algorithm)); }));
            if (route.optimal != true)
            {
                gaps.push_back(100 * (Evaluate(network, route.paths).failureProbability /
                                          route.lowerBound.value_or(1) -
                                      1));
            }
        }
        const std::string name = algorithm == Algorithm::OPTIMAL ? "path_" : "pair_";
        state.counters[name + "proved"] = static_cast<double>(times.size() - gaps.size());
        state.counters[name + "median_s"] = Median(times);
        state.counters[name + "longest_s"] = *std::max_element(times.begin(), times.end());
        if (!gaps.empty())
        {
            state.counters[name + "median_gap_percent"] = Median(gaps);
            state.counters[name + "largest_gap_percent"] =
                *std::max_element(gaps.begin(), gaps.end());
        }
    }
}

SUPPLY_BENCH(OptimalOnTheBackbone)
{
    ScenarioOptions options;
    options.flows = "all";
    Scenario scenario = LoadScenario(options);
    Search(state, scenario);
    DrawFlows(scenario, 30);
    const Network network = scenario.ToNetwork();
    std::vector<double> ratios;
    for (const Scenario::Flow& flow : scenario.flows)
    {
        const auto time = [&](Algorithm algorithm) {
            return Seconds([&] { FindRoute(network, flow.source, flow.target, Using(algorithm)); });
        };
        ratios.push_back(time(Algorithm::ILP_PAIR) / time(Algorithm::OPTIMAL_PAIR));
    }
    state.counters["ilp_pair_median_ratio"] = Median(ratios);
}

void
SearchShared(benchmark::State& state, const char* file, uint32_t supplies)
{
    if (std::optional<Scenario> scenario = Shared(state, file, supplies))
    {
        DrawFlows(*scenario, 200);
        Search(state, *scenario);
    }
}

SUPPLY_BENCH(OptimalOnCogentco)
{
    SearchShared(state, "zoo/Cogentco.graphml", 100);
}

SUPPLY_BENCH(OptimalOnKdl)
{
    SearchShared(state, "zoo/Kdl.graphml", 300);
}

/// Against Boost's Dijkstra from each source to all nodes, on a prebuilt graph with edge weights.
void
AgainstDijkstra(benchmark::State& state, Scenario scenario, const std::string& name)
{
    DrawFlows(scenario, 100);
    const double before = HeapBytes();
    const Network network = scenario.ToNetwork();
    const auto time = [&](Algorithm algorithm) {
        return Seconds(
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
    const double bare = Seconds(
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
    if (const auto scenario = Shared(state, "topohub/world.json", 1500))
    {
        AgainstDijkstra(state, *scenario, "world");
    }
}

SUPPLY_BENCH(HeuristicsAtScale)
{
    for (uint32_t nodes : {4000, 100000})
    {
        AgainstDijkstra(state, Generated(nodes), "n" + std::to_string(nodes));
    }
}
} // namespace
} // namespace ns3::supply::bench

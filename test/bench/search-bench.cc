// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"
#include "model/reliability/hazards.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace ns3::supply::bench
{
namespace
{
/// Each risk strikes the links of a random walk of two to seven steps, with 1e-7 to 1e-5.
Network::Description
WithOverlappingRisks(const Scenario& scenario, size_t count)
{
    Network::Description network = scenario.ToNetwork().Describe();
    std::mt19937 random(1);
    while (network.risks.size() < count)
    {
        Network::Risk risk{1e-7 * std::pow(100, static_cast<double>(random() % 1000) / 1000)};
        uint32_t node = random() % network.supplies.size();
        for (size_t steps = 2 + random() % 6; steps > 0; --steps)
        {
            const std::vector<uint32_t> links = LinksAt(network, node);
            const auto [a, b] =
                network.links[risk.links.emplace_back(links[random() % links.size()])];
            node = a + b - node;
        }
        network.risks.push_back(risk);
    }
    return network;
}

/// The same flow in the paper's model: each event is a supply, and each link a chain with a node
/// for each hazard of its own and of its inner ends.
Network
AsChainsOfNodes(const Network& network, const Scenario::Flow& flow)
{
    Network::Description chains;
    chains.probabilities = network.GetEventProbabilities();
    chains.supplies.resize(network.GetNNodes());
    for (uint32_t link = 0; link < network.Describe().links.size(); ++link)
    {
        const auto [a, b] = network.Describe().links[link];
        Hazards hazards;
        AddHazards(network, network.GetNNodes() + link, hazards);
        for (uint32_t end : {a, b})
        {
            if (end != flow.source && end != flow.target)
            {
                AddHazards(network, end, hazards);
            }
        }
        uint32_t last = a;
        for (const EventSet& hazard : Minimal(hazards))
        {
            const uint32_t next = chains.supplies.size();
            chains.links.emplace_back(last, next);
            last = next;
            chains.supplies.push_back(hazard);
        }
        chains.links.emplace_back(last, b);
    }
    return Network(chains);
}

/// The total time of the chains over that of the direct search, and for how many flows the chains
/// have a better or a worse optimum. It can be worse where no disjoint pair exists, as the chains
/// keep the two paths off one link even there.
void
CompareWithChains(benchmark::State& state,
                  const Network& network,
                  const std::vector<Scenario::Flow>& flows)
{
    std::array<double, 2> seconds{};
    double better = 0;
    double worse = 0;
    for (const Scenario::Flow& flow : flows)
    {
        const Network chains = AsChainsOfNodes(network, flow);
        std::array<double, 2> probabilities{};
        for (size_t k = 0; k < 2; ++k)
        {
            const Network& searched = k == 0 ? network : chains;
            Route route;
            seconds[k] += WallSeconds([&] {
                route =
                    FindRoute(searched, flow.source, flow.target, Using(Algorithm::OPTIMAL_PAIR));
            });
            probabilities[k] = EvaluateRoute(searched, route).failureProbability;
        }
        better += probabilities[1] < probabilities[0] * (1 - 1e-9) ? 1 : 0;
        worse += probabilities[1] > probabilities[0] * (1 + 1e-9) ? 1 : 0;
    }
    state.counters["direct_total_s"] = seconds[0];
    state.counters["chains_ratio"] = seconds[1] / seconds[0];
    state.counters["chains_better"] = better;
    state.counters["chains_worse"] = worse;
}

/// The number proved, the times, and for the rest the ratio of the best found to the lower bound.
void
MeasureSearch(benchmark::State& state,
              const std::string& name,
              const Network& network,
              const std::vector<Scenario::Flow>& flows,
              const RouteOptions& options = Using(Algorithm::OPTIMAL_PAIR))
{
    std::vector<double> times;
    std::vector<double> gaps;
    for (const Scenario::Flow& flow : flows)
    {
        Route route;
        times.push_back(
            WallSeconds([&] { route = FindRoute(network, flow.source, flow.target, options); }));
        if (route.optimal != true)
        {
            gaps.push_back(EvaluateRoute(network, route).failureProbability /
                           route.lowerBound.value_or(1));
        }
    }
    state.counters[name + "_proved"] = static_cast<double>(times.size() - gaps.size());
    state.counters[name + "_median_s"] = Median(times);
    state.counters[name + "_longest_s"] = *std::max_element(times.begin(), times.end());
    if (!gaps.empty())
    {
        state.counters[name + "_median_gap"] = Median(gaps);
        state.counters[name + "_largest_gap"] = *std::max_element(gaps.begin(), gaps.end());
    }
}

void
MeasureBothSearches(benchmark::State& state, const Scenario& scenario)
{
    const Network network = scenario.ToNetwork();
    MeasureSearch(state, "path", network, scenario.flows, Using(Algorithm::OPTIMAL));
    MeasureSearch(state, "pair", network, scenario.flows);
}

SUPPLY_BENCH(OptimalOnTheBackbone)
{
    Scenario scenario = AllFlowsOfBackbone();
    MeasureBothSearches(state, scenario);
    DrawFlows(scenario, 30);
    const Network network = scenario.ToNetwork();
    std::vector<double> ratios;
    for (const Scenario::Flow& flow : scenario.flows)
    {
        const auto time = [&](Algorithm algorithm) {
            return WallSeconds(
                [&] { FindRoute(network, flow.source, flow.target, Using(algorithm)); });
        };
        ratios.push_back(time(Algorithm::ILP_PAIR) / time(Algorithm::OPTIMAL_PAIR));
    }
    state.counters["ilp_pair_median_ratio"] = Median(ratios);
}

SUPPLY_BENCH(OptimalOnCogentco)
{
    if (std::optional<Scenario> scenario = LoadShared(state, "zoo/Cogentco.graphml", 100))
    {
        DrawFlows(*scenario, 200);
        MeasureBothSearches(state, *scenario);
        const Network risky(WithDuctsAndStorms(*scenario));
        MeasureSearch(state, "risks", risky, scenario->flows);
        CompareWithChains(state, risky, scenario->flows);
    }
}

SUPPLY_BENCH(OptimalOnKdl)
{
    if (std::optional<Scenario> scenario = LoadShared(state, "zoo/Kdl.graphml", 300))
    {
        DrawFlows(*scenario, 200);
        MeasureBothSearches(state, *scenario);
    }
}

/// Supplies that are shared from afar make the paths' choices depend on each other everywhere.
SUPPLY_BENCH(OptimalWithRandomSupplies)
{
    if (std::optional<Scenario> scenario = LoadShared(state, "zoo/Kdl.graphml", 300))
    {
        std::mt19937 random(1);
        for (SupplySet& supplies : scenario->dependencies)
        {
            supplies.resize(1 + random() % 3);
            std::generate(supplies.begin(), supplies.end(), [&] { return random() % 300; });
        }
        DrawFlows(*scenario, 40);
        MeasureSearch(state, "pair", scenario->ToNetwork(), scenario->flows);
    }
}

SUPPLY_BENCH(OptimalUnderEarthquakes)
{
    ScenarioOptions options;
    options.topology = "../shared/risk-cases/italy-earthquakes/links.csv";
    options.risks = "../shared/risk-cases/italy-earthquakes/risks.csv";
    options.flows = "all";
    if (!HasInput(state, options.risks))
    {
        return;
    }
    MeasureBothSearches(state, LoadScenario(options));
}

SUPPLY_BENCH(OptimalUnderRisks)
{
    Scenario scenario = AllFlowsOfBackbone();
    const Network network(WithDuctsAndStorms(scenario));
    RouteOptions limited = Using(Algorithm::OPTIMAL_PAIR);
    limited.maxStretch = 1.5;
    MeasureSearch(state, "pair", network, scenario.flows);
    MeasureSearch(state, "stretch", network, scenario.flows, limited);
    DrawFlows(scenario, 200);
    for (size_t risks : {500, 2000})
    {
        MeasureSearch(state,
                      "risks" + std::to_string(risks),
                      Network(WithOverlappingRisks(scenario, risks)),
                      scenario.flows);
    }
}
} // namespace
} // namespace ns3::supply::bench

// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"

#include <algorithm>

namespace ns3::supply::bench
{
namespace
{
/// How near two to four paths come to the limit, and what four cost beside a pair, with links,
/// ducts and storms. The times are of the searches alone.
void
MeasureMorePaths(benchmark::State& state, Scenario scenario, size_t flows)
{
    DrawFlows(scenario, flows);
    const Network network(WithDuctsAndStorms(scenario));
    std::vector<double> limits;
    limits.reserve(flows);
    const double ofLimits = WallSeconds([&] {
        for (const Scenario::Flow& flow : scenario.flows)
        {
            limits.push_back(FindDisconnection(network, flow.source, flow.target).low);
        }
    });
    double ofPairs = 0;
    for (uint32_t paths = 2; paths <= 4; ++paths)
    {
        RouteOptions options = Using(Algorithm::OPTIMAL_PAIR);
        options.paths = paths;
        std::vector<double> ratios;
        double seconds = 0;
        double proved = 0;
        for (size_t i = 0; i < flows; ++i)
        {
            Route route;
            seconds += WallSeconds([&] {
                route =
                    FindRoute(network, scenario.flows[i].source, scenario.flows[i].target, options);
            });
            proved += route.furtherPathsProved.value_or(*route.optimal) ? 1 : 0;
            const double failure = EvaluateRoute(network, route).failureProbability;
            ratios.push_back(limits[i] > 0 ? failure / limits[i] : 1);
        }
        const std::string name = "paths" + std::to_string(paths);
        ofPairs = paths == 2 ? seconds : ofPairs;
        state.counters[name + "_median_to_limit"] = Median(ratios);
        state.counters[name + "_worst_to_limit"] = *std::max_element(ratios.begin(), ratios.end());
        state.counters[name + "_time_to_pairs"] = seconds / ofPairs;
        state.counters[name + "_proved"] = proved / static_cast<double>(flows);
    }
    state.counters["pairs_s"] = ofPairs;
    state.counters["limit_time_to_pairs"] = ofLimits / ofPairs;
}

void
MeasureOnZoo(benchmark::State& state, const std::string& name, uint32_t supplies)
{
    if (const auto scenario = LoadShared(state, "zoo/" + name + ".graphml", supplies))
    {
        MeasureMorePaths(state, *scenario, 200);
    }
}

SUPPLY_BENCH(MorePathsOnBackbone)
{
    MeasureMorePaths(state, LoadScenario(), 200);
}

SUPPLY_BENCH(MorePathsOnUunet)
{
    MeasureOnZoo(state, "Uunet", 25);
}

SUPPLY_BENCH(MorePathsOnGeant)
{
    MeasureOnZoo(state, "Geant2012", 20);
}

SUPPLY_BENCH(MorePathsOnCogentco)
{
    MeasureOnZoo(state, "Cogentco", 100);
}
} // namespace
} // namespace ns3::supply::bench

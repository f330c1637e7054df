// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"

#include "ns3/config.h"
#include "ns3/string.h"

#include <cmath>

namespace ns3::supply::bench
{
namespace
{
std::optional<Scenario>
Germany50WithDemands(benchmark::State& state)
{
    ScenarioOptions options;
    options.topology = "../shared/data/topohub/germany50.json";
    options.supplies = "../shared/traffic-case/supplies.csv";
    options.dependencies = "../shared/traffic-case/dependencies.csv";
    options.flows = "demands";
    if (!HasInput(state, options.supplies))
    {
        return std::nullopt;
    }
    return LoadScenario(options);
}

/// On one thread, as the search for a fit has no more.
PlanOptions
FittingInto(double mbps, CapacityMode mode)
{
    PlanOptions options;
    options.algorithms = {Algorithm::OPTIMAL_PAIR};
    options.threads = 1;
    options.capacity = mode;
    options.linkRate = DataRate(std::llround(mbps * 1e6));
    return options;
}

/// @return the seconds that it took
double
MeasureFit(benchmark::State& state,
           const std::string& name,
           const Scenario& scenario,
           double mbps,
           CapacityMode mode)
{
    CapacityFit fit;
    const double seconds =
        WallSeconds([&] { fit = *Plan(scenario, FittingInto(mbps, mode)).runs[0].fit; }, 2);
    state.counters[name + "_fits"] = fit.fits ? 1 : 0;
    state.counters[name + "_busiest_mbps"] = mbps * fit.maxUtilization;
    state.counters[name + "_least_mbps"] = mbps / fit.maxFactor;
    state.counters[name + "_bound_mbps"] = mbps / fit.maxFactorBound;
    state.counters[name + "_loss_over_bound"] = fit.expectedLoss / fit.lowerBound;
    state.counters[name + "_time_over_ignore"] =
        seconds / WallSeconds([&] { Plan(scenario, FittingInto(mbps, CapacityMode::IGNORED)); }, 2);
    return seconds;
}

void
MeasureOnGermany50(benchmark::State& state, double mbps, CapacityMode mode)
{
    std::optional<Scenario> scenario = Germany50WithDemands(state);
    if (!scenario)
    {
        return;
    }
    const double seconds = MeasureFit(state, "tight", *scenario, mbps, mode);
    MeasureFit(state, "roomy", *scenario, 1.2 * mbps, mode);

    // Ten times the flows, with as much traffic in all. Nine in ten have their ends drawn at
    // random.
    const std::vector<Scenario::Flow> demands = scenario->flows;
    DrawFlows(*scenario, 9 * demands.size());
    scenario->flows.insert(scenario->flows.end(), demands.begin(), demands.end());
    for (size_t i = 0; i < scenario->flows.size(); ++i)
    {
        scenario->flows[i].bandwidth = *demands[i % demands.size()].bandwidth / 10;
    }
    const double least =
        mbps / Plan(*scenario, FittingInto(10 * mbps, mode)).runs[0].fit->maxFactor * 10;
    state.counters["tenfold_time_over_tight"] =
        MeasureFit(state, "tenfold", *scenario, 1.01 * least, mode) / seconds;
}

SUPPLY_BENCH(FitPrimaryOnGermany50)
{
    MeasureOnGermany50(state, 132, CapacityMode::PRIMARY);
}

/// Reports the busiest link of a link-state network, with nothing down and after the worst single
/// cause.
/// @return the seconds that the plan took
double
MeasureWeights(benchmark::State& state,
               const std::string& name,
               const Scenario& scenario,
               const char* metric,
               CapacityMode mode)
{
    Config::SetDefault("ns3::LinkStateRouting::Metric", StringValue(metric));
    PlanOptions options = FittingInto(1000, mode);
    options.routing = {"link-state"};
    Results results;
    const double seconds = WallSeconds([&] { results = Plan(scenario, options); }, 2);
    Config::SetDefault("ns3::LinkStateRouting::Metric", StringValue("Hops"));
    double& whole = state.counters[name + "_mbps"].value;
    double& worst = state.counters[name + "_worst_mbps"].value;
    for (const LinkLoad& link : results.runs[0].links)
    {
        whole = std::max(whole, *link.planned / 1e6);
        worst = std::max(worst, *link.plannedWorst / 1e6);
    }
    return seconds;
}

SUPPLY_BENCH(WeightsOnGermany50)
{
    const std::optional<Scenario> scenario = Germany50WithDemands(state);
    if (!scenario)
    {
        return;
    }
    MeasureWeights(state, "hops", *scenario, "Hops", CapacityMode::IGNORED);
    for (const auto& [name, mbps, mode] : {std::tuple{"tuned", 132, CapacityMode::PRIMARY},
                                           {"protected", 365, CapacityMode::PROTECTED}})
    {
        const PlanOptions fitting = FittingInto(mbps, mode);
        const double seconds = MeasureWeights(state, name, *scenario, "Tuned", mode);
        state.counters[std::string(name) + "_time_over_fit"] =
            seconds / WallSeconds([&] { Plan(*scenario, fitting); }, 2);
    }
}

SUPPLY_BENCH(FitProtectedOnGermany50)
{
    MeasureOnGermany50(state, 365, CapacityMode::PROTECTED);
}
} // namespace
} // namespace ns3::supply::bench

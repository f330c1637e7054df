// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"

#include <algorithm>
#include <array>
#include <random>

namespace ns3::supply::bench
{
namespace
{
/// Gives all that fails a time to repair: 4 h for supplies and nodes, 12 h for links, and 24 h for
/// risks.
Network::Description
WithRepairTimes(Network::Description network)
{
    network.supplyRepairs.assign(network.probabilities.size(), {4 * 3600});
    network.nodeRepairs.assign(network.supplies.size(), {4 * 3600});
    network.linkRepairs.assign(network.links.size(), {12 * 3600});
    for (Network::Risk& risk : network.risks)
    {
        risk.repair = {24 * 3600};
    }
    return network;
}

/// Also gives each node a battery of 0, 2, 8 or 24 h at random.
Network::Description
WithFourBatterySizes(const Network::Description& given)
{
    Network::Description network = WithRepairTimes(given);
    std::mt19937 random(1);
    for (size_t node = 0; node < network.supplies.size(); ++node)
    {
        network.power.push_back({3600.0 * std::array{0, 2, 8, 24}.at(random() % 4)});
    }
    return network;
}

/// Searches for the best pair of each flow, without batteries and with them.
void
CompareSearchesWithBatteries(benchmark::State& state,
                             const std::string& name,
                             const Network::Description& description,
                             const std::vector<Scenario::Flow>& flows)
{
    const std::array networks{Network(description), Network(WithFourBatterySizes(description))};
    std::array<double, 2> seconds{};
    std::array<double, 2> proved{};
    for (const Scenario::Flow& flow : flows)
    {
        for (size_t k = 0; k < 2; ++k)
        {
            seconds.at(k) += WallSeconds([&] {
                proved.at(k) += FindRoute(networks.at(k),
                                          flow.source,
                                          flow.target,
                                          Using(Algorithm::OPTIMAL_PAIR))
                                            .optimal == true
                                    ? 1
                                    : 0;
            });
        }
    }
    state.counters[name + "_proved_without"] = proved[0];
    state.counters[name + "_proved"] = proved[1];
    state.counters[name + "_total_s"] = seconds[1];
    state.counters[name + "_ratio"] = seconds[1] / seconds[0];
}

SUPPLY_BENCH(BatteriesOnCogentco)
{
    if (std::optional<Scenario> scenario = LoadShared(state, "zoo/Cogentco.graphml", 100))
    {
        DrawFlows(*scenario, 200);
        Network::Description network = WithDuctsAndStorms(*scenario);
        CompareSearchesWithBatteries(state,
                                     "storms",
                                     network,
                                     {scenario->flows.begin(), scenario->flows.begin() + 40});
        network.risks.erase(
            std::remove_if(network.risks.begin(),
                           network.risks.end(),
                           [](const Network::Risk& risk) { return !risk.supplies.empty(); }),
            network.risks.end());
        CompareSearchesWithBatteries(state, "ducts", network, scenario->flows);
    }
}

SUPPLY_BENCH(BatteriesOnKdl)
{
    if (std::optional<Scenario> scenario = LoadShared(state, "zoo/Kdl.graphml", 300))
    {
        DrawFlows(*scenario, 200);
        CompareSearchesWithBatteries(state,
                                     "supplies",
                                     scenario->ToNetwork().Describe(),
                                     scenario->flows);
    }
}

/// An evaluation with the frequency, over one with importance of the same hazards.
SUPPLY_BENCH(FrequencyOverImportance)
{
    Scenario scenario = JitteredGrid(400);
    DrawFlows(scenario, 100);
    for (const auto& [name, description] : {std::pair{"supplies", scenario.ToNetwork().Describe()},
                                            {"risks", WithDuctsAndStorms(scenario)}})
    {
        const Network untimed(description);
        const Network timed(WithRepairTimes(description));
        EvaluationOptions withImportance;
        withImportance.importance = true;
        std::vector<double> ratios;
        for (const Scenario::Flow& flow : scenario.flows)
        {
            const Route route = FindRoute(timed, flow.source, flow.target, Using(Algorithm::PAIR));
            ratios.push_back(
                WallSeconds([&] { benchmark::DoNotOptimize(EvaluateRoute(timed, route)); }, 5) /
                WallSeconds(
                    [&] {
                        benchmark::DoNotOptimize(EvaluateRoute(untimed, route, withImportance));
                    },
                    5));
        }
        state.counters[std::string(name) + "_median"] = Median(ratios);
        state.counters[std::string(name) + "_worst"] =
            *std::max_element(ratios.begin(), ratios.end());
    }
}

/// The backbone and its flow from Seattle to Miami, with repairs of 2 h.
Scenario
BackboneWithRepairs()
{
    Scenario scenario = LoadScenario();
    for (Scenario::Supply& supply : scenario.supplies)
    {
        supply.repairTime = 2 * 3600;
    }
    return scenario;
}

SimulationOptions
OverYears(const std::string& routing, uint64_t years)
{
    SimulationOptions options;
    options.routing = {routing};
    options.plan.algorithms = {Algorithm::PAIR};
    options.plan.years = years;
    options.plan.threads = 1;
    return options;
}

/// Against sending every packet at 100 a second, which is scaled up from a timeline of 1,000 s.
SUPPLY_BENCH(YearsWithPackets)
{
    constexpr double YEARS = 10;
    Scenario withLinks = BackboneWithRepairs();
    for (Topology::Link& link : withLinks.topology.links)
    {
        link.failureProbability = 0.003;
        link.repairTime = 12 * 3600;
    }
    for (const std::string routing : {"supply", "ti-lfa"})
    {
        SimulationOptions timeline = OverYears(routing, 0);
        timeline.repairTime = 2 * 3600;
        timeline.duration = 1000;
        const double everyPacket = WallSeconds([&] { Simulate(BackboneWithRepairs(), timeline); }) *
                                   365 * 86400 / timeline.duration;
        const double year =
            WallSeconds([&] { Simulate(BackboneWithRepairs(), OverYears(routing, YEARS)); }) /
            YEARS;
        state.counters[routing + "_every_packet_hours"] = everyPacket / 3600;
        state.counters[routing + "_year_s"] = year;
        state.counters[routing + "_speedup"] = everyPacket / year;
        state.counters[routing + "_links_speedup"] =
            everyPacket / (WallSeconds([&] { Simulate(withLinks, OverYears(routing, 2)); }) / 2);
    }
    for (uint64_t years : {10, 200})
    {
        SimulationOptions options = OverYears("supply", years);
        const double before = HeapBytes();
        double most = 0;
        options.plan.progress = [&](const std::string& /* stage */, double /* done */) {
            most = std::max(most, HeapBytes() - before);
            return true;
        };
        Simulate(BackboneWithRepairs(), options);
        state.counters["heap_mb_" + std::to_string(years)] = most / 1e6;
    }
}

SUPPLY_BENCH(YearsWithoutPackets)
{
    const Scenario scenario = BackboneWithRepairs();
    const double with = WallSeconds([&] { Simulate(scenario, OverYears("supply", 100)); });
    const double without = WallSeconds([&] { Plan(scenario, OverYears("supply", 100'000).plan); });
    state.counters["with_100_s"] = with;
    state.counters["without_100000_s"] = without;
    state.counters["ratio"] = without / with;
}

/// Years count a storm that takes over from a supply's own failure, and the prediction does not.
/// Each supply is down with p, each storm with p / 2, and the battery lasts twice the mean of 4 h
/// that both take to repair.
SUPPLY_BENCH(CausesThatTakeOver)
{
    for (const auto& [name, probability] : {std::pair{"p_0.01", 0.01}, {"p_0.1", 0.1}})
    {
        Scenario scenario;
        scenario.topology.nodes = {{"a", "a", {}, {}}, {"m", "m", {}, {}}, {"b", "b", {}, {}}};
        scenario.topology.nodes[1].battery = 8 * 3600;
        scenario.topology.links = {{0, 1, {}, {}}, {1, 2, {}, {}}};
        scenario.supplies = {{"grid", probability, {}, {}, {}, 4 * 3600}};
        scenario.risks = {{"storm", probability / 2, {0}, {}, {}, 4 * 3600}};
        scenario.dependencies = {{}, {0}, {}};
        scenario.flows = {{0, 2}};
        PlanOptions options;
        options.years = 2'000'000;
        const Results::Row row = Plan(scenario, options).rows[0];
        const double predicted = row.evaluation.failureProbability * 365 * 1440;
        state.counters[std::string(name) + "_excess"] = row.years->minutes / predicted - 1;
        state.counters[std::string(name) + "_estimate"] =
            *row.takeOvers / row.evaluation.failureProbability;
        state.counters[std::string(name) + "_within"] =
            (row.years->high - row.years->low) / 2 / predicted;
    }
}
} // namespace
} // namespace ns3::supply::bench

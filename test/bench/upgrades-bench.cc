// SPDX-License-Identifier: GPL-2.0-only

#include "bench.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::supply::bench
{
namespace
{
using Upgrade = Scenario::Upgrade;

/// Links fail with 8e-6 a km, and all repairs take 4 h. A feed costs 1 for 50 km, a new link 1 for
/// 100 km, and 4 h of battery 1. Hardening a link, a supply or a node tenfold costs from 1 to 3.
/// @param count so many of those are offered, with each kind as often as the others
std::optional<Scenario>
LoadWithOffers(benchmark::State& state, ScenarioOptions options, size_t count)
{
    if (!options.topology.empty() && !HasInput(state, options.topology))
    {
        return std::nullopt;
    }
    options.linkFailurePerKm = 8e-6;
    options.feedCost = 0.02;
    options.linkCost = 0.01;
    options.batteryCost = 0.25;
    Scenario scenario = LoadScenario(options);
    for (Scenario::Supply& supply : scenario.supplies)
    {
        supply.repairTime = 4 * 3600;
    }
    std::mt19937 random(1);
    std::vector<std::vector<Upgrade>> byKind(4);
    for (Upgrade& upgrade : std::exchange(scenario.upgrades, {}))
    {
        byKind[upgrade.feeds.size() + 2 * upgrade.batteries.size()].push_back(std::move(upgrade));
    }
    const auto harden = [&](Network::Event cause, double probability) {
        const double cost = 1 + static_cast<double>(random() % 201) / 100;
        const std::string name = "harden " + std::to_string(byKind[3].size());
        byKind[3].push_back({name, cost, {}, {}, {}, {{cause, probability / 10}}});
    };
    for (uint32_t link = 0; link < scenario.topology.links.size(); ++link)
    {
        harden({Network::Event::LINK, link}, *scenario.topology.links[link].failureProbability);
    }
    for (const SupplySet& own : scenario.dependencies)
    {
        harden({Network::Event::SUPPLY, own[0]}, scenario.supplies[own[0]].failureProbability);
    }
    for (size_t turn = 0; scenario.upgrades.size() < count; ++turn)
    {
        if (std::vector<Upgrade>& left = byKind[turn % 4]; !left.empty())
        {
            std::swap(left[random() % left.size()], left.back());
            scenario.upgrades.push_back(left.back());
            left.pop_back();
        }
    }
    return scenario;
}

ScenarioOptions
OnGermanGrid(const char* flows)
{
    ScenarioOptions options;
    options.topology = "../shared/data/topohub/germany50.json";
    options.supplies = "../shared/data/scigrid-de/buses.csv";
    options.flows = flows;
    return options;
}

PlanOptions
Within(double budget, Algorithm algorithm)
{
    PlanOptions options;
    options.algorithms = {algorithm};
    options.budget = budget;
    return options;
}

/// The backbone with 100 flows and 30 upgrades, and a budget of six times their median cost.
std::pair<Scenario, double>
MakeSmallCase(benchmark::State& state)
{
    Scenario scenario = LoadWithOffers(state, {}, 30).value();
    DrawFlows(scenario, 100);
    std::vector<double> costs;
    costs.reserve(scenario.upgrades.size());
    for (const Upgrade& upgrade : scenario.upgrades)
    {
        costs.push_back(upgrade.cost);
    }
    return {scenario, 6 * Median(costs)};
}

double
CountAffordable(const std::vector<Upgrade>& upgrades, size_t first, double budget)
{
    double count = 1;
    for (size_t i = first; i < upgrades.size(); ++i)
    {
        count += upgrades[i].cost <= budget
                     ? CountAffordable(upgrades, i + 1, budget - upgrades[i].cost)
                     : 0;
    }
    return count;
}

SUPPLY_BENCH(UpgradesOnBackbone)
{
    const auto [scenario, budget] = MakeSmallCase(state);
    const double affordable = CountAffordable(scenario.upgrades, 0, budget);
    state.counters["affordable"] = affordable;
    for (Algorithm algorithm : {Algorithm::OPTIMAL, Algorithm::OPTIMAL_PAIR, Algorithm::RELIABLE})
    {
        Results::Purchases found;
        const std::string name = GetName(algorithm);
        state.counters[name + "_s"] = WallSeconds([&, &of = scenario, &most = budget] {
            found = Plan(of, Within(most, algorithm)).upgrades.value();
        });
        state.counters[name + "_proved"] = found.optimal ? 1 : 0;
        state.counters[name + "_bought"] = static_cast<double>(found.chosen.size());
        state.counters[name + "_over_bound"] = found.after / found.lowerBound;
        state.counters[name + "_sets_%"] = 100 * static_cast<double>(found.setsTried) / affordable;
        state.counters[name + "_plans"] = static_cast<double>(found.routeSearches) / 100;
    }
}

/// Of a plan with some upgrades made, weighted by the flows' bandwidths.
double
PlanMean(const Scenario& scenario, const std::vector<uint32_t>& bought, Algorithm algorithm)
{
    PlanOptions options;
    options.algorithms = {algorithm};
    double sum = 0;
    double total = 0;
    for (const Results::Row& row : Plan(scenario.WithUpgrades(bought), options).rows)
    {
        sum += *row.bandwidth * row.evaluation.failureProbability;
        total += *row.bandwidth;
    }
    return sum / total;
}

/// The mean after taking the best gain for its cost each time, with a whole plan for each upgrade.
double
BuyGreedily(const Scenario& scenario, double budget, Algorithm algorithm)
{
    std::vector<uint32_t> bought;
    for (double mean = PlanMean(scenario, bought, algorithm);;)
    {
        std::tuple<double, double, uint32_t> best{0, mean, 0};
        for (uint32_t i = 0; i < scenario.upgrades.size(); ++i)
        {
            if (scenario.upgrades[i].cost <= budget &&
                std::count(bought.begin(), bought.end(), i) == 0)
            {
                bought.push_back(i);
                const double after = PlanMean(scenario, bought, algorithm);
                best = std::max(best, {(mean - after) / scenario.upgrades[i].cost, after, i});
                bought.pop_back();
            }
        }
        if (std::get<1>(best) > mean * (1 - 1e-9))
        {
            return mean;
        }
        mean = std::get<1>(best);
        bought.push_back(std::get<2>(best));
        budget -= scenario.upgrades[bought.back()].cost;
    }
}

/// The plain greedy rival takes many minutes, and so runs only with SUPPLY_BENCH_EVERY_UPGRADE set.
void
MeasureLargeCase(benchmark::State& state,
                 const ScenarioOptions& files,
                 Algorithm algorithm,
                 double budget)
{
    const std::optional<Scenario> scenario = LoadWithOffers(state, files, 500);
    if (!scenario)
    {
        return;
    }
    Results::Purchases found;
    const PlanOptions options = Within(budget, algorithm);
    state.counters["s"] = WallSeconds([&] { found = Plan(*scenario, options).upgrades.value(); });
    state.counters["searches"] = static_cast<double>(found.routeSearches);
    state.counters["bought"] = static_cast<double>(found.chosen.size());
    state.counters["after_over_before"] = found.after / found.before;
    state.counters["over_bound"] = found.after / found.lowerBound;
    if (std::getenv("SUPPLY_BENCH_EVERY_UPGRADE"))
    {
        state.counters["greedy_s"] = WallSeconds([&] {
            state.counters["over_greedy"] = found.after / BuyGreedily(*scenario, budget, algorithm);
        });
    }
}

SUPPLY_BENCH(UpgradesOnGermany50)
{
    MeasureLargeCase(state, OnGermanGrid("demands"), Algorithm::OPTIMAL, 4);
}

SUPPLY_BENCH(UpgradesWithLargerBudget)
{
    MeasureLargeCase(state, OnGermanGrid("demands"), Algorithm::OPTIMAL, 10);
}

SUPPLY_BENCH(UpgradesUnderSharedSupplies)
{
    ScenarioOptions files = OnGermanGrid("demands");
    files.supplies.clear();
    files.randomSupplies = 20;
    MeasureLargeCase(state, files, Algorithm::OPTIMAL, 4);
}

SUPPLY_BENCH(UpgradesForPairs)
{
    MeasureLargeCase(state, OnGermanGrid("demands"), Algorithm::OPTIMAL_PAIR, 4);
}

void
CompareCores(benchmark::State& state,
             const std::string& name,
             const Scenario& scenario,
             double budget,
             int rounds)
{
    PlanOptions options = Within(budget, Algorithm::OPTIMAL);
    std::vector<Results::Purchases> found;
    const auto run = [&](uint32_t threads) {
        options.threads = threads;
        return WallSeconds([&] { found.push_back(Plan(scenario, options).upgrades.value()); });
    };
    std::vector<double> ratios;
    for (int round = 0; round < rounds; ++round)
    {
        const double one = run(1);
        ratios.push_back(one / run(2));
    }
    const bool isSame =
        found[0].after == found[1].after && found[0].routeSearches == found[1].routeSearches;
    state.counters[name + "_speedup"] = Median(ratios);
    state.counters[name + "_same_answer"] = isSame ? 1 : 0;
}

SUPPLY_BENCH(UpgradesOnTwoCores)
{
    const auto [small, budget] = MakeSmallCase(state);
    CompareCores(state, "backbone", small, budget, 5);
    if (const std::optional<Scenario> large = LoadWithOffers(state, OnGermanGrid("demands"), 500))
    {
        CompareCores(state, "germany50", *large, 4, 1);
    }
}

/// The time of a plan with one advised feed, over that of the plan alone.
void
MeasureAdvice(benchmark::State& state, const Scenario& scenario)
{
    for (Algorithm algorithm : {Algorithm::RELIABLE, Algorithm::OPTIMAL, Algorithm::OPTIMAL_PAIR})
    {
        PlanOptions options;
        options.algorithms = {algorithm};
        options.threads = 1;
        const double plain = WallSeconds([&] { Plan(scenario, options); }, 3);
        options.advise = 1;
        const double advising = WallSeconds([&] { Plan(scenario, options); });
        state.counters[GetName(algorithm) + "_s"] = advising;
        state.counters[GetName(algorithm) + "_plans"] = advising / plain;
    }
}

SUPPLY_BENCH(FirstFeedOnKdl)
{
    if (std::optional<Scenario> scenario = LoadShared(state, "zoo/Kdl.graphml", 300))
    {
        DrawFlows(*scenario, 20);
        MeasureAdvice(state, *scenario);
    }
}

SUPPLY_BENCH(FirstFeedOnGermany50)
{
    if (const ScenarioOptions files = OnGermanGrid("all"); HasInput(state, files.topology))
    {
        MeasureAdvice(state, LoadScenario(files));
    }
}
} // namespace
} // namespace ns3::supply::bench

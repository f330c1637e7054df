// SPDX-License-Identifier: GPL-2.0-only

#include "../../helper/study/intervals.h"
#include "../testbed.h"
#include "scenarios.h"

#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"

#include <cmath>
#include <numeric>

namespace ns3::supply::test
{
namespace
{
/// Within twice the 95% interval, which is about four standard errors.
void
CheckAgrees(const Estimate& estimate, double exact)
{
    CHECK_RANGE(exact,
                2 * estimate.low - estimate.probability,
                2 * estimate.high - estimate.probability);
}

SUPPLY_TEST(SeveralFlowsEachAgreeWithTheirProbability)
{
    Scenario scenario = Ladder(0.3);
    scenario.flows = {{0, 7},
                      {1, 6},
                      {2, 4},
                      {5, 3},
                      {0, 1}}; // One flow's end is another's router.
    for (bool endsFail : {false, true})
    {
        SimulationOptions options = Using(Algorithm::SHORTEST, 1200);
        options.plan.algorithms.push_back(Algorithm::PAIR);
        options.plan.route.endsFail = endsFail;
        const Results results = Simulate(scenario, options);
        double total = 0;
        for (const Results::Row& row : results.rows)
        {
            CheckAgrees(row.trials->failure, row.evaluation.failureProbability);
            CHECK(row.trials->disconnected.hits <= row.trials->failure.hits);
            total += row.run == 0 ? row.trials->failure.probability : 0;
        }
        CHECK_CLOSE(std::accumulate(results.runs[0].lossBySupply.begin(),
                                    results.runs[0].lossBySupply.end(),
                                    0.0),
                    total,
                    1e-9);
    }
}

SUPPLY_TEST(EveryWayOfRunningFailsInTheSameDraws)
{
    const Scenario scenario = Ladder(0.4);
    SimulationOptions options = Using(Algorithm::PAIR, 120);
    const auto failures = [&] { return Simulate(scenario, options).rows[0].trials->failure.hits; };
    const uint64_t expected = failures();
    CHECK(expected > 10);
    options.network.ipVersion = 6;
    CHECK_EQ(failures(), expected);
    options.tcp = true;
    CHECK_EQ(failures(), expected);
    options = Using(Algorithm::PAIR, 120);
    for (const auto& [attribute, value] : {std::pair{"SupplyRouting::Detection", "Probes"},
                                           {"SupplyDependency::HoldUpTime", "1s"},
                                           {"SupplyDependency::BootTime", "2s"},
                                           {"SupplyRouting::Protection", "Duplicate"}})
    {
        SetContext(attribute);
        Config::SetDefault(Text("ns3::", attribute), StringValue(value));
        CHECK_EQ(failures(), expected);
    }
}

SUPPLY_TEST(ReroutingProtocolsReachTheCeiling)
{
    const Scenario scenario = Ladder(0.55);
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    for (int version : {4, 6})
    {
        Config::SetDefault("ns3::SupplyRouting::Detection",
                           StringValue(version == 4 ? "Delay" : "Probes"));
        SimulationOptions options = Using(Algorithm::RELIABLE, 30);
        options.network.ipVersion = version;
        options.routing = version == 4
                              ? std::vector<std::string>{"supply", "global", "nix", "olsr", "rip"}
                              : std::vector<std::string>{"supply", "nix", "rip"};
        const Results results = Simulate(scenario, options);
        for (const Results::Row& row : results.rows)
        {
            const Results::Run& run = results.runs[row.run];
            SetContext(Text(run.routing, " IPv", version));
            CHECK_RANGE(row.trials->failure.hits, 2, 20);
            CHECK_EQ(row.trials->failure.hits, results.rows[0].trials->disconnected.hits);
            CHECK((run.controlPackets > 0) == (run.routing == "olsr" || run.routing == "rip" ||
                                               (run.routing == "supply" && version == 6)));
        }
    }
}

SUPPLY_TEST(ProtocolsWithTimersRepeatExactly)
{
    for (const auto& [routing, version] : {std::pair{"olsr", 4}, {"rip", 4}, {"rip", 6}})
    {
        SimulationOptions options = Using(Algorithm::RELIABLE, 4);
        options.routing = {routing};
        options.network.ipVersion = version;
        const auto bytes = [&] { return Simulate(Ladder(0.5), options).runs[0].controlBytes; };
        const uint64_t first = bytes();
        for (int repeat = 0; repeat < 3; ++repeat)
        {
            CHECK_EQ(bytes(), first);
        }
    }
}

SUPPLY_TEST(IntervalsCoverTheExactValue)
{
    constexpr int RUNS = 200;
    for (bool rare : {false, true})
    {
        const Scenario scenario = Ladder(rare ? 0.001 : 0.45);
        int covered = 0;
        double sum = 0;
        double exact = 0;
        for (int run = 1; run <= RUNS; ++run)
        {
            RngSeedManager::SetRun(run);
            const Results::Row row = Simulate(scenario, Using(Algorithm::PAIR, 150, rare)).rows[0];
            exact = row.evaluation.failureProbability;
            covered +=
                row.trials->failure.low <= exact && exact <= row.trials->failure.high ? 1 : 0;
            sum += row.trials->failure.probability;
        }
        CHECK_RANGE(covered, 0.91 * RUNS, 0.99 * RUNS);
        CHECK_CLOSE(sum / RUNS, exact, rare ? 0.02 : 0.05);
    }
}

SUPPLY_TEST(RareTrialsReachTheTiniestProbabilities)
{
    const Results::Row row = Simulate(Ladder(1e-100), Using(Algorithm::PAIR, 500, true)).rows[0];
    CHECK_CLOSE(row.evaluation.failureProbability, 1e-300, 1e-9);
    CheckAgrees(row.trials->failure, 1e-300);
    CHECK_CLOSE(row.trials->failure.high, 1e-300, 0.2);
}

SUPPLY_TEST(RareTrialsFindAFaultThatThePredictionLacks)
{
    const Scenario scenario = Ladder(0.001);
    SimulationOptions options = Using(Algorithm::PAIR, 3000, true);
    const std::vector<Path> paths = Plan(scenario, options.plan).rows[0].route->paths;
    options.prepare = [&](const NodeContainer& nodes) { // The backup loses every packet.
        nodes.Get(paths[1][1])
            ->GetDevice(1)
            ->SetAttribute(
                "ReceiveErrorModel",
                PointerValue(
                    CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"))));
        nodes.Get(paths[1][1])
            ->GetDevice(2)
            ->SetAttribute(
                "ReceiveErrorModel",
                PointerValue(
                    CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"))));
    };
    const Results::Row row = Simulate(scenario, options).rows[0];
    CHECK(row.trials->failure.low > 100 * row.evaluation.failureProbability);
    CheckAgrees(row.trials->failure, Evaluate(scenario.ToNetwork(), {paths[0]}).failureProbability);
}

SUPPLY_TEST(IntervalsAreMeaningfulWithoutFailures)
{
    CHECK_CLOSE(BinomialEstimate(1000, 0).high, 1 - std::pow(0.025, 0.001), 1e-9);
    CHECK_CLOSE(BinomialEstimate(1000, 1000).low, std::pow(0.025, 0.001), 1e-9);
    CHECK_CLOSE(WeightedEstimate(1000, 0, 0, 0, 10).high,
                10 * BinomialEstimate(1000, 0).high,
                1e-9);
}

SUPPLY_TEST(AnInterruptedRunKeepsItsFinishedTrials)
{
    SimulationOptions options = Using(Algorithm::SHORTEST, 1000);
    options.routing = {"supply", "nix"};
    options.plan.progress = [](const std::string&, double done) { return done < 0.123; };
    const Results results = Simulate(Ladder(0.3), options);
    CHECK(results.partial && results.rows[0].trials->failure.trials == 123 &&
          results.rows[1].trials->failure.trials == 0);
    CHECK_EQ(results.rows[0].trials->failure.hits,
             Simulate(Ladder(0.3), Using(Algorithm::SHORTEST, 123)).rows[0].trials->failure.hits);
}

SUPPLY_TEST(CascadesBeyondMutualDependenceAreFlagged)
{
    Scenario scenario = Ladder(0.3);
    for (uint32_t i = 0; i < 8; ++i)
    {
        scenario.supplies[i].needs.push_back(i);
        scenario.supplies[i + 1].needs.push_back(i);
    }
    const SimulationOptions options = Using(Algorithm::PAIR, 300);
    const Results mutual = Simulate(scenario, options);
    CHECK(mutual.notes.empty());
    CHECK_EQ(mutual.rows[0].trials->failure.hits,
             Simulate(Ladder(0.3), options).rows[0].trials->failure.hits);
    scenario.supplies[5].needs = scenario.supplies[6].needs = {2};
    const Results cascading = Simulate(scenario, options);
    CHECK_HAS(cascading.notes.at(0), "does not cover");
    CHECK(cascading.rows[0].trials->failure.hits > mutual.rows[0].trials->failure.hits);
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"
#include "test/testbed.h"

#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <cmath>
#include <numeric>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(SeveralFlowsEachAgreeWithTheirProbability)
{
    Scenario scenario = Ladder(0.3);
    // One flow's end is another's router.
    scenario.flows = {{0, 7}, {1, 6}, {2, 4}, {5, 3}, {0, 1}};
    for (bool endsFail : {false, true})
    {
        SetContext(endsFail ? "ends fail" : "ends spared");
        SimulationOptions options = Using(Algorithm::SHORTEST, 1200);
        options.plan.algorithms.push_back(Algorithm::PAIR);
        options.plan.route.endsFail = endsFail;
        const Results results = Simulate(scenario, options);
        double total = 0;
        for (const Results::Row& row : results.rows)
        {
            NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability,
                                  TwiceTheInterval(row.trials->failure),
                                  "exact against measured, flow " << row.flow << ", run "
                                                                  << row.run);
            NS_TEST_EXPECT_MSG_LT_OR_EQ(row.trials->disconnected.hits,
                                        row.trials->failure.hits,
                                        "a disconnected flow must fail");
            total += row.run == 0 ? row.trials->failure.probability : 0;
        }
        NS_TEST_EXPECT_MSG_EQ(std::accumulate(results.runs[0].lossBySupply.begin(),
                                              results.runs[0].lossBySupply.end(),
                                              0.0),
                              Near(total, 1e-9),
                              "the supplies' shares must add up to the loss");
    }
}

SUPPLY_TEST(EveryWayOfRunningFailsInTheSameDraws)
{
    const Scenario scenario = Ladder(0.4);
    SimulationOptions options = Using(Algorithm::PAIR, 120);
    const auto failures = [&] { return Simulate(scenario, options).rows[0].trials->failure.hits; };
    const uint64_t expected = failures();
    NS_TEST_EXPECT_MSG_GT(expected, 10, "too few failures to compare");
    options.network.ipVersion = 6;
    NS_TEST_EXPECT_MSG_EQ(failures(), expected, "failures over IPv6");
    options.tcp = true;
    NS_TEST_EXPECT_MSG_EQ(failures(), expected, "failures over TCP");
    options = Using(Algorithm::PAIR, 120);
    for (const auto& [attribute, value] : {std::pair{"SupplyRouting::Detection", "Probes"},
                                           {"SupplyDependency::HoldUpTime", "1s"},
                                           {"SupplyDependency::BootTime", "2s"},
                                           {"SupplyRouting::Protection", "Duplicate"}})
    {
        SetContext(attribute);
        Config::SetDefault(Text("ns3::", attribute), StringValue(value));
        NS_TEST_EXPECT_MSG_EQ(failures(), expected, "failures with this attribute");
    }
}

SUPPLY_TEST(ReroutingProtocolsReachTheCeiling)
{
    const Scenario scenario = Ladder(0.55);
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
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
            NS_TEST_EXPECT_MSG_EQ(row.trials->failure.hits, Between(2, 20), "failures");
            NS_TEST_EXPECT_MSG_EQ(row.trials->failure.hits,
                                  results.rows[0].trials->disconnected.hits,
                                  "failures against disconnections");
            NS_TEST_EXPECT_MSG_EQ((run.controlPackets > 0),
                                  (run.routing == "olsr" || run.routing == "rip" ||
                                   (run.routing == "supply" && version == 6)),
                                  "only protocols with packets of their own have overhead");
        }
    }
}

SUPPLY_TEST(ProtocolsWithTimersRepeatExactly)
{
    for (const auto& [routing, version] : {std::pair{"olsr", 4}, {"rip", 4}, {"rip", 6}})
    {
        SetContext(Text(routing, " IPv", version));
        SimulationOptions options = Using(Algorithm::RELIABLE, 4);
        options.routing = {routing};
        options.network.ipVersion = version;
        const auto bytes = [&] { return Simulate(Ladder(0.5), options).runs[0].controlBytes; };
        const uint64_t first = bytes();
        for (int repeat = 0; repeat < 3; ++repeat)
        {
            NS_TEST_EXPECT_MSG_EQ(bytes(), first, "control bytes of a repeated run");
        }
    }
}

SUPPLY_TEST(IntervalsCoverTheExactValue)
{
    constexpr int RUNS = 200;
    for (bool rare : {false, true})
    {
        SetContext(rare ? "rare" : "plain");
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
        NS_TEST_EXPECT_MSG_EQ(covered,
                              Between(0.91 * RUNS, 0.99 * RUNS),
                              "intervals that cover the exact value");
        NS_TEST_EXPECT_MSG_EQ(sum / RUNS, Near(exact, rare ? 0.02 : 0.05), "mean of the estimates");
    }
}

SUPPLY_TEST(RareTrialsReachTheTiniestProbabilities)
{
    const Results::Row row = Simulate(Ladder(1e-100), Using(Algorithm::PAIR, 500, true)).rows[0];
    NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability,
                          Near(1e-300, 1e-9),
                          "exact probability");
    NS_TEST_EXPECT_MSG_EQ(1e-300,
                          TwiceTheInterval(row.trials->failure),
                          "exact against measured, flow " << row.flow << ", run " << row.run);
    NS_TEST_EXPECT_MSG_EQ(row.trials->failure.high, Near(1e-300, 0.2), "upper end of the interval");
}

SUPPLY_TEST(RareTrialsFindAFaultThatThePredictionLacks)
{
    const Scenario scenario = Ladder(0.001);
    SimulationOptions options = Using(Algorithm::PAIR, 3000, true);
    const std::vector<Path> paths = Plan(scenario, options.plan).rows[0].route->paths;
    options.prepare = [&](const NodeContainer& nodes) { // The backup loses every packet.
        const Ptr<Node> router = nodes.Get(paths[1][1]);
        for (uint32_t device : {1, 2})
        {
            const auto losesAll =
                CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"));
            router->GetDevice(device)->SetAttribute("ReceiveErrorModel", PointerValue(losesAll));
        }
    };
    const Results::Row row = Simulate(scenario, options).rows[0];
    NS_TEST_EXPECT_MSG_GT(row.trials->failure.low,
                          100 * row.evaluation.failureProbability,
                          "the fault must show");
    NS_TEST_EXPECT_MSG_EQ(Evaluate(scenario.ToNetwork(), {paths[0]}).failureProbability,
                          TwiceTheInterval(row.trials->failure),
                          "exact against measured, flow " << row.flow << ", run " << row.run);
}

SUPPLY_TEST(AnInterruptedRunKeepsItsFinishedTrials)
{
    SimulationOptions options = Using(Algorithm::SHORTEST, 1000);
    options.routing = {"supply", "nix"};
    options.plan.progress = [](const std::string&, double done) { return done < 0.123; };
    const Results results = Simulate(Ladder(0.3), options);
    NS_TEST_EXPECT_MSG_EQ(results.partial, true, "marked as partial");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].trials->failure.trials, 123, "trials kept");
    NS_TEST_EXPECT_MSG_EQ(results.rows[1].trials->failure.trials, 0, "trials kept");
    NS_TEST_EXPECT_MSG_EQ(
        results.rows[0].trials->failure.hits,
        Simulate(Ladder(0.3), Using(Algorithm::SHORTEST, 123)).rows[0].trials->failure.hits,
        "failures against a shorter run's");
}

SUPPLY_TEST(CascadesBeyondMutualDependenceAddFailures)
{
    Scenario scenario = Ladder(0.3);
    for (uint32_t i = 0; i < 8; ++i)
    {
        scenario.supplies[i].needs.push_back(i);
        scenario.supplies[i + 1].needs.push_back(i);
    }
    const SimulationOptions options = Using(Algorithm::PAIR, 300);
    const Results mutual = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(mutual.notes.empty(), true, "mutual dependence needs no note");
    NS_TEST_EXPECT_MSG_EQ(mutual.rows[0].trials->failure.hits,
                          Simulate(Ladder(0.3), options).rows[0].trials->failure.hits,
                          "mutual dependence adds no failures");
    scenario.supplies[5].needs = scenario.supplies[6].needs = {2};
    const Results cascading = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(cascading.notes.at(0),
                          Containing("A cascade is under way"),
                          "note on cascades");
    NS_TEST_EXPECT_MSG_EQ(cascading.rows[0].evaluation.failureProbability,
                          TwiceTheInterval(cascading.rows[0].trials->failure),
                          "the prediction");
    NS_TEST_EXPECT_MSG_GT(cascading.rows[0].trials->failure.hits,
                          mutual.rows[0].trials->failure.hits,
                          "cascades add failures");
}
} // namespace
} // namespace ns3::supply::test

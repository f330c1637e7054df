// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"
#include "test/reliability/brute-force.h"
#include "test/testbed.h"

#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"

#include <array>

namespace ns3::supply::test
{
namespace
{
/// Every supply is down with probability 0.001. The flow is from 0 to 1.
Scenario
MakeScenario(const std::vector<SupplySet>& dependencies, const Links& links, uint32_t supplies)
{
    Scenario scenario;
    for (uint32_t i = 0; i < supplies; ++i)
    {
        scenario.supplies.push_back({Text('s', i), 0.001, {}, {}, {}});
    }
    for (size_t i = 0; i < dependencies.size(); ++i)
    {
        scenario.topology.nodes.push_back({Text(i), Text(i), {}, {}});
    }
    for (const auto& [a, b] : links)
    {
        scenario.topology.links.push_back({a, b, {}, {}});
    }
    scenario.dependencies = dependencies;
    scenario.flows = {{0, 1}};
    return scenario;
}

/// Three ways side by side, and then a hub with four supplies. A pair takes only two of the three.
Scenario
ThreeWays()
{
    return MakeScenario({{}, {}, {0}, {1}, {2}, {3, 4, 5, 6}},
                        {{0, 2}, {0, 3}, {0, 4}, {2, 5}, {3, 5}, {4, 5}, {5, 1}},
                        7);
}

/// Four ways of two nodes each, which share some supplies, with a link between two of them.
Scenario
FourWays()
{
    return MakeScenario({{}, {}, {0}, {1}, {2}, {3}, {4}, {5, 0}, {6}, {7, 2}},
                        {{0, 2},
                         {2, 3},
                         {3, 1},
                         {0, 4},
                         {4, 5},
                         {5, 1},
                         {0, 6},
                         {6, 7},
                         {7, 1},
                         {0, 8},
                         {8, 9},
                         {9, 1},
                         {2, 5}},
                        8);
}

bool
Covers(const Estimate& estimate, double truth)
{
    return estimate.low <= truth && truth <= estimate.high;
}

SUPPLY_TEST(IntervalsCoverTheProbabilityOfDisconnection)
{
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    for (Scenario scenario : {ThreeWays(), FourWays()})
    {
        const double truth = EnumerateDisconnection(scenario.ToNetwork(), 0, 1);
        // Supplies that feed nothing keep the draws that raise all probabilities from finding
        // the cuts.
        while (scenario.supplies.size() < 36)
        {
            scenario.supplies.push_back({Text('s', scenario.supplies.size()), 0.001, {}, {}, {}});
        }
        SimulationOptions options = Using(Algorithm::PAIR, 200, true);
        options.routing = {"supply", "nix"};
        std::vector<int> covered(3);
        for (int run = 1; run <= 100; ++run)
        {
            RngSeedManager::SetRun(run);
            const Results results = Simulate(scenario, options);
            covered[0] += Covers(results.rows[0].trials->failure, truth) ? 1 : 0;
            covered[1] += Covers(results.rows[1].trials->failure, truth) ? 1 : 0;
            covered[2] += Covers(results.rows[0].trials->disconnected, truth) ? 1 : 0;
        }
        for (size_t i = 0; i < covered.size(); ++i)
        {
            SetContext(Text(scenario.topology.nodes.size(),
                            " nodes, ",
                            std::array{"rerouting", "nix", "disconnected"}[i]));
            NS_TEST_EXPECT_MSG_GT_OR_EQ(covered[i],
                                        90,
                                        "intervals of 100 that cover the enumerated value");
        }
        options.trials = 1000;
        options.routing = {"supply", "global"};
        for (const Results::Row& row : Simulate(scenario, options).rows)
        {
            NS_TEST_EXPECT_MSG_EQ(row.trials->failure.low,
                                  Near(truth, 0.25),
                                  "the interval's lower end");
            NS_TEST_EXPECT_MSG_EQ(row.trials->failure.high, Near(truth, 0.25), "its upper end");
            NS_TEST_EXPECT_MSG_EQ(row.doubts.size(), 0, "doubts");
        }
    }
}

SUPPLY_TEST(DisconnectionIsMeasuredBesideAFixedRoute)
{
    const Results::Row row = Simulate(ThreeWays(), Using(Algorithm::PAIR, 1000, true)).rows[0];
    NS_TEST_EXPECT_MSG_EQ(row.trials->failure.probability,
                          Near(1e-6, 0.15),
                          "two of the three ways");
    NS_TEST_EXPECT_MSG_EQ(row.trials->disconnected.probability,
                          Near(1.001e-9, 0.25),
                          "all three, or the hub");
}

SUPPLY_TEST(IntervalsThatRestOnTooLittleAreDoubted)
{
    const Results few = Simulate(ThreeWays(), Using(Algorithm::PAIR, 20, true));
    NS_TEST_EXPECT_MSG_EQ(few.notes.at(0), Containing("which is too few"), "20 trials");

    // The target goes deaf with a supply that feeds no node, so no cut shows it.
    Scenario scenario = ThreeWays();
    scenario.supplies.push_back({"hidden", 0.001, {}, {}, {}});
    SimulationOptions options = Using(Algorithm::PAIR, 300, true);
    options.prepare = [](const NodeContainer& nodes) {
        const auto deaf = CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"));
        deaf->Disable();
        nodes.Get(1)->GetDevice(1)->SetAttribute("ReceiveErrorModel", PointerValue(deaf));
        SupplyNode::Find("hidden")->TraceConnectWithoutContext(
            "State",
            Calling<bool, bool>([deaf](bool, bool up) { up ? deaf->Disable() : deaf->Enable(); }));
    };
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].doubts.count(Doubt::UNTRUSTED_INTERVAL),
                          1,
                          "the failure probability is doubted");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].doubts.count(Doubt::UNTRUSTED_DISCONNECTED),
                          0,
                          "that of disconnection is not");
    NS_TEST_EXPECT_MSG_EQ(results.notes.back(), Containing("cannot be trusted"), "the note");
}

SUPPLY_TEST(OnlyCascadesThatTheHazardsOmitAreDoubted)
{
    Scenario scenario = FourWays();
    const auto countDoubts = [&] {
        return Simulate(scenario, Using(Algorithm::PAIR, 300, true))
            .rows[0]
            .doubts.count(Doubt::UNTRUSTED_INTERVAL);
    };
    scenario.supplies[4].needs = {2};
    NS_TEST_EXPECT_MSG_EQ(countDoubts(), 0, "the draws aim at cascades through needs");
    scenario.supplies[4].reaches = {{2, 0}};
    NS_TEST_EXPECT_MSG_EQ(countDoubts(), 1, "they may miss some through reaches");
}
} // namespace
} // namespace ns3::supply::test

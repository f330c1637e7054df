// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"

#include "ns3/config.h"
#include "ns3/string.h"

#include <array>

namespace ns3::supply::test
{
namespace
{
/// Node 2, on the pair's primary, is down from 2 s to 4 s.
Scenario
WithOutage()
{
    Scenario scenario = Ladder(0.01);
    scenario.supplies[5].failureProbability = 0.1;
    scenario.events = {{1, true, 2}, {2, true, 3}, {4, false, 2}, {5, false, 3}};
    return scenario;
}

SUPPLY_TEST(ProtocolsAreComparedOnOneTimeline)
{
    SimulationOptions options = Using(Algorithm::RELIABLE);
    options.plan.algorithms.push_back(Algorithm::PAIR);
    options.routing = {"supply", "global", "nix"};
    Scenario scenario = WithOutage();
    scenario.flows = {{1, 3}};
    const Results results = Simulate(scenario, options);
    const std::array<uint64_t, 4> lost{200, 5, 5, 0};
    NS_TEST_ASSERT_MSG_EQ(results.rows.size(), lost.size(), "a row for each run");
    for (const Results::Row& row : results.rows)
    {
        const Results::Run& run = results.runs[row.run];
        const DeliveryStats& stats = row.timeline->stats;
        SetContext(run.GetName());
        NS_TEST_EXPECT_MSG_EQ(stats.sent, 1000, "packet counts");
        NS_TEST_EXPECT_MSG_EQ(stats.received + stats.GetLost(), 1000, "packet counts");
        NS_TEST_EXPECT_MSG_EQ(row.timeline->connected, 1000, "packet counts");
        NS_TEST_EXPECT_MSG_EQ(stats.GetLost(), lost.at(row.run), "packets lost");
        NS_TEST_EXPECT_MSG_EQ(run.lossBySupply[2],
                              Near(stats.GetLost() / 2.0, 1e-9),
                              "loss blamed on one of the two supplies");
        NS_TEST_EXPECT_MSG_EQ(run.changes.size(), 4, "changes of supplies");
    }
    for (const Results::Bin& bin : results.runs[0].bins)
    {
        NS_TEST_EXPECT_MSG_EQ(bin.sent, 5, "packets in a bin");
        NS_TEST_EXPECT_MSG_EQ(bin.received,
                              (bin.start > 1.99 && bin.end < 4.01 ? 0 : 5),
                              "packets in a bin");
    }
}

SUPPLY_TEST(TheCeilingFallsWhenTheEndsAreCutOff)
{
    Scenario scenario = Ladder(0.01);
    scenario.events = {{2.0015, true, 3},
                       {2.0015, true, 4},
                       {2.0015, true, 6},
                       {2.0015, true, 7},
                       {3.0015, false, 7}};
    scenario.topology.nodes.push_back({"alone", "alone", {}, {}});
    scenario.dependencies.emplace_back();
    scenario.flows.push_back({0, 8});
    SimulationOptions options = Using(Algorithm::PAIR);
    options.routing = {"supply", "nix", "global"};
    for (const Results::Row& row : Simulate(scenario, options).rows)
    {
        SetContext(Text("run ", row.run, ", flow ", row.flow));
        NS_TEST_EXPECT_MSG_EQ(row.timeline->connected,
                              (row.flow == 0 ? 900 : 0),
                              "packets sent while connected");
        NS_TEST_EXPECT_MSG_EQ(row.timeline->stats.GetLost(),
                              Between(row.flow == 0 ? 100 : 1000, row.flow == 0 ? 107 : 1000),
                              "packets lost");
    }
}

SUPPLY_TEST(TcpCountsMessagesAndStallsInsteadOfLosing)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        SimulationOptions options = Using(Algorithm::RELIABLE);
        options.tcp = true;
        options.network.ipVersion = version;
        Scenario scenario = WithOutage();
        scenario.flows = {{1, 3}, {2, 0}};
        scenario.events.insert(scenario.events.end(),
                               {{0, true, 0}, {0, true, 1}, {0.5, false, 1}});
        for (const Results::Row& row : Simulate(scenario, options).rows)
        {
            NS_TEST_EXPECT_MSG_EQ(row.timeline->stats.sent, 1000, "every message must arrive");
            NS_TEST_EXPECT_MSG_EQ(row.timeline->stats.received, 1000, "every message must arrive");
            NS_TEST_EXPECT_MSG_EQ(row.timeline->stats.longestOutage.GetSeconds(),
                                  Between(2, 9.1),
                                  "longest stall");
        }
        scenario.events = {{2, true, 2}, {2, true, 3}};
        NS_TEST_EXPECT_MSG_EQ(Simulate(scenario, options).rows[0].timeline->stats.GetLost(),
                              800,
                              "messages lost without a repair");
    }
}

SUPPLY_TEST(ABackupThatIsTooSlowIsCongested)
{
    Scenario scenario = WithOutage();
    scenario.flows = {{1, 3, 200, 970}}; // 1.6 Mbit/s on the wire.
    scenario.topology.links[4].rate = 8e5;
    SimulationOptions options = Using(Algorithm::PAIR);
    options.network.queueSize = 10;
    const DeliveryStats stats = Simulate(scenario, options).runs[0].total->stats;
    NS_TEST_EXPECT_MSG_EQ(stats.sent, 2000, "packets sent");
    NS_TEST_EXPECT_MSG_EQ(stats.lost[DeliveryStats::NODE_DOWN],
                          10,
                          "packets lost in one detection delay");
    NS_TEST_EXPECT_MSG_EQ(stats.lost[DeliveryStats::CONGESTION],
                          Between(200 - 11, 200 - 9),
                          "packets lost to congestion");
}

SUPPLY_TEST(DelayFollowsDistance)
{
    Scenario scenario = Ladder(0.01);
    scenario.topology.nodes[0].position = Position::OnEarth(0, 0);
    scenario.topology.nodes[1].position = Position::OnEarth(0, 90);
    scenario.flows = {{0, 1}};
    NS_TEST_EXPECT_MSG_EQ(Simulate(scenario).rows[0].timeline->stats.meanDelay.GetSeconds(),
                          Near(10007.6 / 200000, 1e-3),
                          "delay over a quarter of the equator");
    scenario.topology.links[0].length = 400;
    NS_TEST_EXPECT_MSG_EQ(Simulate(scenario).rows[0].timeline->stats.meanDelay.GetSeconds(),
                          Near(0.002, 3e-3),
                          "delay over a stated length");
}

SUPPLY_TEST(FailureModelsAreOptions)
{
    const auto lost = [](const SimulationOptions& options) {
        return Simulate(Ladder(0.2), options).rows[0].timeline->stats.GetLost();
    };
    SimulationOptions options = Using(Algorithm::PAIR);
    options.duration = 9;
    NS_TEST_EXPECT_MSG_EQ(lost(options), 0, "loss without failures");
    options.worstCase = true;
    NS_TEST_EXPECT_MSG_EQ(lost(options), 300, "loss to the smallest cut");
    options.worstCase = false;
    options.region = {{75, 0, false}, 6}; // The target's two supplies.
    options.failAt = 1;
    options.repairAt = 2;
    NS_TEST_EXPECT_MSG_EQ(lost(options), 100, "loss to a region");
    options.trials = 10;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { lost(options); }), Containing("conflicts"), "wrong error");

    options = Using(Algorithm::SHORTEST);
    options.plan.route.endsFail = true;
    options.repairTime = 0.1;
    options.duration = 500;
    options.rate = 10;
    NS_TEST_EXPECT_MSG_EQ(
        lost(options) / 5000.0,
        Near(Plan(Ladder(0.2), options.plan).rows[0].evaluation.failureProbability, 0.15),
        "share lost to recurring failures");
}

SUPPLY_TEST(APathLongerThanAnyTtlDelivers)
{
    Scenario scenario;
    for (uint32_t i = 0; i < 300; ++i)
    {
        scenario.topology.nodes.push_back({Text(i), Text(i), {}, {}});
        scenario.topology.links.push_back({i, i + 1, {}, {}});
    }
    scenario.topology.links.pop_back();
    scenario.dependencies.resize(300);
    scenario.flows = {{0, 299, 1}};
    NS_TEST_EXPECT_MSG_EQ(Simulate(scenario).rows[0].timeline->stats.received,
                          10,
                          "packets received");
}

SUPPLY_TEST(ProbeOverheadIsCounted)
{
    Config::SetDefault("ns3::SupplyRouting::Detection", StringValue("Probes"));
    const Results::Run run = Simulate(Ladder(0.01), Using(Algorithm::PAIR)).runs[0];
    // Each way over eight links.
    NS_TEST_EXPECT_MSG_EQ(run.controlPackets, Near(1000 * 2 * 8, 1e-3), "control packets");
    NS_TEST_EXPECT_MSG_EQ(run.controlBytes, run.controlPackets * (20 + 16), "control bytes");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "campus.h"

#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"
#include "ns3/supply-output.h"

#include <sstream>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(AHandBuiltNetworkIsPlannedAndMeasured)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        const Results results = SimulateNetwork(Campus(version), Using(Algorithm::PAIR, 300));
        const Results::Row& row = results.rows[0];
        NS_TEST_EXPECT_MSG_EQ(row.route->paths,
                              (std::vector<Path>{{0, 4, 1, 3}, {0, 4, 2, 3}}),
                              "the paths cross the switch");
        NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability,
                              Near(DISCONNECTION, 1e-12),
                              "the prediction");
        NS_TEST_EXPECT_MSG_EQ(DISCONNECTION,
                              Between(row.trials->failure.low, row.trials->failure.high),
                              "the measurement");
        NS_TEST_EXPECT_MSG_EQ(row.trials->failure.hits,
                              row.trials->disconnected.hits,
                              "the pair takes both ways");
        NS_TEST_EXPECT_MSG_EQ(row.doubts.size(), 0, "doubts");
        NS_TEST_EXPECT_MSG_EQ(results.settings.at("ip"),
                              Text(version),
                              "the version is read from the network");
        std::ostringstream written;
        for (const auto write : {WriteTable, WriteJson, WriteCsv, WriteReport})
        {
            write(written, Scenario(), results);
        }
        NS_TEST_EXPECT_MSG_EQ(written.str(),
                              Containing("office > 4 > 1 > 3"),
                              "the writers describe the built network");
    }
    Names::Clear();
}

SUPPLY_TEST(AFixedStreamDoesNotRepeatItsDraws)
{
    Scenario scenario = Ladder(0);
    scenario.flows = {{0, 1}};
    SimulationOptions options = Using(Algorithm::SHORTEST, 4000);
    options.prepare = [](const NodeContainer& nodes) {
        const auto errors =
            CreateObjectWithAttributes<RateErrorModel>("ErrorRate",
                                                       StringValue("0.01"),
                                                       "ErrorUnit",
                                                       StringValue("ERROR_UNIT_PACKET"));
        errors->AssignStreams(7);
        nodes.Get(1)->GetDevice(1)->SetAttribute("ReceiveErrorModel", PointerValue(errors));
    };
    // If each block of 50 trials drew alike, this would be 0 or a multiple of 80.
    NS_TEST_EXPECT_MSG_EQ(Simulate(scenario, options).rows[0].trials->failure.hits,
                          Between(20, 60),
                          "1% of the trials");
    options.rare = true;
    options.trials = 500;
    NS_TEST_EXPECT_MSG_EQ(
        Simulate(Ladder(1e-4), options).rows[0].doubts.count(Doubt::UNTRUSTED_INTERVAL),
        1,
        "rare draws do not aim at such losses");
}

SUPPLY_TEST(ADefaultThatIsOverriddenIsNoted)
{
    Config::SetDefault("ns3::SupplyRouting::Algorithm", StringValue("OptimalPair"));
    NS_TEST_EXPECT_MSG_EQ(Simulate(Ladder(0.1), Using(Algorithm::OPTIMAL_PAIR, 1)).notes.size(),
                          0,
                          "the options agree");
    NS_TEST_EXPECT_MSG_EQ(Simulate(Ladder(0.1), Using(Algorithm::PAIR, 1)).notes.at(0),
                          Containing("OptimalPair, is not used"),
                          "they do not");
}

SUPPLY_TEST(EventsCountFromTheStartOfTraffic)
{
    const auto build = [](const InternetStackHelper& stack) {
        BuiltNetwork built = BuildCampus(stack, 4);
        built.flows[0].rate = 10;
        built.flows[0].packetSize = 20;
        built.events = {{1.99, true, SupplyNode::Find("s4")},
                        {2.99, false, SupplyNode::Find("s4")}};
        return built;
    };
    SimulationOptions options = Using(Algorithm::PAIR);
    options.routing = {"supply", "olsr"};
    for (const Results::Row& row : SimulateNetwork(build, options).rows)
    {
        NS_TEST_EXPECT_MSG_EQ(row.timeline->stats.sent, 100, "sent");
        NS_TEST_EXPECT_MSG_EQ(row.timeline->connected, 90, "sent while the switch ran");
        NS_TEST_EXPECT_MSG_EQ(row.timeline->stats.lost[DeliveryStats::NODE_DOWN],
                              10,
                              "lost at the switch");
    }
    Names::Clear();
}

SUPPLY_TEST(BuildersThatWouldMisleadAreRefused)
{
    const SimulationOptions options = Using(Algorithm::PAIR, 100);
    const auto errorOf = [&](const NetworkBuilder& build) {
        return ErrorOf([&] { SimulateNetwork(build, options); });
    };
    NS_TEST_EXPECT_MSG_EQ(
        errorOf([](const auto&) { return BuildCampus(InternetStackHelper(), 4); }),
        Containing("must install the stack"),
        "another protocol");
    NS_TEST_EXPECT_MSG_EQ(errorOf([](const auto&) { return BuiltNetwork(); }),
                          Containing("no flow"),
                          "no traffic");
    double probability = 0.1;
    NS_TEST_EXPECT_MSG_EQ(errorOf([&](const auto& stack) {
                              BuiltNetwork built = BuildCampus(stack, 4);
                              SupplyNode::Find("s1")->SetFailureProbability(probability /= 2);
                              return built;
                          }),
                          Containing("differs from one build to the next"),
                          "a network that changes");
    NS_TEST_EXPECT_MSG_EQ(errorOf([](const auto& stack) {
                              BuiltNetwork built = BuildCampus(stack, 4);
                              built.flows[0].address = Ipv4Address("10.0.0.1");
                              return built;
                          }),
                          Containing("not one of that node's"),
                          "the source's address");
    Names::Clear();
}

SUPPLY_TEST(PrepareChangesThePlanAndTheSettings)
{
    SimulationOptions options = Using(Algorithm::SHORTEST, 300);
    options.prepare = [](const NodeContainer& nodes) {
        Config::Set("/ChannelList/*/Delay", StringValue("3s"));
        Config::Set("/NodeList/*/DeviceList/*/$ns3::PointToPointNetDevice/DataRate",
                    StringValue("1kbps"));
        Config::Set("/NodeList/*/$ns3::SupplyRouting/Algorithm", StringValue("Pair"));
        Config::Set("/NodeList/*/$ns3::SupplyRouting/DetectionDelay", StringValue("500s"));
        Config::Set("/SupplyList/*/FailureProbability", StringValue("0.4"));
        SupplyDependency::Of(nodes.Get(3))->SetAttribute("BootTime", StringValue("1h"));
    };
    const Results changed = Simulate(Ladder(0.01), options);
    const Results expected = Simulate(Ladder(0.4), Using(Algorithm::PAIR, 300));
    NS_TEST_EXPECT_MSG_EQ(changed.runs[0].algorithm, "pair", "the algorithm");
    NS_TEST_EXPECT_MSG_EQ(changed.rows[0].evaluation.failureProbability,
                          expected.rows[0].evaluation.failureProbability,
                          "the prediction");
    NS_TEST_EXPECT_MSG_EQ(changed.rows[0].trials->failure.hits,
                          expected.rows[0].trials->failure.hits,
                          "slowness is no failure");
    NS_TEST_EXPECT_MSG_GT(*changed.rows[0].trials->meanDelay, 12, "but it shows in the delay");
    NS_TEST_EXPECT_MSG_EQ(changed.settings.at("detectionDelay"), "500s", "a setting");
    NS_TEST_EXPECT_MSG_EQ(changed.settings.at("bootTime"),
                          "0s|3600s",
                          "a setting that differs between nodes");
    NS_TEST_EXPECT_MSG_EQ(changed.built.has_value(),
                          true,
                          "the scenario no longer describes the network");
    NS_TEST_EXPECT_MSG_EQ(expected.built.has_value(), false, "otherwise it does");
}

SUPPLY_TEST(AnExemptNodeStaysExemptAndIsPredictedSo)
{
    SimulationOptions options = Using(Algorithm::OPTIMAL, 100);
    options.prepare = [](const NodeContainer&) {
        Config::Set("/NodeList/*/$ns3::SupplyDependency/Exempt", StringValue("true"));
    };
    const Results::Row row = Simulate(Ladder(0.7), options).rows[0];
    NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability, 0, "predicted");
    NS_TEST_EXPECT_MSG_EQ(row.trials->failure.hits, 0, "measured");
}

SUPPLY_TEST(SlowQueuesAreNotTakenForFailures)
{
    // The links slow down only after the study has read them.
    SimulationOptions options = Using(Algorithm::PAIR, 200);
    const uint64_t expected = Simulate(Ladder(0.4), options).rows[0].trials->failure.hits;
    options.prepare = [](const NodeContainer&) {
        Simulator::Schedule(
            MilliSeconds(1),
            +[] { Config::Set("/ChannelList/*/Delay", StringValue("1s")); });
    };
    NS_TEST_EXPECT_MSG_EQ(Simulate(Ladder(0.4), options).rows[0].trials->failure.hits,
                          expected,
                          "failures");
}
} // namespace
} // namespace ns3::supply::test

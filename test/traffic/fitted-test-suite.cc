// SPDX-License-Identifier: GPL-2.0-only

#include "test/study/campus.h"
#include "test/testbed.h"
#include "three-ways.h"

#include "ns3/config.h"
#include "ns3/point-to-point-net-device.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::supply::test
{
namespace
{
uint64_t
CountCongested(const Results& results)
{
    return results.runs[0].total->stats.lost[DeliveryStats::CONGESTION];
}

/// Flows with the same ends take different routes, and links carry what was planned.
SUPPLY_TEST(ProtectedRoutesSurviveEachFailureWithoutCongestion)
{
    for (int variant = 0; variant < 6; ++variant)
    {
        SetContext(Text("variant ", variant));
        Scenario scenario = ThreeWays({4e5, 7e5, 5e5});
        scenario.events = {{3, true, static_cast<uint32_t>(variant / 2)}};
        SimulationOptions options = Fitting(Algorithm::OPTIMAL_PAIR, CapacityMode::PROTECTED);
        options.network.ipVersion = variant % 2 == 0 ? 4 : 6;
        options.duration = 6;
        const Results results = Simulate(scenario, options);
        NS_TEST_EXPECT_MSG_EQ(CountCongested(results), 0U, "losses to congestion");
        NS_TEST_EXPECT_MSG_LT(results.runs[0].total->stats.longestOutage.GetSeconds(),
                              0.07,
                              "outage");
        for (const LinkLoad& link : results.runs[0].links)
        {
            NS_TEST_EXPECT_MSG_EQ(link.before->measured,
                                  Near(*link.planned, 0.01),
                                  "before, on link " << link.link);
            NS_TEST_EXPECT_MSG_EQ(link.during->measured,
                                  Near(*link.during->planned, 0.01),
                                  "during, on link " << link.link);
            NS_TEST_EXPECT_MSG_EQ(*link.during->planned,
                                  Between(0, *link.plannedWorst),
                                  "the worst case");
        }
        const Results plan = Plan(scenario, options.plan);
        for (size_t flow = 0; flow < 3; ++flow)
        {
            NS_TEST_EXPECT_MSG_EQ(results.rows[flow].route->paths,
                                  plan.rows[flow].route->paths,
                                  "the plan's route");
        }
        options.plan.capacity = CapacityMode::PRIMARY;
        NS_TEST_EXPECT_MSG_EQ((CountCongested(Simulate(scenario, options)) > 0),
                              (variant < 4),
                              "under primary, which leaves the third way unused");
    }
}

/// Each flow takes the link that was planned for it, also when it is duplicated.
SUPPLY_TEST(ParallelLinksAreToldApart)
{
    Scenario scenario = ThreeWays({6e5, 6e5});
    scenario.topology.links = {{0, 4, {}, 1e6}, {4, 0, {}, 1e6}, {0, 4, {}, 5e5}};
    SimulationOptions options = Fitting(Algorithm::RELIABLE, CapacityMode::PRIMARY);
    options.duration = 3;
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(CountCongested(results), 0U, "losses to congestion");
    for (size_t arc : {0, 3})
    {
        NS_TEST_EXPECT_MSG_EQ(*results.runs[0].links[arc].measured, Near(6e5, 0.01), "load");
    }

    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Duplicate"));
    options.plan.algorithms = {Algorithm::PAIR};
    const Results doubled = Simulate(ThreeWays({2e5, 2e5}), options);
    NS_TEST_EXPECT_MSG_EQ(doubled.runs[0].total->stats.GetLost() +
                              doubled.runs[0].total->stats.duplicates,
                          0U,
                          "lost or doubled");
    NS_TEST_EXPECT_MSG_EQ(*LinkTo(doubled, 2).planned, 4e5, "the backups' planned load");
    NS_TEST_EXPECT_MSG_EQ(*LinkTo(doubled, 2).measured, Near(4e5, 0.01), "their measured load");
}

/// Under a fit, that is; otherwise its packets go as far as they get.
SUPPLY_TEST(AFlowWhoseTargetIsDownSendsNothing)
{
    for (const char* detection : {"Delay", "Probes"})
    {
        SetContext(detection);
        Config::SetDefault("ns3::SupplyRouting::Detection", StringValue(detection));
        Config::SetDefault("ns3::SupplyRouting::ProbeInterval", StringValue("100ms"));
        Scenario scenario = ThreeWays({5e5});
        scenario.events = {{2, true, 4, Network::Event::NODE}, {6, false, 4, Network::Event::NODE}};
        for (CapacityMode mode : {CapacityMode::IGNORED, CapacityMode::PROTECTED})
        {
            const Results results = Simulate(scenario, Fitting(Algorithm::PAIR, mode));
            const double expected = mode == CapacityMode::IGNORED ? 5e5 : 0;
            NS_TEST_EXPECT_MSG_EQ(*LinkTo(results, 1).during->planned, expected, "planned");
            NS_TEST_EXPECT_MSG_EQ(LinkTo(results, 1).during->measured,
                                  Between(expected - 1e4, expected + 1e4),
                                  "measured, with any probes");
            NS_TEST_EXPECT_MSG_EQ(results.rows[0].timeline->stats.longestOutage.GetSeconds(),
                                  Between(3.99, 4.4),
                                  "it starts again");
        }
    }
}

/// InstallFittingRoutes() reads the devices' rates, and the packets follow its routes.
SUPPLY_TEST(AScriptFitsItsOwnFlows)
{
    Testbed bed(4, DIAMOND, {}, {});
    Config::Set("/NodeList/*/DeviceList/*/$ns3::PointToPointNetDevice/DataRate",
                StringValue("150kbps"));
    const Ptr<Node> source = bed.nodes.Get(0);
    const Ptr<Node> target = bed.nodes.Get(3);
    // Each flow needs 104 kbps.
    std::vector<BuiltNetwork::Flow> flows{{source, target, 100, 100, bed.AddressOf(3, 1)},
                                          {source, target, 100, 100, bed.AddressOf(3, 2)}};
    const PlanOptions options = Fitting(Algorithm::OPTIMAL, CapacityMode::PRIMARY).plan;
    const Results results = InstallFittingRoutes(flows, options);
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].fit->maxUtilization,
                          Near(104.0 / 150, 1e-12),
                          "utilisation");
    bed.TracePackets();
    const std::array traffic{&bed.Udp(0, flows[0].address, 3, 0, 5),
                             &bed.Udp(0, flows[1].address, 3, 0, 5)};
    RunUntil(6);
    for (size_t flow = 0; flow < 2; ++flow)
    {
        const uint32_t way = results.rows[flow].route->paths[0][1];
        NS_TEST_EXPECT_MSG_EQ(traffic[flow]->Lost(), 0U, "lost");
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT + flow, 7}]),
                              (Path{way, 3}),
                              "the way that a packet took");
        NS_TEST_EXPECT_MSG_EQ(
            bed.Routing(0)->GetRoute(flows[flow].address).paths[0].Get(1)->GetId(),
            way,
            "the source's route");
    }

    flows[1].address = flows[0].address;
    NS_TEST_EXPECT_MSG_EQ(WarningsOf([&] { InstallFittingRoutes(flows, options); }),
                          Containing("cannot fit"),
                          "one address has one route");
    const SupplyRouting::Route route = bed.Routing(0)->GetRoute(target);
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { bed.Routing(0)->SetRoute(target, route, bed.AddressOf(1)); }),
        Containing("not one of node 3"),
        "another's address");
    SupplyRouting::Route crossed = route;
    crossed.links[0][0] = bed.nodes.Get(2)->GetDevice(1)->GetChannel();
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { bed.Routing(0)->SetRoute(target, crossed); }),
                          Containing("joins no two successive nodes"),
                          "another's link");
}

/// Its point-to-point links count, and a note names the others.
SUPPLY_TEST(ABuiltNetworkIsFittedAcrossItsSwitch)
{
    const auto build = [](const InternetStackHelper& stack) {
        BuiltNetwork built = BuildCampus(stack, 4);
        built.flows[0].bandwidth = 20e3;
        built.flows.push_back(built.flows[0]);
        return built;
    };
    SimulationOptions options = Fitting(Algorithm::OPTIMAL, CapacityMode::PRIMARY);
    options.duration = 60;
    options.routing = {"nix", "supply"};
    const Results results = SimulateNetwork(build, options);
    NS_TEST_EXPECT_MSG_GT(results.runs[0].total->stats.GetLost(),
                          0U,
                          "a baseline puts both on one link");
    NS_TEST_EXPECT_MSG_EQ(results.runs[1].total->stats.GetLost(), 0U, "lost");
    NS_TEST_EXPECT_MSG_EQ(results.runs[1].fit->expectedLoss,
                          Near(1 - 0.9 * 0.75, 1e-12),
                          "expected loss");
    NS_TEST_EXPECT_MSG_EQ(results.runs[1].links.size(), 4U, "links with a capacity");
    NS_TEST_EXPECT_MSG_EQ(boost::join(results.notes, " "),
                          Containing("3 links are not point-to-point"),
                          "notes");
}

/// The share that is lost is that of the states, worked by hand.
SUPPLY_TEST(TrialsUnderLoadCountCongestion)
{
    // Both flows have ways 1 and 2. With one of those down a sixth is lost, and with both all.
    const double congested = (0.1 * 0.8 + 0.9 * 0.2) / 6;
    for (int variant = 0; variant < 2; ++variant)
    {
        SetContext(variant == 0 ? "plain" : "rare");
        SimulationOptions options = Fitting(Algorithm::OPTIMAL_PAIR, CapacityMode::PRIMARY);
        options.trials = 4000;
        options.rare = variant == 1;
        options.load = 4;
        const Results::UnderLoad load = *Simulate(ThreeWays({6e5, 6e5}), options).runs[0].underLoad;
        NS_TEST_EXPECT_MSG_EQ(congested + 0.02, Between(load.lost.low, load.lost.high), "lost");
        NS_TEST_EXPECT_MSG_EQ(congested,
                              Between(load.congested.low, load.congested.high),
                              "to congestion");
        NS_TEST_EXPECT_MSG_LT(load.lost.high - load.lost.low, 0.015, "the interval's width");
        NS_TEST_EXPECT_MSG_EQ(load.lostWithNothingDown, 0, "with nothing down");
    }

    SetContext("an end that fails");
    Scenario scenario = ThreeWays({1e5});
    scenario.topology.nodes[4].failureProbability = 0.5;
    SimulationOptions options = Using(Algorithm::RELIABLE, 400);
    options.load = 0.5;
    options.traffic = TrafficPattern::POISSON;
    for (bool endsFail : {false, true})
    {
        options.plan.route.endsFail = endsFail;
        const Results::UnderLoad load = *Simulate(scenario, options).runs[0].underLoad;
        NS_TEST_EXPECT_MSG_EQ(0.5,
                              Between(load.endsDown.low, load.endsDown.high),
                              "with an end down");
        NS_TEST_EXPECT_MSG_EQ((endsFail ? 0.55 : 0.1),
                              Between(load.lost.low, load.lost.high),
                              "lost");
    }
}
} // namespace
} // namespace ns3::supply::test

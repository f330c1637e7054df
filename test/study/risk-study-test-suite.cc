// SPDX-License-Identifier: GPL-2.0-only

#include "scenarios.h"
#include "test/reliability/all-states.h"

#include "ns3/bridge-helper.h"
#include "ns3/config.h"
#include "ns3/csma-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/string.h"
#include "ns3/supply-helper.h"
#include "ns3/supply-output.h"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace ns3::supply::test
{
namespace
{
/// The ladder, whose paths 0-1-2-3-7 and 0-4-5-6-7 leave node 0 by links 0 and 6, with only a few
/// things that fail.
Scenario
RiskyLadder(double scale)
{
    Scenario scenario = Ladder(0);
    scenario.supplies[2].failureProbability = 0.2 * scale;
    scenario.supplies[6].failureProbability = 0.3 * scale;
    scenario.topology.links[2].failureProbability = 0.1 * scale;
    scenario.topology.links[3].failureProbability = 0.2 * scale;
    scenario.topology.nodes[6].failureProbability = 0.1 * scale;
    scenario.topology.nodes[7].failureProbability = 0.2 * scale;
    scenario.risks = {{"duct", 0.05 * scale * scale, {}, {}, {0, 6}},
                      {"storm", 0.3 * scale, {3, 5}, {0}, {}}};
    return scenario;
}

/// That no path works, by enumeration.
double
EnumerateLadderDisconnection(const Scenario& scenario, bool endsFail)
{
    const AllStates states(scenario.ToNetwork().Describe(), endsFail);
    AllStates::Broken all;
    for (const Trail& trail : states.AllTrails(0, 7))
    {
        const AllStates::Broken broken = states.WhenBroken(trail.nodes, trail.links);
        all.resize(broken.size(), 1);
        std::transform(all.begin(), all.end(), broken.begin(), all.begin(), std::logical_and<>());
    }
    return states.Probability(all, all);
}

std::string
ListBlame(const Results::Run& run)
{
    std::string list;
    for (size_t supply = 0; supply < run.lossBySupply.size(); ++supply)
    {
        list += run.lossBySupply[supply] > 0 ? Text('s', supply) : "";
    }
    for (const Results::Blame& blame : run.lossByOthers)
    {
        list += Text("slnr"[blame.cause.kind], blame.cause.index);
    }
    return list + (run.otherLoss > 0 ? "?" : "");
}

SUPPLY_TEST(PacketsConfirmAPairThatSharesADuct)
{
    Scenario scenario = Ladder(0);
    for (Topology::Link& link : scenario.topology.links)
    {
        link.failureProbability = 0.02;
    }
    scenario.risks = {{"duct", 0.05, {}, {}, {0, 6}}};
    const Results results = Simulate(scenario, Using(Algorithm::OPTIMAL_PAIR, 2000));
    const double path = 1 - std::pow(0.98, 4);
    const double expected = 0.05 + 0.95 * path * path;
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].evaluation.failureProbability,
                          Near(expected, 1e-12),
                          "the prediction");
    NS_TEST_EXPECT_MSG_EQ(expected,
                          TwiceTheInterval(results.rows[0].trials->failure),
                          "the packets");
    NS_TEST_EXPECT_MSG_GT(results.rows[0].trials->failure.low,
                          5 * path * path,
                          "far above a pair without the duct");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].doubts.size(), 0, "no doubt");
    NS_TEST_EXPECT_MSG_EQ(results.built.has_value(),
                          false,
                          "the network is the one that was given");
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].otherLoss, 0, "every loss has its cause");
}

/// The storm takes one supply of a node on each path, so the pair then needs both others.
SUPPLY_TEST(PacketsConfirmAPairUnderAStorm)
{
    Scenario scenario = Ladder(0);
    scenario.supplies[2].failureProbability = 1e-3;
    scenario.supplies[6].failureProbability = 2e-3;
    scenario.risks = {{"storm", 5e-4, {3, 5}}};
    const Results results = Simulate(scenario, Using(Algorithm::OPTIMAL_PAIR, 1000, true));
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].evaluation.failureProbability,
                          Near(1e-9, 1e-12),
                          "the prediction");
    NS_TEST_EXPECT_MSG_EQ(1e-9, TwiceTheInterval(results.rows[0].trials->failure), "the packets");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].trials->failure.probability, Near(1e-9, 0.1), "closely");
    NS_TEST_EXPECT_MSG_EQ(ListBlame(results.runs[0]),
                          "s2s6r0",
                          "the storm, and not the supplies that it struck");
}

SUPPLY_TEST(TrialsAgreeWithEnumerationUnderEveryProtocol)
{
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    for (const auto& [scale, endsFail] : {std::pair{1.0, false}, {1.0, true}, {1e-4, false}})
    {
        const Scenario scenario = RiskyLadder(scale);
        SimulationOptions options = Using(Algorithm::RELIABLE, 400, scale < 1);
        options.routing = {"supply", "global", "nix"};
        options.plan.route.endsFail = endsFail;
        for (const Results::Row& row : Simulate(scenario, options).rows)
        {
            SetContext(
                Text(options.routing[row.run], ", scale ", scale, endsFail ? ", ends fail" : ""));
            NS_TEST_EXPECT_MSG_EQ(EnumerateLadderDisconnection(scenario, endsFail),
                                  TwiceTheInterval(row.trials->failure),
                                  "the packets");
            NS_TEST_EXPECT_MSG_EQ(row.trials->failure.hits,
                                  row.trials->disconnected.hits,
                                  "it fails just when no path is left");
            NS_TEST_EXPECT_MSG_EQ(row.doubts.size(), 0, "no doubt");
        }
    }
}

SUPPLY_TEST(EveryProtocolMeetsACutANodeAndARisk)
{
    for (const auto& [protocol, version] : {std::pair{"supply", 4},
                                            {"supply", 6},
                                            {"global", 4},
                                            {"nix", 4},
                                            {"nix", 6},
                                            {"olsr", 4},
                                            {"rip", 4},
                                            {"rip", 6}})
    {
        SetContext(Text(protocol, " IPv", version));
        Scenario scenario = RiskyLadder(1);
        // The duct cuts node 0 off, and later link 2 and node 6 together cut node 7 off.
        scenario.events = {{10, true, 0, Network::Event::RISK},
                           {20, false, 0, Network::Event::RISK},
                           {100, true, 2, Network::Event::LINK},
                           {100, true, 6, Network::Event::NODE},
                           {110, false, 2, Network::Event::LINK}};
        SimulationOptions options = Using(Algorithm::PAIR);
        options.routing = {protocol};
        options.network.ipVersion = version;
        options.duration = 400;
        options.rate = 1;
        const Results results = Simulate(scenario, options);
        const Results::Timeline& timeline = *results.rows[0].timeline;
        const bool isOracle = results.runs[0].controlPackets == 0;
        NS_TEST_EXPECT_MSG_EQ(timeline.connected, 380, "the ceiling");
        NS_TEST_EXPECT_MSG_EQ(timeline.stats.GetLost(),
                              Between(20, isOracle ? 22 : 250),
                              "the losses");
        NS_TEST_EXPECT_MSG_EQ(results.runs[0].bins.back().received,
                              results.runs[0].bins.back().sent,
                              "the mended link carries it in the end");
        NS_TEST_EXPECT_MSG_EQ(results.runs[0].changes.size(), 5, "the events are listed");
        NS_TEST_EXPECT_MSG_EQ(ListBlame(results.runs[0]), Containing("r0"), "the duct is blamed");
        if (protocol == std::string("supply"))
        {
            NS_TEST_EXPECT_MSG_EQ(ListBlame(results.runs[0]),
                                  Containing("l2n6r0"),
                                  "as are the link and the node");
        }
    }
}

SUPPLY_TEST(TheWorstCaseAndRegionsStrikeRisksLinksAndNodes)
{
    SimulationOptions options = Using(Algorithm::OPTIMAL_PAIR);
    options.duration = 3;
    options.worstCase = true;
    Scenario scenario = RiskyLadder(1);
    Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].lossByOthers.at(0).loss, 100, "a second of packets");
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].changes.at(0).kind,
                          Network::Event::RISK,
                          "the duct alone");
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].changes.size(), 2, "and nothing else");

    for (uint32_t node = 0; node < 8; ++node)
    {
        scenario.topology.nodes[node].position =
            Position{100.0 * (node % 4), node < 4 ? 100.0 : 200.0, false};
    }
    options.worstCase = false;
    // Over link 2, node 6, and node 2, which has no probability.
    options.region = {{225, 150, false}, 60};
    results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_EQ(ListBlame(results.runs[0]), Containing("l2n6"), "what can fail there");
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].changes.size(), 4, "and nothing else");
}

/// Both paths cross one LAN, and then one switch.
SUPPLY_TEST(ALanAndASwitchFailAsOne)
{
    const auto build = [](const InternetStackHelper& stack) {
        NodeContainer nodes;
        nodes.Create(5);
        const NodeContainer routers(nodes.Get(0), nodes.Get(1), nodes.Get(2), nodes.Get(3));
        stack.Install(routers);
        const CsmaHelper csma;
        Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
        const NetDeviceContainer lan =
            csma.Install(NodeContainer(nodes.Get(0), nodes.Get(1), nodes.Get(2)));
        addresses.Assign(lan);
        addresses.NewNetwork();
        NetDeviceContainer ports;
        for (uint32_t router : {1, 2, 3})
        {
            const NetDeviceContainer cable =
                csma.Install(NodeContainer(nodes.Get(router), nodes.Get(4)));
            addresses.Assign(cable.Get(0));
            ports.Add(cable.Get(1));
        }
        BridgeHelper().Install(nodes.Get(4), ports);
        const SupplyHelper helper;
        helper.SetLinkFailureProbability(lan, 0.2);
        helper.SetNodeFailureProbability(nodes.Get(4), 0.1);
        return BuiltNetwork{{{nodes.Get(0), nodes.Get(3)}}};
    };
    const Results results = SimulateNetwork(build, Using(Algorithm::OPTIMAL_PAIR, 300));
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].evaluation.failureProbability,
                          Near(1 - 0.8 * 0.9, 1e-12),
                          "each counts once");
    NS_TEST_EXPECT_MSG_EQ(1 - 0.8 * 0.9,
                          TwiceTheInterval(results.rows[0].trials->failure),
                          "the packets");
    NS_TEST_EXPECT_MSG_EQ(results.rows[0].doubts.size(), 0, "no doubt");
    std::ostringstream table;
    WriteTable(table, {}, results);
    NS_TEST_EXPECT_MSG_EQ(table.str(),
                          Containing("risk channel-0 (71.4%); node 4 (35.7%)"),
                          "the cuts by name");
}
} // namespace
} // namespace ns3::supply::test

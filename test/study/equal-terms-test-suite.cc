// SPDX-License-Identifier: GPL-2.0-only

#include "random-scenario.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/csma-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ipv6-static-routing.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/rip-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-link-state-helper.h"
#include "ns3/supply-output.h"
#include "ns3/supply-routing-helper.h"

#include <sstream>

namespace ns3::supply::test
{
namespace
{
/// When node 0 was told of a change, in whole milliseconds, and negative if an interface went down.
std::vector<int64_t> g_heard;

template <typename Routing>
class Listening : public Routing
{
  public:
    void NotifyInterfaceDown(uint32_t interface) override
    {
        Note(-1);
        Routing::NotifyInterfaceDown(interface);
    }

    void NotifyInterfaceUp(uint32_t interface) override
    {
        Note(1);
        Routing::NotifyInterfaceUp(interface);
    }

    uint32_t node{0};

  private:
    void Note(int sign) const
    {
        if (node == 0 && Simulator::Now().IsStrictlyPositive())
        {
            g_heard.push_back(sign * Simulator::Now().GetMilliSeconds());
        }
    }
};

template <typename Base, typename Routing>
class ListeningHelper : public Base
{
  public:
    ListeningHelper* Copy() const override
    {
        return new ListeningHelper();
    }

    Ptr<typename BasicSupplyRoutingHelper<Base>::Protocol> Create(Ptr<Node> node) const override
    {
        const auto routing = CreateObject<Listening<Routing>>();
        routing->node = node->GetId();
        return routing;
    }
};

template <typename Helper>
std::shared_ptr<ProtocolUnderTest>
AsUsersProtocol(const Helper& helper, double warmUp = 0, std::set<uint16_t> ports = {})
{
    return std::make_shared<HelperProtocol>(
        "mine",
        helper,
        ProtocolUnderTest::Timing{Seconds(warmUp), Seconds(warmUp)},
        std::move(ports));
}

std::string
ListFindingsOf(const Scenario& scenario, const Results& results)
{
    std::ostringstream brief;
    WriteBrief(brief, scenario, results);
    std::istringstream words(brief.str());
    std::string text;
    for (std::string word; words >> word;)
    {
        text += word + ' ';
    }
    return text;
}

SUPPLY_TEST(AUsersProtocolHearsOfACutAndOfADeadNeighbourAfterTheDetectionDelay)
{
    Config::SetDefault("ns3::SupplyRouting::DetectionDelay", StringValue("70ms"));
    for (int version : {4, 6})
    {
        for (const auto kind : {Network::Event::LINK, Network::Event::NODE})
        {
            SetContext(Text("IPv", version, ", kind ", kind));
            // The second failure is too short to be detected.
            Scenario scenario = Ladder(0);
            const uint32_t index = kind == Network::Event::LINK ? 0 : 1;
            scenario.events = {{1, true, index, kind},
                               {2, false, index, kind},
                               {2.5, true, index, kind},
                               {2.53, false, index, kind}};
            SimulationOptions options;
            options.routing.clear();
            options.duration = 3;
            options.network.ipVersion = version;
            options.protocols = {
                version == 4
                    ? AsUsersProtocol(ListeningHelper<Ipv4RoutingHelper, Ipv4StaticRouting>())
                    : AsUsersProtocol(ListeningHelper<Ipv6RoutingHelper, Ipv6StaticRouting>())};
            g_heard.clear();
            const Results::News news = *Simulate(scenario, options).runs[0].news;
            NS_TEST_EXPECT_MSG_EQ(g_heard, (std::vector<int64_t>{-1070, 2070}), "as the baselines");
            NS_TEST_EXPECT_MSG_EQ(
                (news.cutLink == 0.07 && news.deadNeighbour == 0.07 && !news.isEverywhere),
                true,
                "the results say so");

            options.sameNews = false;
            g_heard.clear();
            const Results::News plain = *Simulate(scenario, options).runs[0].news;
            const std::vector<int64_t> atOnce{-1000, 2000, -2500, 2530};
            NS_TEST_EXPECT_MSG_EQ(g_heard,
                                  (kind == Network::Event::LINK ? atOnce : std::vector<int64_t>()),
                                  "as in plain ns-3");
            NS_TEST_EXPECT_MSG_EQ((plain.cutLink == 0 && !plain.deadNeighbour),
                                  true,
                                  "the results say that too");
        }
    }
}

SUPPLY_TEST(WhatACutTakesBeforeItIsDetectedIsNoCongestion)
{
    Scenario scenario = Ladder(0);
    scenario.flows = {{0, 2}};
    scenario.events = {{1.005, true, 1, Network::Event::LINK}};
    for (const char* disc : {"", "fq-codel"})
    {
        SimulationOptions options;
        options.routing.clear();
        options.duration = 2;
        options.network.queueDisc = disc;
        options.protocols = {AsUsersProtocol(RipHelper(), 100, {520})};
        const Results results = Simulate(scenario, options);
        const DeliveryStats& stats = results.rows[0].timeline->stats;
        NS_TEST_EXPECT_MSG_GT(stats.GetLost(), 4, "the packets of the detection time");
        NS_TEST_EXPECT_MSG_EQ(stats.lost[DeliveryStats::NO_ROUTE],
                              stats.GetLost(),
                              "their cause, under " << disc);
        for (const LinkLoad& link : results.runs[0].links)
        {
            NS_TEST_EXPECT_MSG_EQ(link.drops, 0U, "drops of full queues, under " << disc);
        }
    }
}

SUPPLY_TEST(ARankingOfProtocolsWithDifferentNewsSaysSo)
{
    Scenario scenario = Ladder(0);
    scenario.flows = {{0, 2}};
    scenario.events = {{1.005, true, 1, Network::Event::NODE}};
    SimulationOptions options;
    options.routing = {"ti-lfa"};
    options.duration = 2;
    options.protocols = {AsUsersProtocol(RipHelper(), 100, {520})};
    const std::string alike = ListFindingsOf(scenario, Simulate(scenario, options));
    NS_TEST_EXPECT_MSG_EQ(alike, Containing("highest under ti-lfa"), "a ranking");
    NS_TEST_EXPECT_MSG_EQ(alike.find("differently"), std::string::npos, "without a caution");
    options.sameNews = false;
    NS_TEST_EXPECT_MSG_EQ(
        ListFindingsOf(scenario, Simulate(scenario, options)),
        Containing("but mine is told of a cut link at once and of a dead neighbour never"),
        "with one");

    // This module's own protocol brings its detection along, whoever installs it.
    options.sameNews.reset();
    LinkStateHelper slow;
    slow.Set("DetectionDelay", StringValue("300ms"));
    options.protocols = {AsUsersProtocol(slow)};
    NS_TEST_EXPECT_MSG_EQ(*Simulate(scenario, options).runs[1].news->deadNeighbour,
                          0.3,
                          "its own delay");
}

/// A link is overloaded for ever. RIP's routes would time out if its updates were dropped there.
SUPPLY_TEST(AnyProtocolsOwnPacketsPassAFullQueue)
{
    Scenario scenario = Ladder(0);
    scenario.topology.links.resize(3);
    scenario.flows = {{1, 0, {}, {}, 4e5}, {0, 3, 1}};
    Config::SetDefault("ns3::Rip::UnsolicitedRoutingUpdate", StringValue("1s"));
    Config::SetDefault("ns3::Rip::TimeoutDelay", StringValue("2s"));
    SimulationOptions options;
    options.routing.clear();
    options.duration = 30;
    options.network.linkRate = DataRate("100kbps");
    options.protocols = {AsUsersProtocol(RipHelper(), 30, {520})};
    const Results results = Simulate(scenario, options);
    NS_TEST_EXPECT_MSG_GT(results.rows[0].timeline->stats.lost[DeliveryStats::CONGESTION],
                          1000,
                          "the overload");
    NS_TEST_EXPECT_MSG_EQ(results.rows[1].timeline->stats.GetLost(),
                          0U,
                          "the flow that needs the updates");
    options.protocols = {AsUsersProtocol(RipHelper(), 30, {})};
    NS_TEST_EXPECT_MSG_GT(Simulate(scenario, options).rows[1].timeline->stats.GetLost(),
                          5,
                          "if they count as traffic");
}

/// 0 - 1, and then 1, 2 and 3 on a LAN. Node 3 is the target, and can fail.
BuiltNetwork
BuildWithLan(const InternetStackHelper& stack, int version)
{
    NodeContainer nodes(4);
    stack.Install(nodes);
    const NetDeviceContainer wire = PointToPointHelper().Install(nodes.Get(0), nodes.Get(1));
    const NetDeviceContainer lan = CsmaHelper().Install({nodes.Get(1), nodes.Get(2), nodes.Get(3)});
    if (version == 4)
    {
        Ipv4AddressHelper("10.1.0.0", "/24").Assign(wire);
        Ipv4AddressHelper("10.2.0.0", "/24").Assign(lan);
    }
    else
    {
        Ipv6AddressHelper("fd00:1::", 64).Assign(wire);
        Ipv6AddressHelper("fd00:2::", 64).Assign(lan);
        nodes.Get(1)->GetObject<Ipv6>()->SetAttribute("IpForward", BooleanValue(true));
    }
    SupplyDependency::Of(nodes.Get(3))->SetFailureProbability(0.3);
    BuiltNetwork built;
    built.flows = {{nodes.Get(0), nodes.Get(3)}, {nodes.Get(1), nodes.Get(3)}};
    return built;
}

/// Trials build a network that never runs, and a router that cannot resolve a neighbour sends
/// itself an error.
SUPPLY_TEST(RipRunsOnALan)
{
    for (int version : {4, 6})
    {
        const auto build = [version](const InternetStackHelper& stack) {
            return BuildWithLan(stack, version);
        };
        SimulationOptions options = Using(Algorithm::RELIABLE, 20);
        options.routing = {"rip"};
        options.network.ipVersion = version;
        options.plan.route.endsFail = true;
        const Results::Trials trials = *SimulateNetwork(build, options).rows[0].trials;
        NS_TEST_EXPECT_MSG_EQ(trials.failure.hits, trials.disconnected.hits, "trials");
        options.trials = 0;
        options.sweep = {Network::Event::NODE};
        options.duration = 90;
        options.rate = 1;
        NS_TEST_EXPECT_MSG_EQ(SimulateNetwork(build, options).runs[0].sweep.at(3).cutOff,
                              2U,
                              "sweep");
    }
}

/// A callback for each new network makes a sweep build one for every cause.
SUPPLY_TEST(ASweepsShortCutsChangeNoFigure)
{
    size_t hit = 0;
    for (uint32_t seed = 0; seed < 8; ++seed)
    {
        Scenario scenario = RandomScenario(seed);
        scenario.flows = {{0, 1},
                          {static_cast<uint32_t>(scenario.topology.nodes.size() - 1), 0, 70}};
        for (Topology::Link& link : scenario.topology.links)
        {
            link.delay = 0.001 + std::min(*link.delay, 0.01);
        }
        SimulationOptions options =
            Using(seed % 2 == 0 ? Algorithm::OPTIMAL_PAIR : Algorithm::RELIABLE);
        options.routing = {"supply", "nix", "link-state", seed % 2 == 0 ? "global" : "supply-lfa"};
        options.network.ipVersion = seed % 2 == 0 ? 4 : 6;
        options.sweep = {Network::Event::SUPPLY,
                         Network::Event::LINK,
                         Network::Event::NODE,
                         Network::Event::RISK};
        options.duration = 0.6;
        const Results quick = Simulate(scenario, options);
        options.prepare = [](const NodeContainer&) {};
        const Results whole = Simulate(scenario, options);
        const auto figuresOf = [](const Results::Swept& of) {
            return Text(of.cause.kind,
                        ' ',
                        of.cause.index,
                        ' ',
                        of.flows,
                        ' ',
                        of.cutOff,
                        ' ',
                        of.hit,
                        ' ',
                        of.unrecovered,
                        ' ',
                        of.lost,
                        ' ',
                        of.lateFromLoops,
                        ' ',
                        of.totalOutage);
        };
        for (size_t run = 0; run < whole.runs.size(); ++run)
        {
            SetContext(Text("seed ", seed, ", ", whole.runs[run].GetName()));
            for (size_t cause = 0; cause < whole.runs[run].sweep.size(); ++cause)
            {
                NS_TEST_EXPECT_MSG_EQ(figuresOf(quick.runs[run].sweep.at(cause)),
                                      figuresOf(whole.runs[run].sweep[cause]),
                                      "figures");
                hit += whole.runs[run].sweep[cause].hit;
            }
        }
    }
    NS_TEST_EXPECT_MSG_GT(hit, 40, "flows that are hit");
}
} // namespace
} // namespace ns3::supply::test

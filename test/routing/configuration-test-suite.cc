// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/config.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/uinteger.h"

#include <filesystem>
#include <sstream>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

SUPPLY_TEST(NodesWithoutTheProtocolOrForwardingAreNotCrossed)
{
    Testbed bed(4, DIAMOND, {}, {4, false, {1}});
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3), (Paths{{0, 2, 3}}), "path around a plain node");
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 1), (Paths{{0, 1}}), "path to a plain node");
    bed.nodes.Get(2)->GetObject<Ipv4>()->SetForwarding(1, false);
    SupplyRouting::Refresh();
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3).empty(), true, "no node is left to forward");
}

SUPPLY_TEST(ChangesDuringARunTakeEffect)
{
    ForEachStack([this](int version, bool listed) {
        Testbed bed(4, DIAMOND, {}, {version, listed});
        const Traffic& udp = bed.Udp(0, 3, 0, 2);
        const Traffic& late = bed.Udp(0, bed.MakeAddress(50, 1), 3, 0, 2);
        bed.TracePackets();
        At(0.2, [] { Config::Set("/SupplyList/1/FailureProbability", StringValue("0.5")); });
        At(0.4, [] {
            Config::Set("/NodeList/1/$ns3::SupplyDependency/Supplies", StringValue("s1, s0"));
        });
        At(0.6, [&] { bed.AddAddress(3, 2, bed.MakeAddress(50, 1)); });
        At(0.8, [&] { bed.supplies[0]->SetFailureProbability(0.9); });
        At(1.0, [] {
            Config::Set("/NodeList/0/$ns3::SupplyRouting/Algorithm", StringValue("Shortest"));
        });
        At(1.2, [&] { bed.Link(0, 3); });
        RunUntil(3);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 0, "packets lost");
        NS_TEST_EXPECT_MSG_EQ(late.refused, 60, "packets sent before their address exists");
        NS_TEST_EXPECT_MSG_EQ(late.Lost(), 60, "packets sent before their address exists");
        for (const auto& [number, via] :
             Links{{19, 1}, {20, 2}, {40, 1}, {80, 2}, {100, 1}, {120, 3}})
        {
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, number}].at(0)),
                                  via,
                                  "first hop");
        }
    });
}

SUPPLY_TEST(AnUnreachableNodeIsASocketErrorComputedOnce)
{
    ForEachStack([this](int version, bool listed) {
        Testbed bed(4, {{0, 1}, {2, 3}}, {}, {version, listed});
        int computations = 0;
        int drops = 0;
        bed.Routing(0)->TraceConnectWithoutContext(
            "RouteInstalled",
            Calling<Ptr<Node>, const std::vector<NodeContainer>&>(
                [&](const auto&...) { ++computations; }));
        bed.Routing(0)->TraceConnectWithoutContext(
            "Drop",
            Calling<Ptr<const Packet>, SupplyRouting::DropReason>(
                [&](const auto&...) { ++drops; }));
        const Traffic& udp = bed.Udp(0, 3, 0, 1);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(2);
        NS_TEST_EXPECT_MSG_EQ(udp.refused, 100, "refusals, drops and computations");
        NS_TEST_EXPECT_MSG_EQ(drops, 100, "refusals, drops and computations");
        NS_TEST_EXPECT_MSG_EQ(computations, 1, "refusals, drops and computations");
        NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().at(0).stats.lost[DeliveryStats::NO_ROUTE],
                              100,
                              "losses for want of a route");
    });
}

SUPPLY_TEST(APathLongerThanTheTtlIsWarnedOfOrHeld)
{
    for (const auto& [count, hold] : Links{{65, 0}, {66, 0}, {66, 1}})
    {
        SetContext(Text(count, " nodes, HoldTtl ", hold));
        Testbed bed(count, Line(count), {{"HoldTtl", Text(hold)}}, {});
        const Traffic& udp = bed.Udp(0, count - 1, 0, 0.1);
        const bool warned = WarningsOf([] {
                                RunUntil(1);
                            }).find("65 hops but the default TTL is 64") != std::string::npos;
        NS_TEST_EXPECT_MSG_EQ(warned, (count == 66 && !hold), "warning of the TTL");
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), (warned ? 10 : 0), "packets lost");
    }
}

SUPPLY_TEST(TablesAndTracesShowTheTraffic)
{
    const std::string prefix = WriteFile("trace", "");
    {
        Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {});
        bed.Udp(0, 3, 0, 0.1);
        PointToPointHelper().EnablePcap(prefix, bed.nodes.Get(3)->GetDevice(1));
        RunUntil(1);

        std::ostringstream table;
        bed.nodes.Get(2)->GetObject<Ipv4>()->GetRoutingProtocol()->PrintRoutingTable(
            Create<OutputStreamWrapper>(&table));
        NS_TEST_EXPECT_MSG_EQ(table.str(),
                              Containing("10.0.4.2        10.0.4.2        2               2    "
                                         "           backup: 0 2 3\n"),
                              "routing table");
    }
    NS_TEST_EXPECT_MSG_EQ(std::filesystem::file_size(prefix + "-3-1.pcap"),
                          24 + 10 * (16 + 2 + 20 + 8 + 100),
                          "size of the pcap file");
}

SUPPLY_TEST(ASecondSimulationStartsAfresh)
{
    for (int run = 0; run < 2; ++run)
    {
        SetContext(Text("simulation ", run));
        NS_TEST_EXPECT_MSG_EQ(SupplyNode::GetAll().empty(),
                              true,
                              "supplies outlived their simulation");
        Testbed bed(4, run == 0 ? DIAMOND : Line(4), {{"Algorithm", "Pair"}}, {});
        const Traffic& udp = bed.Udp(0, 3, 0, 1);
        bed.Outage(1, 0.5, 99);
        RunUntil(2);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), (run == 0 ? 5 : 50), "packets lost");
    }
}

SUPPLY_TEST(BadAttributesAreErrors)
{
    SupplyRoutingHelper helper;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { helper.Set("Algoritm", StringValue("Pair")); }),
                          Containing("no attribute 'Algoritm'"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { helper.Set("Algorithm", StringValue("Best")); }),
                          Containing("OptimalPair"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { helper.Set("DetectionDelay", StringValue("soon")); }),
                          Containing("not a time"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { helper.Set("MissCount", StringValue("three")); }),
                          Containing("cannot be 'three'"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { helper.Set("MissCount", UintegerValue(0)); }),
                          Containing("MissCount"),
                          "wrong error");
}
} // namespace
} // namespace ns3::supply::test

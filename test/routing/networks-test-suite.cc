// SPDX-License-Identifier: GPL-2.0-only

#include "../testbed.h"

#include "ns3/bridge-helper.h"
#include "ns3/config.h"
#include "ns3/icmpv4.h"
#include "ns3/icmpv6-header.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/uinteger.h"

#include <array>
#include <filesystem>
#include <set>
#include <sstream>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

Links
Line(uint32_t count)
{
    Links links;
    for (uint32_t node = 1; node < count; ++node)
    {
        links.emplace_back(node - 1, node);
    }
    return links;
}

//   4   6   0 --- 1 --- 3   5      The hosts 4, 5 and 6 may lack the protocol.
//   |   |   |\         /|   |
//   ========= '-- 2 --' =====
SUPPLY_TEST(HostsOnLansBehindRouters)
{
    // By default only three packets can wait for address resolution.
    Config::SetDefault("ns3::ArpCache::PendingQueueSize", UintegerValue(20));
    Config::SetDefault("ns3::NdiscCache::UnresolvedQueueSize", UintegerValue(20));
    ForEachStack([](int version, bool listed) {
        for (const std::string protection : {"Failover", "Duplicate"})
        {
            for (const std::set<uint32_t>& plain : {std::set<uint32_t>{}, {4, 5, 6}})
            {
                Testbed bed(7,
                            DIAMOND,
                            {{"Algorithm", "Pair"},
                             {"Protection", protection},
                             {"Detection", listed ? "Probes" : "Delay"}},
                            {version, listed, plain});
                bed.Assign(bed.Lan({0, 4, 6}));
                bed.Assign(bed.Lan({3, 5}));
                for (uint32_t host : plain)
                {
                    bed.SetDefaultRoute(host, bed.AddressOf(host == 5 ? 3 : 0, 3));
                }
                const Traffic& udp = bed.Udp(4, 5, 2, 5);
                const Traffic& tcp = bed.Tcp(4, 5, 2, 5);
                const Traffic& local = bed.Udp(6, 4, 2, 5);
                bed.Outage(1, 3, 4);
                RunUntil(8);
                CHECK_RANGE(udp.Lost(),
                            protection == "Duplicate" ? 0 : 2,
                            protection == "Duplicate" ? 0 : 6);
                CHECK_EQ(udp.duplicates + local.duplicates + local.Lost(), 0);
                CHECK_EQ(tcp.bytes, 30000);
            }
        }
    });
}

//   0 === 1 === 2 === 3      Nodes 1 and 2 are switches.
//   '-------- 4 ------'
SUPPLY_TEST(BridgesCountAsNodesOfThePath)
{
    ForEachStack([](int version, bool listed) {
        Testbed bed(5, {{0, 4}, {4, 3}}, {{"Algorithm", "Pair"}}, {version, listed, {1, 2}});
        const std::array segments{bed.Lan({0, 1}), bed.Lan({1, 2}), bed.Lan({2, 3})};
        for (uint32_t i : {1, 2})
        {
            BridgeHelper().Install(bed.nodes.Get(i),
                                   NetDeviceContainer(segments[i - 1].Get(1), segments[i].Get(0)));
        }
        bed.Assign(NetDeviceContainer(segments[0].Get(0), segments[2].Get(1)));
        bed.supplies[4]->SetFailureProbability(0.1);
        CHECK(bed.PathsOf(0, 3) == Paths{{0, 1, 2, 3}, {0, 4, 3}});
        CHECK_CLOSE(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                    0.1 * (1 - 0.998 * 0.997),
                    1e-12);
        const Traffic& udp = bed.Udp(0, 3, 2, 5);
        bed.Outage(2, 3, 4);
        RunUntil(6);
        CHECK_EQ(udp.Lost(), 5);
    });
}

SUPPLY_TEST(ParallelLinksProtectEachOther)
{
    for (const auto& [algorithm, protection] :
         {std::pair{"Pair", "Failover"}, {"Reliable", "Reroute"}})
    {
        Testbed bed(3,
                    {{0, 1}, {1, 2}, {1, 2}},
                    {{"Algorithm", algorithm}, {"Protection", protection}},
                    {});
        const Traffic& udp = bed.Udp(0, 2, 0, 2);
        At(1, [&] { bed.SetInterface(2, 1, false); });
        RunUntil(3);
        CHECK_EQ(udp.Lost(), 5);
    }
}

SUPPLY_TEST(OwnLoopbackAndExtraAddresses)
{
    ForEachStack([](int version, bool listed) {
        Testbed bed(4, DIAMOND, {}, {version, listed});
        bed.AddAddress(3, 2, bed.MakeAddress(50, 1));
        bed.AddAddress(3, 0, bed.MakeAddress(51, 1));
        const Address loopback = version == 4 ? Address(Ipv4Address::GetLoopback())
                                              : Address(Ipv6Address::GetLoopback());
        const std::array traffic{&bed.Udp(0, bed.MakeAddress(50, 1), 3, 0, 0.1),
                                 &bed.Udp(0, bed.MakeAddress(51, 1), 3, 0, 0.1),
                                 &bed.Udp(0, loopback, 0, 0, 0.1),
                                 &bed.Udp(0, bed.AddressOf(0, 2), 0, 0, 0.1)};
        RunUntil(1);
        for (const Traffic* flow : traffic)
        {
            CHECK_EQ(flow->received.size(), 10);
        }
    });
}

SUPPLY_TEST(BroadcastsStayOnTheirLink)
{
    for (bool listed : {false, true})
    {
        Testbed bed(4, {{1, 3}}, {}, {4, listed});
        bed.Assign(bed.Lan({0, 1, 2}));
        const std::array traffic{&bed.Udp(0, Ipv4Address::GetBroadcast(), 2, 0, 0.1),
                                 &bed.Udp(0, bed.MakeAddress(2, 255), 2, 0, 0.1),
                                 &bed.Udp(0, Ipv4Address::GetBroadcast(), 3, 0, 0.1)};
        for (const Traffic* flow : traffic)
        {
            flow->socket->SetAllowBroadcast(true);
        }
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(1);
        CHECK(traffic[0]->Lost() == 0 && traffic[1]->Lost() == 0 && traffic[2]->received.empty());
        CHECK(monitor->GetFlows().empty());
    }
}

SUPPLY_TEST(ABoundSocketLeavesByItsDevice)
{
    Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {});
    bed.Udp(0, 3, 0, 0.1).socket->BindToNetDevice(bed.nodes.Get(0)->GetDevice(2));
    bed.TracePackets();
    RunUntil(1);
    CHECK(bed.visits[{Testbed::FIRST_PORT, 0}] == Path{2, 3});
}

SUPPLY_TEST(IcmpEchoesAndErrorsComeBack)
{
    ForEachStack([](int version, bool listed) {
        Testbed bed(4,
                    DIAMOND,
                    {{"Algorithm", "Pair"}, {"Protection", listed ? "Duplicate" : "Failover"}},
                    {version, listed});
        const auto raw = Socket::CreateSocket(
            bed.nodes.Get(0),
            TypeId::LookupByName(Text("ns3::Ipv", version, "RawSocketFactory")));
        raw->SetAttribute("Protocol", UintegerValue(version == 4 ? 1 : 58));
        std::multiset<int> types;
        raw->SetRecvCallback(Calling<Ptr<Socket>>([&](const Ptr<Socket>& socket) {
            std::array<uint8_t, 41> bytes{};
            socket->Recv()->CopyData(bytes.data(), bytes.size());
            types.insert(bytes[version == 4 ? 20 : 40]);
        }));
        At(0.1, [&] {
            const auto ping = Create<Packet>(8);
            if (version == 4)
            {
                Icmpv4Header header;
                header.SetType(Icmpv4Header::ICMPV4_ECHO);
                ping->AddHeader(Icmpv4Echo());
                ping->AddHeader(header);
                raw->SendTo(ping,
                            0,
                            InetSocketAddress(Ipv4Address::ConvertFrom(bed.AddressOf(3)), 0));
            }
            else
            {
                ping->AddHeader(Icmpv6Echo(true));
                raw->SendTo(ping,
                            0,
                            Inet6SocketAddress(Ipv6Address::ConvertFrom(bed.AddressOf(3)), 0));
            }
        });
        bed.Udp(0, bed.AddressOf(3), 2, 0, 0.01); // Nothing listens at node 3.
        const Traffic& shortLived = bed.Udp(0, 3, 0, 0.01);
        version == 4 ? shortLived.socket->SetIpTtl(1) : shortLived.socket->SetIpv6HopLimit(1);
        RunUntil(1);
        CHECK_EQ(types.count(version == 4 ? 0 : 129), 1); // Echo reply.
        CHECK_EQ(types.count(version == 4 ? 3 : 1), 1);   // Port unreachable.
        CHECK_EQ(types.count(version == 4 ? 11 : 3),
                 listed ? 2 : 1); // Time exceeded, for each copy.
    });
}

SUPPLY_TEST(StaticRoutingKeepsMulticastAndUnknownDestinations)
{
    Testbed bed(3, Line(3), {}, {4, true, {2}});
    const Ipv4Address group("225.1.2.3");
    Ipv4StaticRoutingHelper statics;
    statics.SetDefaultMulticastRoute(bed.nodes.Get(0), bed.nodes.Get(0)->GetDevice(1));
    statics.AddMulticastRoute(bed.nodes.Get(1),
                              Ipv4Address::GetAny(),
                              group,
                              bed.nodes.Get(1)->GetDevice(1),
                              NetDeviceContainer(bed.nodes.Get(1)->GetDevice(2)));
    bed.SetDefaultRoute(0, bed.AddressOf(1));
    const Traffic& multicast = bed.Udp(0, group, 2, 0, 0.1);
    bed.Udp(0, bed.MakeAddress(99, 1), 2, 0, 0.1);
    bed.TracePackets();
    RunUntil(1);
    CHECK_EQ(multicast.received.size(), 10);
    CHECK(bed.visits[{Testbed::FIRST_PORT + 1, 0}] == Path{1});
}

SUPPLY_TEST(NodesWithoutTheProtocolOrForwardingAreNotCrossed)
{
    Testbed bed(4, DIAMOND, {}, {4, false, {1}});
    CHECK(bed.PathsOf(0, 3) == Paths{{0, 2, 3}});
    CHECK(bed.PathsOf(0, 1) == Paths{{0, 1}});
    bed.nodes.Get(2)->GetObject<Ipv4>()->SetForwarding(1, false);
    SupplyRouting::Refresh();
    CHECK(bed.PathsOf(0, 3).empty());
}

SUPPLY_TEST(ChangesDuringARunTakeEffect)
{
    ForEachStack([](int version, bool listed) {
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
        CHECK_EQ(udp.Lost(), 0);
        CHECK(late.refused == 60 && late.Lost() == 60);
        for (const auto& [number, via] :
             Links{{19, 1}, {20, 2}, {40, 1}, {80, 2}, {100, 1}, {120, 3}})
        {
            CHECK_EQ((bed.visits[{Testbed::FIRST_PORT, number}].at(0)), via);
        }
    });
}

SUPPLY_TEST(AnUnreachableNodeIsASocketErrorComputedOnce)
{
    ForEachStack([](int version, bool listed) {
        Testbed bed(4, {{0, 1}, {2, 3}}, {}, {version, listed});
        int computations = 0;
        int drops = 0;
        bed.Routing(0)->TraceConnectWithoutContext(
            "RouteInstalled",
            Calling<Ptr<Node>, const std::vector<NodeContainer>&>(
                [&](auto...) { ++computations; }));
        bed.Routing(0)->TraceConnectWithoutContext(
            "Drop",
            Calling<Ptr<const Packet>, SupplyRouting::DropReason>([&](auto...) { ++drops; }));
        const Traffic& udp = bed.Udp(0, 3, 0, 1);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(2);
        CHECK(udp.refused == 100 && drops == 100 && computations == 1);
        CHECK_EQ(monitor->GetFlows().at(0).stats.lost[DeliveryStats::NO_ROUTE], 100);
    });
}

SUPPLY_TEST(APathLongerThanTheTtlIsWarnedOfOrHeld)
{
    for (const auto& [count, hold] : Links{{65, 0}, {66, 0}, {66, 1}})
    {
        Testbed bed(count, Line(count), {{"HoldTtl", Text(hold)}}, {});
        const Traffic& udp = bed.Udp(0, count - 1, 0, 0.1);
        const bool warned = WarningsOf([] {
                                RunUntil(1);
                            }).find("65 hops but the default TTL is 64") != std::string::npos;
        CHECK(warned == (count == 66 && !hold));
        CHECK_EQ(udp.Lost(), warned ? 10 : 0);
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
        CHECK_HAS(
            table.str(),
            "10.0.4.2        10.0.4.2        2               2               backup: 0 2 3\n");
    }
    CHECK_EQ(std::filesystem::file_size(prefix + "-3-1.pcap"), 24 + 10 * (16 + 2 + 20 + 8 + 100));
}

SUPPLY_TEST(ASecondSimulationStartsAfresh)
{
    for (int run = 0; run < 2; ++run)
    {
        CHECK(SupplyNode::GetAll().empty());
        Testbed bed(4, run == 0 ? DIAMOND : Line(4), {{"Algorithm", "Pair"}}, {});
        const Traffic& udp = bed.Udp(0, 3, 0, 1);
        bed.Outage(1, 0.5, 99);
        RunUntil(2);
        CHECK_EQ(udp.Lost(), run == 0 ? 5 : 50);
    }
}

SUPPLY_TEST(BadAttributesAreErrors)
{
    SupplyRoutingHelper helper;
    CHECK_ERROR(helper.Set("Algoritm", StringValue("Pair")), "no attribute 'Algoritm'");
    CHECK_ERROR(helper.Set("Algorithm", StringValue("Best")), "OptimalPair");
    CHECK_ERROR(helper.Set("DetectionDelay", StringValue("soon")), "not a time");
    CHECK_ERROR(helper.Set("MissCount", StringValue("three")), "cannot be 'three'");
    CHECK_ERROR(helper.Set("MissCount", UintegerValue(0)), "MissCount");
}
} // namespace
} // namespace ns3::supply::test

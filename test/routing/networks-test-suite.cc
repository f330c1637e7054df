// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/bridge-helper.h"
#include "ns3/config.h"
#include "ns3/icmpv4.h"
#include "ns3/icmpv6-header.h"
#include "ns3/uinteger.h"

#include <array>
#include <set>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

//   4   6   0 --- 1 --- 3   5      The hosts 4, 5 and 6 may lack the protocol.
//   |   |   |\         /|   |
//   ========= '-- 2 --' =====
SUPPLY_TEST(HostsOnLansBehindRouters)
{
    // By default only three packets can wait for address resolution.
    Config::SetDefault("ns3::ArpCache::PendingQueueSize", UintegerValue(20));
    Config::SetDefault("ns3::NdiscCache::UnresolvedQueueSize", UintegerValue(20));
    ForEachStack([this](int version, bool listed) {
        for (const std::string protection : {"Failover", "Duplicate"})
        {
            for (const std::set<uint32_t>& plain : {std::set<uint32_t>{}, {4, 5, 6}})
            {
                SetContext(Text("IPv",
                                version,
                                listed ? " listed " : " alone ",
                                protection,
                                ", ",
                                plain.size(),
                                " plain hosts"));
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
                NS_TEST_EXPECT_MSG_EQ(
                    udp.Lost(),
                    Between(protection == "Duplicate" ? 0 : 2, protection == "Duplicate" ? 0 : 6),
                    "packets lost");
                NS_TEST_EXPECT_MSG_EQ(udp.duplicates + local.duplicates + local.Lost(),
                                      0,
                                      "duplicates, and losses within the LAN");
                NS_TEST_EXPECT_MSG_EQ(tcp.bytes, 30000, "bytes over TCP");
            }
        }
    });
}

//   0 === 1 === 2 === 3      Nodes 1 and 2 are switches.
//   '-------- 4 ------'
SUPPLY_TEST(BridgesCountAsNodesOfThePath)
{
    ForEachStack([this](int version, bool listed) {
        Testbed bed(5, {{0, 4}, {4, 3}}, {{"Algorithm", "Pair"}}, {version, listed, {1, 2}});
        const std::array segments{bed.Lan({0, 1}), bed.Lan({1, 2}), bed.Lan({2, 3})};
        for (uint32_t i : {1, 2})
        {
            BridgeHelper().Install(bed.nodes.Get(i),
                                   NetDeviceContainer(segments[i - 1].Get(1), segments[i].Get(0)));
        }
        bed.Assign(NetDeviceContainer(segments[0].Get(0), segments[2].Get(1)));
        bed.supplies[4]->SetFailureProbability(0.1);
        NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3), (Paths{{0, 1, 2, 3}, {0, 4, 3}}), "planned paths");
        NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                              Near(0.1 * (1 - 0.998 * 0.997), 1e-12),
                              "probability with the bridges");
        const Traffic& udp = bed.Udp(0, 3, 2, 5);
        bed.Outage(2, 3, 4);
        RunUntil(6);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 5, "packets lost in one detection delay");
    });
}

SUPPLY_TEST(ParallelLinksProtectEachOther)
{
    for (const auto& [algorithm, protection] :
         {std::pair{"Pair", "Failover"}, {"Reliable", "Reroute"}})
    {
        SetContext(Text(algorithm, ' ', protection));
        Testbed bed(3,
                    {{0, 1}, {1, 2}, {1, 2}},
                    {{"Algorithm", algorithm}, {"Protection", protection}},
                    {});
        const Traffic& udp = bed.Udp(0, 2, 0, 2);
        At(1, [&] { bed.SetInterface(2, 1, false); });
        RunUntil(3);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 5, "packets lost in one detection delay");
    }
}

SUPPLY_TEST(OwnLoopbackAndExtraAddresses)
{
    ForEachStack([this](int version, bool listed) {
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
            NS_TEST_EXPECT_MSG_EQ(flow->received.size(), 10, "packets received");
        }
    });
}

SUPPLY_TEST(BroadcastsStayOnTheirLink)
{
    for (bool listed : {false, true})
    {
        SetContext(listed ? "in a list" : "alone");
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
        NS_TEST_EXPECT_MSG_EQ(traffic[0]->Lost(), 0, "only the LAN may hear a broadcast");
        NS_TEST_EXPECT_MSG_EQ(traffic[1]->Lost(), 0, "only the LAN may hear a broadcast");
        NS_TEST_EXPECT_MSG_EQ(traffic[2]->received.empty(),
                              true,
                              "only the LAN may hear a broadcast");
        NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().empty(), true, "broadcasts are not flows");
    }
}

SUPPLY_TEST(ABoundSocketLeavesByItsDevice)
{
    Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {});
    bed.Udp(0, 3, 0, 0.1).socket->BindToNetDevice(bed.nodes.Get(0)->GetDevice(2));
    bed.TracePackets();
    RunUntil(1);
    NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 0}]), (Path{2, 3}), "nodes visited");
}

SUPPLY_TEST(IcmpEchoesAndErrorsComeBack)
{
    ForEachStack([this](int version, bool listed) {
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
        NS_TEST_EXPECT_MSG_EQ(types.count(version == 4 ? 0 : 129), 1, "echo replies");
        NS_TEST_EXPECT_MSG_EQ(types.count(version == 4 ? 3 : 1), 1, "'port unreachable' errors");
        NS_TEST_EXPECT_MSG_EQ(types.count(version == 4 ? 11 : 3),
                              (listed ? 2 : 1),
                              "'time exceeded' errors, one for each copy");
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
    NS_TEST_EXPECT_MSG_EQ(multicast.received.size(), 10, "multicast packets received");
    NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT + 1, 0}]),
                          Path{1},
                          "the default route must be used");
}
} // namespace
} // namespace ns3::supply::test

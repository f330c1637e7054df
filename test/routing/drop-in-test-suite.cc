// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/dhcp-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/radvd-helper.h"

namespace ns3::supply::test
{
namespace
{
std::vector<uint32_t>
FirstHops(Testbed& bed, std::initializer_list<uint32_t> packets)
{
    std::vector<uint32_t> hops;
    for (uint32_t packet : packets)
    {
        const Path& way = bed.visits[{Testbed::FIRST_PORT, packet}];
        hops.push_back(way.empty() ? UINT32_MAX : way.front());
    }
    return hops;
}

SUPPLY_TEST(AScriptsStaticRoutesAreFollowed)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        Testbed bed(4, DIAMOND, {}, {version});
        bed.TracePackets();
        bed.Udp(0, 3, 2, 6);
        At(2.5, [&] { bed.SetDefaultRoute(0, bed.AddressOf(1)); });
        At(3, [&] { bed.AddRoute(0, 2, bed.AddressOf(2), 2); });
        bed.Outage(0, 4, 5);
        RunUntil(7);
        NS_TEST_EXPECT_MSG_EQ(FirstHops(bed, {0, 99, 150, 350}),
                              (Path{1, 1, 2, 2}),
                              "the algorithm's way, and then the script's, which outlasts a crash");
    }
}

SUPPLY_TEST(ADefaultRouteServesWhatTheProtocolCannotReach)
{
    for (int version : {4, 6})
    {
        Testbed bed(4, {{0, 1}, {1, 2}, {2, 3}}, {}, {version, false, {2, 3}});
        bed.nodes.Get(2)->GetObject<Ipv6>()->SetAttribute("IpForward", StringValue("true"));
        bed.SetDefaultRoute(0, bed.AddressOf(1));
        bed.AddRoute(1, 3, bed.AddressOf(2), 2);
        const Traffic& traffic = bed.Udp(0, 3, 2, 3);
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ(traffic.received.size(),
                              100,
                              "through a router without the protocol, over IPv" << version);
    }
}

SUPPLY_TEST(ASocketBoundToAnyUplinkGetsThrough)
{
    for (const char* detection : {"Delay", "Probes"})
    {
        ForEachStack([&](int version, bool listed) {
            Testbed bed(5,
                        {{0, 1}, {1, 3}, {0, 2}, {2, 3}, {2, 4}, {4, 3}},
                        {{"Detection", detection}, {"Protection", "Reroute"}},
                        {version, listed});
            bed.TracePackets();
            Traffic& traffic = bed.Udp(0, 3, 2, 4);
            traffic.socket->BindToNetDevice(bed.nodes.Get(0)->GetDevice(2));
            At(3, [&] { bed.SetInterface(2, 2, false); });
            RunUntil(5);
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 50}]),
                                  (Path{2, 3}),
                                  "by the uplink that the algorithm does not take");
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 150}]),
                                  (Path{2, 4, 3}),
                                  "and rerouted on it, with " << detection);
        });
    }
}

SUPPLY_TEST(Ipv6HostsTakeRouterAdvertisements)
{
    for (bool listed : {false, true})
    {
        SetContext(listed ? "in a list" : "alone");
        // Host 2 has one link, host 3 two, and host 4 lacks the protocol.
        Testbed bed(5, {{0, 1}}, {{"Detection", "Probes"}}, {6, listed, {4}});
        const NetDeviceContainer lan = bed.Lan({1, 2, 3, 4});
        bed.Assign(NetDeviceContainer(lan.Get(0)));
        Ipv6AddressHelper addresses;
        for (uint32_t i : {1, 2, 3})
        {
            addresses.AssignWithoutAddress(NetDeviceContainer(lan.Get(i)));
        }
        addresses.AssignWithoutAddress(bed.Lan({3}));
        RadvdHelper radvd;
        radvd.AddAnnouncedPrefix(2, "fd00:2::", 64);
        radvd.Install(bed.nodes.Get(1));
        std::vector<const Traffic*> traffic;
        for (uint32_t i : {1, 2, 3})
        {
            const Ipv6Address address =
                Ipv6Address::MakeAutoconfiguredAddress(lan.Get(i)->GetAddress(),
                                                       Ipv6Address("fd00:2::"));
            traffic.push_back(&bed.Udp(0, address, i + 1, 20, 21));
            traffic.push_back(&bed.Udp(i + 1, 0, 20, 21));
        }
        RunUntil(22);
        for (size_t i = 0; i < traffic.size(); ++i)
        {
            NS_TEST_EXPECT_MSG_EQ(traffic[i]->received.size(),
                                  100,
                                  (i % 2 == 0 ? "to host " : "from host ") << 2 + i / 2);
        }
    }
}

SUPPLY_TEST(DuplicatesEnterATunnelOnce)
{
    for (int version : {4, 6})
    {
        uint32_t tunnelled = 0;
        Testbed bed(6,
                    {{0, 1}, {1, 3}, {0, 2}, {2, 3}, {3, 4}, {4, 5}},
                    {{"Algorithm", "Pair"}, {"Protection", "Duplicate"}},
                    {version});
        bed.Tunnel(3, 4, tunnelled);
        At(2, [&] { tunnelled = 0; }); // IPv6 has tested its addresses through it.
        bed.AddRoute(3, 6, bed.MakeAddress(7, 2), 4);
        const Traffic& traffic = bed.Udp(0, 5, 2, 3);
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ(tunnelled, 100, "over IPv" << version);
        NS_TEST_EXPECT_MSG_EQ(traffic.received.size() + traffic.duplicates,
                              100,
                              "at the application");
        NS_TEST_EXPECT_MSG_EQ(WarningsOf([&] { bed.Routing(0)->GetRoute(bed.AddressOf(5)); }),
                              Containing("a static route at node 3"),
                              "the prediction is qualified");
    }
}

SUPPLY_TEST(ARawSocketDoesNotHearItself)
{
    Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}, {"Protection", "Duplicate"}}, {});
    std::vector<Ptr<Socket>> sockets;
    for (uint32_t node : {0, 3})
    {
        sockets.push_back(Socket::CreateSocket(bed.nodes.Get(node),
                                               TypeId::LookupByName("ns3::Ipv4RawSocketFactory")));
        sockets.back()->SetAttribute("Protocol", StringValue("4"));
    }
    At(1, [&] {
        sockets[0]->SendTo(Create<Packet>(100),
                           0,
                           InetSocketAddress(Ipv4Address::ConvertFrom(bed.AddressOf(3))));
    });
    NS_TEST_EXPECT_MSG_EQ(WarningsOf([] { RunUntil(2); }),
                          Containing("fail over instead"),
                          "the warning");
    NS_TEST_EXPECT_MSG_EQ(sockets[0]->GetRxAvailable(), 0, "at the sender");
    NS_TEST_EXPECT_MSG_EQ(sockets[1]->GetRxAvailable(), 120, "at the receiver");
}

SUPPLY_TEST(ANodeTakesAnAddressThatAnotherHasToo)
{
    Testbed bed(3, {{0, 2}, {1, 2}}, {}, {});
    bed.AddAddress(0, 1, bed.MakeAddress(9, 1));
    bed.AddAddress(1, 1, bed.MakeAddress(9, 1));
    bed.AddRoute(2, 9, bed.AddressOf(1), 2);
    const Traffic& traffic = bed.Udp(2, bed.MakeAddress(9, 1), 1, 1, 2);
    RunUntil(3);
    NS_TEST_EXPECT_MSG_EQ(traffic.received.size(), 100, "at the second node that has it");
}

SUPPLY_TEST(DhcpRunsBesideProbes)
{
    for (const auto& [listed, plain] : {std::pair{false, false}, {true, false}, {false, true}})
    {
        SetContext(
            Text(listed ? "in a list" : "alone", plain ? ", the client without the protocol" : ""));
        Testbed bed(3,
                    {{0, 1}},
                    {{"Detection", "Probes"}, {"Algorithm", "Pair"}},
                    {4, listed, plain ? std::set<uint32_t>{2} : std::set<uint32_t>()});
        const NetDeviceContainer lan = bed.Lan({1, 2});
        DhcpHelper dhcp;
        dhcp.InstallDhcpServer(lan.Get(0),
                               "10.0.9.1",
                               "10.0.9.0",
                               "/24",
                               "10.0.9.10",
                               "10.0.9.11",
                               "10.0.9.1");
        dhcp.InstallDhcpClient(NetDeviceContainer(lan.Get(1))).Start(Seconds(1));
        const Traffic& up =
            bed.Udp(2, 0, 0, 50); // From before the lease, and through its renewals.
        const Traffic& down = bed.Udp(0, Ipv4Address("10.0.9.10"), 2, 0, 50);
        RunUntil(51);
        for (const Traffic* traffic : {&up, &down})
        {
            NS_TEST_EXPECT_MSG_EQ(
                std::distance(traffic->received.lower_bound(1000), traffic->received.end()),
                4000,
                "all packets after 10 s");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

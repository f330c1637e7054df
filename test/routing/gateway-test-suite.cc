// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

namespace ns3::supply::test
{
namespace
{
//   0 - 1 - 3 - 5 - 6     Node 3 is a gateway to 5 and 6, which lack the protocol. So is 4, once it
//   '-- 2 --'   |         is announced. The link from 5 to 6 is subnet 8.
//       '-- 4 --'
const Links BACKBONE{{0, 1}, {1, 3}, {0, 2}, {2, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 6}};

void
Announce(const Testbed& bed, uint32_t gateway)
{
    const Address network = bed.MakeAddress(8, 77);
    bed.version == 4
        ? SupplyRouting::Announce(bed.nodes.Get(gateway), Ipv4Address::ConvertFrom(network), "/24")
        : SupplyRouting::Announce6(bed.nodes.Get(gateway),
                                   Ipv6Address::ConvertFrom(network),
                                   Ipv6Prefix(64));
}

/// The routing beyond the protocol's reach.
void
RouteOutside(const Testbed& bed)
{
    bed.nodes.Get(5)->GetObject<Ipv6>()->SetAttribute("IpForward", StringValue("true"));
    bed.AddRoute(3, 8, bed.MakeAddress(6, 2), 3);
    bed.AddRoute(4, 8, bed.MakeAddress(7, 2), 2);
}

SUPPLY_TEST(TrafficForAPrefixIsProtectedAsFarAsItsGateway)
{
    for (const auto& [name, value, lost] : {std::tuple{"Protection", "Failover", 5},
                                            {"Protection", "Duplicate", 0},
                                            {"Detection", "Probes", 3}})
    {
        ForEachStack([&, name = name, value = value, lost = lost](int version, bool listed) {
            Testbed bed(7,
                        BACKBONE,
                        {{"Algorithm", "Pair"}, {name, value}},
                        {version, listed, {5, 6}});
            RouteOutside(bed);
            Announce(bed, 3);
            bed.Outage(1, 3, 9);
            const Traffic& outside = bed.Udp(0, 6, 2, 4);
            const Traffic& gateway = bed.Udp(0, 3, 2, 4);
            RunUntil(5);
            NS_TEST_EXPECT_MSG_EQ(outside.Lost(), Between(lost - 1, lost), "lost with " << value);
            NS_TEST_EXPECT_MSG_EQ(gateway.Lost(),
                                  Between(lost - 1, lost),
                                  "and by the flow to the gateway itself");
            NS_TEST_EXPECT_MSG_EQ(outside.duplicates, 0, "duplicates");
            NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.AddressOf(6)).failureProbability,
                                  Near(1 - (1 - 0.002 * 0.003) * (1 - 0.004), 1e-9),
                                  "the gateway's supply counts");
        });
    }
}

SUPPLY_TEST(APairTakesTwoGateways)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(7, BACKBONE, {{"Algorithm", "OptimalPair"}}, {version, listed, {4, 5, 6}});
        bed.nodes.Get(4)->GetObject<Ipv6>()->SetAttribute("IpForward", StringValue("true"));
        RouteOutside(bed);
        SupplyRouting::AnnounceDefault(bed.nodes.Get(3));
        SupplyRouting::AnnounceDefault(bed.nodes.Get(4)); // It lacks the protocol.
        bed.TracePackets();
        bed.Outage(3, 3, 9);
        const Traffic& traffic = bed.Udp(0, 6, 2, 4);
        const Traffic& inside = bed.Udp(0, 2, 2, 4);
        RunUntil(5);
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 0}]),
                              (Path{1, 3, 5, 6}),
                              "the primary");
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 199}]),
                              (Path{2, 4, 5, 6}),
                              "the backup");
        NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), 5, "lost while the failure was unknown");
        NS_TEST_EXPECT_MSG_EQ(inside.Lost(),
                              0,
                              "a default route takes nothing that can be reached");
    });
}

SUPPLY_TEST(TheLongestPrefixWins)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(7, BACKBONE, {}, {version, listed, {5, 6}});
        const auto gatewayTo = [&](const Address& address) {
            const std::vector<NodeContainer> paths = bed.Routing(0)->GetRoute(address).paths;
            return paths.empty() ? UINT32_MAX : (*std::prev(paths[0].End()))->GetId();
        };
        NS_TEST_EXPECT_MSG_EQ(gatewayTo(bed.AddressOf(6)), UINT32_MAX, "before any announcement");
        SupplyRouting::AnnounceDefault(bed.nodes.Get(3));
        Announce(bed, 4);
        NS_TEST_EXPECT_MSG_EQ(gatewayTo(bed.MakeAddress(8, 200)),
                              4,
                              "an address that nobody has, in the prefix");
        NS_TEST_EXPECT_MSG_EQ(gatewayTo(bed.MakeAddress(99, 1)), 3, "any other");
    });
}

SUPPLY_TEST(AProbingSourceMayBecomeAGatewayItself)
{
    Testbed bed(7, BACKBONE, {{"Detection", "Probes"}}, {4, false, {5, 6}});
    RouteOutside(bed);
    Announce(bed, 3);
    const Traffic& traffic = bed.Udp(0, 6, 2, 4);
    At(2.995, [&] { Announce(bed, 0); });
    RunUntil(5);
    NS_TEST_EXPECT_MSG_EQ(traffic.received.size(),
                          100,
                          "those sent before; it has no route of its own");
}
} // namespace
} // namespace ns3::supply::test

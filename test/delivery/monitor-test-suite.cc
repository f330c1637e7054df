// SPDX-License-Identifier: GPL-2.0-only

#include "../testbed.h"

#include "ns3/channel.h"
#include "ns3/error-model.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/pointer.h"

#include <array>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(FlowMonitorAgrees)
{
    for (int version : {4, 6})
    {
        Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {version});
        bed.Udp(0, 3, 0, 3);
        bed.Outage(1, 1, 2);
        FlowMonitorHelper helper;
        const auto theirs = helper.InstallAll();
        const auto ours = DeliveryMonitorHelper().InstallAll();
        RunUntil(20);
        theirs->CheckForLostPackets();
        const auto expected = theirs->GetFlowStats().begin()->second;
        const DeliveryStats stats = ours->GetFlows().at(0).stats;
        CHECK(stats.sent == expected.txPackets && stats.received == expected.rxPackets &&
              stats.GetLost() == expected.lostPackets);
        CHECK_CLOSE(stats.meanDelay.GetSeconds(),
                    expected.delaySum.GetSeconds() / expected.rxPackets,
                    1e-6);
        CHECK_EQ(stats.GetLost(), 5);
    }
}

SUPPLY_TEST(CausesUnderGlobalRouting)
{
    // Node 4 keeps node 1 from becoming a stub, to which global routing gives a default route.
    Testbed bed(5, {{0, 1}, {1, 2}, {2, 3}, {1, 4}}, {}, {4, false, {0, 1, 2, 3, 4}});
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    bed.Udp(0, 3, 0, 5);
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    CHECK_ERROR(DeliveryMonitorHelper().InstallAll(), "already has a delivery monitor");
    bed.Outage(2, 1, 2);
    At(1.3, Ipv4GlobalRoutingHelper::RecomputeRoutingTables);
    At(2, Ipv4GlobalRoutingHelper::RecomputeRoutingTables);
    const auto noise = CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"));
    At(3, [&] {
        bed.nodes.Get(3)->GetDevice(1)->SetAttribute("ReceiveErrorModel", PointerValue(noise));
    });
    At(3.2, [&] { noise->Disable(); });
    RunUntil(4.992);
    const DeliveryStats stats = monitor->GetFlows().at(0).stats;
    CHECK(stats.lost == std::array<uint64_t, 4>{70, 30, 0, 20});
    CHECK(stats.sent == 500 && stats.received == 379 && stats.inFlight == 1);
    CHECK_CLOSE(stats.longestOutage.GetSeconds(), 1, 1e-6);
    CHECK_CLOSE(stats.meanDelay.GetSeconds(), 3 * (0.001 + 130 * 8 / 1e8), 1e-4);
    CHECK_EQ(monitor->GetLosses(0).front().node, 2);
}

SUPPLY_TEST(ABoundSocketsRefusalsCountOnce)
{
    ForEachStack([](int version, bool listed) {
        Testbed bed(4, {{0, 1}, {2, 3}}, {}, {version, listed});
        const auto socket =
            Socket::CreateSocket(bed.nodes.Get(0), TypeId::LookupByName("ns3::UdpSocketFactory"));
        const auto at = [&](uint32_t node) -> Address {
            if (version == 4)
            {
                return InetSocketAddress(Ipv4Address::ConvertFrom(bed.AddressOf(node)), 9);
            }
            return Inet6SocketAddress(Ipv6Address::ConvertFrom(bed.AddressOf(node)), 9);
        };
        socket->Bind(at(0));
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        At(1, [&] { socket->SendTo(Create<Packet>(10), 0, at(3)); });
        RunUntil(2);
        const auto flows = monitor->GetFlows();
        CHECK(flows.size() == 1 && flows[0].destinationPort == 9 && flows[0].stats.sent == 1 &&
              flows[0].stats.lost[DeliveryStats::NO_ROUTE] == 1);
    });
}

SUPPLY_TEST(ASlowPacketIsLostOnlyUntilItArrives)
{
    Testbed bed(2, {{0, 1}}, {}, {});
    bed.nodes.Get(0)->GetDevice(1)->GetChannel()->SetAttribute("Delay", StringValue("15s"));
    bed.Udp(0, 1, 0, 0.01);
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    RunUntil(12);
    CHECK_EQ(monitor->GetFlows().at(0).stats.lost[DeliveryStats::OTHER], 1);
    RunUntil(16);
    CHECK(monitor->GetFlows().at(0).stats.received == 1 && monitor->GetLosses(0).empty());
}
} // namespace
} // namespace ns3::supply::test

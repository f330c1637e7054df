// SPDX-License-Identifier: GPL-2.0-only

#include "helper/own-address.h"
#include "test/testbed.h"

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
        SetContext(Text("IPv", version));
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
        NS_TEST_EXPECT_MSG_EQ(stats.sent, expected.txPackets, "counts against FlowMonitor's");
        NS_TEST_EXPECT_MSG_EQ(stats.received, expected.rxPackets, "counts against FlowMonitor's");
        NS_TEST_EXPECT_MSG_EQ(stats.GetLost(),
                              expected.lostPackets,
                              "counts against FlowMonitor's");
        NS_TEST_EXPECT_MSG_EQ(stats.meanDelay.GetSeconds(),
                              Near(expected.delaySum.GetSeconds() / expected.rxPackets, 1e-6),
                              "mean delay against FlowMonitor's");
        NS_TEST_EXPECT_MSG_EQ(stats.GetLost(), 5, "packets lost in one detection delay");
    }
}

SUPPLY_TEST(CausesUnderGlobalRouting)
{
    // Node 4 keeps node 1 from becoming a stub, to which global routing gives a default route.
    Testbed bed(5, {{0, 1}, {1, 2}, {2, 3}, {1, 4}}, {}, {4, false, {0, 1, 2, 3, 4}});
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    bed.Udp(0, 3, 0, 5);
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { DeliveryMonitorHelper().InstallAll(); }),
                          Containing("already has a delivery monitor"),
                          "wrong error");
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
    NS_TEST_EXPECT_MSG_EQ((stats.lost == std::array<uint64_t, 4>{70, 30, 0, 20}),
                          true,
                          "losses by cause");
    NS_TEST_EXPECT_MSG_EQ(stats.sent, 500, "packet counts");
    NS_TEST_EXPECT_MSG_EQ(stats.received, 379, "packet counts");
    NS_TEST_EXPECT_MSG_EQ(stats.inFlight, 1, "packet counts");
    NS_TEST_EXPECT_MSG_EQ(stats.longestOutage.GetSeconds(), Near(1, 1e-6), "longest outage");
    NS_TEST_EXPECT_MSG_EQ(stats.meanDelay.GetSeconds(),
                          Near(3 * (0.001 + 130 * 8 / 1e8), 1e-4),
                          "delay of three links");
    NS_TEST_EXPECT_MSG_EQ(monitor->GetLosses(0).front().node, 2, "node of the first loss");
}

SUPPLY_TEST(ABoundSocketsRefusalsCountOnce)
{
    ForEachStack([this](int version, bool listed) {
        Testbed bed(4, {{0, 1}, {2, 3}}, {}, {version, listed});
        const auto socket =
            Socket::CreateSocket(bed.nodes.Get(0), TypeId::LookupByName("ns3::UdpSocketFactory"));
        socket->Bind(WithPort(bed.AddressOf(0), 9));
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        At(1, [&] { socket->SendTo(Create<Packet>(10), 0, WithPort(bed.AddressOf(3), 9)); });
        RunUntil(2);
        const auto flows = monitor->GetFlows();
        NS_TEST_ASSERT_MSG_EQ(flows.size(), 1, "one flow with one refused packet");
        NS_TEST_EXPECT_MSG_EQ(flows[0].destinationPort, 9, "one flow with one refused packet");
        NS_TEST_EXPECT_MSG_EQ(flows[0].stats.sent, 1, "one flow with one refused packet");
        NS_TEST_EXPECT_MSG_EQ(flows[0].stats.lost[DeliveryStats::NO_ROUTE],
                              1,
                              "one flow with one refused packet");
    });
}

SUPPLY_TEST(ASlowPacketIsLostOnlyUntilItArrives)
{
    Testbed bed(2, {{0, 1}}, {}, {});
    bed.nodes.Get(0)->GetDevice(1)->GetChannel()->SetAttribute("Delay", StringValue("15s"));
    bed.Udp(0, 1, 0, 0.01);
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    RunUntil(12);
    NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().at(0).stats.lost[DeliveryStats::OTHER],
                          1,
                          "an overdue packet counts as lost");
    RunUntil(16);
    NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().at(0).stats.received,
                          1,
                          "its arrival undoes the loss");
    NS_TEST_EXPECT_MSG_EQ(monitor->GetLosses(0).empty(), true, "its arrival undoes the loss");
}
} // namespace
} // namespace ns3::supply::test

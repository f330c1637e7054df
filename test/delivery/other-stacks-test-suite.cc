// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include <sstream>

namespace ns3::supply::test
{
namespace
{
DeliveryStats
StatsOf(const Ptr<DeliveryMonitor>& monitor, uint16_t port)
{
    for (const DeliveryMonitor::Flow& flow : monitor->GetFlows())
    {
        if (flow.destinationPort == port)
        {
            return flow.stats;
        }
    }
    return {};
}

std::string
Printed(const Ptr<DeliveryMonitor>& monitor)
{
    std::ostringstream text;
    monitor->Print(text);
    return text.str();
}

void
OnArrival(const Ptr<NetDevice>& device, const std::function<void(Packet&)>& action)
{
    device->TraceConnectWithoutContext(
        "PhyRxEnd",
        Calling<Ptr<const Packet>>(
            [action](const Ptr<const Packet>& packet) { action(*ConstCast<Packet>(packet)); }));
}

SUPPLY_TEST(AFlowIsFollowedThroughATunnel)
{
    ForEachStack([&](int version, bool listed) {
        for (uint32_t size : {100, 3000})
        {
            uint32_t tunnelled = 0;
            Testbed bed(3, Line(3), {}, {version, listed});
            bed.Tunnel(0, 2, tunnelled);
            bed.Outage(1, 3, 3.5);
            Traffic& traffic = bed.Udp(0, bed.MakeAddress(3, 2), 2, 2, 4, size);
            traffic.echo = true;
            const auto monitor = DeliveryMonitorHelper().InstallAll();
            RunUntil(5);
            const DeliveryStats inner = StatsOf(monitor, Testbed::FIRST_PORT);
            NS_TEST_EXPECT_MSG_GT_OR_EQ(tunnelled,
                                        350,
                                        "packets and echoes that entered the tunnel");
            NS_TEST_EXPECT_MSG_EQ(traffic.received.size(), 150, "the application's count");
            NS_TEST_EXPECT_MSG_EQ(inner.sent, 200, "sent");
            NS_TEST_EXPECT_MSG_EQ(inner.received, 150, "received");
            NS_TEST_EXPECT_MSG_EQ(inner.lost[DeliveryStats::NODE_DOWN],
                                  50,
                                  "lost with the packets around them");
            for (const DeliveryMonitor::Flow& flow : monitor->GetFlows())
            {
                NS_TEST_EXPECT_MSG_EQ(flow.stats.inFlight + flow.stats.duplicates,
                                      0,
                                      "every flow is accounted for, to port "
                                          << flow.destinationPort);
            }
        }
    });
}

SUPPLY_TEST(StrippedTagsAreSurvivedOrReported)
{
    ForEachStack([&](int version, bool listed) {
        for (bool byteTags : {false, true})
        {
            Testbed bed(3, Line(3), {}, {version, listed});
            OnArrival(bed.nodes.Get(1)->GetDevice(1), [&](Packet& packet) {
                byteTags ? packet.RemoveAllByteTags() : packet.RemoveAllPacketTags();
            });
            bed.Udp(0, 2, 2, 3);
            const auto monitor = DeliveryMonitorHelper().InstallAll();
            RunUntil(20);
            NS_TEST_EXPECT_MSG_EQ(StatsOf(monitor, Testbed::FIRST_PORT).received,
                                  (byteTags ? 0 : 100),
                                  "received");
            NS_TEST_EXPECT_MSG_EQ(
                (Printed(monitor).find("100 packets from this node arrived without") !=
                 std::string::npos),
                byteTags,
                "the caveat");
        }
    });
}

SUPPLY_TEST(APacketForAClosedPortIsLost)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(3, Line(3), {}, {version, listed});
        const Traffic& traffic =
            bed.Udp(0, bed.AddressOf(2), 1, 2, 3); // The sink is on another node.
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ(StatsOf(monitor, Testbed::FIRST_PORT).received,
                              traffic.received.size(),
                              "received");
        NS_TEST_EXPECT_MSG_EQ(StatsOf(monitor, Testbed::FIRST_PORT).lost[DeliveryStats::OTHER],
                              100,
                              "lost");
        NS_TEST_EXPECT_MSG_EQ(Printed(monitor),
                              Containing("100 of its packets found the port closed"),
                              "the reason");
    });
}

SUPPLY_TEST(WhatCannotBeKnownIsSaid)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        Testbed bed(3, Line(3), {}, {version});
        const auto monitor =
            DeliveryMonitorHelper().Install(NodeContainer(bed.nodes.Get(0), bed.nodes.Get(1)));
        bed.Udp(0, 1, 2, 3);
        RunUntil(3.5);
        NS_TEST_EXPECT_MSG_EQ(monitor->GetRemarks().at(0).caveats.size(),
                              0,
                              "a flow that is fully seen");
        bed.Udp(0, 2, 4, 5);
        bed.Udp(0, 1, 4, 6);
        bed.Outage(0, 5.5, 7);
        RunUntil(20);
        NS_TEST_EXPECT_MSG_EQ(Printed(monitor),
                              Containing("no watched node has this address"),
                              "a destination that is not watched");
        NS_TEST_EXPECT_MSG_EQ(Printed(monitor),
                              Containing("100 of its packets left no trace"),
                              "the same");
        NS_TEST_EXPECT_MSG_EQ(Printed(monitor),
                              Containing("50 of its packets were refused before they had ports"),
                              "two flows to one address");
    }
}
} // namespace
} // namespace ns3::supply::test

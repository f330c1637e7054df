// SPDX-License-Identifier: GPL-2.0-only

// What a cut does to packets and interfaces.

#include "cuts.h"

#include "ns3/bridge-helper.h"

#include <numeric>
#include <random>

namespace ns3::supply::test
{
namespace
{
bool
IsInterfaceUp(const Testbed& bed, uint32_t node, uint32_t interface)
{
    return bed.version == 4 ? bed.nodes.Get(node)->GetObject<Ipv4>()->IsUp(interface)
                            : bed.nodes.Get(node)->GetObject<Ipv6>()->IsUp(interface);
}

/// The numbers of the packets that did not arrive.
std::vector<uint32_t>
Missing(const Traffic& traffic)
{
    std::vector<uint32_t> missing;
    for (uint32_t number = 0; number < traffic.sent; ++number)
    {
        if (traffic.received.count(number) == 0)
        {
            missing.push_back(number);
        }
    }
    return missing;
}

std::vector<uint32_t>
Numbers(uint32_t first, uint32_t last)
{
    std::vector<uint32_t> numbers(last - first + 1);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

/// The link takes 100 ms, so ten packets are on it in each direction, even if the cut is shorter
/// than that.
SUPPLY_TEST(ACutLosesWhatIsOnTheLinkInBothDirections)
{
    for (double repair : {4.005, 5.0})
    {
        ForEachStack([&](int version, bool listed) {
            Testbed bed(2, Line(2), {}, {version, listed});
            ChannelOf(0)->SetAttribute("Delay", StringValue("100ms"));
            Cut(bed, 0, 4, repair);
            uint32_t destroyed = 0;
            FallibleLink::Of(ChannelOf(0))
                ->TraceConnectWithoutContext(
                    "Drop",
                    Calling<Ptr<const Packet>>([&](const Ptr<const Packet>& packet) {
                        destroyed += packet->GetSize() > 100 ? 1 : 0;
                    }));
            const auto monitor = DeliveryMonitorHelper().InstallAll();
            const Traffic& there = bed.Udp(0, 1, 3, 6);
            const Traffic& back = bed.Udp(1, 0, 3, 6);
            RunUntil(7);
            const std::vector<uint32_t> lost = Numbers(90, repair < 5 ? 100 : 199);
            NS_TEST_EXPECT_MSG_EQ(Missing(there),
                                  lost,
                                  "those on the link, and those sent while it was cut");
            NS_TEST_EXPECT_MSG_EQ(Missing(back), lost, "and the other way");
            NS_TEST_EXPECT_MSG_EQ(destroyed, 20, "the trace");
            for (const DeliveryMonitor::Flow& flow : monitor->GetFlows())
            {
                NS_TEST_EXPECT_MSG_EQ(flow.stats.lost[DeliveryStats::NO_ROUTE],
                                      (flow.protocol == 17 ? lost.size() : 0),
                                      "the monitor's cause");
            }
        });
    }
}

SUPPLY_TEST(WhatIsQueuedForACutLinkIsNoCongestion)
{
    Testbed bed(2, Line(2), {}, {});
    bed.nodes.Get(0)->GetDevice(1)->SetAttribute("DataRate",
                                                 StringValue("52kbps")); // Half of the traffic.
    Cut(bed, 0, 2, 3);
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    const Traffic& traffic = bed.Udp(0, 1, 1, 2);
    RunUntil(5);
    const DeliveryStats stats = monitor->GetFlows().at(0).stats;
    NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), Between(50, 51), "the queue is gone for good");
    NS_TEST_EXPECT_MSG_EQ(stats.lost[DeliveryStats::NO_ROUTE],
                          traffic.Lost(),
                          "and counts as lost to the cut");
}

/// No IP interface is on that link.
SUPPLY_TEST(ACutBetweenTwoSwitchesIsNoticed)
{
    Testbed bed(5, {}, {{"Algorithm", "Pair"}}, {});
    const NetDeviceContainer left = bed.Lan({0, 1});
    const NetDeviceContainer middle = bed.Lan({1, 2});
    const NetDeviceContainer right = bed.Lan({2, 3});
    BridgeHelper().Install(bed.nodes.Get(1), {left.Get(1), middle.Get(0)});
    BridgeHelper().Install(bed.nodes.Get(2), {middle.Get(1), right.Get(0)});
    bed.Assign({left.Get(0), right.Get(1)});
    bed.Link(0, 4);
    bed.Link(4, 3);
    bed.supplies[4]->SetFailureProbability(0.5);
    bed.helper.SetLinkFailureProbability(middle, 0.1);
    bed.injector->FailLink(middle.Get(0)->GetChannel(), Seconds(4));
    bed.injector->RepairLink(middle.Get(0)->GetChannel(), Seconds(5));
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    const Traffic& traffic = bed.Udp(0, 3, 3, 6);
    RunUntil(7);
    NS_TEST_EXPECT_MSG_EQ(Missing(traffic), Numbers(100, 104), "the detection time's packets");
    NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().at(0).stats.lost[DeliveryStats::NO_ROUTE],
                          5,
                          "their cause");
    NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                          Near(0.5 * (1 - 0.998 * 0.997 * 0.9), 1e-12),
                          "the link counts");
}

SUPPLY_TEST(OverlappingCausesKeepAnInterfaceDownUntilAllAreGone)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        SetContext(Text("seed ", seed));
        // Node 0 has only a static route, which ns-3 forgets with the interface, as it does an
        // IPv6 address.
        Testbed bed(3, Line(3), {}, {seed % 2 == 0 ? 4 : 6, false, {0}});
        bed.SetDefaultRoute(0, bed.AddressOf(1));
        const auto risk = bed.helper.AddRisk("flood", 0);
        risk->AddLink(ChannelOf(0));
        risk->AddSupply(bed.supplies[1]);
        const std::vector<Ptr<Fallible>> causes{FallibleLink::Of(ChannelOf(0)),
                                                SupplyDependency::Of(bed.nodes.Get(0)),
                                                bed.supplies[0],
                                                risk};
        std::mt19937 random(seed);
        RunUntil(2);
        std::vector<bool> failed(causes.size());
        for (int step = 0; step < 40; ++step)
        {
            const size_t which = random() % causes.size();
            failed[which] = !failed[which];
            failed[which] ? causes[which]->Fail() : causes[which]->Repair();
            RunUntil(Simulator::Now().GetSeconds() + (random() % 2 == 0 ? 0.0005 : 0.01));
            const bool isCut = failed[0] || failed[3];
            NS_TEST_EXPECT_MSG_EQ(IsInterfaceUp(bed, 0, 1),
                                  !(isCut || failed[1] || failed[2]),
                                  "at the crashing end");
            NS_TEST_EXPECT_MSG_EQ(IsInterfaceUp(bed, 1, 1), !isCut, "at the other");
            NS_TEST_EXPECT_MSG_EQ(IsInterfaceUp(bed, 1, 2), !failed[3], "on another link");
        }
        for (const Ptr<Fallible>& cause : causes)
        {
            cause->Repair();
        }
        const Traffic& traffic = bed.Udp(0, 2, 5, 6);
        RunUntil(7);
        NS_TEST_EXPECT_MSG_EQ(traffic.received.size(), 100, "all is as it was");
    }
}

SUPPLY_TEST(AnInterfaceThatTheScriptTookDownStaysDownAfterACut)
{
    Testbed bed(2, Line(2), {}, {});
    Cut(bed, 0, 1, 3);
    At(2, [&] {
        bed.SetInterface(0, 1, false);
        bed.SetInterface(1, 1, true);
    });
    RunUntil(2.5);
    NS_TEST_EXPECT_MSG_EQ(IsInterfaceUp(bed, 1, 1), false, "it cannot come up during the cut");
    RunUntil(4);
    NS_TEST_EXPECT_MSG_EQ(IsInterfaceUp(bed, 0, 1), false, "the script's will");
    NS_TEST_EXPECT_MSG_EQ(IsInterfaceUp(bed, 1, 1), true, "the other end");
}
} // namespace
} // namespace ns3::supply::test

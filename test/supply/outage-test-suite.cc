// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/bridge-helper.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/error-model.h"
#include "ns3/nix-vector-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/packet-socket-address.h"
#include "ns3/packet-socket-factory.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"
#include "ns3/traffic-control-helper.h"

namespace ns3::supply::test
{
namespace
{
/// It has no error model with which to deafen it.
class StubbornDevice : public SimpleNetDevice
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::SupplyTestStubbornDevice").SetParent<NetDevice>();
        return tid;
    }

    StubbornDevice()
    {
        SetQueue(CreateObject<DropTailQueue<Packet>>());
    }
};

SUPPLY_TEST(AnyQueueDiscMayCrashBeforeTheSimulationRuns)
{
    for (const char* disc : {"Red", "FqCoDel", "Pie", "Tbf", "Prio", "PfifoFast"})
    {
        ForEachStack([&](int version, bool listed) {
            Testbed bed(3, Line(3), {}, {version, listed});
            TrafficControlHelper control;
            control.SetRootQueueDisc(Text("ns3::", disc, "QueueDisc"));
            control.Install(bed.nodes.Get(1)->GetDevice(2));
            bed.supplies[1]->Fail();
            bed.injector->Repair(bed.supplies[1], Seconds(3));
            const Traffic& traffic = bed.Udp(0, 2, 2, 4);
            RunUntil(5);
            NS_TEST_EXPECT_MSG_EQ(traffic.received.size(),
                                  100,
                                  disc << ": only what was sent after the repair");
        });
    }
}

SUPPLY_TEST(ANodeMayCrashBeforeItHasAStackOrLinks)
{
    ForEachStack([&](int version, bool listed) {
        for (bool hasStack : {true, false})
        {
            Testbed bed(hasStack ? 3 : 2, {}, {}, {version, listed});
            bed.nodes.Create(hasStack ? 0 : 1);
            const auto supply = bed.helper.AddSupply("early", 0.1);
            SupplyDependency::Of(bed.nodes.Get(2))->SetSupplies({supply});
            supply->Fail();
            if (!hasStack)
            {
                InternetStackHelper stack;
                stack.SetRoutingHelper(SupplyRoutingHelper());
                stack.SetRoutingHelper(Ipv6SupplyRoutingHelper());
                stack.Install(bed.nodes.Get(2));
            }
            bed.Link(0, 2);
            bed.Link(2, 1);
            bed.injector->Repair(supply, Seconds(3));
            const Traffic& traffic = bed.Udp(0, 1, 2, 4);
            RunUntil(5);
            NS_TEST_EXPECT_MSG_EQ(traffic.received.size(),
                                  100,
                                  "only what was sent after the repair; stack first: " << hasStack);
        }
    });
}

SUPPLY_TEST(WhatAScriptDoesDuringAnOutageTakesEffectAfterIt)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(4, Line(3), {}, {version, listed});
        bed.Outage(1, 1, 4);
        const Traffic& cut = bed.Udp(0, 2, 5, 6);
        At(2, [&] { bed.SetInterface(1, 2, false); });
        At(2, [&] { bed.SetInterface(1, 1, true); });
        At(2, [&] { bed.Link(1, 3); });
        const Traffic& added = bed.Udp(0, bed.MakeAddress(3, 2), 3, 3, 5);
        const Traffic& own = bed.Udp(1, 0, 3, 4);
        RunUntil(7);
        NS_TEST_EXPECT_MSG_EQ(cut.received.size(), 0, "the link that was cut stays so");
        NS_TEST_EXPECT_MSG_EQ(added.received.size(), 100, "the new link works from the restart");
        NS_TEST_EXPECT_MSG_EQ(own.received.size(),
                              0,
                              "an interface that is set up stays down until then");
    });

    Testbed bed(3, Line(3), {}, {4, false, {}, [](InternetStackHelper& stack) {
                                     stack.SetRoutingHelper(OlsrHelper());
                                 }});
    bed.Outage(1, 1, 4);
    At(2, [&] { bed.SetInterface(1, 2, false); });
    RunUntil(5);
    NS_TEST_EXPECT_MSG_EQ(bed.nodes.Get(1)->GetObject<Ipv4>()->IsUp(2),
                          false,
                          "under a protocol outside a list");
    NS_TEST_EXPECT_MSG_EQ(bed.nodes.Get(1)->GetObject<Ipv4>()->IsUp(1),
                          true,
                          "the other interface");
}

SUPPLY_TEST(ARepairedSwitchCarriesTrafficAtOnce)
{
    ForEachStack([&](int version, bool listed) {
        Testbed bed(4, {}, {}, {version, listed, {2, 3}});
        const NetDeviceContainer left = bed.Lan({0, 2});
        const NetDeviceContainer trunk = bed.Lan({2, 3});
        const NetDeviceContainer right = bed.Lan({1, 3});
        BridgeHelper().Install(bed.nodes.Get(2), NetDeviceContainer(left.Get(1), trunk.Get(0)));
        BridgeHelper().Install(bed.nodes.Get(3), NetDeviceContainer(right.Get(1), trunk.Get(1)));
        bed.Assign(NetDeviceContainer(left.Get(0), right.Get(0)));
        bed.Outage(3, 1.5, 8.3);
        const Traffic& traffic = bed.Udp(0, 1, 2, 9.3);
        RunUntil(10);
        NS_TEST_EXPECT_MSG_EQ(traffic.received.size(), 100, "all that was sent after the repair");
    });
}

SUPPLY_TEST(APacketSocketIsSilenced)
{
    Testbed bed(2, {{0, 1}}, {}, {});
    const auto socket = Socket::CreateSocket(bed.nodes.Get(0), PacketSocketFactory::GetTypeId());
    PacketSocketAddress address;
    address.SetSingleDevice(1);
    address.SetPhysicalAddress(bed.nodes.Get(1)->GetDevice(1)->GetAddress());
    address.SetProtocol(0x86dd);
    int frames = 0;
    bed.nodes.Get(0)->GetDevice(1)->TraceConnectWithoutContext(
        "PhyTxBegin",
        Calling<Ptr<const Packet>>([&](const auto&) { ++frames; }));
    bed.nodes.Get(1)->GetDevice(1)->SetReceiveCallback(MakeCallback(
        // NOLINTNEXTLINE(performance-unnecessary-value-param): the types are the callback's.
        +[](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) { return true; }));
    bed.Outage(0, 1.5, 2.5);
    for (double time : {1, 2, 3})
    {
        At(time, [&] { socket->SendTo(Create<Packet>(100), 0, address); });
    }
    RunUntil(4);
    NS_TEST_EXPECT_MSG_EQ(frames, 2, "before and after the outage");
}

SUPPLY_TEST(ADeviceThatCannotBeSilencedGetsOneWarning)
{
    Testbed bed(2, {{0, 1}}, {}, {});
    bed.nodes.Get(1)->AddDevice(CreateObject<StubbornDevice>());
    bed.Outage(1, 1, 2);
    bed.Outage(1, 3, 4);
    const std::string warnings = WarningsOf([] { RunUntil(5); });
    NS_TEST_EXPECT_MSG_EQ(warnings,
                          Containing("device 2 of node 1 is an ns3::SupplyTestStubbornDevice"),
                          "its name");
    NS_TEST_EXPECT_MSG_EQ(std::count(warnings.begin(), warnings.end(), '\n'), 1, "lines");
}

SUPPLY_TEST(NixSurvivesACrashOfTheDestination)
{
    for (int version : {4, 6})
    {
        const auto nix = [](InternetStackHelper& stack) {
            stack.SetRoutingHelper(Ipv4NixVectorHelper());
            stack.SetRoutingHelper(Ipv6NixVectorHelper());
        };
        Testbed bed(4, {{0, 1}, {1, 2}, {2, 3}}, {}, {version, false, {}, nix});
        bed.nodes.Get(1)->GetObject<Ipv6>()->SetAttribute("IpForward", StringValue("true"));
        bed.nodes.Get(2)->GetObject<Ipv6>()->SetAttribute("IpForward", StringValue("true"));
        bed.Outage(3, 3.0015, 4); // One packet is under way.
        const Traffic& traffic = bed.Udp(0, 3, 2, 5);
        RunUntil(6);
        NS_TEST_EXPECT_MSG_EQ(traffic.received.size(),
                              200,
                              "before and after, over IPv" << version);
    }
}
} // namespace
} // namespace ns3::supply::test

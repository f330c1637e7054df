// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/arp-cache.h"
#include "ns3/config.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/ndisc-cache.h"
#include "ns3/traffic-control-helper.h"

#include <set>
#include <sstream>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(AFullQueueLeaksOnlyWhatIsOnTheWire)
{
    for (const char* disc :
         {"ns3::FqCoDelQueueDisc", "ns3::PfifoFastQueueDisc", "ns3::TbfQueueDisc"})
    {
        SetContext(disc);
        Testbed bed(3, {{0, 1}, {1, 2}}, {}, {});
        const Ptr<NetDevice> slow = bed.nodes.Get(1)->GetDevice(2);
        const bool shaped = disc == std::string("ns3::TbfQueueDisc");
        TrafficControlHelper control;
        if (shaped)
        {
            control.SetRootQueueDisc(disc,
                                     "Rate",
                                     StringValue("20kbps"),
                                     "Burst",
                                     StringValue("1500"));
        }
        else
        {
            control.SetRootQueueDisc(disc);
            slow->SetAttribute("DataRate", StringValue("20kbps"));
        }
        control.Install(slow);
        const Traffic& udp = bed.Udp(0, 2, 0, 3);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        bed.Outage(1, 3.5, 4);
        RunUntil(3.5);
        const size_t before = udp.received.size();
        RunUntil(60);
        NS_TEST_EXPECT_MSG_EQ(udp.received.size() - before,
                              Between(0, 1),
                              "packets that arrive after the crash");
        const DeliveryStats stats = monitor->GetFlows().at(0).stats;
        NS_TEST_EXPECT_MSG_GT(stats.lost[DeliveryStats::NODE_DOWN],
                              100,
                              "the queue disc must be emptied too");
        NS_TEST_EXPECT_MSG_EQ(stats.lost[DeliveryStats::NODE_DOWN] +
                                  stats.lost[DeliveryStats::CONGESTION],
                              udp.Lost(),
                              "losses by cause must add up");
        const Traffic& after = bed.Udp(0, 2, 60, 60.1);
        RunUntil(70);
        NS_TEST_EXPECT_MSG_EQ(after.Lost(), 0, "packets lost after the restart");
    }
}

/// Addresses, interface states and static routes, without the time in the table's first line.
template <typename Ip>
std::multiset<std::string>
Configuration(const Ptr<Node>& node)
{
    const auto ip = node->GetObject<Ip>();
    std::stringstream text;
    ip->GetRoutingProtocol()->PrintRoutingTable(Create<OutputStreamWrapper>(&text));
    for (uint32_t i = 0; i < ip->GetNInterfaces(); ++i)
    {
        for (uint32_t k = 0; k < ip->GetNAddresses(i); ++k)
        {
            text << i << ' ' << ip->IsUp(i) << ' ' << k << ' ' << ip->GetAddress(i, k).GetAddress()
                 << '\n';
        }
    }
    std::multiset<std::string> lines;
    for (std::string line; std::getline(text, line);)
    {
        if (line.find("Time") == std::string::npos)
        {
            lines.insert(line);
        }
    }
    return lines;
}

SUPPLY_TEST(RestartRestoresTheConfigurationUnderStaticRouting)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        Testbed bed(4, {{0, 1}, {1, 2}, {0, 3}}, {}, {version, false, {0, 2, 3}});
        bed.AddAddress(0, 1, bed.MakeAddress(50, 1));
        bed.SetDefaultRoute(0, bed.AddressOf(1));
        bed.SetInterface(0, 2, false);
        const auto configuration = [&] {
            return version == 4 ? Configuration<Ipv4>(bed.nodes.Get(0))
                                : Configuration<Ipv6>(bed.nodes.Get(0));
        };
        const Traffic& udp = bed.Udp(0, 2, 0, 3);
        const auto before = configuration();
        bed.Outage(0, 0.0001, 0.0002); // While the first IPv6 solicitations are pending.
        bed.Outage(0, 1, 2);
        RunUntil(1.5);
        NS_TEST_EXPECT_MSG_EQ((configuration() != before),
                              true,
                              "a crash must change the configuration");
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ((configuration() == before), true, "a restart must restore it");
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 100, "packets lost");
    }
}

SUPPLY_TEST(ADeadNodeIsSilentOnALanAndForgetsItsNeighbours)
{
    for (int version : {4, 6})
    {
        SetContext(Text("IPv", version));
        Testbed bed(3, {}, {}, {version, false, {0, 1, 2}});
        const NetDeviceContainer lan = bed.Lan({0, 1, 2});
        bed.Assign(lan);
        int frames = 0;
        lan.Get(1)->TraceConnectWithoutContext(
            "PhyTxBegin",
            Calling<Ptr<const Packet>>([&](const auto&) { frames += bed.IsUp(1) ? 0 : 1; }));
        const auto knowsNeighbour = [&]() -> bool {
            const Ptr<Node> node = bed.nodes.Get(1);
            if (version == 4)
            {
                return node->GetObject<Ipv4L3Protocol>()->GetInterface(1)->GetArpCache()->Lookup(
                    Ipv4Address::ConvertFrom(bed.AddressOf(2)));
            }
            return node->GetObject<Ipv6L3Protocol>()->GetInterface(1)->GetNdiscCache()->Lookup(
                Ipv6Address::ConvertFrom(bed.AddressOf(2)));
        };
        bed.Udp(1, 2, 1.5, 1.6);
        bed.Udp(1, 0, 1.9989, 2.0089); // Its ARP request is still delayed at the crash.
        const Traffic& asking = bed.Udp(0, 1, 3, 11);
        const Traffic& overheard = bed.Udp(0, 2, 3, 4);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        bed.Outage(1, 2, 10);
        RunUntil(1.9);
        NS_TEST_EXPECT_MSG_EQ(knowsNeighbour(), true, "neighbour cache before the crash");
        RunUntil(10.0005);
        NS_TEST_EXPECT_MSG_EQ(knowsNeighbour(), false, "neighbour cache after it");
        RunUntil(12);
        NS_TEST_EXPECT_MSG_EQ(frames, 0, "frames from a dead node");
        NS_TEST_EXPECT_MSG_EQ(
            std::distance(asking.received.lower_bound(700), asking.received.end()),
            100,
            "packets received after the restart");
        NS_TEST_EXPECT_MSG_EQ(overheard.Lost(), 0, "packets lost between other nodes");
    }
}

SUPPLY_TEST(BatteryAndBootTimeDelayCrashAndRestart)
{
    Config::SetDefault("ns3::SupplyDependency::HoldUpTime", StringValue("1s"));
    Config::SetDefault("ns3::SupplyDependency::BootTime", StringValue("2s"));
    Testbed bed(1, {}, {}, {});
    std::vector<double> changes;
    Config::ConnectWithoutContext(
        "/NodeList/0/$ns3::SupplyDependency/State",
        Calling<bool, bool>([&](bool, bool) { changes.push_back(Simulator::Now().GetSeconds()); }));
    bed.Outage(0, 1, 1.5); // Bridged by the battery.
    bed.Outage(0, 3, 5);
    bed.Outage(0, 6, 6.5); // Interrupts the boot.
    RunUntil(20);
    NS_TEST_EXPECT_MSG_EQ(changes, (std::vector{4.0, 8.5}), "times of the crash and the restart");
}

SUPPLY_TEST(ATraceSinkMayFailANodeAsItRestarts)
{
    for (const char* bootTime : {"0s", "1s"})
    {
        SetContext(Text("boot time ", bootTime));
        Testbed bed(1, {}, {}, {});
        const auto dependency = SupplyDependency::Of(bed.nodes.Get(0));
        dependency->SetAttribute("BootTime", StringValue(bootTime));
        std::string states;
        const auto overload = [&](bool /* wasUp */, bool up) {
            states += up ? '1' : '0';
            if (up)
            {
                bed.supplies[0]->Fail();
            }
        };
        dependency->TraceConnectWithoutContext("State", Calling<bool, bool>(overload));
        bed.Outage(0, 1, 2);
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ(states, "010", "a crash, a restart and a second crash");
        NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), false, "a node cannot run without its supply");
    }
}

SUPPLY_TEST(OnlyTheLastSupplyCrashesANode)
{
    Testbed bed(2, {}, {}, {});
    bed.helper.AddSupply("a, b", 0.1);
    const auto dependency = SupplyDependency::Of(bed.nodes.Get(0));
    dependency->SetAttribute("Supplies", StringValue("s0,a\\, b,s0"));
    StringValue names;
    dependency->GetAttribute("Supplies", names);
    NS_TEST_EXPECT_MSG_EQ(names.Get(), "s0,a\\, b", "the attribute as read back");
    bed.supplies[0]->Fail();
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), true, "one supply is left");
    SupplyNode::Find("a, b")->Fail();
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), false, "no supply is left");
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(1), true, "no supply is left");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { dependency->SetAttribute("Supplies", StringValue("s1,nowhere")); }),
        Containing("no supply named 'nowhere'"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(dependency->GetSupplies().size(),
                          2,
                          "a refused value must change nothing");
    dependency->SetExempt(true);
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), true, "an exempt node runs");
    dependency->SetExempt(false);
    dependency->SetSupplies({});
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), true, "a node without supplies runs");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { bed.helper.AddSupply("s0", 0.1); }),
                          Containing("already a supply"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { bed.helper.AddSupply("x", 1.1); }),
                          Containing("between 0 and 1"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(SupplyNode::GetAll().size(), 3, "refused supplies must not be added");
}

SUPPLY_TEST(SimultaneousChangesAreOneStep)
{
    Testbed bed(2, {}, {}, {});
    bed.helper.DependsOn(bed.nodes.Get(0), {bed.supplies[1]});
    int changes = 0;
    SupplyDependency::Of(bed.nodes.Get(0))
        ->TraceConnectWithoutContext("State", Calling<bool, bool>([&](bool, bool) { ++changes; }));
    bed.Outage(1, 2, 3);
    bed.Outage(0, 1, 2);
    RunUntil(4);
    NS_TEST_EXPECT_MSG_EQ(changes, 0, "changes of the node's state");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { bed.Outage(0, 1, 2); }),
                          Containing("in the past"),
                          "wrong error");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "../testbed.h"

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
        CHECK_RANGE(udp.received.size() - before, 0, 1);
        const DeliveryStats stats = monitor->GetFlows().at(0).stats;
        CHECK(stats.lost[DeliveryStats::NODE_DOWN] > 100); // More than the device queue holds.
        CHECK_EQ(stats.lost[DeliveryStats::NODE_DOWN] + stats.lost[DeliveryStats::CONGESTION],
                 udp.Lost());
        const Traffic& after = bed.Udp(0, 2, 60, 60.1);
        RunUntil(70);
        CHECK_EQ(after.Lost(), 0);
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
        CHECK(configuration() != before);
        RunUntil(4);
        CHECK(configuration() == before);
        CHECK_EQ(udp.Lost(), 100);
    }
}

SUPPLY_TEST(ADeadNodeIsSilentOnALanAndForgetsItsNeighbours)
{
    for (int version : {4, 6})
    {
        Testbed bed(3, {}, {}, {version, false, {0, 1, 2}});
        const NetDeviceContainer lan = bed.Lan({0, 1, 2});
        bed.Assign(lan);
        int frames = 0;
        lan.Get(1)->TraceConnectWithoutContext("PhyTxBegin", Calling<Ptr<const Packet>>([&](auto) {
                                                   frames += bed.IsUp(1) ? 0 : 1;
                                               }));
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
        CHECK(knowsNeighbour());
        RunUntil(10.0005);
        CHECK(!knowsNeighbour());
        RunUntil(12);
        CHECK_EQ(frames, 0);
        CHECK_EQ(std::distance(asking.received.lower_bound(700), asking.received.end()), 100);
        CHECK_EQ(overheard.Lost(), 0);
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
    CHECK(changes == std::vector{4.0, 8.5});
}

SUPPLY_TEST(OnlyTheLastSupplyCrashesANode)
{
    Testbed bed(2, {}, {}, {});
    bed.helper.AddSupply("a, b", 0.1);
    const auto dependency = SupplyDependency::Of(bed.nodes.Get(0));
    dependency->SetAttribute("Supplies", StringValue("s0,a\\, b,s0"));
    StringValue names;
    dependency->GetAttribute("Supplies", names);
    CHECK(names.Get() == "s0,a\\, b");
    bed.supplies[0]->Fail();
    CHECK(bed.IsUp(0));
    SupplyNode::Find("a, b")->Fail();
    CHECK(!bed.IsUp(0) && bed.IsUp(1));
    CHECK_ERROR(dependency->SetAttribute("Supplies", StringValue("s1,nowhere")),
                "no supply named 'nowhere'");
    CHECK_EQ(dependency->GetSupplies().size(), 2);
    dependency->SetExempt(true);
    CHECK(bed.IsUp(0));
    dependency->SetExempt(false);
    dependency->SetSupplies({});
    CHECK(bed.IsUp(0));
    CHECK_ERROR(bed.helper.AddSupply("s0", 0.1), "already a supply");
    CHECK_ERROR(bed.helper.AddSupply("x", 1.1), "between 0 and 1");
    CHECK_EQ(SupplyNode::GetAll().size(), 3);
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
    CHECK_EQ(changes, 0);
    CHECK_ERROR(bed.Outage(0, 1, 2), "in the past");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "../testbed.h"

#include "ns3/error-model.h"
#include "ns3/pointer.h"

#include <algorithm>
#include <array>
#include <functional>
#include <random>
#include <set>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

constexpr std::array PROTECTIONS{"Failover", "Duplicate", "Reroute"};

/// Runs a check on the diamond for each stack, protection and kind of detection. The check is told
/// how many packets one detection costs: 50 ms by delay, 30 ms by probes, and those under way.
void
ForEachProtection(const std::function<void(Testbed&, double fewest, double most)>& check)
{
    ForEachStack([&](int version, bool listed) {
        for (const std::string protection : PROTECTIONS)
        {
            for (const std::string detection : {"Delay", "Probes"})
            {
                SetContext(Text("IPv",
                                version,
                                listed ? " listed " : " alone ",
                                protection,
                                ' ',
                                detection));
                Testbed bed(
                    4,
                    DIAMOND,
                    {{"Algorithm", "Pair"}, {"Protection", protection}, {"Detection", detection}},
                    {version, listed});
                const double fewest = protection == "Duplicate" ? 0 : detection == "Delay" ? 5 : 2;
                check(bed, fewest, fewest == 0 ? 0 : fewest + 1);
            }
        }
    });
}

/// Records the times of node 0's switchovers.
void
WatchSwitches(const Testbed& bed, std::vector<Time>& times)
{
    bed.Routing(0)->TraceConnectWithoutContext("Switchover",
                                               Calling<Ptr<Node>, uint32_t, uint32_t>([&](auto...) {
                                                   times.push_back(Simulator::Now());
                                               }));
}

SUPPLY_TEST(UdpAndTcpSurviveThePrimaryAndReturnToIt)
{
    ForEachProtection([](Testbed& bed, double fewest, double most) {
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        const Traffic& tcp = bed.Tcp(0, 3, 0, 3);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        bed.TracePackets();
        bed.Outage(1, 1, 2.5);
        RunUntil(2.45);
        CHECK(tcp.bytes > 24000); // It has recovered before the repair.
        RunUntil(5);
        CHECK_RANGE(udp.Lost(), fewest, most);
        CHECK_EQ(udp.duplicates, 0);
        CHECK_EQ(udp.senders.size(), 1);
        CHECK_EQ(tcp.bytes, 30000);
        CHECK(bed.visits[{Testbed::FIRST_PORT, 150}] == Path{2, 3});
        const Path& last = bed.visits[{Testbed::FIRST_PORT, 299}];
        CHECK(most == 0 ? std::multiset(last.begin(), last.end()) == std::multiset{1U, 2U, 3U}
                        : last == Path{1, 3});
        for (const auto& flow : monitor->GetFlows())
        {
            CHECK_EQ(flow.stats.duplicates, 0);
            if (flow.protocol == 17)
            {
                CHECK_EQ(flow.stats.received, udp.received.size());
                CHECK_EQ(flow.stats.lost[DeliveryStats::NODE_DOWN], udp.Lost());
                CHECK(Abs(flow.stats.longestOutage - MilliSeconds(10) * udp.Lost()) <
                      MicroSeconds(1));
            }
        }
    });
}

SUPPLY_TEST(AnInterfaceThatAScriptTakesDownIsDetected)
{
    for (const auto& end : Links{{1, 2}, {1, 1}, {3, 1}})
    {
        ForEachProtection([&](Testbed& bed, double fewest, double most) {
            const Traffic& udp = bed.Udp(0, bed.AddressOf(3, 2), 3, 0, 3);
            bed.TracePackets();
            At(1, [&] { bed.SetInterface(end.first, end.second, false); });
            At(2, [&] { bed.SetInterface(end.first, end.second, true); });
            RunUntil(4);
            CHECK_RANGE(udp.Lost(), fewest, most);
            CHECK(bed.visits[{Testbed::FIRST_PORT, 299}].at(0) == 1);
        });
    }
}

SUPPLY_TEST(FragmentsArriveOnce)
{
    ForEachProtection([](Testbed& bed, double fewest, double most) {
        if (bed.version == 4)
        {
            bed.nodes.Get(2)->GetDevice(2)->SetMtu(576); // The copies then differ.
        }
        const Traffic& udp = bed.Udp(0, 3, 0, 1, 4000);
        bed.Outage(1, 0.3, 0.6);
        RunUntil(2);
        CHECK_RANGE(udp.Lost(), fewest, most);
        CHECK_EQ(udp.bytes, 4000 * udp.received.size());
    });
}

SUPPLY_TEST(APacketSentBackGetsItsOwnPath)
{
    ForEachProtection([](Testbed& bed, double, double) {
        Traffic& udp = bed.Udp(0, 3, 0, 0.5);
        udp.echo = true;
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(1);
        CHECK_EQ(udp.echoes, 50);
        for (const auto& flow : monitor->GetFlows())
        {
            CHECK(flow.protocol != 17 || (flow.stats.sent == 50 && flow.stats.received == 50));
        }
    });
}

SUPPLY_TEST(WithBothPathsBrokenTheFirstRepairHelps)
{
    ForEachProtection([](Testbed& bed, double, double most) {
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        bed.Outage(1, 1, 2.5);
        bed.Outage(2, 1, 2);
        RunUntil(4);
        CHECK_RANGE(udp.Lost(), 100, 100 + most);
    });
}

SUPPLY_TEST(EitherEndMayDie)
{
    for (uint32_t end : {0, 3})
    {
        ForEachProtection([&](Testbed& bed, double, double most) {
            const Traffic& udp = bed.Udp(0, 3, 0, 3);
            const Traffic& tcp = bed.Tcp(0, 3, 0, 3);
            const auto monitor = DeliveryMonitorHelper().InstallAll();
            bed.Outage(end, 1, 2);
            RunUntil(8);
            CHECK_RANGE(udp.Lost(), 100, 100 + most);
            CHECK(udp.received.count(150) == 0 && udp.received.count(299) == 1);
            CHECK_EQ(tcp.bytes, 30000);
            for (const auto& flow : monitor->GetFlows())
            {
                CHECK(flow.protocol != 17 ||
                      (flow.stats.sent == 300 && flow.stats.GetLost() == udp.Lost()));
                CHECK(flow.protocol != 17 || end != 0 ||
                      flow.stats.lost[DeliveryStats::NODE_DOWN] == 100);
            }
        });
    }
}

SUPPLY_TEST(ASinglePathLosesAllUntilRepairUnlessRerouted)
{
    for (const std::string protection : PROTECTIONS)
    {
        Testbed bed(4, DIAMOND, {{"Protection", protection}}, {});
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        bed.Outage(1, 1, 2);
        RunUntil(4);
        CHECK_EQ(udp.Lost(), protection == "Reroute" ? 5 : 100);
    }
}

SUPPLY_TEST(SwitchesComeOneDelayLaterAndIgnoreFlaps)
{
    Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {});
    std::vector<Time> switches;
    WatchSwitches(bed, switches);
    const Traffic& udp = bed.Udp(0, 3, 0, 3);
    for (int i = 0; i < 10; ++i)
    {
        bed.Outage(1, 0.1 + 0.04 * i, 0.12 + 0.04 * i);
    }
    bed.Outage(1, 1, 2);
    RunUntil(4);
    CHECK(switches == std::vector{MilliSeconds(1050), MilliSeconds(2050)});
    CHECK_EQ(udp.Lost(), 20 + 5);
}

SUPPLY_TEST(RerouteAvoidsHalfSuppliedNodes)
{
    Testbed bed(4, DIAMOND, {{"Protection", "Reroute"}}, {});
    const auto second = bed.helper.AddSupply("second", 0.5);
    bed.helper.DependsOn(bed.nodes.Get(1), {second});
    const Traffic& udp = bed.Udp(0, 3, 0, 3);
    bed.TracePackets();
    bed.Outage(1, 1, 2); // Node 1 stays up, on a supply that is down half the time.
    RunUntil(4);
    CHECK_EQ(udp.Lost(), 0);
    for (const auto& [number, via] : Links{{104, 1}, {105, 2}, {204, 2}, {205, 1}})
    {
        CHECK(bed.visits[{Testbed::FIRST_PORT, number}] == Path{via, 3});
    }
}

SUPPLY_TEST(RerouteFailsOverFirstThenFindsANewPair)
{
    Testbed bed(5,
                {{0, 1}, {1, 3}, {0, 2}, {2, 3}, {0, 4}, {4, 3}},
                {{"Algorithm", "Pair"}, {"Protection", "Reroute"}, {"RerouteDelay", "200ms"}},
                {});
    const Traffic& udp = bed.Udp(0, 3, 0, 3);
    bed.Outage(1, 1, 9);
    bed.Outage(2, 2, 9);
    RunUntil(1.1);
    CHECK(bed.PathsOf(0, 3) == Paths{{0, 1, 3}, {0, 2, 3}});
    RunUntil(1.3);
    CHECK(bed.PathsOf(0, 3) == Paths{{0, 2, 3}, {0, 4, 3}});
    RunUntil(4);
    CHECK_EQ(udp.Lost(), 10);
}

SUPPLY_TEST(ProbesSeeSilentLossAndStopWhenIdle)
{
    for (const auto& [algorithm, protection] :
         {std::pair{"Pair", "Failover"}, {"Reliable", "Reroute"}})
    {
        Testbed bed(4,
                    DIAMOND,
                    {{"Algorithm", algorithm},
                     {"Protection", protection},
                     {"Detection", "Probes"},
                     {"MissCount", "5"},
                     {"ProbeIdleTime", "1s"}},
                    {});
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        int probes = 0;
        bed.Routing(0)->TraceConnectWithoutContext("ProbeTx", Calling<Ptr<const Packet>>([&](auto) {
                                                       ++probes;
                                                   }));
        const auto silence =
            CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"));
        At(1, [&] {
            bed.nodes.Get(1)->GetDevice(1)->SetAttribute("ReceiveErrorModel",
                                                         PointerValue(silence));
        });
        At(2, [&] { silence->Disable(); });
        RunUntil(1);
        CHECK_EQ(probes, 100 * bed.PathsOf(0, 3).size());
        Simulator::Run();
        CHECK_RANGE(Simulator::Now().GetSeconds(), 3.9, 4.1);
        CHECK_RANGE(udp.Lost(), 4, 6);
        CHECK_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).active, 0);
    }
}

//   0 - 1         4          Node 1 shares its supply with 4, and node 2 with 5. So the best
//        \       / \         paths from 0 and from 7 both cross 3 and then part.
//         3 ----<   6
//        /       \ /
//   7 - 2         5
SUPPLY_TEST(OptimalFlowsToOneDestinationPartWays)
{
    Testbed bed(8,
                {{0, 1}, {1, 3}, {7, 2}, {2, 3}, {3, 4}, {3, 5}, {4, 6}, {5, 6}},
                {{"Algorithm", "Optimal"}},
                {});
    SupplyDependency::Of(bed.nodes.Get(4))->SetSupplies({bed.supplies[1]});
    SupplyDependency::Of(bed.nodes.Get(5))->SetSupplies({bed.supplies[2]});
    bed.Udp(0, 6, 0, 0.1);
    bed.Udp(7, 6, 0, 0.1);
    bed.TracePackets();
    RunUntil(1);
    CHECK_EQ(bed.visits.size(), 20);
    for (const auto& [packet, visits] : bed.visits)
    {
        CHECK(packet.first == Testbed::FIRST_PORT ? visits == Path{1, 3, 4, 6}
                                                  : visits == Path{2, 3, 5, 6});
    }
    CHECK_CLOSE(bed.Routing(0)->GetRoute(bed.AddressOf(6)).failureProbability,
                1 - 0.998 * 0.996,
                1e-12);
}

SUPPLY_TEST(RandomNetworksAndFailures)
{
    for (uint32_t seed = 0; seed < 48; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        const uint32_t count = 6 + random() % 6;
        Links links;
        for (uint32_t node = 1; node < count; ++node)
        {
            for (uint32_t k = 1 + random() % 2; k > 0; --k)
            {
                links.emplace_back(node, random() % node);
            }
        }
        const std::string protection = PROTECTIONS[seed % 3];
        const std::array algorithms{"Shortest", "Reliable", "Pair", "Pair", "OptimalPair"};
        Testbed bed(count,
                    links,
                    {{"Algorithm", algorithms[random() % 5]},
                     {"Protection", protection},
                     {"Detection", seed / 3 % 2 ? "Probes" : "Delay"}},
                    {seed / 6 % 2 ? 4 : 6, seed / 12 % 2 == 1});
        std::vector<const Traffic*> flows;
        std::vector<Paths> reported;
        for (uint32_t i = 0; i < 3; ++i)
        {
            bed.helper.DependsOn(bed.nodes.Get(random() % count), {bed.supplies[random() % count]});
        }
        for (uint32_t source = 0; source < 4; ++source)
        {
            const uint32_t target = (source + 1 + random() % (count - 1)) % count;
            flows.push_back(&bed.Udp(source, target, 0, 1.5));
            reported.push_back(bed.PathsOf(source, target));
        }
        for (int i = 0; i < 8; ++i)
        {
            const double from = 0.1 + static_cast<double>(random() % 600) / 1000;
            bed.Outage(random() % count,
                       from,
                       from + static_cast<double>(1 + random() % 300) / 1000);
        }
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        bed.TracePackets();
        for (double time : {0.4, 0.8, 1.2, 2.0})
        {
            RunUntil(time);
            for (const auto& [source, to, protocol, sourcePort, port, stats] : monitor->GetFlows())
            {
                CHECK_EQ(stats.received + stats.GetLost() + stats.inFlight, stats.sent);
                CHECK(protocol != 17 || (stats.sent == flows[source]->sent &&
                                         stats.received == flows[source]->received.size()));
                CHECK(protocol != 17 || time < 2 || stats.inFlight == 0);
            }
        }
        for (const auto& [packet, visits] : bed.visits)
        {
            const Paths& paths = reported[packet.first - Testbed::FIRST_PORT];
            for (uint32_t node : visits)
            {
                CHECK(node != paths[0][0] && std::count(visits.begin(), visits.end(), node) <=
                                                 (protection == "Duplicate" ? 2 : 1));
            }
            if ((packet.second < 5 || packet.second > 115) && protection != "Duplicate")
            {
                CHECK(visits == Path(paths[0].begin() + 1, paths[0].end()));
            }
        }
        for (const Traffic* flow : flows)
        {
            CHECK_EQ(flow->duplicates, 0);
            CHECK_EQ(std::distance(flow->received.lower_bound(115), flow->received.end()), 35);
        }
    }
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/error-model.h"
#include "ns3/pointer.h"

#include <functional>
#include <set>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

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
    bed.Routing(0)->TraceConnectWithoutContext(
        "Switchover",
        Calling<Ptr<Node>, uint32_t, uint32_t>(
            [&](const auto&...) { times.push_back(Simulator::Now()); }));
}

SUPPLY_TEST(UdpAndTcpSurviveThePrimaryAndReturnToIt)
{
    ForEachProtection([this](Testbed& bed, double fewest, double most) {
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        const Traffic& tcp = bed.Tcp(0, 3, 0, 3);
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        bed.TracePackets();
        bed.Outage(1, 1, 2.5);
        RunUntil(2.45);
        NS_TEST_EXPECT_MSG_GT(tcp.bytes, 24000, "TCP must recover before the repair");
        RunUntil(5);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(fewest, most), "packets lost");
        NS_TEST_EXPECT_MSG_EQ(udp.duplicates, 0, "duplicates at the application");
        NS_TEST_EXPECT_MSG_EQ(udp.senders.size(), 1, "the source address must not change");
        NS_TEST_EXPECT_MSG_EQ(tcp.bytes, 30000, "bytes over TCP");
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 150}]),
                              (Path{2, 3}),
                              "path during the outage");
        const Path& last = bed.visits[{Testbed::FIRST_PORT, 299}];
        NS_TEST_EXPECT_MSG_EQ(
            (most == 0 ? std::multiset(last.begin(), last.end()) == std::multiset{1U, 2U, 3U}
                       : last == Path{1, 3}),
            true,
            "path after the repair");
        for (const auto& flow : monitor->GetFlows())
        {
            NS_TEST_EXPECT_MSG_EQ(flow.stats.duplicates, 0, "duplicates at the monitor");
            if (flow.protocol == 17)
            {
                NS_TEST_EXPECT_MSG_EQ(flow.stats.received,
                                      udp.received.size(),
                                      "the monitor's receptions");
                NS_TEST_EXPECT_MSG_EQ(flow.stats.lost[DeliveryStats::NODE_DOWN],
                                      udp.Lost(),
                                      "the monitor's losses");
                NS_TEST_EXPECT_MSG_LT(Abs(flow.stats.longestOutage - MilliSeconds(10) * udp.Lost()),
                                      MicroSeconds(1),
                                      "longest outage against the packets lost");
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
            NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(fewest, most), "packets lost");
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 299}].at(0)),
                                  1,
                                  "first hop after the repair");
        });
    }
}

SUPPLY_TEST(FragmentsArriveOnce)
{
    ForEachProtection([this](Testbed& bed, double fewest, double most) {
        if (bed.version == 4)
        {
            bed.nodes.Get(2)->GetDevice(2)->SetMtu(576); // The copies then differ.
        }
        const Traffic& udp = bed.Udp(0, 3, 0, 1, 4000);
        bed.Outage(1, 0.3, 0.6);
        RunUntil(2);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(fewest, most), "packets lost");
        NS_TEST_EXPECT_MSG_EQ(udp.bytes, 4000 * udp.received.size(), "bytes received");
    });
}

SUPPLY_TEST(APacketSentBackGetsItsOwnPath)
{
    ForEachProtection([this](Testbed& bed, double, double) {
        Traffic& udp = bed.Udp(0, 3, 0, 0.5);
        udp.echo = true;
        const auto monitor = DeliveryMonitorHelper().InstallAll();
        RunUntil(1);
        NS_TEST_EXPECT_MSG_EQ(udp.echoes, 50, "echoes");
        for (const auto& flow : monitor->GetFlows())
        {
            NS_TEST_EXPECT_MSG_EQ(
                (flow.protocol != 17 || (flow.stats.sent == 50 && flow.stats.received == 50)),
                true,
                "each direction is a flow of 50 packets");
        }
    });
}

SUPPLY_TEST(WithBothPathsBrokenTheFirstRepairHelps)
{
    ForEachProtection([this](Testbed& bed, double, double most) {
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        bed.Outage(1, 1, 2.5);
        bed.Outage(2, 1, 2);
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(100, 100 + most), "packets lost");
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
            NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(100, 100 + most), "packets lost");
            NS_TEST_EXPECT_MSG_EQ(udp.received.count(150), 0, "delivery must stop and resume");
            NS_TEST_EXPECT_MSG_EQ(udp.received.count(299), 1, "delivery must stop and resume");
            NS_TEST_EXPECT_MSG_EQ(tcp.bytes, 30000, "bytes over TCP");
            for (const auto& flow : monitor->GetFlows())
            {
                NS_TEST_EXPECT_MSG_EQ((flow.protocol != 17 || (flow.stats.sent == 300 &&
                                                               flow.stats.GetLost() == udp.Lost())),
                                      true,
                                      "the monitor's counts");
                NS_TEST_EXPECT_MSG_EQ((flow.protocol != 17 || end != 0 ||
                                       flow.stats.lost[DeliveryStats::NODE_DOWN] == 100),
                                      true,
                                      "a dead source's packets are lost to its crash");
            }
        });
    }
}

SUPPLY_TEST(ASinglePathLosesAllUntilRepairUnlessRerouted)
{
    for (const std::string protection : PROTECTIONS)
    {
        SetContext(protection);
        Testbed bed(4, DIAMOND, {{"Protection", protection}}, {});
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        bed.Outage(1, 1, 2);
        RunUntil(4);
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), (protection == "Reroute" ? 5 : 100), "packets lost");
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
    NS_TEST_EXPECT_MSG_EQ(switches,
                          (std::vector{MilliSeconds(1050), MilliSeconds(2050)}),
                          "times of the switchovers");
    NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 20 + 5, "packets lost to flaps and to one detection");
}

SUPPLY_TEST(ProbesSeeSilentLossAndStopWhenIdle)
{
    for (const auto& [algorithm, protection] :
         {std::pair{"Pair", "Failover"}, {"Reliable", "Reroute"}})
    {
        SetContext(Text(algorithm, ' ', protection));
        Testbed bed(4,
                    DIAMOND,
                    {{"Algorithm", algorithm},
                     {"Protection", protection},
                     {"Detection", "Probes"},
                     {"MissCount", "5"},
                     {"ProbeIdleTime", "1s"}},
                    {});
        const Traffic& udp = bed.Udp(0, 3, 0, 3);
        size_t probes = 0;
        bed.Routing(0)->TraceConnectWithoutContext(
            "ProbeTx",
            Calling<Ptr<const Packet>>([&](const auto&) { ++probes; }));
        const auto silence =
            CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"));
        At(1, [&] {
            bed.nodes.Get(1)->GetDevice(1)->SetAttribute("ReceiveErrorModel",
                                                         PointerValue(silence));
        });
        At(2, [&] { silence->Disable(); });
        RunUntil(1);
        NS_TEST_EXPECT_MSG_EQ(probes, 100 * bed.PathsOf(0, 3).size(), "probes in one second");
        Simulator::Run();
        NS_TEST_EXPECT_MSG_EQ(Simulator::Now().GetSeconds(),
                              Between(3.9, 4.1),
                              "time of the last event");
        NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(4, 6), "packets lost");
        NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).active,
                              0,
                              "the primary must be in use again");
    }
}
} // namespace
} // namespace ns3::supply::test

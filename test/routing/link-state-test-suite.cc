// SPDX-License-Identifier: GPL-2.0-only

#include "link-state-bed.h"

#include "ns3/bridge-helper.h"
#include "ns3/config.h"
#include "ns3/error-model.h"
#include "ns3/pointer.h"

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(TheOutageIsTheSumOfTheTimers)
{
    for (const auto& [repair, lost] : {std::pair{"None", 31U}, {"TiLfa", 3U}, {"SupplyLfa", 3U}})
    {
        ForEachStack([&, repair = repair, lost = lost](int version, bool listed) {
            // 30 + 20 + 60 + 200 ms. The source is next to the cut, and has another way of its
            // own.
            const Attributes attributes{{"Repair", repair},
                                        {"DetectionDelay", "30ms"},
                                        {"OriginationDelay", "20ms"},
                                        {"InitialSpfDelay", "60ms"},
                                        {"InstallDelay", "200ms"}};
            Testbed bed(5,
                        {{0, 1}, {1, 2}, {0, 3}, {3, 4}, {4, 2}},
                        {},
                        LinkState(attributes, version, listed));
            bed.injector->FailLink(ChannelOf(0), Seconds(2.995));
            const Traffic& traffic = bed.Udp(0, 2, 2, 4);
            bed.TracePackets();
            RunUntil(5);
            NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), lost, repair);
            NS_TEST_EXPECT_MSG_EQ(traffic.received.count(99) + traffic.received.count(100 + lost),
                                  2U,
                                  "in one run");
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 99}]), (Path{1, 2}), "before");
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 100 + lost}]),
                                  (Path{3, 4, 2}),
                                  "after");
            NS_TEST_EXPECT_MSG_EQ(traffic.senders.size(), 1U, "one source address");
        });
    }
}

SUPPLY_TEST(HellosNoticeWhatKnowledgeCannot)
{
    for (const char* detection : {"Delay", "Probes"})
    {
        Testbed bed(8, RING, {}, LinkState({{"Repair", "TiLfa"}, {"Detection", detection}}));
        const auto model =
            CreateObjectWithAttributes<RateErrorModel>("ErrorRate", StringValue("1"));
        // Only from 1 to 2, so 1 must learn it from the other's hellos.
        At(1, [&] {
            ChannelOf(1)->GetDevice(1)->SetAttribute("ReceiveErrorModel", PointerValue(model));
        });
        const Traffic& traffic = bed.Udp(0, 3, 0, 2);
        RunUntil(3);
        NS_TEST_EXPECT_MSG_EQ(traffic.Lost(),
                              (detection[0] == 'D' ? Between(100, 100) : Between(2, 5)),
                              detection);
    }
}

SUPPLY_TEST(TheBackOffFollowsItsStandard)
{
    Testbed bed(8,
                RING,
                {},
                LinkState({{"DetectionDelay", "0s"},
                           {"InstallDelay", "0s"},
                           {"FloodDelay", "10s"},
                           {"RetransmitInterval", "100s"},
                           {"HoldDown", "2s"},
                           {"LongSpfDelay", "1s"}}));
    std::vector<int64_t> times;
    RouterOf(bed, 0)->TraceConnectWithoutContext(
        "RoutesInstalled",
        Calling<>([&] { times.push_back(Simulator::Now().GetMilliSeconds()); }));
    bool fail = false;
    for (double time : {1.0, 1.1, 1.6, 4.0})
    {
        bed.injector->Change(FallibleLink::Of(ChannelOf(0)), fail = !fail, Seconds(time));
    }
    RunUntil(6);
    NS_TEST_EXPECT_MSG_EQ(times,
                          (std::vector<int64_t>{1050, 1300, 2600, 4050}),
                          "initial, short, long, and initial again");
}

SUPPLY_TEST(LoopsHappenAndAreCounted)
{
    for (const char* repair : {"None", "TiLfa"})
    {
        ForEachStack([&](int version, bool listed) {
            // Router 1 turns packets back long before router 0 has heard.
            Testbed bed(8,
                        RING,
                        {},
                        LinkState({{"Repair", repair}, {"FloodDelay", "300ms"}}, version, listed));
            bed.injector->FailLink(ChannelOf(1), Seconds(2.995));
            bed.Udp(0, 3, 2, 6);
            const auto monitor = DeliveryMonitorHelper().InstallAll();
            RunUntil(7);
            DeliveryStats stats;
            for (const auto& flow : monitor->GetFlows())
            {
                stats = flow.destinationPort == Testbed::FIRST_PORT ? flow.stats : stats;
            }
            // They loop between 1 and 0 for 300 ms, and then between 0 and 4. The TTL outlasts
            // the last 64 ms.
            NS_TEST_EXPECT_MSG_EQ(stats.lostInLoops,
                                  (repair[0] == 'N' ? Between(52, 55) : Between(0, 0)),
                                  repair);
            NS_TEST_EXPECT_MSG_EQ(stats.lost[DeliveryStats::OTHER],
                                  stats.lostInLoops,
                                  "they still count as other");
            NS_TEST_EXPECT_MSG_EQ(stats.GetLost() - stats.lostInLoops,
                                  (repair[0] == 'N' ? 20U : 5U),
                                  repair);
        });
    }
}

SUPPLY_TEST(ALongPathIsNoLoop)
{
    Testbed bed(70, Line(70), {}, LinkState({}));
    bed.Udp(0, 69, 0, 0.05);
    const auto monitor = DeliveryMonitorHelper().InstallAll();
    RunUntil(1);
    NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().at(0).stats.lost[DeliveryStats::OTHER],
                          5U,
                          "the TTL ends");
    NS_TEST_EXPECT_MSG_EQ(monitor->GetFlows().at(0).stats.lostInLoops, 0U, "without a loop");
}

SUPPLY_TEST(EqualCostPathsShareFlowsAndKeepEach)
{
    Testbed bed(5, {{4, 0}, {0, 1}, {1, 3}, {0, 2}, {2, 3}}, {}, LinkState({}));
    constexpr uint16_t FLOWS = 100;
    for (int flow = 0; flow < FLOWS; ++flow)
    {
        bed.Udp(4, 3, 0.0001 * flow, 0.05);
    }
    bed.TracePackets();
    RunUntil(1);
    int overOne = 0;
    for (uint16_t port = Testbed::FIRST_PORT; port < Testbed::FIRST_PORT + FLOWS; ++port)
    {
        overOne += bed.visits[{port, 0}] == Path{0, 1, 3} ? 1 : 0;
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{port, 3}]),
                              (bed.visits[{port, 0}]),
                              "one path for a flow");
    }
    NS_TEST_EXPECT_MSG_EQ(overOne, Between(35, 65), "about half");
}

SUPPLY_TEST(TheMetricMayBeDelay)
{
    for (const auto& [metric, next] : {std::pair{"Hops", 2U}, {"Delay", 1U}})
    {
        Testbed bed(3, {{0, 2}, {0, 1}, {1, 2}}, {}, LinkState({{"Metric", metric}}));
        ChannelOf(0)->SetAttribute("Delay", StringValue("3ms"));
        NS_TEST_EXPECT_MSG_EQ(RouterOf(bed, 0)->GetNextHops(bed.nodes.Get(2)).at(0)->GetId(),
                              next,
                              metric);
    }
}

SUPPLY_TEST(ASwitchAndItsLanCount)
{
    ForEachStack([&](int version, bool listed) {
        // 0 and 1 meet through the switch 2, and the long way through 3.
        Testbed bed(4, {{0, 3}, {3, 1}}, {}, LinkState({{"Repair", "SupplyLfa"}}, version, listed));
        const NetDeviceContainer left = bed.Lan({0, 2});
        const NetDeviceContainer right = bed.Lan({1, 2});
        BridgeHelper().Install(bed.nodes.Get(2), NetDeviceContainer(left.Get(1), right.Get(1)));
        bed.Assign(NetDeviceContainer(left.Get(0), right.Get(0)));
        bed.Outage(2, 2.995, 3.5);
        const Traffic& traffic = bed.Udp(0, 1, 2, 4);
        bed.TracePackets();
        RunUntil(5);
        NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), 5U, "the detection time");
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 50}]),
                              Path{1},
                              "through the switch");
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 140}]), (Path{3, 1}), "round it");
    });
}

SUPPLY_TEST(AHostOnALanIgnoresTheProtocol)
{
    ForEachStack([&](int version, bool listed) {
        // The host 3 is on a LAN with 1 and 2.
        Testbed::Options options =
            LinkState({{"Repair", "TiLfa"}, {"Detection", "Probes"}}, version, listed);
        options.routing = [select = options.routing, node = 0](InternetStackHelper& stack) mutable {
            if (node++ != 3)
            {
                select(stack);
            }
        };
        Testbed bed(4, {{0, 1}, {0, 2}}, {}, options);
        bed.Assign(bed.Lan({1, 2, 3}));
        bed.Outage(1, 2.5, 3);
        bed.Outage(2, 9.5, 11);
        const Traffic& traffic = bed.Udp(0, 3, 2, 10);
        RunUntil(11);
        NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), Between(2, 8), "the detection time, once or twice");
    });
}

SUPPLY_TEST(SourcesLearnFromFlooding)
{
    for (const char* protection : {"Failover", "Reroute"})
    {
        ForEachStack([&](int version, bool listed) {
            // The news takes 50 ms, and then 100 ms at each of two routers.
            Config::SetDefault("ns3::LinkStateRouting::FloodDelay", StringValue("100ms"));
            const Attributes attributes{{"Flooding", "true"},
                                        {"Protection", protection},
                                        {"Algorithm", protection[0] == 'F' ? "Pair" : "Reliable"}};
            Testbed bed(8, RING, attributes, {version, listed});
            bed.injector->FailLink(ChannelOf(2), Seconds(2.995));
            bed.injector->RepairLink(ChannelOf(2), Seconds(4));
            const Traffic& traffic = bed.Udp(0, 3, 2, 5);
            bed.TracePackets();
            RunUntil(6);
            NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), 25U, protection);
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 299}]),
                                  (Path{1, 2, 3}),
                                  "back after the repair");
        });
    }
}
} // namespace
} // namespace ns3::supply::test

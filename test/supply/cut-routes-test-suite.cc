// SPDX-License-Identifier: GPL-2.0-only

// How the protocol chooses among links, and what it does when one is cut.

#include "cuts.h"

#include "ns3/double.h"

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(BothKindsOfDetectionNoticeACut)
{
    for (const char* detection : {"Delay", "Probes"})
    {
        for (const char* protection : PROTECTIONS)
        {
            ForEachStack([&](int version, bool listed) {
                SetContext(Text(detection, ' ', protection, " IPv", version));
                const bool reroutes = protection == std::string("Reroute");
                Testbed bed(4,
                            DIAMOND,
                            {{"Algorithm", reroutes ? "Reliable" : "Pair"},
                             {"Protection", protection},
                             {"Detection", detection}},
                            {version, listed});
                Cut(bed, 1, 4, 5);
                const Traffic& traffic = bed.Udp(0, 3, 3, 6);
                bed.TracePackets();
                RunUntil(7);
                const Range lost = protection == std::string("Duplicate") ? Between(0, 0)
                                   : detection == std::string("Delay")    ? Between(5, 5)
                                                                          : Between(2, 4);
                NS_TEST_EXPECT_MSG_EQ(traffic.Lost(), lost, "the detection time's packets");
                NS_TEST_EXPECT_MSG_EQ(bed.visits.at({Testbed::FIRST_PORT, 150}).back(),
                                      3,
                                      "it arrives during the cut");
                NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3).at(0),
                                      (Path{0, 1, 3}),
                                      "the primary returns");
            });
        }
    }
}

SUPPLY_TEST(ParallelLinksAreDistinctFromPredictionToPackets)
{
    Testbed bed(2, {{0, 1}, {0, 1}, {0, 1}}, {{"Algorithm", "OptimalPair"}}, {});
    for (const auto& [link, probability] : {std::pair{0, 0.1}, {1, 0.01}, {2, 0.02}})
    {
        FallibleLink::Of(ChannelOf(link))->SetFailureProbability(probability);
    }
    ChannelOf(1)->SetAttribute("Delay", StringValue("3ms"));
    const auto taken = [&] {
        std::vector<uint32_t> channels;
        for (const auto& links : bed.Routing(0)->GetRoute(bed.nodes.Get(1)).links)
        {
            channels.push_back(links.at(0)->GetId());
        }
        return channels;
    };
    NS_TEST_EXPECT_MSG_EQ(taken(), (std::vector<uint32_t>{2, 1}), "the two best, the faster first");
    const auto duct = bed.helper.AddRisk("duct", 0.05);
    duct->AddLink(ChannelOf(1));
    duct->AddLink(ChannelOf(2));
    NS_TEST_EXPECT_MSG_EQ(taken(), (std::vector<uint32_t>{0, 1}), "one of them out of the duct");
    const SupplyRouting::Route route = bed.Routing(0)->GetRoute(bed.nodes.Get(1));
    NS_TEST_EXPECT_MSG_EQ(route.failureProbability,
                          Near(0.1 * (1 - 0.99 * 0.95), 1e-12),
                          "the prediction");
    NS_TEST_EXPECT_MSG_EQ(route.delays.at(1), MilliSeconds(3), "the backup's delay");

    Cut(bed, 0, 2, 5);
    Cut(bed, 1, 3, 4);
    const Traffic& traffic = bed.Udp(0, 1, 1, 6);
    RunUntil(7);
    NS_TEST_EXPECT_MSG_EQ(traffic.Lost(),
                          5 + 105,
                          "a failover, and a second with both cut, though the third link is whole");
}

SUPPLY_TEST(TheProtocolKeepsItsDelayLimits)
{
    for (const auto& [name, value, via] : {std::tuple{"MaxDelay", "0s", 1},
                                           {"MaxDelay", "6ms", 1},
                                           {"MaxDelay", "5.9ms", 2},
                                           {"MaxStretch", "3", 1},
                                           {"MaxStretch", "2.9", 2},
                                           {"MaxDelay", "1ms", 0}})
    {
        SetContext(Text(name, '=', value));
        Testbed bed(4, DIAMOND, {{"Algorithm", "Optimal"}, {name, value}}, {});
        ChannelOf(0)->SetAttribute("Delay", StringValue("5ms"));
        const Traffic& traffic = bed.Udp(0, 3, 1, 1.1);
        bed.TracePackets();
        RunUntil(2);
        NS_TEST_EXPECT_MSG_EQ(traffic.Lost(),
                              (via == 0 ? 10 : 0),
                              "nothing is sent on a path that is too slow");
        NS_TEST_EXPECT_MSG_EQ(
            (via == 0 ? 0 : static_cast<int>(bed.visits.at({Testbed::FIRST_PORT, 0}).at(0))),
            via,
            "the packets' way");
    }
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([] {
                              CreateObject<SupplyRouting>()->SetAttribute("MaxStretch",
                                                                          DoubleValue(0.5));
                          }),
                          Containing("at least 1"),
                          "a stretch below 1");
}
} // namespace
} // namespace ns3::supply::test

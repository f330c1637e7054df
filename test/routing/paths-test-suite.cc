// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include <algorithm>
#include <array>
#include <random>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

SUPPLY_TEST(RerouteAvoidsHalfSuppliedNodes)
{
    Testbed bed(4, DIAMOND, {{"Protection", "Reroute"}}, {});
    const auto second = bed.helper.AddSupply("second", 0.5);
    bed.helper.DependsOn(bed.nodes.Get(1), {second});
    const Traffic& udp = bed.Udp(0, 3, 0, 3);
    bed.TracePackets();
    bed.Outage(1, 1, 2); // Node 1 stays up, on a supply that is down half the time.
    RunUntil(4);
    NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 0, "packets lost");
    for (const auto& [number, via] : Links{{104, 1}, {105, 2}, {204, 2}, {205, 1}})
    {
        NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, number}]),
                              (Path{via, 3}),
                              "nodes visited");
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
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3),
                          (Paths{{0, 1, 3}, {0, 2, 3}}),
                          "paths before the reroute delay");
    RunUntil(1.3);
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3), (Paths{{0, 2, 3}, {0, 4, 3}}), "paths after it");
    RunUntil(4);
    NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 10, "packets lost in two detection delays");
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
    NS_TEST_EXPECT_MSG_EQ(bed.visits.size(), 20, "packets traced");
    for (const auto& [packet, visits] : bed.visits)
    {
        NS_TEST_EXPECT_MSG_EQ((packet.first == Testbed::FIRST_PORT ? visits == Path{1, 3, 4, 6}
                                                                   : visits == Path{2, 3, 5, 6}),
                              true,
                              "each flow must keep to its own path");
    }
    NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.AddressOf(6)).failureProbability,
                          Near(1 - 0.998 * 0.996, 1e-12),
                          "probability of the route");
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
                NS_TEST_EXPECT_MSG_EQ(stats.received + stats.GetLost() + stats.inFlight,
                                      stats.sent,
                                      "every packet must be accounted for");
                NS_TEST_EXPECT_MSG_EQ(
                    (protocol != 17 || (stats.sent == flows[source]->sent &&
                                        stats.received == flows[source]->received.size())),
                    true,
                    "the monitor against the applications");
                NS_TEST_EXPECT_MSG_EQ((protocol != 17 || time < 2 || stats.inFlight == 0),
                                      true,
                                      "packets still in flight at the end");
            }
        }
        for (const auto& [packet, visits] : bed.visits)
        {
            const Paths& paths = reported[packet.first - Testbed::FIRST_PORT];
            for (uint32_t node : visits)
            {
                NS_TEST_EXPECT_MSG_NE(node, paths[0][0], "a packet looped");
                NS_TEST_EXPECT_MSG_LT_OR_EQ(std::count(visits.begin(), visits.end(), node),
                                            (protection == "Duplicate" ? 2 : 1),
                                            "a packet looped");
            }
            if ((packet.second < 5 || packet.second > 115) && protection != "Duplicate")
            {
                NS_TEST_EXPECT_MSG_EQ(visits,
                                      Path(paths[0].begin() + 1, paths[0].end()),
                                      "path with nothing down");
            }
        }
        for (const Traffic* flow : flows)
        {
            NS_TEST_EXPECT_MSG_EQ(flow->duplicates, 0, "duplicates");
            NS_TEST_EXPECT_MSG_EQ(
                std::distance(flow->received.lower_bound(115), flow->received.end()),
                35,
                "packets received after the last repair");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

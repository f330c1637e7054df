// SPDX-License-Identifier: GPL-2.0-only

#include "weighted-bed.h"

#include "ns3/supply-link.h"
#include "ns3/supply-risk.h"

#include <random>

namespace ns3::supply::test
{
namespace
{
constexpr uint32_t WEIGHTED_ROUTERS = 7;

/// From one node to each, by Floyd and Warshall's method.
std::vector<double>
FindDistancesFrom(const WeightedArcs& arcs, uint32_t source)
{
    std::vector distances(WEIGHTED_ROUTERS, std::vector<double>(WEIGHTED_ROUTERS, INFINITY));
    for (const WeightedArc& arc : arcs)
    {
        distances[arc.from][arc.from] = distances[arc.to][arc.to] = 0;
        distances[arc.from][arc.to] = std::min<double>(distances[arc.from][arc.to], arc.weight);
    }
    for (uint32_t via = 0; via < WEIGHTED_ROUTERS; ++via)
    {
        for (std::vector<double>& from : distances)
        {
            for (uint32_t to = 0; to < WEIGHTED_ROUTERS; ++to)
            {
                from[to] = std::min(from[to], from[via] + distances[via][to]);
            }
        }
    }
    return distances[source];
}

/// A tree and five more links, some of them parallel. Small weights make many ties, and the two
/// directions differ. The first link joins 0 and 1.
void
JoinAtRandom(WeightedBed& bed, std::mt19937& random)
{
    const auto weight = [&] { return static_cast<uint16_t>(1 + random() % 4); };
    for (uint32_t link = 1; link < WEIGHTED_ROUTERS + 5; ++link)
    {
        const uint32_t b = link < WEIGHTED_ROUTERS ? link : 1 + random() % (WEIGHTED_ROUTERS - 1);
        const uint32_t a = random() % b;
        const uint16_t forth = weight();
        bed.Join({{a, forth}, {b, weight()}});
    }
}

class RandomWeights : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    /// All packets from node 0 to a node must arrive by a shortest path over some arcs, if there is
    /// one.
    void ExpectShortest(WeightedBed& bed, const WeightedArcs& arcs, uint32_t to, const char* when)
    {
        const double distance = FindDistancesFrom(arcs, 0)[to];
        const uint32_t lostBefore = bed.lost;
        for (const Path& path : bed.Follow(0, to))
        {
            NS_TEST_EXPECT_MSG_EQ(WeighPath(arcs, path), distance, when << ", by " << path);
        }
        NS_TEST_EXPECT_MSG_EQ((bed.lost > lostBefore),
                              std::isinf(distance),
                              when << ", lost to " << to);
    }

    /// Fails what a repair protects against, and follows packets before, during and after the
    /// repair.
    /// @return how many destinations had only the first link for a next hop, and a way left
    size_t CheckRepair(const std::string& repair, uint32_t seed)
    {
        std::mt19937 random(seed);
        WeightedBed bed(WEIGHTED_ROUTERS,
                        {{"Repair", repair}, {"InitialSpfDelay", "2s"}},
                        seed % 2 == 0 ? 4 : 6,
                        4);
        JoinAtRandom(bed, random);
        const uint32_t mate = repair == "TiLfaSrlg" ? 1 + random() % (bed.arcs.size() / 2 - 1) : 0;
        const auto risk = CreateObject<SharedRisk>();
        risk->AddLink(ChannelOf(0));
        risk->AddLink(ChannelOf(mate));
        bed.Start();
        for (uint32_t to = 1; to < WEIGHTED_ROUTERS; ++to)
        {
            ExpectShortest(bed, bed.arcs, to, "settled");
        }

        const bool killsNode = repair == "TiLfa";
        killsNode ? bed.supplies[1]->Fail() : risk->Fail();
        const WeightedArcs left = Without(bed.arcs, [&](const WeightedArc& arc) {
            return killsNode ? arc.from == 1 || arc.to == 1
                             : arc.channel == 0 || arc.channel == mate;
        });
        const std::vector<double> before = FindDistancesFrom(bed.arcs, 0);
        const std::vector<double> otherwise = FindDistancesFrom(
            Without(bed.arcs,
                    [&](const WeightedArc& arc) {
                        return killsNode ? arc.from == 0 && arc.to == 1 : arc.channel == 0;
                    }),
            0);
        RunUntil(3);
        size_t repaired = 0;
        for (uint32_t to = killsNode ? 2 : 1; to < WEIGHTED_ROUTERS; ++to)
        {
            // Other packets may first meet the failure at a later router, whose repair starts
            // there.
            if ((otherwise[to] > before[to] || repair == "TiLfaLink") &&
                std::isfinite(FindDistancesFrom(left, 0)[to]))
            {
                ExpectShortest(bed, left, to, "repaired");
                repaired += otherwise[to] > before[to] ? 1 : 0;
            }
        }
        RunUntil(6);
        for (uint32_t to = 2; to < WEIGHTED_ROUTERS; ++to)
        {
            ExpectShortest(bed, left, to, "converged");
        }
        return repaired;
    }
};

SUPPLY_TEST_WITH(RandomWeights, SettledPathsAreShortestAndEachRepairIsThePathAfterConvergence)
{
    for (const std::string repair : {"TiLfaLink", "TiLfa", "TiLfaSrlg"})
    {
        size_t repaired = 0;
        for (uint32_t seed = 0; seed < 80; ++seed)
        {
            SetContext(Text(repair, ", seed ", seed));
            repaired += CheckRepair(repair, seed);
        }
        NS_TEST_EXPECT_MSG_GT(repaired, 25, "cases that need a repair");
    }
}

SUPPLY_TEST(AScriptsMetricsHoldWithoutAnyAttribute)
{
    for (int version : {4, 6})
    {
        WeightedBed bed(3, {}, version, 4);
        bed.Join({{0, 100}, {2, 1}});
        bed.Join({{0, 1}, {1, 1}});
        bed.Join({{1, 1}, {2, 1}});
        bed.Start();
        NS_TEST_EXPECT_MSG_EQ((bed.Follow(0, 2) == std::set<Path>{{0, 1, 2}}),
                              true,
                              "round the dear link");
        NS_TEST_EXPECT_MSG_EQ((bed.Follow(2, 0) == std::set<Path>{{2, 0}}),
                              true,
                              "which is cheap the other way");
    }
    WeightedBed bed(2, {}, 4, 1);
    bed.Join({{0, 0}, {1, 1}});
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { RouterOf(bed, 0)->GetDatabase(); }),
                          Containing("has the metric 0"),
                          "a weight of 0");
}

/// 0 reaches 3 by 1 alone, or at the same cost by 2 and then 1; the way without 1 is longer.
SUPPLY_TEST(AHopOfEqualCostComesBeforeProtectionOfTheNode)
{
    for (bool killsNode : {false, true})
    {
        WeightedBed bed(5, {{"Repair", "TiLfa"}, {"InitialSpfDelay", "100s"}}, 4, 8);
        bed.Join({{0, 2}, {1, 2}});
        for (const auto& [a, b, weight] : {std::tuple<uint32_t, uint32_t, uint16_t>{0, 2, 1},
                                           {2, 1, 1},
                                           {1, 3, 1},
                                           {0, 4, 5},
                                           {4, 3, 5}})
        {
            bed.Join({{a, weight}, {b, weight}});
        }
        bed.Start();
        killsNode ? bed.supplies[1]->Fail() : FallibleLink::Of(ChannelOf(0))->Fail();
        RunUntil(2.1);
        const std::set<Path> expected{killsNode ? Path{0, 2, 0, 4, 3} : Path{0, 2, 1, 3}};
        NS_TEST_EXPECT_MSG_EQ((bed.Follow(0, 3) == expected),
                              true,
                              "the node is dead: " << killsNode);
        NS_TEST_EXPECT_MSG_EQ(bed.lost, 0U, "a second repair saves the packets");
    }
}

/// 1 and 2 both lose the destination, 3, and each takes the way by the other. New routes take 5 s.
SUPPLY_TEST(ALoopOfRepairsDoesNotLast)
{
    for (int version : {4, 6})
    {
        Testbed bed(4,
                    {{0, 1}, {1, 2}, {1, 3}, {2, 3}},
                    {},
                    LinkState({{"Repair", "TiLfa"}, {"InstallDelay", "0s"}}, version));
        bed.Outage(0, 1.5, 20); // This starts the back-off.
        bed.Outage(3, 8, 20);
        bed.Udp(1, 3, 8.1, 10);
        bed.TracePackets();
        RunUntil(11);
        NS_TEST_EXPECT_MSG_GT((bed.visits[{Testbed::FIRST_PORT, 0}].size()),
                              10,
                              "the first packet goes to and fro");
        for (uint32_t packet = 25; packet < 180; ++packet)
        {
            NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, packet}]),
                                  (Path{2, 1}),
                                  "later ones are dropped as they come back");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

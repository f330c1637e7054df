// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/supply-risk.h"

namespace ns3::supply::test
{
namespace
{
/// From node 0 to node 3 by node 1, 2 or 4, which fail ever more often.
const Links FAN{{0, 1}, {1, 3}, {0, 2}, {2, 3}, {0, 4}, {4, 3}};

SUPPLY_TEST(AThirdPathCarriesTheFlowWhileTwoAreBroken)
{
    ForEachStack([this](int version, bool listed) {
        for (const std::string protection : {"Failover", "Duplicate"})
        {
            for (const std::string detection : {"Delay", "Probes"})
            {
                SetContext(Text("IPv", version, listed ? " listed " : " ", protection, detection));
                Testbed bed(5,
                            FAN,
                            {{"Algorithm", "OptimalPair"},
                             {"Paths", "3"},
                             {"Protection", protection},
                             {"Detection", detection}},
                            {version, listed});
                const Traffic& udp = bed.Udp(0, 3, 0, 3);
                bed.TracePackets();
                bed.Outage(1, 0.5, 2.5);
                bed.Outage(2, 1, 2.5);
                RunUntil(4);
                const bool duplicates = protection == "Duplicate";
                NS_TEST_EXPECT_MSG_EQ(udp.Lost(),
                                      (duplicates ? Between(0, 0) : Between(4, 12)),
                                      "packets lost in two detections");
                NS_TEST_EXPECT_MSG_EQ(udp.duplicates, 0, "duplicates at the application");
                NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 150}]),
                                      (Path{4, 3}),
                                      "the way during both outages");
                NS_TEST_EXPECT_MSG_EQ((bed.visits[{Testbed::FIRST_PORT, 10}].size()),
                                      (duplicates ? 4 : 2),
                                      "the nodes that get a packet before them");
                NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                                      Near(2e-3 * 3e-3 * 5e-3, 1e-12),
                                      "the probability that all three fail");
            }
        }
    });
}

SUPPLY_TEST(ARiskThatBecomesMaintenanceIsNoLongerRoutedAround)
{
    Testbed bed(5, FAN, {{"Algorithm", "Optimal"}}, {});
    const auto work = CreateObjectWithAttributes<SharedRisk>("FailureProbability", DoubleValue(1));
    work->AddNode(bed.nodes.Get(1));
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3)[0], (Path{0, 2, 3}), "around a certain risk");
    work->SetAttribute("Maintenance", BooleanValue(true));
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3)[0], (Path{0, 1, 3}), "as in normal operation");
    NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                          1,
                          "the prediction while the work lasts");
}

SUPPLY_TEST(ConstraintsHoldForOneDestinationAndWhenRerouting)
{
    using Paths = std::vector<Path>;
    Testbed bed(5, FAN, {{"Algorithm", "OptimalPair"}, {"Protection", "Reroute"}}, {});
    const Ptr<SupplyRouting> routing = bed.Routing(0);
    const Ptr<Node> far = bed.nodes.Get(3);
    routing->SetConstraints(far, {{}, bed.nodes.Get(4)});
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3)[0], (Path{0, 4, 3}), "through node 4");
    routing->SetConstraints(far, {{}, nullptr, 1 - 1e-7});
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3).size(), 3, "for seven nines");
    routing->SetConstraints(far, {NodeContainer(bed.nodes.Get(1))});
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(0, 3), (Paths{{0, 2, 3}, {0, 4, 3}}), "without node 1");
    NS_TEST_EXPECT_MSG_EQ(bed.PathsOf(3, 0)[0], (Path{3, 1, 0}), "the other direction");

    const Traffic& udp = bed.Udp(0, 3, 0, 2);
    bed.Outage(2, 1, 3);
    bed.Outage(4, 1, 3);
    RunUntil(2.5);
    NS_TEST_EXPECT_MSG_EQ(udp.Lost(), Between(99, 101), "packets lost while only node 1 is left");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] {
                              routing->SetConstraints(far, {{}, nullptr, 99.0});
                          }),
                          Containing("from 0 to 1"),
                          "a percentage");
}
} // namespace
} // namespace ns3::supply::test

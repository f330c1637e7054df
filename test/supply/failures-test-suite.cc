// SPDX-License-Identifier: GPL-2.0-only

#include "test/testbed.h"

#include "ns3/constant-position-mobility-model.h"

#include <algorithm>
#include <array>
#include <map>
#include <random>

namespace ns3::supply::test
{
namespace
{
std::string
States(const SupplyContainer& supplies)
{
    std::string states;
    for (const auto& supply : supplies)
    {
        states += supply->IsUp() ? '1' : '0';
    }
    return states;
}

SUPPLY_TEST(DrawsFollowTheProbabilities)
{
    Testbed bed(3, {}, {}, {});
    for (uint32_t i = 0; i < 3; ++i)
    {
        bed.supplies[i]->SetFailureProbability(std::array{0.0, 0.3, 1.0}[i]);
    }
    bed.injector->AssignStreams(500);
    std::map<std::string, int> counts;
    for (int i = 0; i < 4000; ++i)
    {
        bed.injector->Draw(Seconds(i));
        RunUntil(i + 0.5);
        ++counts[States(bed.supplies)];
    }
    NS_TEST_EXPECT_MSG_EQ(counts.size(), 2, "states drawn");
    NS_TEST_EXPECT_MSG_EQ(counts["100"],
                          Between(1200 - 4 * 29, 1200 + 4 * 29),
                          "draws of one state, within four standard errors");
}

SUPPLY_TEST(LongRunUnavailabilityIsTheExactProbability)
{
    Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}, {"Protection", "Duplicate"}}, {});
    for (uint32_t i = 0; i < 4; ++i)
    {
        bed.supplies[i]->SetFailureProbability(std::array{0.0, 0.3, 0.5, 0.0}[i]);
    }
    bed.injector->Add(
        CreateObjectWithAttributes<RecurringFailures>("MeanRepairTime", StringValue("20ms")),
        Seconds(0));
    bed.injector->AssignStreams(500);
    const Traffic& udp = bed.Udp(0, 3, 0, 100);
    RunUntil(101);
    NS_TEST_EXPECT_MSG_EQ(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability,
                          Near(0.15, 1e-12),
                          "exact probability");
    NS_TEST_EXPECT_MSG_EQ(udp.Lost() / 10000.0,
                          Between(0.15 - 0.02, 0.15 + 0.02),
                          "share of packets lost");
}

SUPPLY_TEST(RecurringFailuresTakeAnyVariablesAndStop)
{
    Testbed bed(1, {}, {}, {});
    const auto model = CreateObjectWithAttributes<RecurringFailures>(
        "UpTime",
        StringValue("ns3::ConstantRandomVariable[Constant=3]"),
        "DownTime",
        StringValue("ns3::ConstantRandomVariable[Constant=1]"));
    bed.injector->Add(model, Seconds(0), Seconds(7.75));
    std::string states;
    for (int i = 0; i < 12; ++i)
    {
        RunUntil(i + 0.5);
        states += States(bed.supplies);
    }
    NS_TEST_EXPECT_MSG_EQ(states, "111011101111", "state in each second");
}

SUPPLY_TEST(AModelServesASecondSimulation)
{
    const auto model = CreateObjectWithAttributes<RecurringFailures>(
        "UpTime",
        StringValue("ns3::ConstantRandomVariable[Constant=1]"),
        "DownTime",
        StringValue("ns3::ConstantRandomVariable[Constant=2]"));
    for (int simulation = 0; simulation < 2; ++simulation)
    {
        // Each ends while the model holds the supply down.
        Testbed bed(1, {}, {}, {});
        bed.injector->Add(model, Seconds(0));
        RunUntil(0.5);
        NS_TEST_EXPECT_MSG_EQ(States(bed.supplies), "1", "at first");
        RunUntil(1.5);
        NS_TEST_EXPECT_MSG_EQ(States(bed.supplies), "0", "after the failure");
    }
    const auto draws = CreateObject<IndependentFailures>();
    for (uint32_t supplies : {5, 1})
    {
        Testbed bed(supplies, {}, {}, {});
        bed.supplies.back()->SetFailureProbability(1);
        bed.injector->Add(draws, Seconds(0));
        RunUntil(1);
        NS_TEST_EXPECT_MSG_EQ(States(bed.supplies).back(), '0', "in a smaller network too");
    }
}

SUPPLY_TEST(RegionsAndOwnModelsCombine)
{
    class FirstSupply : public FailureModel
    {
        void Start() override
        {
            SetDown(SupplyNode::GetAll()[0], true);
        }
    };

    Testbed bed(4, {}, {}, {});
    bed.supplies[0]->SetPosition(Position::OnEarth(0, 179.5));
    bed.supplies[1]->SetPosition(Position::OnEarth(0, -179.5)); // One degree, 111.2 km, away.
    bed.supplies[2]->SetPosition(Position::OnEarth(1.01, 179.5));
    bed.injector->Add(CreateObject<RegionalFailure>(Position::OnEarth(0, 179.5), 112),
                      Seconds(1),
                      Seconds(3));
    bed.injector->Add(CreateObject<FirstSupply>(), Seconds(2), Seconds(4));
    for (const auto& [time, states] :
         {std::pair{0.5, "1111"}, {1.5, "0011"}, {3.5, "0111"}, {4.5, "1111"}})
    {
        SetContext(Text("at ", time, " s"));
        RunUntil(time);
        NS_TEST_EXPECT_MSG_EQ(States(bed.supplies), Containing(states), "supplies' states");
    }
}

SUPPLY_TEST(TheSmallestCutBreaksTheRoute)
{
    Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {});
    bed.injector->Add(
        CreateObject<SmallestCutFailure>(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).paths),
        Seconds(1));
    const Traffic& udp = bed.Udp(0, 3, 0, 2);
    RunUntil(3);
    NS_TEST_EXPECT_MSG_EQ(States(bed.supplies), Containing("1001"), "supplies' states");
    NS_TEST_EXPECT_MSG_EQ(udp.Lost(), 100, "packets lost");
}

SUPPLY_TEST(FailuresCascadeAndACycleRestarts)
{
    Testbed bed(4, {}, {}, {});
    for (uint32_t i = 0; i < 3; ++i)
    {
        bed.supplies[(i + 1) % 3]->DependOn(bed.nodes.Get(i));
    }
    SupplyDependency::Of(bed.nodes.Get(1))->SetAttribute("HoldUpTime", StringValue("1s"));
    SupplyDependency::Of(bed.nodes.Get(0))->SetAttribute("BootTime", StringValue("1s"));
    bed.Outage(0, 1, 3);
    for (const auto& [time, states] : {std::pair{1.5, "0011"}, {2.5, "0001"}, {3.5, "1111"}})
    {
        SetContext(Text("at ", time, " s"));
        RunUntil(time);
        NS_TEST_EXPECT_MSG_EQ(States(bed.supplies), Containing(states), "supplies' states");
    }
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), false, "only node 0 is still booting");
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(1), true, "only node 0 is still booting");
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(2), true, "only node 0 is still booting");
    RunUntil(4.5);
    NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), true, "node 0 has booted");
}

SUPPLY_TEST(ASupplyCanBeANode)
{
    Testbed bed(2, {}, {}, {});
    bed.supplies[1]->SetNode(bed.nodes.Get(0));
    for (uint32_t i : {0, 1})
    {
        SetContext(Text("supply ", i));
        bed.supplies[i]->Fail();
        NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), false, "both nodes go down");
        NS_TEST_EXPECT_MSG_EQ(bed.IsUp(1), false, "both nodes go down");
        bed.supplies[i]->Repair();
        NS_TEST_EXPECT_MSG_EQ(bed.IsUp(0), true, "both nodes come back");
        NS_TEST_EXPECT_MSG_EQ(bed.IsUp(1), true, "both nodes come back");
    }
}

/// The remark in the paper's Section II.
SUPPLY_TEST(MutualDependenceAddsNoFailures)
{
    for (uint32_t seed = 0; seed < 10; ++seed)
    {
        Testbed bed(6, {}, {}, {});
        bed.helper.AssignStreams(seed);
        bed.helper.DependsOnRandom(bed.nodes, 1, 2);
        for (uint32_t i = 0; i < 6; ++i)
        {
            for (const auto& supply : SupplyDependency::Of(bed.nodes.Get(i))->GetSupplies())
            {
                supply->DependOn(bed.nodes.Get(i));
            }
        }
        for (uint32_t failed = 0; failed < 64; ++failed)
        {
            SetContext(Text("seed ", seed, ", failed set ", failed));
            for (uint32_t i = 0; i < 6; ++i)
            {
                failed >> i & 1 ? bed.supplies[i]->Fail() : bed.supplies[i]->Repair();
            }
            for (uint32_t i = 0; i < 6; ++i)
            {
                bool fed = false;
                for (const auto& supply : SupplyDependency::Of(bed.nodes.Get(i))->GetSupplies())
                {
                    fed = fed || !(failed >> supply->GetId() & 1);
                }
                NS_TEST_EXPECT_MSG_EQ(bed.IsUp(i), fed, "states of a node and a supply");
                NS_TEST_EXPECT_MSG_EQ(bed.supplies[i]->IsUp(),
                                      !(failed >> i & 1),
                                      "states of a node and a supply");
            }
        }
    }
}

SUPPLY_TEST(NearestSuppliesMatchASortByDistance)
{
    std::mt19937 random(1);
    for (bool geographic : {true, false})
    {
        SetContext(geographic ? "on Earth" : "on a plane");
        const auto place = [&] {
            return Position{static_cast<double>(random() % 3600) / 10 - 180,
                            static_cast<double>(random() % 1800) / 10 - 90,
                            geographic};
        };
        SupplyHelper helper;
        for (int i = 0; i < 50; ++i)
        {
            helper.AddSupply("", 0.1, place());
        }
        for (int i = 0; i < 100; ++i)
        {
            const auto node = CreateObject<Node>();
            const Position here = place();
            NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { helper.DependsOnNearest(node, 3); }),
                                  Containing("has no position"),
                                  "wrong error");
            if (geographic)
            {
                SupplyHelper().SetPosition(node, here); // The position stays with the node.
            }
            else
            {
                node->AggregateObject(CreateObject<ConstantPositionMobilityModel>());
                node->GetObject<MobilityModel>()->SetPosition({here.x, here.y, 0});
            }
            helper.DependsOnNearest(node, 3);
            SupplyContainer sorted = helper.GetSupplies();
            std::sort(sorted.begin(), sorted.end(), [&](auto a, auto b) {
                return Distance(here, *a->GetPosition()) < Distance(here, *b->GetPosition());
            });
            const SupplyContainer& chosen = SupplyDependency::Of(node)->GetSupplies();
            NS_TEST_EXPECT_MSG_EQ(std::is_permutation(chosen.begin(),
                                                      chosen.end(),
                                                      sorted.begin(),
                                                      sorted.begin() + 3),
                                  true,
                                  "the three nearest supplies");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

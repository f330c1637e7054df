// SPDX-License-Identifier: GPL-2.0-only

#include "../testbed.h"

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
    CHECK_EQ(counts.size(), 2);
    CHECK_RANGE(counts["100"], 1200 - 4 * 29, 1200 + 4 * 29);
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
    CHECK_CLOSE(bed.Routing(0)->GetRoute(bed.nodes.Get(3)).failureProbability, 0.15, 1e-12);
    CHECK_RANGE(udp.Lost() / 10000.0, 0.15 - 0.02, 0.15 + 0.02);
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
    CHECK(states == "111011101111");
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
        RunUntil(time);
        CHECK_HAS(States(bed.supplies), states);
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
    CHECK_HAS(States(bed.supplies), "1001");
    CHECK_EQ(udp.Lost(), 100);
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
        RunUntil(time);
        CHECK_HAS(States(bed.supplies), states);
    }
    CHECK(!bed.IsUp(0) && bed.IsUp(1) && bed.IsUp(2));
    RunUntil(4.5);
    CHECK(bed.IsUp(0));
}

SUPPLY_TEST(ASupplyCanBeANode)
{
    Testbed bed(2, {}, {}, {});
    bed.supplies[1]->SetNode(bed.nodes.Get(0));
    for (uint32_t i : {0, 1})
    {
        bed.supplies[i]->Fail();
        CHECK(!bed.IsUp(0) && !bed.IsUp(1));
        bed.supplies[i]->Repair();
        CHECK(bed.IsUp(0) && bed.IsUp(1));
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
                CHECK(bed.IsUp(i) == fed && bed.supplies[i]->IsUp() == !(failed >> i & 1));
            }
        }
    }
}

SUPPLY_TEST(NearestSuppliesMatchASortByDistance)
{
    std::mt19937 random(1);
    for (bool geographic : {true, false})
    {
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
            CHECK_ERROR(helper.DependsOnNearest(node, 3), "has no position");
            if (geographic)
            {
                helper.SetPosition(node, here);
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
            CHECK(std::is_permutation(chosen.begin(),
                                      chosen.end(),
                                      sorted.begin(),
                                      sorted.begin() + 3));
        }
    }
}
} // namespace
} // namespace ns3::supply::test

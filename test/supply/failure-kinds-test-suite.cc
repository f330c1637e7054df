// SPDX-License-Identifier: GPL-2.0-only

// Failure models over links, nodes and risks as well as supplies.

#include "cuts.h"

#include "ns3/channel-list.h"

namespace ns3::supply::test
{
namespace
{
/// Links 0 and 3 can fail, and node 2, in a row of five nodes 100 apart. Node 1's supply is at
/// node 1.
void
PlaceInARow(Testbed& bed)
{
    for (uint32_t node = 0; node < 5; ++node)
    {
        bed.helper.SetPosition(bed.nodes.Get(node), {100.0 * node, 0, false});
    }
    bed.supplies[1]->SetPosition({100, 0, false});
    FallibleLink::Of(ChannelOf(0))->SetFailureProbability(0.1);
    FallibleLink::Of(ChannelOf(3))->SetFailureProbability(0.1);
    bed.helper.SetNodeFailureProbability(bed.nodes.Get(2), 0.1);
}

std::string
ListDown(const Testbed& bed)
{
    std::string down;
    for (uint32_t node = 0; node < bed.nodes.GetN(); ++node)
    {
        down += bed.IsUp(node) ? "" : Text('n', node);
    }
    for (uint32_t link = 0; link < ChannelList::GetNChannels(); ++link)
    {
        down += FallibleLink::Of(ChannelOf(link))->IsUp() ? "" : Text('l', link);
    }
    return down;
}

SUPPLY_TEST(ANodesOwnFailureIgnoresItsBatteryButNotItsBootTime)
{
    Testbed bed(3, Line(3), {}, {});
    for (uint32_t node : {0, 1, 2})
    {
        SupplyDependency::Of(bed.nodes.Get(node))->SetAttribute("HoldUpTime", StringValue("10s"));
        SupplyDependency::Of(bed.nodes.Get(node))->SetAttribute("BootTime", StringValue("1s"));
    }
    SupplyDependency::Of(bed.nodes.Get(2))->SetExempt(true);
    const auto risk = bed.helper.AddRisk("quake", 0.1);
    risk->AddNode(bed.nodes.Get(1));
    risk->AddNode(bed.nodes.Get(2));
    bed.injector->FailNode(bed.nodes.Get(0), Seconds(1));
    bed.injector->FailRisk(risk, Seconds(1));
    bed.injector->RepairNode(bed.nodes.Get(0), Seconds(2));
    bed.injector->RepairRisk(risk, Seconds(3));
    for (const auto& [time, down] :
         {std::pair{0.9, ""}, {1.1, "n0n1"}, {2.9, "n0n1"}, {3.1, "n1"}, {4.1, ""}})
    {
        RunUntil(time);
        NS_TEST_EXPECT_MSG_EQ(ListDown(bed), down, Text("at ", time));
    }
}

SUPPLY_TEST(ARegionStrikesWhatCanFailAndADiscAllThatItTouches)
{
    for (const auto& [x, y, radius, region, disc] : {std::tuple{50, 9, 10, "l0", "l0"},
                                                     {50, 11, 10, "", ""},
                                                     {100, 0, 10, "n1l0", "n1l0l1"},
                                                     {250, 0, 60, "n2l3", "n2n3l1l2l3"}})
    {
        SetContext(Text(x, ',', y));
        Testbed bed(5, Line(5), {}, {});
        PlaceInARow(bed);
        const Position centre{1.0 * x, 1.0 * y, false};
        bed.injector->Add(CreateObject<RegionalFailure>(centre, radius), Seconds(1), Seconds(2));
        RunUntil(1.5);
        NS_TEST_EXPECT_MSG_EQ(ListDown(bed), region, "the region");
        RunUntil(2.5);
        const auto risk = bed.helper.AddRisk("storm", 0.1);
        const double reach = radius;
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { risk->AddDisc(centre, reach); }),
                              Containing(*disc != 0 ? "no error" : "touches nothing"),
                              "an empty disc is a mistake");
        risk->Fail();
        NS_TEST_EXPECT_MSG_EQ(ListDown(bed), disc, "the disc");
    }
}

SUPPLY_TEST(DrawsAndRecurringFailuresCoverEveryKind)
{
    for (bool recurring : {false, true})
    {
        SetContext(recurring ? "recurring" : "drawn");
        Testbed bed(4, Line(4), {}, {});
        FallibleLink::Of(ChannelOf(0))->SetFailureProbability(0.2);
        bed.helper.SetNodeFailureProbability(bed.nodes.Get(3), 0.4);
        const auto risk = bed.helper.AddRisk("duct", 0.3);
        risk->AddLink(ChannelOf(0));
        risk->AddLink(ChannelOf(1));
        if (recurring)
        {
            bed.injector->Add(CreateObjectWithAttributes<RecurringFailures>("MeanRepairTime",
                                                                            StringValue("0.5s")),
                              Seconds(0));
        }
        bed.injector->AssignStreams(1);
        constexpr int SAMPLES = 1000;
        std::map<std::string, double> share;
        for (int sample = 0; sample < SAMPLES; ++sample)
        {
            if (!recurring)
            {
                bed.injector->Draw(Seconds(sample));
            }
            RunUntil(sample + 1 - 0.001);
            for (const char* name : {"l0", "l1", "l2", "n3"})
            {
                share[name] += ListDown(bed).find(name) != std::string::npos ? 1.0 / SAMPLES : 0;
            }
        }
        NS_TEST_EXPECT_MSG_EQ(share["l0"],
                              Near(1 - 0.8 * 0.7, 0.15),
                              "its own failure or the risk");
        NS_TEST_EXPECT_MSG_EQ(share["l1"], Near(0.3, 0.15), "the risk alone");
        NS_TEST_EXPECT_MSG_EQ(share["l2"], 0, "a perfect link");
        NS_TEST_EXPECT_MSG_EQ(share["n3"], Near(0.4, 0.15), "the node");
    }
}

SUPPLY_TEST(TheWorstCaseIsTheLikeliestOfTheSmallestCuts)
{
    for (bool hasDuct : {false, true})
    {
        Testbed bed(4, DIAMOND, {{"Algorithm", "Pair"}}, {});
        FallibleLink::Of(ChannelOf(1))->SetFailureProbability(0.1);
        const auto duct = bed.helper.AddRisk("duct", hasDuct ? 1e-9 : 0);
        duct->AddLink(ChannelOf(0));
        duct->AddLink(ChannelOf(2));
        const SupplyRouting::Route route = bed.Routing(0)->GetRoute(bed.nodes.Get(3));
        bed.injector->Add(CreateObject<SmallestCutFailure>(route.paths), Seconds(1), Seconds(2));
        bed.injector->Add(CreateObject<SmallestCutFailure>(route.paths, false, route.links),
                          Seconds(3));
        for (double time : {1.5, 3.5})
        {
            RunUntil(time);
            NS_TEST_EXPECT_MSG_EQ(ListDown(bed),
                                  (hasDuct ? "l0l2" : "n2l1"),
                                  "one event if one will do");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

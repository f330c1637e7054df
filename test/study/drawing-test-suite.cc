// SPDX-License-Identifier: GPL-2.0-only

#include "model/scenario/disc.h"
#include "model/supply/live-disc.h"
#include "test/test-case.h"

#include "ns3/mobility-helper.h"
#include "ns3/mobility-model.h"
#include "ns3/names.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/supply-helper.h"
#include "ns3/supply-network-helper.h"
#include "ns3/supply-study.h"

namespace ns3::supply::test
{
namespace
{
/// Nodes in a line, whose ids are their numbers.
Scenario
MakeLineToDraw(const std::vector<std::pair<std::string, std::optional<Position>>>& nodes)
{
    Scenario scenario;
    for (uint32_t i = 0; i < nodes.size(); ++i)
    {
        scenario.topology.nodes.push_back({Text(i), nodes[i].first, nodes[i].second, {}});
        if (i > 0)
        {
            scenario.topology.links.push_back({i - 1, i, {}, {}});
        }
    }
    scenario.dependencies.resize(nodes.size());
    return scenario;
}

Scenario
MakeTriangleToDraw()
{
    return MakeLineToDraw({{"a", Position::OnEarth(59, 179)},
                           {"b", Position::OnEarth(61, 179)},
                           {"c", Position::OnEarth(59, -179)}});
}

/// Where all nodes are, to whole units.
std::string
ListDrawnPlaces()
{
    std::string places;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto model = (*node)->GetObject<MobilityModel>();
        places += model ? Text('(',
                               std::lround(model->GetPosition().x),
                               ' ',
                               std::lround(model->GetPosition().y),
                               ')')
                        : "(none)";
    }
    return places;
}

std::vector<std::string>
ListGivenNames(const NodeContainer& nodes)
{
    std::vector<std::string> names;
    names.reserve(nodes.GetN());
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        names.push_back(Names::FindName(*node));
    }
    return names;
}

SUPPLY_TEST(ADrawingKeepsTheShapeOfTheMap)
{
    Scenario withStub = MakeLineToDraw({{"a", Position{0, 0}}, {"b", Position{4, 0}}});
    withStub.topology.links.clear();
    const std::vector<std::pair<Scenario, std::string>> cases{
        // At 60 degrees north, a degree of longitude is half as long as one of latitude.
        {MakeTriangleToDraw(), "(0 100)(0 0)(50 100)"},
        {MakeLineToDraw({{"a", Position{-3, 7}}, {"b", Position{1, 8}}, {"c", {}}}),
         "(0 25)(100 0)(50 35)"},
        {MakeLineToDraw({{"a", Position{5, 5}}, {"b", Position{5, 5}}}), "(0 0)(0 0)"},
        {MakeLineToDraw({{"a", {}}, {"b", {}}, {"c", {}}, {"d", {}}}),
         "(50 0)(100 50)(50 100)(0 50)"},
        {withStub, "(0 0)(100 0)(0 0)(100 0)"}};
    for (const auto& [scenario, expected] : cases)
    {
        SupplyNetworkHelper helper;
        helper.Install(scenario, InternetStackHelper());
        helper.PlaceAndName();
        NS_TEST_EXPECT_MSG_EQ(ListDrawnPlaces(), expected, "the places");
        Simulator::Destroy();
        Names::Clear();
    }
}

SUPPLY_TEST(AScriptMayPlaceAndNameNodesUntilTheStart)
{
    const NodeContainer nodes =
        SupplyNetworkHelper().Install(MakeTriangleToDraw(), InternetStackHelper());
    NS_TEST_EXPECT_MSG_EQ(ListDrawnPlaces(), "(none)(none)(none)", "before the start");
    MobilityHelper().Install(nodes.Get(2));
    Names::Add("mine", nodes.Get(2));
    Simulator::Run();
    NS_TEST_EXPECT_MSG_EQ(ListDrawnPlaces(), "(0 100)(0 0)(0 0)", "after it");
    NS_TEST_EXPECT_MSG_EQ(ListGivenNames(nodes),
                          (std::vector<std::string>{"", "", "mine"}),
                          "names are given only on request");
    Names::Clear();
}

SUPPLY_TEST(EachNodeGetsANameThatFindsIt)
{
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([] { SupplyNetworkHelper().PlaceAndName(); }),
                          Containing("call Install"),
                          "without a network");
    const Scenario scenario =
        MakeLineToDraw({{"x", {}}, {"x", {}}, {"x-2", {}}, {"n/a", {}}, {"", {}}, {"y", {}}});
    SupplyNetworkHelper first;
    const NodeContainer nodes = first.Install(scenario, InternetStackHelper());
    Names::Add("mine", nodes.Get(5));
    first.PlaceAndName();
    first.PlaceAndName();
    NS_TEST_EXPECT_MSG_EQ(ListGivenNames(nodes),
                          (std::vector<std::string>{"x", "x-3", "x-2", "n-a", "4", "mine"}),
                          "the first network");
    NS_TEST_EXPECT_MSG_EQ(Names::Find<Node>("n-a"), nodes.Get(3), "a label with a slash");
    Simulator::Destroy();
    SupplyNetworkHelper second;
    const NodeContainer others = second.Install(scenario, InternetStackHelper());
    second.PlaceAndName();
    NS_TEST_EXPECT_MSG_EQ(ListGivenNames(others),
                          (std::vector<std::string>{"x-4", "x-5", "x-2-2", "n-a-2", "4-2", "y"}),
                          "the second network");
    Names::Clear();
}

SUPPLY_TEST(NoResultRestsOnTheDrawing)
{
    SupplyNetworkHelper helper;
    const NodeContainer nodes = helper.Install(MakeTriangleToDraw(), InternetStackHelper());
    helper.PlaceAndName();
    const Disc everywhere(Position{0, 0}, 1000);
    NS_TEST_EXPECT_MSG_EQ(ListTouched(everywhere).size(), 0, "a disc on a plane");

    // The helper reuses the model, and puts the node just where it was drawn.
    MobilityHelper().Install(nodes.Get(1));
    NS_TEST_EXPECT_MSG_EQ(ListTouched(everywhere).size(), 3, "a node that was moved, with links");

    SupplyHelper supplies;
    supplies.AddSupply("far", 0, Position::OnEarth(0, 0));
    const Ptr<SupplyNode> near = supplies.AddSupply("near", 0, Position::OnEarth(59, 178));
    supplies.DependsOnNearest(nodes.Get(0), 1);
    near->Fail();
    NS_TEST_EXPECT_MSG_EQ(SupplyDependency::Of(nodes.Get(0))->IsUp(), false, "the nearest supply");

    const Results results = SimulateNetwork([](const InternetStackHelper& stack) {
        SupplyNetworkHelper network;
        const NodeContainer built = network.Install(MakeTriangleToDraw(), stack);
        network.PlaceAndName();
        BuiltNetwork described;
        described.flows = {{built.Get(0), built.Get(2)}};
        return described;
    });
    NS_TEST_EXPECT_MSG_EQ(results.built->topology.nodes[0].position.has_value(),
                          false,
                          "a study's description of the network");
    Names::Clear();
}
} // namespace
} // namespace ns3::supply::test

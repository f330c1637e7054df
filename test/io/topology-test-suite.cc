// SPDX-License-Identifier: GPL-2.0-only

#include "topology-test-case.h"

#include "ns3/supply-scenario.h"
#include "ns3/supply-topology-reader.h"

namespace ns3::supply::test
{
namespace
{
// One network in three formats: a repeated label, a missing one, a node without coordinates, a
// part of its own, parallel links, a loop, and a link with its own length and speed.
constexpr const char* GRAPHML = R"(<?xml version="1.0"?><!DOCTYPE graphml><!-- a comment -->
<graphml><key id="l" attr.name="label" for="node"/><key id="x" attr.name="Longitude"/>
<key id="y" attr.name="Latitude"/><key id="s" attr.name="supplies" for="node"><default>a</default></key>
<key id="d" attr.name="dist"/><key id="r" attr.name="LinkSpeedRaw"/>
<graph edgedefault="undirected">
<edge source="0" target="1"><data key="d">12.5</data><data key="r">2e9</data></edge>
<node id="0"><data key="l">K&#246;ln, &lt;A&gt;</data><data key="x">7</data><data key="y">51</data><data key="s">a; b</data></node>
<node id='1'><data key="l"><![CDATA[Twin]]></data></node>
<node id="2"><data key="l">Twin</data><data key="x">9</data><data key="y">51</data></node>
<node id="3"/>
<edge source="1" target="2"/><edge source="2" target="1"/><edge source="2" target="2"/>
</graph></graphml>)";

constexpr const char* GML = R"(Creator "x" # a comment
graph [
node [ id 0 label "K&#xf6;ln, <A>" lon 7 lat 51 supplies "a" supplies "b" ]
node [ id 1 label "Twin" supplies "a" ]
node [ id 2 label "Twin" pos 9 pos 51 supplies "a" graphics [ x 3 y 4 ] ]
node [ id 3 supplies "a" ]
edge [ source 0 target 1 length 12.5 speed "2 Gbit/s" ]
edge [ source 1 target 2 ] edge [ source 2 target 1 ] edge [ source 2 target 2 ] ])";

constexpr const char* JSON = R"json({"directed": false, "nodes": [
{"id": 0, "name": "K\u00f6ln, <A>", "pos": [7, 51], "supplies": ["a", "b"]},
{"id": "1", "name": "Twin", "lat": NaN, "lon": null, "supplies": ["a"]},
{"id": 2, "label": "Twin", "pos": "(9, 51)", "supplies": "a"}, {"id": 3, "supplies": ["a"]}],
"links": [{"source": 0, "target": 1, "dist": 12.5, "speed_gbps": 2}, {"source": 1, "target": 2},
{"source": 2, "target": 1}, {"source": 2, "target": 2}]})json";

SUPPLY_TEST_WITH(TopologyTestCase, ThreeFormatsGiveOneNetwork)
{
    for (const char* content : {GRAPHML, GML, JSON})
    {
        SetContext(std::string(content, 20));
        NS_TEST_EXPECT_MSG_EQ(
            Read(content),
            Containing("[0=Köln, <A>@7,51+a+b 1=Twin+a 2=Twin@9,51+a 3+a 0-1:12.5/2e+09 1-2 2-1 ]"),
            "network as read");
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, EveryTruncationIsAnErrorWithALine)
{
    for (const std::string content : {GRAPHML, GML, JSON})
    {
        for (size_t size = 0; size < content.size(); ++size)
        {
            SetContext(content.substr(0, size));
            NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read(content.substr(0, size)); }),
                                  Containing("net:"),
                                  "wrong error");
        }
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, EdgeLists)
{
    NS_TEST_EXPECT_MSG_EQ(Read("From;To;Length (km);Speed\nA;\"B; C\";1,5;1Mbps\nA;D;;\n"),
                          Containing("[A B; C D 0-1:1.5/1e+06 0-2 ]"),
                          "edge list with properties");
    NS_TEST_EXPECT_MSG_EQ(Read("source target\n1 2\n"),
                          Containing("[1 2 0-1 ]"),
                          "edge list with spaces");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("a\nb\n"); }),
                          Containing("nor an edge list"),
                          "wrong error");
}

SUPPLY_TEST_WITH(TopologyTestCase, DirectedAndPlanarFiles)
{
    const std::string warnings = WarningsOf([this] {
        NS_TEST_EXPECT_MSG_EQ(
            Read("graph [ directed 1 node [ id 0 lat 300 lon 1 ] node [ id 1 lat 2 lon 2 ] "
                 "node [ id 2 ] edge [ source 0 target 1 speed 10 ] edge [ source 1 target 0 "
                 "] edge [ source 2 target 1 ] ]"),
            Containing("[0#1,300 1#2,2 2 0-1 2-1 ]"),
            "network as read");
    });
    for (const char* part :
         {"1 directed links have no opposite", "on a plane", "no speed with a unit"})
    {
        NS_TEST_EXPECT_MSG_EQ(warnings, Containing(part), "a warning is missing");
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, MistakesNameTheLineAndTheCause)
{
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]"); }),
                          Containing("net:3: node id '1' is repeated"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("graph [ node [ id 1\nlat \"north\" lon 2 ] ]"); }),
                          Containing("net:2: lat 'north' is not a number"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] {
            Read("<graphml><graph>\n<node id='ab'/>\n<edge source='ab' "
                 "target='ac'/></graph></graphml>");
        }),
        Containing("net:3: a link names the unknown node 'ac'; did you mean 'ab'?"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("<graphml>\n<graph></node></graphml>"); }),
                          Containing("net:2: element 'graph' of line 2 is closed as 'node'"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("<!DOCTYPE a [<!ENTITY b 'c'>]><graphml/>"); }),
                          Containing("not supported"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("<html></html>"); }),
                          Containing("not GraphML"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("{\"nodes\": [{\"id\": 1},\n]}"); }),
                          Containing("net:2: expected a value"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("PK\3\4"); }), Containing("workbook"), "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { ReadTopology("no-such-file"); }),
                          Containing("no-such-file: cannot read the file: No such file"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { ReadTopology("."); }),
                          Containing("directory"),
                          "wrong error");
    for (const char* opening : {"<a>", "[", "graph [ "})
    {
        std::string deep;
        for (int i = 0; i < 100000; ++i)
        {
            deep += opening;
        }
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read(deep); }),
                              Containing("limit of 100"),
                              "wrong error");
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, TheReaderWorksOnItsOwn)
{
    const auto reader = CreateObject<GraphTopologyReader>();
    reader->SetFileName(WriteFile("net", GML));
    const NodeContainer nodes = reader->Read();
    NS_TEST_EXPECT_MSG_EQ(nodes.GetN(), 4, "nodes and links");
    NS_TEST_EXPECT_MSG_EQ(reader->LinksSize(), 3, "nodes and links");
    NS_TEST_EXPECT_MSG_EQ(reader->LinksBegin()->GetToNode(), nodes.Get(1), "nodes and links");
    NS_TEST_EXPECT_MSG_EQ(reader->LinksBegin()->GetAttribute("DataRate"),
                          Containing("2000000000bps"),
                          "rate of the first link");
}

SUPPLY_TEST_WITH(TopologyTestCase, AScenarioPlacesNodesAndUsesListedSupplies)
{
    ScenarioOptions options;
    options.topology = WriteFile("net", GML);
    Scenario scenario;
    NS_TEST_EXPECT_MSG_EQ(WarningsOf([&] { scenario = LoadScenario(options); }),
                          Containing("2 of 4 nodes have no coordinates"),
                          "warning of placed nodes");
    NS_TEST_EXPECT_MSG_EQ(scenario.topology.nodes[1].position->x,
                          Near(8, 1e-9),
                          "a node lies midway between its neighbours");
    NS_TEST_ASSERT_MSG_EQ(scenario.supplies.size(), 2, "supplies listed in the topology");
    NS_TEST_EXPECT_MSG_EQ(scenario.dependencies,
                          (std::vector<SupplySet>{{0, 1}, {0}, {0}, {0}}),
                          "supplies listed in the topology");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { scenario.FindNode("Twin"); }),
                          Containing("ambiguous; use one of the ids 1, 2"),
                          "wrong error");
    options.supplies = WriteFile("supplies", "name\na\n");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadScenario(options); }),
                          Containing("net:3: unknown supply 'b'"),
                          "wrong error");
    options = {};
    options.topology = WriteFile("net", "source,target\na,b\n");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadScenario(options); }),
                          Containing("give 'dependencies' or 'randomDependencies'"),
                          "wrong error");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "helper/io/topology-formats.h"
#include "topology-test-case.h"

namespace ns3::supply::test
{
namespace
{
/// A file, the network that it must give, and a part of its warnings, which is empty if it must
/// have none.
struct Sample
{
    std::string content;
    std::string network;
    std::string warning{};
};

class FormatTestCase : public TopologyTestCase
{
  protected:
    using TopologyTestCase::TopologyTestCase;

    void Check(const std::vector<Sample>& samples)
    {
        for (const Sample& sample : samples)
        {
            SetContext(sample.content);
            std::string network;
            const std::string warnings = WarningsOf([&] { network = Read(sample.content); });
            NS_TEST_EXPECT_MSG_EQ(network, sample.network, "network as read");
            NS_TEST_EXPECT_MSG_EQ(warnings, Containing(sample.warning), "a warning is missing");
            NS_TEST_EXPECT_MSG_EQ(warnings.empty(), sample.warning.empty(), warnings);
        }
    }
};

constexpr const char* SNDLIB = R"(?SNDlib native format; type: network; version: 1.0
# A comment ( with parentheses
META (
  granularity = 6month
)
NODES (
  North ( 8.5 54 )
  South ( 9 47.5 )
  Hut
)
LINKS (
  N_S ( North South ) 622.00 0.00 1.00 0.00 ( 2488.00 3.00 )
  S_H ( South Hut ) 0.00 0.00 0.00 0.00 ( )
)
DEMANDS (
  D1 ( Hut North ) 1 12.50 UNLIMITED
  D2 ( North Hut ) 1 0.00 4
)
ADMISSIBLE_PATHS (
  D1 ( P_0 ( S_H N_S ) )
)
)";

constexpr const char* SNDLIB_XML = R"(<network xmlns="urn:sndlib" version="1.0"><networkStructure>
<nodes coordinatesType="geographical"><node id="North"><coordinates><x>8.5</x><y>54</y></coordinates></node>
<node id="South"><coordinates><x>9</x><y>47.5</y></coordinates></node><node id="Hut"/></nodes>
<links><link id="N_S"><source>North</source><target>South</target>
<preInstalledModule><capacity>622.0</capacity><cost>0</cost></preInstalledModule></link>
<link id="S_H"><source>South</source><target>Hut</target>
<additionalModules><addModule><capacity>40</capacity></addModule></additionalModules></link></links>
</networkStructure><demands><demand id="D1"><source>Hut</source><target>North</target>
<demandValue> 12.5 </demandValue></demand></demands></network>)";

/// Two nodes, and a street in both directions.
std::string
Osmnx(const char* system, const char* x)
{
    return Text(
        R"(<graphml><key id="c" attr.name="crs"/><key id="w" attr.name="created_with"/><key id="x" attr.name="x"/>
<key id="y" attr.name="y"/><key id="l" attr.name="length"/><graph edgedefault="directed">
<node id="1"><data key="x">)",
        x,
        R"(</data><data key="y">40</data></node><node id="2"/>
<edge source="1" target="2"><data key="l">250</data></edge><edge source="2" target="1"><data key="l">250</data></edge>
<data key="c">)",
        system,
        R"(</data><data key="w">OSMnx 1.9</data></graph></graphml>)");
}

SUPPLY_TEST_WITH(FormatTestCase, SndlibInBothForms)
{
    const std::string network = "[North@8.5,54 South@9,47.5 Hut 0-1/6.22e+08 1-2 2>0=12.5 ]";
    Check(
        {{SNDLIB, network},
         {SNDLIB_XML, network},
         {R"({"graph": {"demands": {"b": {"a": 3}}}, "nodes": [{"id": "a"}, {"id": "b"}], "edges": []})",
          "[a b 1>0=3 ]"}});
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read(std::string(SNDLIB).substr(0, 200)); }),
                          Containing("truncated"),
                          "half a file");
}

SUPPLY_TEST_WITH(FormatTestCase, LinkPropertiesWithUnits)
{
    Check({{"from,to,delay,capacity,failure_probability\na,b,7ms,2 Mbit/s,0.25\n",
            "[a b 0-1/2e+06~0.007!0.25 ]"},
           {"A End;Z End;Latency (\u00b5s);Capacity [Gb/s];Length (m);Availability "
            "%\na;b;250;2,5;1 500;99,5\n",
            "[a b 0-1:1.5/2.5e+09~0.00025!0.005 ]"},
           {"source,target,distance,bandwidth\na,b,\"1,000.0 mi\",1 MB/s\n",
            "[a b 0-1:1609.34/8e+06 ]"},
           {"source,target,delay,capacity\na,b,7,100\n",
            "[a b 0-1 ]",
            "delay '7' is no time with a unit"},
           {"source,target,delays\na,b,7\n",
            "[a b 0-1 ]",
            "'delays' is ignored; did you mean delay?"},
           {"source,target,length,distance\na,b,7,9\n",
            "[a b 0-1:7 ]",
            "'distance' disagrees with 'length'"},
           {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 failure_rate 3 ] ]",
            "[1 2 0-1 ]",
            "'failure_rate' is ignored"}});
}

SUPPLY_TEST_WITH(FormatTestCase, EdgeListsWithoutAHeader)
{
    Check({{"a b\nb c\n", "[a b c 0-1 1-2 ]"},
           {"New York,Boston\nBoston,Albany\n", "[New York Boston Albany 0-1 1-2 ]"},
           {"New York\tBoston\n", "[New York Boston 0-1 ]"},
           {"% made by hand\n// twice\na b # the first\n\n# b, \"c\nb c\n", "[a b c 0-1 1-2 ]"},
           {"source,target\n# a, b\na,c\n", "[a c 0-1 ]"},
           {"# source target\na c\n", "[a c 0-1 ]"},
           {"a b {'length': 2.5, 'name': 'x, y', 'delay': '3ms'}\nb c {}\n",
            "[a b c 0-1:2.5~0.003 1-2 ]"},
           {"a b 70\nb c 80\n",
            "[a b c 0-1 1-2 ]",
            "like Rocketfuel weights, so column 3 is ignored"},
           {"a b 70\nb a 70\n", "[a b 0-1 ]"},
           {"3 2\n10 11\n11 12\n", "[10 11 12 0-1 1-2 ]", "'3 2' is taken for the counts"},
           {"3 2\n10 11 5\n11 12 5\n", "[10 11 12 0-1 1-2 ]", "'3 2' is taken for the counts"},
           {"Von,Nach,length\na,b,5\nb,c,6\n", "[a b c 0-1:5 1-2:6 ]", "is taken for a header"},
           {"a b\nb a\n", "[a b 0-1 1-0 ]", "every link is listed in both directions"}});
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Read("a b\nNew York b\n"); }),
                          Containing("net:2: expected a link in 2 columns"),
                          "a name with a space");
}

/// Each file has one large part that bears on every link. Going through that part again for each
/// link would take minutes.
SUPPLY_TEST_WITH(FormatTestCase, WhatAllLinksShareIsReadOnce)
{
    constexpr size_t LINKS = 20000;
    const std::string word(1'000'000, 'q');
    std::string edgeList = Text(word, " other ", word, '\n');
    std::string key = "<key id='k'>";
    std::string edges;
    for (size_t i = 0; i < LINKS; ++i)
    {
        edgeList += "a b c\n";
        key += "<desc/><desc/><desc/><desc/><desc/><desc/><desc/><desc/>";
        edges += "<edge source='a' target='b'/>";
    }
    const std::string graphml =
        Text("<graphml>",
             key,
             "<default>c</default></key><graph><node id='a'/><node id='b'/>",
             edges,
             "</graph></graphml>");
    for (const std::string& content : {edgeList, graphml})
    {
        SetContext(content.substr(0, 8));
        Topology topology;
        WarningsOf([&] { topology = ReadTopology(WriteFile("net", content)); });
        NS_TEST_EXPECT_MSG_EQ(topology.links.size(), LINKS, "links");
    }
}

SUPPLY_TEST_WITH(FormatTestCase, OptionsSettleWhatIsAmbiguous)
{
    std::vector<Renaming> renamings{Renaming::Parse("3=length_m")};
    const auto read = [&](const char* content, const char* format, std::optional<bool> directed) {
        Input input(TextFile::Decode("net", content), "topology", &renamings);
        std::string network;
        const std::string warnings =
            WarningsOf([&] { network = Describe(ReadTopologyFile(input, format, directed)); });
        return network + warnings;
    };
    NS_TEST_EXPECT_MSG_EQ(read("3 2\n10 11\n11 12\n", "edges", {}),
                          "[3 2 10 11 12 0-1 2-3 3-4 ]",
                          "the first line is a link");
    NS_TEST_EXPECT_MSG_EQ(read("a b 70\n", "", {}), "[a b 0-1:0.07 ]", "a column by its number");
    NS_TEST_EXPECT_MSG_EQ(read("a b\nb a\n", "", true), "[a b 0-1 ]", "one link");
    NS_TEST_EXPECT_MSG_EQ(read("source,target\na,b\nb,a\n", "", false),
                          "[a b 0-1 1-0 ]",
                          "two links");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { read("a b\n", "gml", {}); }),
                          Containing("net:1: "),
                          "the wrong format");
    const std::string hugeCount = std::string(400, '9') + " 1\n";
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { read(hugeCount.c_str(), "inet", {}); }),
                          Containing("net:1: expected an Inet header"),
                          "a count that no double holds");
}

SUPPLY_TEST_WITH(FormatTestCase, WhatOtherToolsWrite)
{
    Check(
        {{"to_node from_node\tcapacity  prob_failure\n1 2 9e9 .002\n2\t1 9e9 .002\n",
          "[2 1 0-1/9e+09!0.002 ]"},
         {"Source,Target,Type,Id,Label,Weight\na,b,Directed,0,,1\nb,a,Directed,1,,1\nb,c,"
          "Undirected,2,,1\n",
          "[a b c 0-1 1-2 ]"},
         {"u,v,key,osmid,length\n1,2,0,77,250\n2,1,0,77,250\n", "[1 2 0-1:0.25 ]"},
         {Osmnx("epsg:4326", "7"), "[1@7,40 2 0-1:0.25 ]"},
         {Osmnx("EPSG:32632", "500000"), "[1#500,0.04 2 0-1:0.25 ]"},
         {R"(<graphml><key id="g" for="node" yfiles.type="nodegraphics"/><graph><node id="n0"><data key="g"><y:GenericNode>
<y:Geometry x="1"/><y:NodeLabel x="2">Pier<y:LabelModel/></y:NodeLabel></y:GenericNode></data></node></graph></graphml>)",
          "[n0=Pier ]"},
         {R"(<graphml><key id="s" attr.name="supplies"/><graph><node id="a"><data key="s">['Weir, Upper', "Jo's"]</data></node></graph></graphml>)",
          "[a+Weir, Upper+Jo's ]"},
         {"# see [1]\nCreator \"a [b]\"\ngraph\n[ node [ id 0 label \"Li&egrave;ge\" supplies "
          "\"[]\" ]\nnode [ id 1 supplies \"_networkx_list_start\" supplies \"Weir, Upper\" ] "
          "]",
          "[0=Li\u00e8ge 1+Weir, Upper ]"},
         {"graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 length 1 ] "
          "edge [ source 1 target 0 length 2 ] ]",
          "[0 1 0-1:1 ]",
          "the two directions of a link differ"}});
}
} // namespace
} // namespace ns3::supply::test

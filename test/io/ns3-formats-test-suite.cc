// SPDX-License-Identifier: GPL-2.0-only

#include "topology-test-case.h"

#include "ns3/node-list.h"

namespace ns3::supply::test
{
namespace
{
/// Files, each with what reading it must give.
using Samples = std::vector<std::pair<std::string, std::string>>;

SUPPLY_TEST_WITH(TopologyTestCase, EachFormatIsReadWithoutSimulatorNodes)
{
    for (const auto& [content, network] : Samples{
             {"3 1\r\n0 10 20\r\n1 30 40\r\n2 5 5\r\n1 0 28\r\n", "[0#10,20 1#30,40 2#5,5 1-0 ]"},
             {"2 1\n\n0\t-1.5\t2e1\n1\t3\t4\n0\t1\t1E3", "[0#-1.5,20 1#3,4 0-1 ]"},
             {"# Orbis\n7 8\n8 9\n", "[7 8 9 0-1 1-2 ]"},
             {"A,+X1 B,+X2 2.5\nB,+X2 A,+X1 2.5\nB,+X2 C,+Y3 1\n", "[A,+X1 B,+X2 C,+Y3 0-1 1-2 ]"},
             {"1 @A,+X + bb\t(1) &1 -> <2>  =a.example r0\n2 @B,+X + bb\t(1) &1 -> <1>  "
              "=b.example r0\n",
              "[1 2 0-1 ]"},
             {"source,target\na,b\n", "[a b 0-1 ]"}})
    {
        SetContext(content);
        NS_TEST_EXPECT_MSG_EQ(Read(content), network, "network as read");
        NS_TEST_EXPECT_MSG_EQ(NodeList::GetNNodes(), 0, "simulator nodes");
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, RepeatedAndReversedLinks)
{
    for (const auto& [content, network] :
         Samples{{"2 4\n0 1 1\n1 2 2\n0 1 5\n0 1 5\n1 0 5\n1 1 5\n", "[0#1,1 1#2,2 0-1 0-1 1-0 ]"},
                 {"5 6\n5 6\n6 5\n7 7\n", "[5 6 7 0-1 0-1 1-0 ]"},
                 {"a b 1\nb a 1\nb a 1\nb a 1\na b 1\nc c 1\n", "[a b c 0-1 0-1 ]"},
                 {"1 @A (3) -> <2> <2> <1> =a r0\n2 @B (2) -> <1> <1> =b r0\n", "[1 2 0-1 0-1 ]"}})
    {
        SetContext(content);
        NS_TEST_EXPECT_MSG_EQ(Read(content), network, "network as read");
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, AMapGivesItsOwnRoutersAndTheirNeighbours)
{
    std::string network;
    const std::string warnings = WarningsOf([&] {
        network = Read("-5 =192.0.2.1 r1\n"
                       "3 @Z\u00fcrich,+CH + bb (2) &2 -> <9> <1> {-5} {-6} =a_b.example! r0\n"
                       "9 @Far (2) -> <3> <8> =c r1\n"
                       "1 @? (1) -><3>{-5} =d r0\n"
                       "4 @Alone (0) -> =e r0\n"
                       "6 @Odd (1) -> 3 =f r0\n");
    });
    NS_TEST_EXPECT_MSG_EQ(network, "[3 1 4 6 9 0-4 0-1 ]", "network as read");
    NS_TEST_EXPECT_MSG_EQ(warnings.find("no opposite"),
                          std::string::npos,
                          "router 9 lists the other direction");
    NS_TEST_EXPECT_MSG_EQ(warnings,
                          Containing("net:6: no list of neighbours"),
                          "warning of router 6");
}

SUPPLY_TEST_WITH(TopologyTestCase, LongLinesAndLongFilesAreRead)
{
    constexpr size_t LINKS = 50000;
    std::string hub = "0 @Hub (50000) ->";
    std::string spokes;
    std::string weights;
    for (size_t i = 1; i <= LINKS; ++i)
    {
        hub += Text(" <", i, '>');
        spokes += Text(i, " @Spoke (1) -> <0> =spoke r0\n");
        weights += Text("hub n", i, " 1\nn", i, " hub 1\n");
    }
    for (const std::string& content : {Text(hub, " =hub r0\n", spokes), weights})
    {
        SetContext(content.substr(0, 8));
        const Topology topology = ReadTopology(WriteFile("net", content));
        NS_TEST_EXPECT_MSG_EQ(topology.nodes.size(), LINKS + 1, "nodes");
        NS_TEST_EXPECT_MSG_EQ(topology.links.size(), LINKS, "links");
    }
}

SUPPLY_TEST_WITH(TopologyTestCase, ABadLineIsNamedWithItsCause)
{
    for (const auto& [content, message] : Samples{
             {"3 2\n0 1 1\n1 2 2\n2 3 3\n0 1 5\n",
              "net:5: the Inet header promises 3 nodes and 2 links"},
             {"1.5 0.5\n0 1 1\n1 2 2\n", "net:1: expected an Inet header"},
             {"2 0\n0 1 1\n1 x 2\n", "net:3: expected an Inet node, 'id x y', but found '1 x 2'"},
             {"2 1\n0 1 1\n1 2 2\n0 1\n", "net:4: expected an Inet link"},
             {"2 1\n0 1 1\n1 2 2\n0 7 5\n", "net:4: a link names the unknown node '7'"},
             {"7 8\n8\n", "net:2: expected a link in 2 columns"},
             {"a b 1\n\n# note\nb c heavy\n", "net:4: expected a link, 'name name weight'"},
             {"1 @A (1) -> <2> =a r0\n2 @B (1) -> <1>\n",
              "net:2: expected a Rocketfuel router, which ends"},
             {"1 @A (1) -> <2> =a r0\n2 @B (1) -> <1 =b r0\n",
              "net:2: expected a Rocketfuel router, 'id"},
             {"1 @A (2) -> <2> 3 =a r0\n", "net:1: expected a Rocketfuel router, 'id"},
             {"1 @A (1) <2> =a r0\n", "net:1: expected a Rocketfuel router, 'id"},
             {"-5 =192.0.2.1 r1\n", "net:1: the topology has no nodes"},
             {"# nothing\n", "net:1: not GraphML"}})
    {
        SetContext(content);
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&, content = content] { Read(content); }),
                              Containing(message),
                              "wrong error");
    }
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "test/test-case.h"

#include "ns3/supply-scenario.h"

namespace ns3::supply::test
{
namespace
{
using namespace std::string_literals;

std::string
Utf16(const std::u16string& text, bool bigEndian)
{
    std::string bytes;
    for (char16_t unit : text)
    {
        bytes += {static_cast<char>(bigEndian ? unit >> 8 : unit),
                  static_cast<char>(bigEndian ? unit : unit >> 8)};
    }
    return bytes;
}

/// A case that loads tables from text.
class TableTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    using Role = std::string ScenarioOptions::*;

    Scenario Load(Role file, const std::string& content)
    {
        ScenarioOptions options;
        options.*file = WriteFile("table", content);
        return LoadScenario(options);
    }

    Scenario LoadSupplies(const std::string& content)
    {
        return Load(&ScenarioOptions::supplies, content);
    }
};

SUPPLY_TEST_WITH(TableTestCase, EveryWayOfSavingGivesTheSameSupplies)
{
    const std::u16string wide = u"name\tfailure_probability\tlatitude\tlongitude\r\nZürich "
                                u"€\t0.011\t47.5\t8\r\nb\t0.001\t-1\t2\r\n";
    for (
        const std::string& content :
        {"name,failure_probability,latitude,longitude\nZürich €,0.011,47.5,8\nb,0.001,-1,2"s,
         "\xef\xbb\xbfName, Failure Probability ,LAT,Lon\r\n\"Zürich €\", 1.1% ,\"47,5\",+8\r\n\r\n,,,\r\nb,1E-3,-1,2\r\n"s,
         "sep=;\nPlants by name;;;\n\nlongitude;latitude;note;name;failure-probability\n8;47,500;\"a \"\"b\"\"\nc\";Zürich €;0,011\n2;\u22121;;b;0,1 %\n"s,
         "Name\rname|Failure probability (%)|latitude|longitude\rZ\xfcrich \x80|1.1|47.5|8\rb|0.1|-1|2\r"s,
         Utf16(u'\ufeff' + wide, false),
         Utf16(u'\ufeff' + wide, true),
         Utf16(wide, false)})
    {
        SetContext(content);
        WarningsOf([&] {
            const auto supplies = LoadSupplies(content).supplies;
            NS_TEST_ASSERT_MSG_EQ(supplies.size(), 2, "supplies' names");
            NS_TEST_EXPECT_MSG_EQ(supplies[0].name, "Zürich €", "supplies' names");
            NS_TEST_EXPECT_MSG_EQ(supplies[1].name, "b", "supplies' names");
            NS_TEST_EXPECT_MSG_EQ(supplies[0].failureProbability, 0.011, "supplies' probabilities");
            NS_TEST_EXPECT_MSG_EQ(supplies[1].failureProbability, 0.001, "supplies' probabilities");
            NS_TEST_EXPECT_MSG_EQ(supplies[0].position->y, 47.5, "supplies' positions");
            NS_TEST_EXPECT_MSG_EQ(supplies[0].position->x, 8, "supplies' positions");
            NS_TEST_EXPECT_MSG_EQ(supplies[1].position->y, -1, "supplies' positions");
        });
    }
}

SUPPLY_TEST_WITH(TableTestCase, MistakesNameTheFileTheLineAndTheCause)
{
    const std::string header = "name,failure_probability,latitude,longitude\na,0.1,1,1\n";
    for (const auto& [row, message] :
         {std::pair{"b,1.5,2,2", "table:3: failure_probability '1.5' is not between 0 and 1"},
          {"b,0.1x,2,2", "table:3: failure_probability '0.1x' is not a number"},
          {"b,0,1,2,2", "table:3: the row has 5 cells"},
          {"b,0.1", "table:3: the row has 2 of"},
          {"\"b,0.1,2,2", "table:3: a quote is never closed"},
          {"b,0.1,91,2", "latitude '91'"}})
    {
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&, row = row] { LoadSupplies(header + row); }),
                              Containing(message),
                              "error for a bad row");
    }
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadSupplies("a,0.1\n"); }),
                          Containing("table:1: no header row names the columns name"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadSupplies("name,lat,lon,Lat\n"); }),
                          Containing("two columns"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadSupplies("name\na\n"); }),
                          Containing("a table of dependencies"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadSupplies("name\n"); }),
                          Containing("no supplies"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadSupplies("\xff\xfen\0a"s); }),
                          Containing("damaged or truncated"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { Load(&ScenarioOptions::dependencies, "node,supply\n\nSeatle,a\n"); }),
        Containing("table:3: unknown node 'Seatle'; did you mean 'Seattle'?"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { Load(&ScenarioOptions::events, "time,action,supply\n1,fail,U7\n"); }),
        Containing("table:2: unknown supply 'U7'; did you mean 'u7'?"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { Load(&ScenarioOptions::events, "time,action,supply\n1,kill,u7\n"); }),
        Containing("neither fail nor repair"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { Load(&ScenarioOptions::flows, "source,target\n0,Seattle\n"); }),
        Containing("the same node"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(
        ErrorOf([&] { Load(&ScenarioOptions::flows, "source;target;rate\n0;1;1,000\n"); }),
        Containing("ambiguous"),
        "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] {
                              Load(&ScenarioOptions::interdependencies,
                                   "supply,node,relation\nu1,0,has\n");
                          }),
                          Containing("none of needs, is and reaches"),
                          "wrong error");
}

SUPPLY_TEST_WITH(TableTestCase, WhatIsGuessedOrLeftOutIsWarnedOfOnce)
{
    const std::string warnings = WarningsOf(
        [this] { Load(&ScenarioOptions::dependencies, "node,supply\n0,a\n0,a\nBoise,b\n"); });
    NS_TEST_EXPECT_MSG_EQ(warnings,
                          Containing("58 of 60 nodes have no supply and will never fail"),
                          "warning of nodes left out");
    NS_TEST_EXPECT_MSG_EQ(warnings.find('\n') + 1,
                          warnings.size(),
                          "there must be one warning only");
    NS_TEST_EXPECT_MSG_EQ(
        WarningsOf([this] { LoadSupplies("name,failure_probabilty,lat,lon\na,0.5,1,1\n"); }),
        Containing("did you mean failure_probability"),
        "warning of a misspelt column");
    NS_TEST_EXPECT_MSG_EQ(WarningsOf([this] { LoadSupplies("name,lat,lon\n\xe9,1,1\n"); }),
                          Containing("table:2: not UTF-8"),
                          "warning of the encoding");
}

SUPPLY_TEST_WITH(TableTestCase, NamesThatLookTheSameAreTheSame)
{
    ScenarioOptions options;
    options.topology =
        WriteFile("net", "source,target\nZ\u00fcrich,Plze\u0148 2\nZu\u0308rich,b\n");
    options.dependencies =
        WriteFile("table", "node,supply\nZu\u0308rich,\u00e9\nPlzen\u030c\u00a02,e\u0301\nb,e\n");
    NS_TEST_EXPECT_MSG_EQ(LoadScenario(options).dependencies,
                          (std::vector<SupplySet>{{0}, {0}, {1}}),
                          "dependencies");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadSupplies("name\n\u00e9\n\xff\n"); }),
                          Containing("table:3: the file is UTF-8 but for"),
                          "wrong error");
}

SUPPLY_TEST_WITH(TableTestCase, FlowsKeepTheirOrderAndOptionalColumns)
{
    const auto flows =
        Load(&ScenarioOptions::flows, "Target,Source,Packet Size,rate\nMiami,3,100,\n0,1,,2.5\n")
            .flows;
    NS_TEST_ASSERT_MSG_EQ(flows.size(), 2, "flows as read");
    NS_TEST_EXPECT_MSG_EQ(flows[0].source, 3, "flows as read");
    NS_TEST_EXPECT_MSG_EQ(flows[0].target, 46, "flows as read");
    NS_TEST_EXPECT_MSG_EQ(flows[0].packetSize.value_or(0), 100, "flows as read");
    NS_TEST_EXPECT_MSG_EQ(flows[0].rate.has_value(), false, "flows as read");
    NS_TEST_EXPECT_MSG_EQ(flows[1].rate.value_or(0), 2.5, "flows as read");
}

SUPPLY_TEST_WITH(TableTestCase, ARenamingCanBeLimitedToTheMasses)
{
    ScenarioOptions options;
    options.flows = "gravity";
    options.totalDemand = 1e6;
    options.masses = WriteFile("table", "node,Einwohner\n0,1\n1,3\n");
    options.columns = {"masses:Einwohner=mass"};
    Scenario scenario;
    WarningsOf([&] { scenario = LoadScenario(options); });
    NS_TEST_EXPECT_MSG_EQ(scenario.flows.size(), 2, "a flow each way between the two masses");
}

SUPPLY_TEST_WITH(TableTestCase, TheBuiltInScenarioHasThePapersShape)
{
    ScenarioOptions options;
    options.flows = "all";
    const Scenario scenario = LoadScenario(options);
    NS_TEST_ASSERT_MSG_EQ(scenario.topology.nodes.size(), 60, "size of the scenario");
    NS_TEST_EXPECT_MSG_EQ(scenario.topology.links.size(), 75, "size of the scenario");
    NS_TEST_EXPECT_MSG_EQ(scenario.supplies.size(), 36, "size of the scenario");
    NS_TEST_EXPECT_MSG_EQ(scenario.flows.size(), 1770, "size of the scenario");
    options.source = "0";
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { LoadScenario(options); }),
                          Containing("conflict"),
                          "wrong error");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "../check.h"

#include "ns3/supply-scenario.h"

namespace ns3::supply::test
{
namespace
{
using namespace std::string_literals;

Scenario
Load(std::string ScenarioOptions::*file, const std::string& content)
{
    ScenarioOptions options;
    options.*file = WriteFile("table", content);
    return LoadScenario(options);
}

Scenario
LoadSupplies(const std::string& content)
{
    return Load(&ScenarioOptions::supplies, content);
}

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

SUPPLY_TEST(EveryWayOfSavingGivesTheSameSupplies)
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
            CHECK(supplies.size() == 2 && supplies[0].name == "Zürich €" &&
                  supplies[1].name == "b");
            CHECK(supplies[0].failureProbability == 0.011 &&
                  supplies[1].failureProbability == 0.001);
            CHECK(supplies[0].position->y == 47.5 && supplies[0].position->x == 8 &&
                  supplies[1].position->y == -1);
        });
    }
}

SUPPLY_TEST(MistakesNameTheFileTheLineAndTheCause)
{
    const std::string header = "name,failure_probability,latitude,longitude\na,0.1,1,1\n";
    for (const auto& [row, message] :
         {std::pair{"a,0.1,2,2", "table:3: supply 'a' is repeated; it is also on line 2"},
          {"b,1.5,2,2", "table:3: failure_probability '1.5' is not between 0 and 1"},
          {"b,0.1x,2,2", "table:3: failure_probability '0.1x' is not a number"},
          {"b,nan,2,2", "not a number"},
          {"b,0,1,2,2", "table:3: the row has 5 cells"},
          {"b,0.1", "table:3: the row has 2 of"},
          {"\"b,0.1,2,2", "table:3: a quote is never closed"},
          {",0.1,2,2", "the name is empty"},
          {"b,0.1,91,2", "latitude '91'"},
          {"b,0.1,2,", "only one of"},
          {"b,0.1,,", "--dependencies=FILE"}})
    {
        CHECK_HAS(ErrorOf([&, row = row] { LoadSupplies(header + row); }), message);
    }
    CHECK_ERROR(LoadSupplies("a,0.1\n"), "table:1: no header row names the columns name");
    CHECK_ERROR(LoadSupplies("name,lat,lon,Lat\n"), "two columns");
    CHECK_ERROR(LoadSupplies("name\n"), "no supplies");
    CHECK_ERROR(LoadSupplies("\xff\xfen\0a"s), "damaged or truncated");
    CHECK_ERROR(Load(&ScenarioOptions::dependencies, "node,supply\n\nSeatle,a\n"),
                "table:3: unknown node 'Seatle'; did you mean 'Seattle'?");
    CHECK_ERROR(Load(&ScenarioOptions::events, "time,action,supply\n1,fail,U7\n"),
                "table:2: unknown supply 'U7'; did you mean 'u7'?");
    CHECK_ERROR(Load(&ScenarioOptions::events, "time,action,supply\n1,kill,u7\n"),
                "neither fail nor repair");
    CHECK_ERROR(Load(&ScenarioOptions::flows, "source,target\n0,Seattle\n"), "the same node");
    CHECK_ERROR(Load(&ScenarioOptions::flows, "source;target;rate\n0;1;1,000\n"), "ambiguous");
    CHECK_ERROR(Load(&ScenarioOptions::interdependencies, "supply,node,relation\nu1,0,has\n"),
                "neither needs nor is");
}

SUPPLY_TEST(WhatIsGuessedOrLeftOutIsWarnedOfOnce)
{
    const std::string warnings = WarningsOf(
        [] { Load(&ScenarioOptions::dependencies, "node,supply\n0,a\n0,a\nBoise,b\n"); });
    CHECK_HAS(warnings, "58 of 60 nodes have no supply and will never fail");
    CHECK(warnings.find('\n') + 1 == warnings.size());
    CHECK_HAS(WarningsOf([] { LoadSupplies("name,failure_probabilty,lat,lon\na,0.5,1,1\n"); }),
              "did you mean failure_probability?");
    CHECK_HAS(WarningsOf([] { LoadSupplies("name,lat,lon\n\xe9,1,1\n"); }), "table:2: not UTF-8");
}

SUPPLY_TEST(NamesThatLookTheSameAreTheSame)
{
    ScenarioOptions options;
    options.topology =
        WriteFile("net", "source,target\nZ\u00fcrich,Plze\u0148 2\nZu\u0308rich,b\n");
    options.dependencies =
        WriteFile("table", "node,supply\nZu\u0308rich,\u00e9\nPlzen\u030c\u00a02,e\u0301\nb,e\n");
    CHECK(LoadScenario(options).dependencies == std::vector<SupplySet>{{0}, {0}, {1}});
    CHECK_ERROR(LoadSupplies("name\n\u00e9\n\xff\n"), "table:3: the file is UTF-8 but for");
}

SUPPLY_TEST(FlowsKeepTheirOrderAndOptionalColumns)
{
    const auto flows =
        Load(&ScenarioOptions::flows, "Target,Source,Packet Size,rate\nMiami,3,100,\n0,1,,2.5\n")
            .flows;
    CHECK(flows.size() == 2 && flows[0].source == 3 && flows[0].target == 46 &&
          flows[0].packetSize == 100U && !flows[0].rate && flows[1].rate == 2.5);
}

SUPPLY_TEST(TheBuiltInScenarioHasThePapersShape)
{
    ScenarioOptions options;
    options.flows = "all";
    const Scenario scenario = LoadScenario(options);
    CHECK(scenario.topology.nodes.size() == 60 && scenario.topology.links.size() == 75 &&
          scenario.supplies.size() == 36 && scenario.flows.size() == 1770);
    options.source = "0";
    CHECK_ERROR(LoadScenario(options), "conflict");
}
} // namespace
} // namespace ns3::supply::test

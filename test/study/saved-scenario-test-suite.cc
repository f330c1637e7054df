// SPDX-License-Identifier: GPL-2.0-only

// Scenarios that only a script can make. test/programs/saved-scenarios.py has those from files.

#include "random-scenario.h"
#include "scenarios.h"
#include "test/test-case.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/supply-output.h"
#include "ns3/supply-saved-scenario.h"
#include "ns3/supply-simulator.h"
#include "ns3/supply-study.h"

#include <filesystem>
#include <functional>
#include <memory>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace ns3::supply::test
{
namespace
{
/// A plan as JSON, without what that says of the files.
std::string
PlanAsJson(Scenario scenario)
{
    scenario.provenance = {};
    PlanOptions options;
    options.algorithms = {Algorithm::RELIABLE, Algorithm::OPTIMAL_PAIR};
    options.disconnection = true;
    std::ostringstream json;
    WarningsOf([&] { WriteJson(json, scenario, Plan(scenario, options)); });
    return json.str();
}

Scenario
SaveAndLoad(const std::string& folder, const Scenario& scenario)
{
    Scenario loaded;
    WarningsOf([&] { loaded = LoadScenario(WriteScenario(folder, scenario)); });
    return loaded;
}

class IdleGrid : public SupplySimulator
{
  public:
    SupplySet FindDark(const Outage& /* outage */) const override
    {
        return {};
    }
};

SUPPLY_TEST(RandomScenariosLoadBackToTheSamePlans)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Scenario scenario = RandomScenario(seed);
        const Scenario loaded = SaveAndLoad(CreateTempDirFilename("random"), scenario);
        NS_TEST_EXPECT_MSG_EQ(PlanAsJson(loaded), PlanAsJson(scenario), "the plans");
    }
}

SUPPLY_TEST(ASavedScenarioInWhichNothingFailsGetsNoSupplies)
{
    Scenario scenario = Ladder(0);
    scenario.supplies.clear();
    scenario.dependencies.assign(scenario.topology.nodes.size(), {});
    const Scenario loaded = SaveAndLoad(CreateTempDirFilename("perfect"), scenario);
    NS_TEST_EXPECT_MSG_EQ(PlanAsJson(loaded), PlanAsJson(scenario), "the plans");
}

SUPPLY_TEST(WhatNoTableCanStateIsNotSaved)
{
    const std::vector<std::pair<std::string, std::function<void(Scenario&)>>> faults{
        {"simulator of supplies", [](Scenario& s) { s.simulator = std::make_shared<IdleGrid>(); }},
        {"names no node", [](Scenario& s) { s.topology.links[0].to = 99; }},
        {"has no nodes", [](Scenario& s) { s = {}; }},
        {"cannot be saved", [](Scenario& s) { s.topology.nodes[1].id = s.topology.nodes[0].id; }},
        {"cannot be saved", [](Scenario& s) { s.supplies[1].name = s.supplies[0].name; }},
        {"risk 'together' would not load back",
         [](Scenario& s) {
             s.risks = {{"together", 0.1, {}, {1, 2}}};
             s.risks[0].fragile = {{Network::Event::NODE, {1, 2}, 0.5}};
         }},
        {"its 2 risks and states would load back as 1", [](Scenario& s) {
             s.risks = {{"twice", 0.1, {}, {1}}, {"twice", 0.1, {}, {2}}};
         }}};
    const std::string folder = CreateTempDirFilename("refused");
    for (const auto& [cause, spoil] : faults)
    {
        Scenario scenario = Ladder(0.1);
        spoil(scenario);
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { WriteScenario(folder, scenario); }),
                              Containing(cause),
                              "the refusal");
        NS_TEST_EXPECT_MSG_EQ(std::filesystem::exists(folder), false, "nothing is written");
    }
}

SUPPLY_TEST(SavingWarnsOfWhatItChangesOrLeavesOut)
{
    Scenario scenario = Ladder(0.1);
    const auto save = [&] { WriteScenario(CreateTempDirFilename("warned"), scenario); };
    NS_TEST_EXPECT_MSG_EQ(WarningsOf(save), "", "a plain scenario");
    scenario.topology.nodes[0].label = "padded ";
    scenario.upgrades = {{"battery", 1, {}, {{1, 60}}}};
    NS_TEST_EXPECT_MSG_EQ(WarningsOf(save), Containing("'padded ' becomes 'padded'"), "a name");
    NS_TEST_EXPECT_MSG_EQ(WarningsOf(save), Containing("1 upgrade for sale"), "an offer");
}

SUPPLY_TEST(SavingSparesTheFilesThatWereLoaded)
{
    const std::string folder = CreateTempDirFilename("loaded");
    const Scenario loaded = SaveAndLoad(folder, Ladder(0.1));
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { WriteScenario(folder, loaded); }),
                          Containing("would be overwritten"),
                          "the refusal");
}

SUPPLY_TEST(APlacementRunLeavesTheRunNumberAsItWas)
{
    ScenarioOptions options;
    options.randomSupplies = 10;
    options.randomDependencies = 3;
    RngSeedManager::SetRun(5);
    const Scenario drawn = LoadScenario(options);
    RngSeedManager::SetRun(6);
    options.placementRun = 5;
    const Scenario placed = LoadScenario(options);
    NS_TEST_EXPECT_MSG_EQ(RngSeedManager::GetRun(), 6, "the run number");
    NS_TEST_EXPECT_MSG_EQ(placed.dependencies, drawn.dependencies, "the dependencies");
    NS_TEST_EXPECT_MSG_EQ(placed.supplies[9].position->x, drawn.supplies[9].position->x, "a place");
}
} // namespace
} // namespace ns3::supply::test

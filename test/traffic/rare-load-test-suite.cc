// SPDX-License-Identifier: GPL-2.0-only

// Rare-event trials under load.

#include "model/capacity/likely-losses.h"
#include "test/study/scenarios.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply::test
{
namespace
{
constexpr uint32_t FLOWS = 3;
constexpr double PRIMARY_DOWN = 1e-3;
constexpr double BACKUP_DOWN = 1e-4;

/// Each flow of 1 Mbps has a link of its own, and a backup over link 0, which has room for just
/// one. Further links lead nowhere.
Scenario
SharedBackup(uint32_t stubs)
{
    Scenario scenario;
    for (uint32_t node = 0; node < 3 + 2 * FLOWS; ++node)
    {
        scenario.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    scenario.dependencies.resize(scenario.topology.nodes.size());
    std::vector<Topology::Link>& links = scenario.topology.links;
    links.push_back({0, 1, {}, 1.1e6, "", 1e-4, BACKUP_DOWN});
    for (uint32_t source = 2; source < 2 + 2 * FLOWS; source += 2)
    {
        links.push_back({source, source + 1, {}, 1e7, "", 1e-4, PRIMARY_DOWN});
        links.push_back({source, 0, {}, 1e7, "", 1e-4});
        links.push_back({1, source + 1, {}, 1e7, "", 1e-4});
        scenario.flows.push_back({source, source + 1, {}, {}, 1e6});
    }
    for (uint32_t stub = 0; stub < stubs; ++stub)
    {
        links.push_back({0, 2 + 2 * FLOWS, {}, 1e7, "", 1e-6, PRIMARY_DOWN});
    }
    return scenario;
}

/// The mean share that is lost, over every state of the primaries and the shared link.
double
EnumerateSharedLoss()
{
    double loss = 0;
    for (uint32_t state = 0; state < 1U << FLOWS; ++state)
    {
        double down = 0;
        for (uint32_t flow = 0; flow < FLOWS; ++flow)
        {
            down += state >> flow & 1;
        }
        loss += std::pow(PRIMARY_DOWN, down) * std::pow(1 - PRIMARY_DOWN, FLOWS - down) *
                (BACKUP_DOWN * down + (1 - BACKUP_DOWN) * std::max(down - 1.1, 0.0)) / FLOWS;
    }
    return loss;
}

SimulationOptions
RareUnderLoad(uint64_t trials)
{
    SimulationOptions options = Using(Algorithm::OPTIMAL_PAIR, trials, true);
    options.load = 0.2;
    options.network.queueSize = 10;
    return options;
}

SUPPLY_TEST(IntervalsCoverALossThatTakesTwoFailures)
{
    const Scenario scenario = SharedBackup(300);
    const double truth = EnumerateSharedLoss();
    int covered = 0;
    for (int run = 1; run <= 100; ++run)
    {
        SetContext(Text("run ", run));
        RngSeedManager::SetRun(run);
        const Results::UnderLoad load = *Simulate(scenario, RareUnderLoad(100)).runs[0].underLoad;
        covered += load.lost.low <= truth && truth <= load.lost.high ? 1 : 0;
        NS_TEST_EXPECT_MSG_LT(load.lost.high, 3 * load.lost.low, "the interval's width");
        NS_TEST_EXPECT_MSG_LT_OR_EQ(load.congested.high, load.lost.high, "a part's upper end");
        NS_TEST_EXPECT_MSG_LT_OR_EQ(load.congested.low, load.lost.low, "its lower end");
    }
    NS_TEST_EXPECT_MSG_GT_OR_EQ(covered, 90, "intervals of 100 that cover the truth");
}

SUPPLY_TEST(ALossOnUnknownDetoursIsDoubted)
{
    SimulationOptions options = RareUnderLoad(300);
    options.routing = {"supply", "global"};
    const Results results = Simulate(SharedBackup(0), options);
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].underLoad->isUntrusted, false, "planned routes");
    NS_TEST_EXPECT_MSG_EQ(results.runs[1].underLoad->isUntrusted, true, "a baseline");
    NS_TEST_EXPECT_MSG_EQ(results.notes.back(), Containing("other detours"), "the note");
}

SUPPLY_TEST(TheSearchFindsEachOverloadAndOwnsUpToWhatItMissed)
{
    const Network network = SharedBackup(5).ToNetwork();
    CapacityProblem problem(network, std::vector(2 * network.Describe().links.size(), 1e7));
    problem.capacities[0] = 1.1e6;
    Carriage carriage{{}, Costs(problem.capacities.size(), 1), false, 10};
    for (uint32_t flow = 0; flow < FLOWS; ++flow)
    {
        const uint32_t own = 2 + 6 * flow;
        problem.demands.push_back({2 + 2 * flow, 3 + 2 * flow, 1e6});
        carriage.plans.push_back({{{own}, {own + 2, 0, own + 4}}, true});
    }
    for (bool isTied : {true, false})
    {
        SetContext(isTied ? "planned paths" : "cheapest paths");
        for (Carriage::Plan& plan : carriage.plans)
        {
            plan = isTied ? plan : Carriage::Plan{{}, false};
        }
        WorkBudget budget(1'000'000);
        const LikelyLosses found = FindLikelyLosses(problem, carriage, 1e-2, budget);
        uint32_t overloads = 0;
        for (const LikelyLosses::State& state : found.states)
        {
            if (state.probability == PRIMARY_DOWN * PRIMARY_DOWN)
            {
                ++overloads;
                NS_TEST_EXPECT_MSG_EQ(state.lost, Near(0.9 / FLOWS, 1e-9), "two primaries down");
            }
        }
        NS_TEST_EXPECT_MSG_EQ(overloads, 3, "pairs of primaries, and none with an idle link");
        NS_TEST_EXPECT_MSG_EQ(found.missed, 0, "missed");
    }
    WorkBudget little(1);
    NS_TEST_EXPECT_MSG_EQ(FindLikelyLosses(problem, carriage, 1e-2, little).missed,
                          Near(FLOWS * PRIMARY_DOWN, 1e-9),
                          "missed without a budget");
}
} // namespace
} // namespace ns3::supply::test

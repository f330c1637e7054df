// SPDX-License-Identifier: GPL-2.0-only

// A connection needs its way out and its way back.

#include "model/services/predict.h"
#include "scenarios.h"
#include "test/reliability/all-states.h"

#include "ns3/config.h"
#include "ns3/rng-seed-manager.h"
#include "ns3/string.h"
#include "ns3/supply-routing.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::supply::test
{
namespace
{
Route
PickRoute(const std::vector<Trail>& trails, std::mt19937& random)
{
    Route route;
    for (size_t count = 1 + random() % 2; route.paths.size() < count;)
    {
        const Trail& trail = trails[random() % trails.size()];
        route.paths.push_back(trail.nodes);
        route.links.push_back(trail.links);
    }
    return route;
}

SUPPLY_TEST(BothWaysAreEvaluatedAsEveryStateShows)
{
    int differing = 0;
    for (uint32_t seed = 0; seed < 300; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network::Description description = RandomRiskyNetwork(seed);
        EvaluationOptions options;
        options.endsFail = seed % 3 == 0;
        const AllStates states(description, options.endsFail);
        if (states.AllTrails(0, 1).empty())
        {
            continue;
        }
        std::mt19937 random(seed);
        const Route out = PickRoute(states.AllTrails(0, 1), random);
        const Route back = PickRoute(states.AllTrails(1, 0), random);
        const AllStates::Broken outBroken = states.WhenBroken(out);
        AllStates::Broken either = states.WhenBroken(back);
        for (size_t state = 0; state < either.size(); ++state)
        {
            either[state] |= outBroken[state];
        }
        const double truth = states.Probability(either, either);
        differing += truth > 1.01 * states.Probability(outBroken, outBroken) ? 1 : 0;

        const Network network(description);
        const Evaluation exact = EvaluateBothWays(network, out, back, options);
        NS_TEST_EXPECT_MSG_EQ(exact.failureProbability, Near(truth, 1e-9), "the probability");
        NS_TEST_EXPECT_MSG_EQ(
            truth,
            Between(exact.bounds[0].low * (1 - 1e-9), exact.bounds[0].high * (1 + 1e-9)),
            "its bounds");
        options.workLimit = 0;
        options.epsilon = 0.05;
        options.delta = 1e-6;
        NS_TEST_EXPECT_MSG_EQ(EvaluateBothWays(network, out, back, options).failureProbability,
                              Near(truth, 0.05),
                              "sampled");
    }
    NS_TEST_EXPECT_MSG_GT(differing, 30, "cases in which the way back adds to the probability");
}

/// Nodes 0 and 1 are joined by two ways of four links, over 2, 3, 4 and over 5, 6, 7. Links fail
/// with probability 1e-6. Further links lead to node 8 and no further, and fail a thousand times as
/// often.
Scenario
TwoWaysBesideStubs(uint32_t stubs)
{
    Scenario scenario;
    for (uint32_t node = 0; node < 9; ++node)
    {
        scenario.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    scenario.dependencies.resize(9);
    for (const auto& [a, b] :
         {std::pair{0U, 2U}, {2, 3}, {3, 4}, {4, 1}, {0, 5}, {5, 6}, {6, 7}, {7, 1}})
    {
        scenario.topology.links.push_back({a, b, {}, {}, "", 1e-3, 1e-6});
    }
    for (uint32_t stub = 0; stub < stubs; ++stub)
    {
        scenario.topology.links.push_back({3, 8, {}, {}, "", 1e-6, 1e-3});
    }
    scenario.flows = {{0, 1}};
    return scenario;
}

/// Options for TCP, under which a script gives each end its path.
SimulationOptions
OverTcp(const Path& out, const Path& back, uint64_t trials)
{
    SimulationOptions options = Using(Algorithm::OPTIMAL, trials, true);
    options.tcp = true;
    options.prepare = [out, back](const NodeContainer& nodes) {
        for (const Path& path : {out, back})
        {
            NodeContainer given;
            for (uint32_t node : path)
            {
                given.Add(nodes.Get(node));
            }
            given.Get(0)->GetObject<SupplyRouting>()->SetPaths(nodes.Get(path.back()), {given});
        }
    };
    return options;
}

SUPPLY_TEST(IntervalsCoverAConnectionWithAnotherWayBack)
{
    const double truth = 1 - std::pow(1 - 1e-6, 8);
    const Scenario scenario = TwoWaysBesideStubs(300);
    const SimulationOptions options = OverTcp({0, 2, 3, 4, 1}, {1, 7, 6, 5, 0}, 50);
    int covered = 0;
    for (int run = 1; run <= 100; ++run)
    {
        RngSeedManager::SetRun(run);
        const Results::Row row = Simulate(scenario, options).rows[0];
        NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability, Near(truth, 1e-6), "predicted");
        NS_TEST_EXPECT_MSG_EQ(row.doubts.count(Doubt::FAILS_WHILE_CONNECTED), 0, "a doubt");
        NS_TEST_EXPECT_MSG_LT_OR_EQ(row.trials->disconnected.high,
                                    row.trials->failure.high,
                                    "disconnection is a part of failure");
        covered += row.trials->failure.low <= truth && truth <= row.trials->failure.high ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_GT_OR_EQ(covered, 90, "intervals of 100 that cover the truth");
}

SUPPLY_TEST(TheResultSaysWhichWayBackItCounts)
{
    const Scenario scenario = TwoWaysBesideStubs(0);
    const Results same = Simulate(scenario, OverTcp({0, 2, 3, 4, 1}, {1, 4, 3, 2, 0}, 50));
    NS_TEST_EXPECT_MSG_EQ(same.rows[0].evaluation.failureProbability, Near(4e-6, 1e-4), "one way");
    NS_TEST_EXPECT_MSG_EQ(same.rows[0].wayBack.has_value(), false, "another way back");
    NS_TEST_EXPECT_MSG_EQ(same.notes.at(0), Containing("its way out reversed"), "the note");

    const Results other = Simulate(scenario, OverTcp({0, 2, 3, 4, 1}, {1, 7, 6, 5, 0}, 200));
    NS_TEST_EXPECT_MSG_EQ(other.rows[0].wayBack->paths[0], (Path{1, 7, 6, 5, 0}), "the way back");
    NS_TEST_EXPECT_MSG_EQ(other.notes.at(0), Containing("counts both"), "the note");
    NS_TEST_EXPECT_MSG_EQ(other.runs[0].otherLoss, 0, "loss that is blamed on nothing");
    NS_TEST_EXPECT_MSG_EQ(other.runs[0].lossByOthers.size(), 8, "links that are blamed");
}

SUPPLY_TEST(ATieDoesNotLeaveAProofStanding)
{
    SimulationOptions options = Using(Algorithm::OPTIMAL, 100, true);
    options.tcp = true;
    std::optional<Scenario> asymmetric;
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        // The numbers of nodes and links break the tie between the two ways, and need not do so
        // alike at both ends.
        SetContext(Text("seed ", seed));
        Path number{0, 1, 2, 3, 4, 5, 6, 7};
        std::shuffle(number.begin(), number.end(), std::mt19937(seed));
        Scenario scenario = TwoWaysBesideStubs(0);
        std::vector<Topology::Link>& links = scenario.topology.links;
        std::shuffle(links.begin(), links.end(), std::mt19937(seed + 100));
        for (Topology::Link& link : links)
        {
            link.from = number[link.from];
            link.to = number[link.to];
        }
        scenario.flows = {{number[0], number[1]}};
        const Results::Row row = Simulate(scenario, options).rows[0];
        const double truth = row.wayBack ? 8e-6 : 4e-6;
        NS_TEST_EXPECT_MSG_EQ(truth, TwiceTheInterval(row.trials->failure), "measured");
        NS_TEST_EXPECT_MSG_EQ(row.evaluation.failureProbability, Near(truth, 1e-4), "predicted");
        NS_TEST_EXPECT_MSG_EQ(row.route->optimal.has_value(),
                              !row.wayBack,
                              "a claim of being best");
        asymmetric = row.wayBack ? scenario : asymmetric;
    }
    NS_TEST_ASSERT_MSG_EQ(asymmetric.has_value(), true, "some numbering has another way back");

    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    NS_TEST_EXPECT_MSG_EQ(Simulate(*asymmetric, options).rows[0].wayBack.has_value(),
                          false,
                          "a fixed way back under rerouting");
}
} // namespace
} // namespace ns3::supply::test

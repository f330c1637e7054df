// SPDX-License-Identifier: GPL-2.0-only

// What the one planner must give, whichever way it is reached.

#include "random-scenario.h"

#include "ns3/supply-network-helper.h"
#include "ns3/supply-output.h"

#include <algorithm>
#include <sstream>

namespace ns3::supply::test
{
namespace
{
/// All that planning gives, in full precision, and none of what is measured.
std::string
DescribePlan(const Results& results)
{
    std::ostringstream text;
    text << std::hexfloat;
    for (const Results::Row& row : results.rows)
    {
        text << row.route->paths << row.route->links << row.route->lowerBound.value_or(-1) << ' '
             << row.evaluation.failureProbability << row.evaluation.smallestCuts
             << row.leastDelay.value_or(-1) << '\n';
    }
    for (const Results::Run& run : results.runs)
    {
        text << run.GetName() << ' ' << run.meanFailure.value_or(-1) << ' '
             << run.fit.value_or(CapacityFit()).maxUtilization;
        for (const Importance& entry : run.importance)
        {
            text << ' ' << entry.event << ' ' << entry.failureProbability;
        }
    }
    for (const Disconnection& limit : results.disconnections)
    {
        text << '\n' << limit.low << ' ' << limit.high << limit.likeliestCuts;
    }
    for (const Results::Feed& feed : results.advice.value())
    {
        text << '\n' << feed.node << ' ' << feed.supply << ' ' << feed.after;
    }
    return text.str();
}

SUPPLY_TEST(PlansAndSimulationsPredictTheSame)
{
    int compared = 0;
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Scenario scenario = RandomScenario(seed);
        SimulationOptions options;
        options.duration = 0.1;
        options.plan.algorithms = {Algorithm::OPTIMAL_PAIR, Algorithm::RELIABLE};
        options.plan.route.endsFail = seed % 3 == 0;
        options.plan.capacity = seed % 2 == 0 ? CapacityMode::IGNORED : CapacityMode::PRIMARY;
        options.plan.evaluation.importance = true;
        options.plan.disconnection = true;
        options.plan.advise = 1;
        const NetworkBuilder build = [&](const InternetStackHelper& stack) {
            const NodeContainer nodes = SupplyNetworkHelper().Install(scenario, stack);
            BuiltNetwork built;
            for (const Scenario::Flow& flow : scenario.flows)
            {
                built.flows.push_back({nodes.Get(flow.source), nodes.Get(flow.target), flow.rate});
            }
            return built;
        };

        Results simulated;
        Results built;
        WarningsOf([&] {
            simulated = Simulate(scenario, options);
            built = SimulateNetwork(build, options);
        });
        // Ties between feeds depend on places, so a built network is planned as it was read.
        NS_TEST_EXPECT_MSG_EQ(DescribePlan(built),
                              DescribePlan(Plan(*built.built, options.plan)),
                              "a built network");
        NS_TEST_EXPECT_MSG_EQ(DescribePlan(simulated),
                              DescribePlan(Plan(scenario, options.plan)),
                              "a scenario");
        compared += simulated.rows[0].route->paths.empty() ? 0 : 1;
    }
    NS_TEST_EXPECT_MSG_GT(compared, 12, "networks in which the first flow has a route");
}

constexpr size_t MOST_FLOWS_IN_A_PART = 4096;

/// JSON has every figure of a plan in full precision.
std::string
PlanAsJson(const Scenario& scenario, const Results& results)
{
    std::ostringstream json;
    WriteJson(json, scenario, results);
    return json.str();
}

/// A ladder with more flows than a part holds. The ends and the rates repeat with periods that do
/// not divide a part's size, so a row, a weight or a limit that is given to another flow shows.
Scenario
LadderWithManyFlows()
{
    Scenario scenario = Ladder(0.01);
    for (size_t i = 0; i < scenario.supplies.size(); ++i)
    {
        scenario.supplies[i].failureProbability = 0.01 * static_cast<double>(i + 1);
    }
    scenario.flows.clear();
    for (uint32_t i = 0; i < MOST_FLOWS_IN_A_PART + 100; ++i)
    {
        const uint32_t source = i % 5;
        scenario.flows.push_back({source, (source + 1 + i % 7) % 8, 1 + i % 11});
    }
    return scenario;
}

SUPPLY_TEST(PartsJoinUpToThePlan)
{
    const Scenario scenario = LadderWithManyFlows();
    PlanOptions options;
    options.algorithms = {Algorithm::SHORTEST, Algorithm::PAIR};
    options.evaluation.importance = true;
    options.disconnection = true;
    const Results whole = Plan(scenario, options);

    std::vector<Results> parts;
    Results joined =
        PlanInParts(scenario, options, [&](const Results& part) { parts.push_back(part); });
    NS_TEST_EXPECT_MSG_EQ(joined.rows.size(), 0U, "rows that were kept");
    NS_TEST_EXPECT_MSG_EQ(joined.disconnections.size(), 0U, "disconnections that were kept");
    for (const Results& part : parts)
    {
        const size_t flows = part.disconnections.size();
        NS_TEST_EXPECT_MSG_LT_OR_EQ(flows, MOST_FLOWS_IN_A_PART, "flows in a part");
        NS_TEST_EXPECT_MSG_EQ(part.rows.size(), 2 * flows, "a part has both rows of each flow");
        NS_TEST_EXPECT_MSG_EQ((part.settings == whole.settings), true, "a part's settings");
        NS_TEST_ASSERT_MSG_EQ(part.runs.size(), 2U, "a part's runs");
        NS_TEST_EXPECT_MSG_EQ(part.runs[0].GetName(), "shortest", "the name of the first run");
        NS_TEST_EXPECT_MSG_EQ(part.runs[1].GetName(), "pair", "the name of the second run");
        joined.rows.insert(joined.rows.end(), part.rows.begin(), part.rows.end());
        joined.disconnections.insert(joined.disconnections.end(),
                                     part.disconnections.begin(),
                                     part.disconnections.end());
    }

    NS_TEST_ASSERT_MSG_EQ(joined.rows.size(), 2 * scenario.flows.size(), "rows");
    NS_TEST_ASSERT_MSG_EQ(joined.disconnections.size(), scenario.flows.size(), "disconnections");
    NS_TEST_EXPECT_MSG_GT(joined.runs.at(1).importance.size(), 0U, "events in the ranking");
    for (size_t row = 0; row < joined.rows.size(); ++row)
    {
        NS_TEST_EXPECT_MSG_EQ(joined.rows[row].flow, row / 2, "the flow of a row");
    }
    // The texts have megabytes, so only the place at which they first differ is compared.
    const std::string actual = PlanAsJson(scenario, joined);
    const std::string expected = PlanAsJson(scenario, whole);
    const size_t equal =
        std::mismatch(actual.begin(), actual.end(), expected.begin(), expected.end()).first -
        actual.begin();
    const size_t from = equal - std::min<size_t>(equal, 100);
    NS_TEST_EXPECT_MSG_EQ(actual.substr(from, 200), expected.substr(from, 200), "the JSON");
}

/// The plan takes these flows in two parts, and meets the last flow's supply only in the second.
SUPPLY_TEST(TheRankingCoversAllPartsOfAPlan)
{
    constexpr size_t FLOWS = 5000;
    Scenario line;
    for (uint32_t node = 0; node < 5; ++node)
    {
        line.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    line.topology.links = {{0, 1, {}, {}}, {1, 2, {}, {}}, {2, 3, {}, {}}, {3, 4, {}, {}}};
    line.supplies = {{"early", 0.1, {}, {}, {}}, {"late", 0.3, {}, {}, {}}};
    line.dependencies = {{}, {0}, {}, {1}, {}};
    line.flows.assign(FLOWS - 1, {0, 2});
    line.flows.push_back({2, 4});
    PlanOptions options;
    options.evaluation.importance = true;

    const Results::Run run = Plan(line, options).runs.at(0);
    const double early = 0.1 * (FLOWS - 1) / FLOWS;
    const double late = 0.3 / FLOWS;
    NS_TEST_EXPECT_MSG_EQ(run.meanFailure.value(), Near(early + late, 1e-9), "the mean");
    NS_TEST_ASSERT_MSG_EQ(run.importance.size(), 2U, "events that matter");
    NS_TEST_EXPECT_MSG_EQ(run.importance[0].failureProbability,
                          Near(late, 1e-9),
                          "without the first");
    NS_TEST_EXPECT_MSG_EQ(run.importance[1].failureProbability,
                          Near(early, 1e-9),
                          "without the second");
}

SUPPLY_TEST(ProgressMovesWithinOneSearch)
{
    // A grid is too wide for the bounds on disconnection to meet within the work limit.
    constexpr uint32_t SIDE = 14;
    Scenario grid;
    for (uint32_t i = 0; i < SIDE * SIDE; ++i)
    {
        grid.topology.nodes.push_back({Text(i), Text(i), {}, {}});
        grid.dependencies.emplace_back();
        for (uint32_t step : {1U, SIDE})
        {
            if (i >= step && (step == SIDE || i % SIDE > 0))
            {
                grid.topology.links.push_back({i - step, i, {}, {}, {}, {}, 0.3});
            }
        }
    }
    grid.flows = {{0, SIDE * SIDE - 1}};
    PlanOptions options;
    options.algorithms = {Algorithm::SHORTEST};
    options.disconnection = true;
    options.route.workLimit = 30'000'000;
    for (bool goesOn : {true, false})
    {
        std::vector<double> shares;
        options.progress = [&](const std::string& stage, double done) {
            if (stage != "disconnection" || done == 0)
            {
                return true;
            }
            shares.push_back(done);
            return goesOn;
        };
        const std::string error = ErrorOf([&] { Plan(grid, options); });
        NS_TEST_EXPECT_MSG_EQ(error, Containing(goesOn ? "no error" : "interrupted"), "the end");
        NS_TEST_ASSERT_MSG_GT(shares.size(), (goesOn ? 2U : 0U), "reports within the search");
        NS_TEST_EXPECT_MSG_EQ(std::is_sorted(shares.begin(), shares.end()), true, "they only rise");
        NS_TEST_EXPECT_MSG_LT(shares.front(), 0.5, "the first comes early");
    }
}

SUPPLY_TEST(ARunThatAnInterruptionSkipsKeepsItsPrediction)
{
    SimulationOptions options;
    options.plan.algorithms = {Algorithm::SHORTEST, Algorithm::PAIR};
    options.plan.progress = [](const std::string& stage, double done) {
        return stage != "shortest" || done < 0.5;
    };
    const Results results = Simulate(Ladder(0.01), options);

    const Results::Row& skipped = results.rows.at(1);
    NS_TEST_EXPECT_MSG_EQ(results.partial, true, "interrupted");
    NS_TEST_EXPECT_MSG_EQ(skipped.timeline.value().stats.sent, 0U, "packets of the second run");
    NS_TEST_EXPECT_MSG_EQ(skipped.route.value().paths.size(), 2U, "its paths");
    NS_TEST_EXPECT_MSG_EQ(skipped.takesAnyPath, false, "a pair is not said to take any path");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "random-scenario.h"

#include "ns3/config.h"
#include "ns3/string.h"

namespace ns3::supply::test
{
namespace
{
/// Over the flows of a fresh plan, weighted by their rates.
double
MeanFailure(const Scenario& scenario, const PlanOptions& options)
{
    const Results results = Plan(scenario, options);
    double sum = 0;
    double total = 0;
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        sum += scenario.flows[flow].rate.value_or(1) *
               results.rows[flow].evaluation.failureProbability;
        total += scenario.flows[flow].rate.value_or(1);
    }
    return sum / total;
}

/// The least mean with one more feed, or with none.
double
TryEveryFeed(const Scenario& scenario, const PlanOptions& options, double range)
{
    double least = MeanFailure(scenario, options);
    for (uint32_t node = 0; node < scenario.dependencies.size(); ++node)
    {
        for (uint32_t supply = 0; supply < scenario.supplies.size(); ++supply)
        {
            const auto& from = scenario.topology.nodes[node].position;
            const auto& to = scenario.supplies[supply].position;
            if (from && to && Distance(*from, *to) <= range && !scenario.dependencies[node].empty())
            {
                Scenario fed = scenario;
                fed.dependencies[node].push_back(supply);
                least = std::min(least, MeanFailure(fed, options));
            }
        }
    }
    return least;
}

std::vector<Results::Feed>
AdviceOf(const Results& results)
{
    return results.advice.value_or(std::vector<Results::Feed>());
}

/// Each advised feed is as good as the best of all feeds.
SUPPLY_TEST(AdviceMatchesTryingEveryFeed)
{
    size_t feeds = 0;
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SetContext(Text("seed ", seed));
        Scenario scenario = RandomScenario(seed);
        // With more flows than ends, the search has a further bound.
        for (uint32_t node = 1; seed % 7 < 3 && node < scenario.dependencies.size(); ++node)
        {
            scenario.flows.insert(scenario.flows.end(), {{0, node, 1}, {node, node - 1, 1}});
        }
        PlanOptions plain;
        plain.threads = 1;
        plain.algorithms = {std::vector{Algorithm::SHORTEST,
                                        Algorithm::RELIABLE,
                                        Algorithm::PAIR,
                                        Algorithm::OPTIMAL,
                                        Algorithm::OPTIMAL_PAIR}[seed % 5]};
        plain.route.endsFail = seed % 3 == 0;
        if (seed % 5 >= 3 && seed % 4 == 1)
        {
            plain.route.maxStretch = 1.5;
        }
        PlanOptions options = plain;
        options.advise = 3;
        if (seed % 2 == 0 && !scenario.supplies.empty())
        {
            options.feedRange = 40;
        }
        const double range = options.feedRange.value_or(INFINITY);
        const std::vector<Results::Feed> advice = AdviceOf(Plan(scenario, options));
        for (const Results::Feed& feed : advice)
        {
            ++feeds;
            NS_TEST_EXPECT_MSG_EQ(feed.before, Near(MeanFailure(scenario, plain), 1e-10), "before");
            NS_TEST_EXPECT_MSG_EQ(feed.after,
                                  Near(TryEveryFeed(scenario, plain, range), 1e-10),
                                  "the best feed");
            scenario.dependencies[feed.node].push_back(feed.supply);
            NS_TEST_EXPECT_MSG_EQ(feed.after, Near(MeanFailure(scenario, plain), 1e-10), "after");
        }
        if (advice.size() < options.advise)
        {
            NS_TEST_EXPECT_MSG_EQ(TryEveryFeed(scenario, plain, range),
                                  Near(MeanFailure(scenario, plain), 2e-9),
                                  "no other helps");
        }
    }
    NS_TEST_EXPECT_MSG_GT(feeds, 400, "most cases get advice");
}

/// The ranking gives the mean of a plan in which the event cannot occur.
SUPPLY_TEST(RankingIsTheMeanWithoutEachEvent)
{
    Scenario scenario = Ladder(0.1);
    scenario.flows = {{0, 7, 3}, {4, 3, 1}, {1, 6, 2}};
    PlanOptions options;
    options.algorithms = {Algorithm::SHORTEST}; // Its routes stay as they are.
    options.evaluation.importance = true;
    const Results::Run run = Plan(scenario, options).runs[0];
    NS_TEST_EXPECT_MSG_EQ(run.meanFailure.value_or(0),
                          Near(MeanFailure(scenario, options), 1e-12),
                          "the mean");
    NS_TEST_EXPECT_MSG_GT(run.importance.size(), 3, "several supplies matter");
    for (const Importance& entry : run.importance)
    {
        Scenario hardened = scenario;
        hardened.supplies[entry.event].failureProbability = 0;
        NS_TEST_EXPECT_MSG_EQ(entry.failureProbability,
                              Near(MeanFailure(hardened, options), 1e-12),
                              entry.event);
    }
}

/// Protocols that take any path fail as often as the ends are disconnected.
SUPPLY_TEST(RareTrialsAgreeWithTheLimit)
{
    const Scenario scenario = Ladder(0.004);
    SimulationOptions options = Using(Algorithm::OPTIMAL, 1500, true);
    options.routing = {"supply", "global"};
    options.plan.disconnection = true;
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    const Results results = Simulate(scenario, options);
    const double limit = results.disconnections.at(0).low;
    NS_TEST_EXPECT_MSG_EQ(limit, Between(5e-10, 5e-9), "about 1e-9");
    for (const Results::Row& row : results.rows)
    {
        NS_TEST_EXPECT_MSG_EQ(row.takesAnyPath, true, "the limit is its prediction");
        const Estimate trials = row.trials.value_or(Results::Trials()).failure;
        NS_TEST_EXPECT_MSG_EQ(limit, Between(trials.low, trials.high), "the interval");
        NS_TEST_EXPECT_MSG_LT(trials.high, 1.5 * trials.low, "which is narrow");
    }
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "brute-force.h"
#include "test/test-case.h"

#include "ns3/supply-evaluation.h"

#include <cmath>

namespace ns3::supply::test
{
namespace
{
SUPPLY_TEST(ProbabilityCutsAndBoundsMatchEnumeration)
{
    int theorems = 0;
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network = RandomNetwork(seed);
        const auto routes = AllRoutes(network, 0, 1, 1 + seed % 2, false);
        for (size_t i = 0; i < routes.size(); i += 1 + routes.size() / 8)
        {
            EvaluationOptions options;
            options.endsFail = seed % 5 == 0;
            const Evaluation result = Evaluate(network, routes[i], options);
            const Truth truth = Enumerate(network, routes[i], options.endsFail);
            NS_TEST_EXPECT_MSG_EQ(result.exact, true, "a small route must be evaluated exactly");
            NS_TEST_EXPECT_MSG_EQ(result.failureProbability,
                                  Near(truth.probability, 1e-12),
                                  "probability against enumeration");
            NS_TEST_EXPECT_MSG_EQ(result.smallestCuts.size(),
                                  truth.furtherCount,
                                  "number of smallest cuts");
            NS_TEST_EXPECT_MSG_EQ(
                (truth.furtherCount == 0 || result.smallestCuts[0].size() == truth.furtherSize),
                true,
                "size of the smallest cuts");
            for (const Bound& bound : result.bounds)
            {
                NS_TEST_EXPECT_MSG_EQ(truth.probability,
                                      Between(bound.low * (1 - 1e-12), bound.high * (1 + 1e-12)),
                                      "a bound must hold the truth");
                theorems += bound.holds && bound.name != "lemmas" ? 1 : 0;
            }
        }
    }
    NS_TEST_EXPECT_MSG_GT(theorems, 300, "too few cases met the theorems' conditions");
}

SUPPLY_TEST(CorollaryGivesThePapersInterval)
{
    std::vector<SupplySet> supplies;
    supplies.reserve(8);
    for (uint32_t i = 0; i < 8; ++i)
    {
        supplies.push_back({i, i + 1});
    }
    const Bound bound =
        Evaluate(Chain(supplies, std::vector(9, 0.01)), {Straight(10)}).bounds.back();
    NS_TEST_EXPECT_MSG_EQ(bound.name, "corollary", "the corollary must apply");
    NS_TEST_EXPECT_MSG_EQ(bound.holds, true, "the corollary must apply");
    NS_TEST_EXPECT_MSG_EQ(bound.low, Near(7.68e-4, 1e-12), "lower end");
    NS_TEST_EXPECT_MSG_EQ(bound.high, Near(8e-4, 1e-12), "upper end");
}

/// Two nodes on one supply fail with 0.1, and each of the three ranges around that is different.
SUPPLY_TEST(APathHasTheBoundsOfTheFormulas)
{
    const std::vector<Bound> bounds = Evaluate(Chain({{0}, {0}}, {0.1}), {Straight(4)}).bounds;
    NS_TEST_ASSERT_MSG_EQ(bounds.size(), 3, "the lemmas, the theorem and the corollary");
    NS_TEST_EXPECT_MSG_EQ(bounds[0].low, Near(0.1, 1e-12), "both parts of the supply");
    NS_TEST_EXPECT_MSG_EQ(bounds[0].high, Near(0.19, 1e-12), "two independent nodes");
    NS_TEST_EXPECT_MSG_EQ(bounds[1].low, Near(0.08, 1e-12), "less p for each node");
    NS_TEST_EXPECT_MSG_EQ(bounds[1].high, Near(0.12, 1e-12), "plus p for each node");
    NS_TEST_EXPECT_MSG_EQ(bounds[2].low, Near(0.095, 1e-12), "less p / 2 for the one cut");
    NS_TEST_EXPECT_MSG_EQ(bounds[2].high, Near(0.1, 1e-12), "the estimate itself");
}

SUPPLY_TEST(TinyProbabilitiesKeepTheirAccuracy)
{
    const Evaluation result =
        Evaluate(Chain({{0, 1}, {1, 2}}, {1e-150, 1e-150, 2e-150}), {Straight(4)});
    NS_TEST_EXPECT_MSG_EQ(result.failureProbability, Near(3e-300, 1e-12), "probability");
    NS_TEST_EXPECT_MSG_EQ(result.bounds[0].low, Near(1.5e-300, 1e-12), "the lemmas' lower bound");
}

SUPPLY_TEST(ManyOpenHazardsAreStillExact)
{
    std::vector<SupplySet> supplies;
    for (uint32_t i = 1; i <= 200; ++i)
    {
        supplies.push_back({0, i});
    }
    const Evaluation result = Evaluate(Chain(supplies, std::vector(201, 0.01)), {Straight(202)});
    NS_TEST_EXPECT_MSG_EQ(result.exact, true, "the route must be evaluated exactly");
    NS_TEST_EXPECT_MSG_EQ(result.failureProbability,
                          Near(0.01 * (1 - std::pow(0.99, 200)), 1e-12),
                          "probability");
}

SUPPLY_TEST(SamplingKeepsItsErrorRate)
{
    // The stopping rule, and the paper's count.
    for (uint64_t workLimit : {0, 1000000})
    {
        int runs = 0;
        int misses = 0;
        for (uint32_t seed = 0; seed < 400; ++seed)
        {
            SetContext(Text("work limit ", workLimit, ", seed ", seed));
            const Network network = RandomNetwork(seed);
            const auto routes = AllRoutes(network, 0, 1, 1 + seed % 2, false);
            const double truth =
                routes.empty() ? 0 : Enumerate(network, routes.back(), false).probability;
            if (truth == 0)
            {
                continue;
            }
            const EvaluationOptions options{false, workLimit > 0, 0.1, 0.05, seed, workLimit};
            const Evaluation result = Evaluate(network, routes.back(), options);
            NS_TEST_EXPECT_MSG_EQ(result.exact, false, "the result must be marked as sampled");
            NS_TEST_EXPECT_MSG_EQ(
                (seed > 20 || result.failureProbability ==
                                  Evaluate(network, routes.back(), options).failureProbability),
                true,
                "one seed must give one result");
            ++runs;
            misses += std::abs(result.failureProbability / truth - 1) > 0.1 ? 1 : 0;
        }
        NS_TEST_EXPECT_MSG_GT(runs, 150, "too few routes could fail");
        NS_TEST_EXPECT_MSG_EQ(misses,
                              Between(0, 0.05 * runs),
                              "estimates that miss by more than epsilon");
    }
}

SUPPLY_TEST(HardRouteEndsBySampling)
{
    std::mt19937 random(1);
    std::vector<SupplySet> supplies(400);
    for (SupplySet& set : supplies)
    {
        set = {uint32_t(random() % 40), uint32_t(40 + random() % 40), uint32_t(80 + random() % 40)};
    }
    EvaluationOptions options;
    options.epsilon = 0.03;
    const Evaluation result =
        Evaluate(Chain(supplies, std::vector(120, 0.01)), {Straight(402)}, options);
    NS_TEST_EXPECT_MSG_EQ(result.exact, false, "the result must be marked as sampled");
    // The first term of inclusion and exclusion; the second is below 0.5% of it.
    NS_TEST_EXPECT_MSG_EQ(result.failureProbability,
                          Near(result.smallestCuts.size() * 1e-6, 0.035),
                          "sampled probability");
}

SUPPLY_TEST(BadInputIsRefused)
{
    const Network network = Chain({{0}, {0}}, {0.1});
    const auto errorOfPaths = [&](const std::vector<Path>& paths) {
        return ErrorOf([&] { Evaluate(network, paths); });
    };
    NS_TEST_EXPECT_MSG_EQ(errorOfPaths({{0, 2, 3}}),
                          Containing("no link joins nodes 0 and 2"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(errorOfPaths({{0, 1, 0}}), Containing("twice"), "wrong error");
    NS_TEST_EXPECT_MSG_EQ(errorOfPaths({{0, 9}}), Containing("no node 9"), "wrong error");
    NS_TEST_EXPECT_MSG_EQ(errorOfPaths({{0, 1}, {0, 1, 2}}),
                          Containing("share their two ends"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Chain({{1}}, {0.1}); }),
                          Containing("no supply 1"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { Chain({{0}}, {std::nan("")}); }),
                          Containing("between 0 and 1"),
                          "wrong error");
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, {}).failureProbability, 1, "no route always fails");
}
} // namespace
} // namespace ns3::supply::test

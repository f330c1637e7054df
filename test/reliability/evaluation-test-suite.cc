// SPDX-License-Identifier: GPL-2.0-only

#include "../check.h"
#include "brute-force.h"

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
            CHECK(result.exact);
            CHECK_CLOSE(result.failureProbability, truth.probability, 1e-12);
            CHECK_EQ(result.smallestCuts.size(), truth.cutCount);
            CHECK(truth.cutCount == 0 || result.smallestCuts[0].size() == truth.cutSize);
            for (const Bound& bound : result.bounds)
            {
                CHECK_RANGE(truth.probability, bound.low * (1 - 1e-12), bound.high * (1 + 1e-12));
                theorems += bound.holds && bound.name != "lemmas" ? 1 : 0;
            }
        }
    }
    CHECK(theorems > 300);
}

SUPPLY_TEST(CorollaryGivesThePapersInterval)
{
    std::vector<SupplySet> supplies;
    for (uint32_t i = 0; i < 8; ++i)
    {
        supplies.push_back({i, i + 1});
    }
    const Bound bound =
        Evaluate(Chain(supplies, std::vector(9, 0.01)), {Straight(10)}).bounds.back();
    CHECK(bound.name == "corollary" && bound.holds);
    CHECK_CLOSE(bound.low, 7.68e-4, 1e-12);
    CHECK_CLOSE(bound.high, 8e-4, 1e-12);
}

SUPPLY_TEST(TinyProbabilitiesKeepTheirAccuracy)
{
    const Evaluation result =
        Evaluate(Chain({{0, 1}, {1, 2}}, {1e-150, 1e-150, 2e-150}), {Straight(4)});
    CHECK_CLOSE(result.failureProbability, 3e-300, 1e-12);
    CHECK_CLOSE(result.bounds[0].low, 1.5e-300, 1e-12);
}

SUPPLY_TEST(ManyOpenHazardsAreStillExact)
{
    std::vector<SupplySet> supplies;
    for (uint32_t i = 1; i <= 200; ++i)
    {
        supplies.push_back({0, i});
    }
    const Evaluation result = Evaluate(Chain(supplies, std::vector(201, 0.01)), {Straight(202)});
    CHECK(result.exact);
    CHECK_CLOSE(result.failureProbability, 0.01 * (1 - std::pow(0.99, 200)), 1e-12);
}

SUPPLY_TEST(SamplingKeepsItsErrorRate)
{
    for (uint64_t workLimit : {0, 1000000})
    { // The stopping rule, and the paper's count.
        int runs = 0;
        int misses = 0;
        for (uint32_t seed = 0; seed < 400; ++seed)
        {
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
            CHECK(!result.exact);
            CHECK(seed > 20 || result.failureProbability ==
                                   Evaluate(network, routes.back(), options).failureProbability);
            ++runs;
            misses += std::abs(result.failureProbability / truth - 1) > 0.1 ? 1 : 0;
        }
        CHECK(runs > 150);
        CHECK_RANGE(misses, 0, 0.05 * runs);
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
    CHECK(!result.exact);
    // The first term of inclusion and exclusion; the second is below 0.5% of it.
    CHECK_CLOSE(result.failureProbability, result.smallestCuts.size() * 1e-6, 0.035);
}

SUPPLY_TEST(BadInputIsRefused)
{
    const Network network = Chain({{0}, {0}}, {0.1});
    CHECK_ERROR(Evaluate(network, {{0, 2, 3}}), "no link joins nodes 0 and 2");
    CHECK_ERROR(Evaluate(network, {{0, 1, 0}}), "twice");
    CHECK_ERROR(Evaluate(network, {{0, 9}}), "no node 9");
    CHECK_ERROR(Evaluate(network, {{0, 1}, {0, 1, 2}}), "share their two ends");
    CHECK_ERROR(Chain({{1}}, {0.1}), "no supply 1");
    CHECK_ERROR(Chain({{0}}, {std::nan("")}), "between 0 and 1");
    CHECK_EQ(Evaluate(network, {}).failureProbability, 1);
}
} // namespace
} // namespace ns3::supply::test

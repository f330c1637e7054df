// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"
#include "route-test-case.h"

#include <cmath>

namespace ns3::supply::test
{
namespace
{
/// What trying every route finds.
struct Optimum
{
    double probability{INFINITY};
    double delay{INFINITY}; ///< The least total of the routes that have that probability.
};

Optimum
TryAll(const AllStates& states,
       const std::vector<Trail>& trails,
       size_t paths,
       bool disjoint,
       double limit)
{
    std::vector<AllStates::Broken> broken;
    broken.reserve(trails.size());
    for (const Trail& trail : trails)
    {
        broken.push_back(states.WhenBroken(trail.nodes, trail.links));
    }
    std::vector<Optimum> routes;
    Optimum best;
    for (size_t i = 0; i < trails.size(); ++i)
    {
        for (size_t j = paths == 1 ? i : 0; j <= i; ++j)
        {
            if (std::max(trails[i].delay, trails[j].delay) <= limit &&
                (paths == 1 || !disjoint || AreDisjoint(trails[i], trails[j], trails)))
            {
                routes.push_back(
                    {states.Probability(broken[i], broken[j]), trails[i].delay + trails[j].delay});
                best.probability = std::min(best.probability, routes.back().probability);
            }
        }
    }
    for (const Optimum& route : routes)
    {
        if (route.probability <= best.probability * (1 + 5e-13))
        {
            best.delay = std::min(best.delay, route.delay);
        }
    }
    return best;
}

/// Requires the search to agree with trying all simple paths.
class AllPathsTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    void CheckNetworks(size_t paths)
    {
        m_paths = paths;
        for (uint32_t seed = 0; seed < 1500; ++seed)
        {
            const Network network(RandomRiskyNetwork(seed));
            RouteOptions options =
                Using(m_paths == 1 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR);
            options.endsFail = seed % 5 == 0;
            options.disjoint = seed % 9 != 0;
            const AllStates states(network.Describe(), options.endsFail);
            const std::vector<Trail> trails = states.AllTrails(0, 1);
            double least = 1;
            for (const Trail& trail : trails)
            {
                least = std::min(least, trail.delay);
            }
            SetContext(Text("seed ", seed, ", no limit"));
            Check(network, options, states, trails, INFINITY);
            SetContext(Text("seed ", seed, ", a stretch"));
            options.maxStretch = 1 + 0.5 * (seed % 3);
            Check(network, options, states, trails, least * *options.maxStretch + 1e-9);
            SetContext(Text("seed ", seed, ", a delay"));
            options.maxStretch.reset();
            options.maxDelay = 0.001 * (3 + seed % 8);
            Check(network, options, states, trails, *options.maxDelay + 1e-9);
        }
        SetContext("all seeds");
        NS_TEST_EXPECT_MSG_GT(m_tooSlow, 50, "cases in which no path keeps the limit");
        NS_TEST_EXPECT_MSG_EQ((m_paths == 1 || m_sharing > 50),
                              true,
                              "cases in which no disjoint pair does");
    }

  private:
    void Check(const Network& network,
               const RouteOptions& options,
               const AllStates& states,
               const std::vector<Trail>& trails,
               double limit)
    {
        Optimum best = TryAll(states, trails, m_paths, options.disjoint, limit);
        const bool mustShare = std::isinf(best.probability);
        best = mustShare ? TryAll(states, trails, m_paths, false, limit) : best;
        const Route route = FindRoute(network, 0, 1, options);
        NS_TEST_ASSERT_MSG_EQ(route.paths.size(),
                              (std::isinf(best.probability) ? 0 : m_paths),
                              "number of paths");
        if (route.paths.empty())
        {
            m_tooSlow += trails.empty() ? 0 : 1;
            return;
        }
        m_sharing += mustShare ? 1 : 0;
        const AllStates::Broken broken = states.WhenBroken(route);
        NS_TEST_ASSERT_MSG_EQ(*route.optimal, true, "the search must finish");
        NS_TEST_ASSERT_MSG_EQ(states.Probability(broken, broken),
                              Near(best.probability, 1e-11),
                              "probability against the least");
        NS_TEST_ASSERT_MSG_EQ(*route.lowerBound,
                              Near(best.probability, 1e-11),
                              "the bound that it proved");
        NS_TEST_ASSERT_MSG_LT(route.delays.front() + route.delays.back(),
                              best.delay + 1e-9,
                              "delay against the least");
        NS_TEST_ASSERT_MSG_EQ(route.delays.back(),
                              Between(route.delays.front() - 1e-9, limit),
                              "the backup is in time, and not the faster");
        NS_TEST_ASSERT_MSG_EQ(route.notes.size(),
                              (mustShare ? 1 : 0),
                              "it says when the paths had to share");
        const bool areDisjoint = AreDisjoint({route.paths.front(), route.links.front()},
                                             {route.paths.back(), route.links.back()},
                                             trails);
        NS_TEST_ASSERT_MSG_EQ((m_paths == 1 || !options.disjoint || areDisjoint != mustShare),
                              true,
                              "they share only then");
    }

    size_t m_paths{0};
    int m_tooSlow{0};
    int m_sharing{0};
};

SUPPLY_TEST_WITH(AllPathsTestCase, ThePathIsTheBestAndThenTheFastest)
{
    CheckNetworks(1);
}

SUPPLY_TEST_WITH(AllPathsTestCase, ThePairIsTheBestAndThenTheFastest)
{
    CheckNetworks(2);
}

SUPPLY_TEST(ASearchCutShortClaimsNoMoreThanItKnows)
{
    int unproved = 0;
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        const AllStates states(network.Describe(), false);
        RouteOptions options = Using(Algorithm::OPTIMAL_PAIR);
        options.workLimit = 1 + seed * 37 % 1500;
        options.maxDelay = seed % 2 == 0 ? 1 : 0.008;
        const Route route = FindRoute(network, 0, 1, options);
        const Optimum best =
            TryAll(states, states.AllTrails(0, 1), 2, true, *options.maxDelay + 1e-9);
        if (std::isinf(best.probability))
        {
            continue;
        }
        NS_TEST_ASSERT_MSG_EQ(route.paths.size(), 2, "it has a route");
        NS_TEST_ASSERT_MSG_LT(route.delays[1], *options.maxDelay + 1e-9, "which is in time");
        NS_TEST_ASSERT_MSG_EQ(*route.lowerBound,
                              Between(0, best.probability * (1 + 1e-11)),
                              "its bound");
        unproved += *route.optimal ? 0 : 1;
        if (*route.optimal)
        {
            const AllStates::Broken broken = states.WhenBroken(route);
            NS_TEST_ASSERT_MSG_EQ(states.Probability(broken, broken),
                                  Near(best.probability, 1e-11),
                                  "a proved route");
            NS_TEST_ASSERT_MSG_EQ(
                (route.delays[0] + route.delays[1] < best.delay + 1e-9 || !route.notes.empty()),
                true,
                "is the fastest, or says that it may not be");
        }
    }
    NS_TEST_EXPECT_MSG_GT(unproved, 50, "searches that were cut short");
}
} // namespace
} // namespace ns3::supply::test

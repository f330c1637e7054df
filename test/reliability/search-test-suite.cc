// SPDX-License-Identifier: GPL-2.0-only

#include "route-test-case.h"

namespace ns3::supply::test
{
namespace
{

SUPPLY_TEST_WITH(RouteTestCase, SearchesFindTheOptimumOrBoundIt)
{
    for (size_t paths : {1, 2})
    {
        int unproved = 0;
        ForRandomNetworks(
            1500,
            paths == 1 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR,
            paths,
            [&](auto& network, RouteOptions options, auto& route, auto& all) {
                const double best = Best(network, options, all);
                const auto failure = [&](const Route& r) {
                    return Enumerate(network, r.paths, options.endsFail).probability;
                };
                NS_TEST_EXPECT_MSG_EQ(*route.optimal, true, "the search must finish");
                NS_TEST_EXPECT_MSG_EQ(failure(route),
                                      Near(best, 1e-11),
                                      "probability against the least");
                NS_TEST_EXPECT_MSG_EQ(*route.lowerBound,
                                      Near(best, 1e-11),
                                      "bound of a finished search");
                const double heuristic =
                    failure(FindRoute(network,
                                      0,
                                      1,
                                      Using(paths == 1 ? Algorithm::RELIABLE : Algorithm::PAIR)));
                for (options.workLimit = 10; options.workLimit < 5000; options.workLimit *= 2)
                {
                    const Route limited = FindRoute(network, 0, 1, options);
                    NS_TEST_EXPECT_MSG_EQ(*limited.lowerBound,
                                          Between(0, best * (1 + 1e-11)),
                                          "bound under a work limit");
                    NS_TEST_EXPECT_MSG_EQ(
                        failure(limited),
                        Between(0, (*limited.optimal ? best : heuristic) * (1 + 1e-11)),
                        "probability under a work limit");
                    unproved += *limited.optimal ? 0 : 1;
                }
            });
        NS_TEST_EXPECT_MSG_GT(unproved, 1000, "too few searches met their work limit");
    }
}

/// Grids are where the bound's discounts for nearby and distant groups both come into play.
SUPPLY_TEST_WITH(RouteTestCase, SearchesFindTheOptimumOnGrids)
{
    for (uint32_t seed = 0; seed < 60; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        Network::Description grid;
        for (uint32_t node = 0; node < 16; ++node)
        {
            grid.probabilities.push_back(seed % 2 ? 0.01
                                                  : static_cast<double>(1 + random() % 30) / 100);
            grid.supplies.push_back(
                {uint32_t(node + random() % 2) % 16, uint32_t(node + 1 + random() % 4) % 16});
            if (node % 4 != 0)
            {
                grid.links.emplace_back(node, node - 1);
            }
            if (node >= 4)
            {
                grid.links.emplace_back(node, node - 4);
            }
        }
        const Network network(grid);
        const auto failure = [&](const Paths& paths) {
            return Evaluate(network, paths).failureProbability;
        };
        for (size_t paths : {1, 2})
        {
            const Route route =
                FindRoute(network,
                          0,
                          15,
                          Using(paths == 1 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR));
            NS_TEST_EXPECT_MSG_EQ(
                failure(route.paths),
                Near(Least(AllRoutes(network, 0, 15, paths, true), failure), 1e-11),
                "probability against the least");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

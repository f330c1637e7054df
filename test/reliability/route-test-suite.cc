// SPDX-License-Identifier: GPL-2.0-only

#include "route-test-case.h"

#include <filesystem>

namespace ns3::supply::test
{
namespace
{

/// Algorithm 2's lengths, straight from the paper.
double
Length(const Network& network, const Paths& paths)
{
    double length = 0;
    for (const Path& path : paths)
    {
        for (size_t i = 1; i + 1 < path.size(); ++i)
        {
            double failure = network.GetSupplies(path[i]).empty() ? 0 : 1;
            for (uint32_t supply : network.GetSupplies(path[i]))
            {
                double fanOut = 0;
                for (uint32_t n = 0; n < network.GetNNodes(); ++n)
                {
                    fanOut += std::count(network.GetSupplies(n).begin(),
                                         network.GetSupplies(n).end(),
                                         supply);
                }
                const double p = network.GetProbabilities()[supply];
                failure *= p < 1e-11 ? p / fanOut : 1 - std::pow(1 - p, 1 / fanOut);
            }
            length += failure == 1 ? 1000 : -std::log1p(-failure);
        }
    }
    return length;
}

SUPPLY_TEST_WITH(RouteTestCase, ShortestHasFewestHopsThenFirstNodes)
{
    ForRandomNetworks(300, Algorithm::SHORTEST, 1, [this](auto&, auto&, auto& route, auto& all) {
        for (const Paths& other : all)
        {
            NS_TEST_EXPECT_MSG_EQ((std::pair(route.paths[0].size(), route.paths) <=
                                   std::pair(other[0].size(), other)),
                                  true,
                                  "another path comes first");
        }
    });
}

SUPPLY_TEST_WITH(RouteTestCase, ReliableIsShortestAndKeepsItsGuarantee)
{
    ForRandomNetworks(
        900,
        Algorithm::RELIABLE,
        1,
        [this](auto& network, auto& options, auto& route, auto& all) {
            NS_TEST_EXPECT_MSG_EQ(
                Length(network, route.paths),
                Near(Least(all, [&](const Paths& p) { return Length(network, p); }), 1e-9),
                "length against the least");
            const double best = Best(network, options, all);
            NS_TEST_EXPECT_MSG_EQ(*route.lowerBound, Between(0, best * (1 + 1e-12)), "lower bound");
            NS_TEST_EXPECT_MSG_EQ(Enumerate(network, route.paths, options.endsFail).probability,
                                  Between(best, best * *route.guarantee * (1 + 1e-12)),
                                  "probability against the guarantee");
        });
}

SUPPLY_TEST_WITH(RouteTestCase, PairHasLeastTotalLength)
{
    ForRandomNetworks(
        1500,
        Algorithm::PAIR,
        2,
        [this](auto& network, auto&, auto& route, auto& all) {
            if (route.paths[0].size() > 2)
            {
                NS_TEST_EXPECT_MSG_EQ(
                    Length(network, route.paths),
                    Near(Least(all, [&](const Paths& p) { return Length(network, p); }), 1e-9),
                    "total length against the least");
            }
            NS_TEST_EXPECT_MSG_LT_OR_EQ(Length(network, {route.paths[0]}),
                                        Length(network, {route.paths[1]}) * (1 + 1e-9),
                                        "the shorter path must be the primary");
        });
}

//   0 - 1 - 2 - 3     The shortest path, 0 1 2 3, blocks every second path.
//   |    \ /    |
//   |     X     |
//   4 ---' '--- 5
SUPPLY_TEST_WITH(RouteTestCase, PairEscapesTheTrap)
{
    const Network network({{{}, {0}, {1}, {}, {2}, {3}},
                           {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {4, 2}, {1, 5}, {5, 3}},
                           {0.001, 0.001, 0.1, 0.2},
                           {}});
    NS_TEST_EXPECT_MSG_EQ(FindRoute(network, 0, 3).paths, (Paths{{0, 1, 2, 3}}), "the single path");
    const Route route = FindRoute(network, 0, 3, Using(Algorithm::PAIR));
    NS_TEST_EXPECT_MSG_EQ(route.paths, (Paths{{0, 4, 2, 3}, {0, 1, 5, 3}}), "the pair");
    NS_TEST_EXPECT_MSG_EQ(route.IsDisjoint(), true, "the pair must be disjoint");
}

SUPPLY_TEST_WITH(RouteTestCase, PairSharesCutVerticesAndBacksUpNeighbours)
{
    const Network network(
        {{{0}, {0}, {1}, {0}, {1}}, {{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}}, {0.1, 0.2}, {}});
    const Route shared = FindRoute(network, 0, 4, Using(Algorithm::PAIR));
    NS_TEST_EXPECT_MSG_EQ(shared.paths,
                          (Paths{{0, 1, 3, 4}, {0, 2, 3, 4}}),
                          "pair through a cut vertex");
    NS_TEST_EXPECT_MSG_EQ(shared.IsDisjoint(), false, "that pair shares a node");
    const Route neighbours = FindRoute(network, 0, 1, Using(Algorithm::PAIR));
    NS_TEST_EXPECT_MSG_EQ(neighbours.paths,
                          (Paths{{0, 1}, {0, 2, 3, 1}}),
                          "pair between neighbours");
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, neighbours.paths).failureProbability,
                          0,
                          "a direct link cannot fail");
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, neighbours.paths).smallestCuts.empty(),
                          true,
                          "a direct link has no cut");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 1, 1); }),
                          Containing("must differ"),
                          "wrong error");
}

SUPPLY_TEST_WITH(RouteTestCase, MaxCapacityHasTheLargestCut)
{
    CheckCuts(300, Algorithm::MAX_CAPACITY, 1);
}

SUPPLY_TEST_WITH(RouteTestCase, SolverTroubleIsAnErrorNotARoute)
{
    const Network network = Chain({{0}}, {0.1});
    RouteOptions options = Using(Algorithm::ILP);
    options.solver = "no-such-solver; true";
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 2, options); }),
                          Containing("cannot start the solver"),
                          "wrong error");
    for (const auto& [script, message] :
         {std::pair{"kill -9 $$", "killed by signal 9"},
          {"exit 3", "status 3"},
          {"true", "no solution"},
          {"echo 'Stopped on iterations - objective value 1' > \"$6\"", "did not finish"},
          {"echo 'Optimal - objective value 1' > \"$6\"", "holds no path"},
          {R"(printf 'Optimal - objective value 0\n0 x1_0_1 1 0\n1 x1_1_2 1 0\n' > "$6")",
           "does not have the cuts"}})
    {
        options.solver = WriteFile("solver", Text("#!/bin/sh\n", script, "\n"));
        std::filesystem::permissions(options.solver, std::filesystem::perms::owner_all);
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 2, options); }),
                              Containing(message),
                              "error for a broken solver");
    }
}
} // namespace
} // namespace ns3::supply::test

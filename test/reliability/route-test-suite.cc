// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/reliability/linear-program.h"
#include "../check.h"
#include "brute-force.h"

#include "ns3/supply-evaluation.h"
#include "ns3/supply-route.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>

namespace ns3::supply::test
{
namespace
{
using Paths = std::vector<Path>;

RouteOptions
Using(Algorithm algorithm)
{
    RouteOptions options;
    options.algorithm = algorithm;
    return options;
}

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

/// Runs an algorithm on random networks, checks that its route is a legal one, and passes on all
/// legal routes for comparison.
void
ForRandomNetworks(
    uint32_t count,
    Algorithm algorithm,
    size_t paths,
    const std::function<
        void(const Network&, const RouteOptions&, const Route&, const std::vector<Paths>&)>& check)
{
    uint32_t connected = 0;
    for (uint32_t seed = 0; seed < count; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network = RandomNetwork(seed);
        RouteOptions options = Using(algorithm);
        options.endsFail = seed % 5 == 0;
        options.disjoint = seed % 4 != 0 || algorithm == Algorithm::PAIR;
        const Route route = FindRoute(network, 0, 1, options);
        const auto all = AllRoutes(network, 0, 1, paths, options.disjoint);
        CHECK_EQ(route.paths.size(), all.empty() ? 0 : paths);
        if (!all.empty() && all.size() < 3000)
        {
            ++connected;
            CHECK(std::any_of(all.begin(), all.end(), [&](const Paths& p) {
                return std::is_permutation(p.begin(),
                                           p.end(),
                                           route.paths.begin(),
                                           route.paths.end());
            }));
            check(network, options, route, all);
        }
    }
    CHECK_RANGE(connected, count / 2.0, count - 1);
}

double
Least(const std::vector<Paths>& all, const std::function<double(const Paths&)>& measure)
{
    double least = INFINITY;
    for (const Paths& paths : all)
    {
        least = std::min(least, measure(paths));
    }
    return least;
}

double
Best(const Network& network, const RouteOptions& options, const std::vector<Paths>& all)
{
    return Least(all, [&](const Paths& paths) {
        return Enumerate(network, paths, options.endsFail).probability;
    });
}

SUPPLY_TEST(ShortestHasFewestHopsThenFirstNodes)
{
    ForRandomNetworks(300, Algorithm::SHORTEST, 1, [](auto&, auto&, auto& route, auto& all) {
        for (const Paths& other : all)
        {
            CHECK(std::pair(route.paths[0].size(), route.paths) <=
                  std::pair(other[0].size(), other));
        }
    });
}

SUPPLY_TEST(ReliableIsShortestAndKeepsItsGuarantee)
{
    ForRandomNetworks(900,
                      Algorithm::RELIABLE,
                      1,
                      [](auto& network, auto& options, auto& route, auto& all) {
                          CHECK_CLOSE(
                              Length(network, route.paths),
                              Least(all, [&](const Paths& p) { return Length(network, p); }),
                              1e-9);
                          const double best = Best(network, options, all);
                          CHECK_RANGE(*route.lowerBound, 0, best * (1 + 1e-12));
                          CHECK_RANGE(Enumerate(network, route.paths, options.endsFail).probability,
                                      best,
                                      best * *route.guarantee * (1 + 1e-12));
                      });
}

SUPPLY_TEST(PairHasLeastTotalLength)
{
    ForRandomNetworks(1500, Algorithm::PAIR, 2, [](auto& network, auto&, auto& route, auto& all) {
        if (route.paths[0].size() > 2)
        {
            CHECK_CLOSE(Length(network, route.paths),
                        Least(all, [&](const Paths& p) { return Length(network, p); }),
                        1e-9);
        }
        CHECK(Length(network, {route.paths[0]}) <= Length(network, {route.paths[1]}) * (1 + 1e-9));
    });
}

//   0 - 1 - 2 - 3     The shortest path, 0 1 2 3, blocks every second path.
//   |    \ /    |
//   |     X     |
//   4 ---' '--- 5
SUPPLY_TEST(PairEscapesTheTrap)
{
    const Network network({{{}, {0}, {1}, {}, {2}, {3}},
                           {{0, 1}, {1, 2}, {2, 3}, {0, 4}, {4, 2}, {1, 5}, {5, 3}},
                           {0.001, 0.001, 0.1, 0.2},
                           {}});
    CHECK(FindRoute(network, 0, 3).paths == Paths{{0, 1, 2, 3}});
    const Route route = FindRoute(network, 0, 3, Using(Algorithm::PAIR));
    CHECK(route.paths == Paths{{0, 4, 2, 3}, {0, 1, 5, 3}});
    CHECK(route.IsDisjoint());
}

SUPPLY_TEST(PairSharesCutVerticesAndBacksUpNeighbours)
{
    const Network network(
        {{{0}, {0}, {1}, {0}, {1}}, {{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}}, {0.1, 0.2}, {}});
    const Route shared = FindRoute(network, 0, 4, Using(Algorithm::PAIR));
    CHECK(shared.paths == Paths{{0, 1, 3, 4}, {0, 2, 3, 4}});
    CHECK(!shared.IsDisjoint());
    const Route neighbours = FindRoute(network, 0, 1, Using(Algorithm::PAIR));
    CHECK(neighbours.paths == Paths{{0, 1}, {0, 2, 3, 1}});
    CHECK_EQ(Evaluate(network, neighbours.paths).failureProbability, 0);
    CHECK(Evaluate(network, neighbours.paths).smallestCuts.empty());
    CHECK_ERROR(FindRoute(network, 1, 1), "must differ");
}

SUPPLY_TEST(SearchesFindTheOptimumOrBoundIt)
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
                CHECK(*route.optimal);
                CHECK_CLOSE(failure(route), best, 1e-11);
                CHECK_CLOSE(*route.lowerBound, best, 1e-11);
                const double heuristic =
                    failure(FindRoute(network,
                                      0,
                                      1,
                                      Using(paths == 1 ? Algorithm::RELIABLE : Algorithm::PAIR)));
                for (options.workLimit = 10; options.workLimit < 5000; options.workLimit *= 2)
                {
                    const Route limited = FindRoute(network, 0, 1, options);
                    CHECK_RANGE(*limited.lowerBound, 0, best * (1 + 1e-11));
                    CHECK_RANGE(failure(limited),
                                0,
                                (*limited.optimal ? best : heuristic) * (1 + 1e-11));
                    unproved += *limited.optimal ? 0 : 1;
                }
            });
        CHECK(unproved > 1000);
    }
}

/// Grids are where the bound's discounts for nearby and distant groups both come into play.
SUPPLY_TEST(SearchesFindTheOptimumOnGrids)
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
            CHECK_CLOSE(failure(route.paths),
                        Least(AllRoutes(network, 0, 15, paths, true), failure),
                        1e-11);
        }
    }
}

void
CheckCuts(uint32_t count, Algorithm algorithm, size_t paths)
{
    ForRandomNetworks(count,
                      algorithm,
                      paths,
                      [&](auto& network, auto& options, auto& route, auto& all) {
                          const Truth found = Enumerate(network, route.paths, options.endsFail);
                          for (const Paths& other : all)
                          {
                              const Truth truth = Enumerate(network, other, options.endsFail);
                              CHECK(found.cutSize >= truth.cutSize);
                              CHECK(algorithm == Algorithm::MAX_CAPACITY ||
                                    found.cutSize > truth.cutSize ||
                                    found.cutCount <= truth.cutCount);
                          }
                      });
}

SUPPLY_TEST(MaxCapacityHasTheLargestCut)
{
    CheckCuts(300, Algorithm::MAX_CAPACITY, 1);
}

SUPPLY_TEST(IntegerProgramsHaveTheLargestThenFewestCuts)
{
    if (HaveSolver())
    {
        CheckCuts(150, Algorithm::ILP, 1);
        CheckCuts(150, Algorithm::ILP_PAIR, 2);
    }
}

SUPPLY_TEST(SolverTroubleIsAnErrorNotARoute)
{
    const Network network = Chain({{0}}, {0.1});
    RouteOptions options = Using(Algorithm::ILP);
    options.solver = "no-such-solver; true";
    CHECK_ERROR(FindRoute(network, 0, 2, options), "cannot start the solver");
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
        CHECK_HAS(ErrorOf([&] { FindRoute(network, 0, 2, options); }), message);
    }
}

SUPPLY_TEST(InfeasibleProgramIsAnError)
{
    LinearProgram program;
    program.DeclareBinary("x");
    program.Require({{"x", 1}}, ">=", 2);
    if (HaveSolver())
    {
        CHECK_ERROR(program.Minimise({{"x", 1}}, {}), "infeasible");
    }
}
} // namespace
} // namespace ns3::supply::test

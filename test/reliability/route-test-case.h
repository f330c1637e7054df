// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_TEST_CASE_H
#define SUPPLY_ROUTING_ROUTE_TEST_CASE_H

#include "brute-force.h"
#include "test/test-case.h"

#include "ns3/supply-evaluation.h"
#include "ns3/supply-route.h"

#include <algorithm>

namespace ns3::supply::test
{
using Paths = std::vector<Path>;

inline RouteOptions
Using(Algorithm algorithm)
{
    RouteOptions options;
    options.algorithm = algorithm;
    return options;
}

inline double
Least(const std::vector<Paths>& all, const std::function<double(const Paths&)>& measure)
{
    double least = INFINITY;
    for (const Paths& paths : all)
    {
        least = std::min(least, measure(paths));
    }
    return least;
}

/// The least failure probability of these routes, by enumeration.
inline double
Best(const Network& network, const RouteOptions& options, const std::vector<Paths>& all)
{
    return Least(all, [&](const Paths& paths) {
        return Enumerate(network, paths, options.endsFail).probability;
    });
}

/// A case that compares an algorithm with every route of small networks.
class RouteTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    /// Runs an algorithm on random networks, checks that its route is a legal one, and passes on
    /// all legal routes for comparison.
    void ForRandomNetworks(
        uint32_t count,
        Algorithm algorithm,
        size_t paths,
        const std::function<
            void(const Network&, const RouteOptions&, const Route&, const std::vector<Paths>&)>&
            check)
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
            NS_TEST_EXPECT_MSG_EQ(route.paths.size(), (all.empty() ? 0 : paths), "number of paths");
            if (!all.empty() && all.size() < 3000)
            {
                ++connected;
                NS_TEST_EXPECT_MSG_EQ(std::any_of(all.begin(),
                                                  all.end(),
                                                  [&](const Paths& p) {
                                                      return std::is_permutation(
                                                          p.begin(),
                                                          p.end(),
                                                          route.paths.begin(),
                                                          route.paths.end());
                                                  }),
                                      true,
                                      "the route must be a legal one");
                check(network, options, route, all);
            }
        }
        NS_TEST_EXPECT_MSG_EQ(connected,
                              Between(count / 2.0, count - 1),
                              "networks that were connected");
    }

    /// Checks that no route has a larger smallest cut, or for an integer program fewer of them.
    void CheckCuts(uint32_t count, Algorithm algorithm, size_t paths)
    {
        ForRandomNetworks(count,
                          algorithm,
                          paths,
                          [&](auto& network, auto& options, auto& route, auto& all) {
                              const Truth found = Enumerate(network, route.paths, options.endsFail);
                              for (const Paths& other : all)
                              {
                                  const Truth truth = Enumerate(network, other, options.endsFail);
                                  NS_TEST_EXPECT_MSG_GT_OR_EQ(
                                      found.cutSize,
                                      truth.cutSize,
                                      "another route has a larger smallest cut");
                                  NS_TEST_EXPECT_MSG_EQ((algorithm == Algorithm::MAX_CAPACITY ||
                                                         found.cutSize > truth.cutSize ||
                                                         found.cutCount <= truth.cutCount),
                                                        true,
                                                        "another route has fewer smallest cuts");
                              }
                          });
    }
};

} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_ROUTE_TEST_CASE_H

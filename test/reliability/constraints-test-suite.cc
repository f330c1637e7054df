// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"
#include "model/reliability/route-check.h"
#include "route-test-case.h"

#include "ns3/supply-disconnection.h"

namespace ns3::supply::test
{
namespace
{
/// A random flow from node 0 with constraints or several targets, and all that it may do.
struct ConstrainedFlow
{
    explicit ConstrainedFlow(uint32_t seed)
        : network(RandomRiskyNetwork(seed / 2)),
          states(network.Describe(), seed % 5 == 0)
    {
        std::mt19937 random(seed);
        const auto pick = [&] {
            return 2 + static_cast<uint32_t>(random() % (network.GetNNodes() - 2));
        };
        options.endsFail = seed % 5 == 0;
        options.disjoint = random() % 3 != 0;
        options.avoid.assign(random() % 3 == 0 ? 1 : 0, pick());
        options.via = random() % 3 != 0 ? std::optional(pick()) : std::nullopt;
        options.targets = random() % 3 == 0 ? Path{1, pick()} : Path();
        for (uint32_t target : options.targets.empty() ? Path{1} : options.targets)
        {
            for (const Trail& trail : states.AllTrails(0, target))
            {
                Consider(trail);
            }
        }
    }

    void Consider(const Trail& trail)
    {
        const Path& nodes = trail.nodes;
        const auto meets = [&](const Path& some, int lessAtEnd) {
            const auto end = nodes.end() - lessAtEnd;
            return std::find_first_of(nodes.begin(), end, some.begin(), some.end()) != end;
        };
        if (meets(options.targets, 1))
        {
            return;
        }
        unconstrained.push_back(trail);
        if (!meets(options.avoid, 0) && IsAmong(options.via.value_or(0), nodes))
        {
            legal.push_back(trail);
        }
    }

    /// A last node that stands twice counts even where the ends are spared.
    AllStates::Broken WhenBroken(const std::vector<Trail>& trails) const
    {
        Route route;
        for (const Trail& trail : trails)
        {
            Path& nodes = route.paths.emplace_back(trail.nodes);
            nodes.resize(nodes.size() + (options.targets.empty() ? 0 : 1), trail.nodes.back());
            route.links.push_back(trail.links);
        }
        return states.WhenBroken(route);
    }

    double GetFailure(const std::vector<Trail>& trails) const
    {
        const AllStates::Broken broken = WhenBroken(trails);
        return states.Probability(broken, broken);
    }

    /// @return fewer than the route has paths, if one is not legal
    std::vector<Trail> ToLegalTrails(const Route& route) const
    {
        std::vector<Trail> trails;
        for (size_t k = 0; k < route.paths.size(); ++k)
        {
            std::copy_if(legal.begin(), legal.end(), std::back_inserter(trails), [&](auto& trail) {
                return trail.nodes == route.paths[k] && trail.links == route.links[k];
            });
        }
        return trails;
    }

    Route Find(Algorithm algorithm)
    {
        options.algorithm = algorithm;
        return FindRoute(network, 0, 1, options);
    }

    Network network;
    AllStates states;
    RouteOptions options;
    std::vector<Trail> unconstrained; ///< To any target.
    std::vector<Trail> legal;
};

/// Whether two paths share only the ends and the via node. A target is no such end.
bool
AreWhollyDisjoint(const Trail& a, const Trail& b, const RouteOptions& options)
{
    return std::none_of(a.nodes.begin() + 1,
                        a.nodes.end(),
                        [&](uint32_t node) {
                            return IsAmong(node, b.nodes) && node != options.via &&
                                   (node != 1 || !options.targets.empty());
                        }) &&
           a.links != b.links;
}

SUPPLY_TEST(EveryAlgorithmKeepsTheConstraintsAndFindsAPathIfThereIsOne)
{
    size_t routed = 0;
    for (uint32_t seed = 0; seed < 800; ++seed)
    {
        ConstrainedFlow flow(seed);
        for (Algorithm algorithm :
             {Algorithm::SHORTEST,
              Algorithm::RELIABLE,
              Algorithm::PAIR,
              flow.options.via ? Algorithm::OPTIMAL : Algorithm::MAX_CAPACITY})
        {
            SetContext(Text("seed ", seed, ", ", supply::GetName(algorithm)));
            const Route route = flow.Find(algorithm);
            const std::vector<Trail> trails = flow.ToLegalTrails(route);
            NS_TEST_ASSERT_MSG_EQ(route.paths.empty(), flow.legal.empty(), "whether there is one");
            NS_TEST_ASSERT_MSG_EQ(trails.size(), route.paths.size(), "each path is legal");
            if (trails.empty())
            {
                const bool isConstrained = flow.options.via || !flow.options.avoid.empty();
                NS_TEST_ASSERT_MSG_EQ((!isConstrained || !route.notes.empty()), true, "a cause");
                continue;
            }
            ++routed;
            EvaluationOptions evaluation{flow.options.endsFail};
            evaluation.targetsFail = !flow.options.targets.empty();
            NS_TEST_ASSERT_MSG_EQ(EvaluateRoute(flow.network, route, evaluation).failureProbability,
                                  Near(flow.GetFailure(trails), 1e-12),
                                  "the probability");
            for (const Trail& other : flow.legal)
            {
                NS_TEST_ASSERT_MSG_EQ(route.lowerBound.value_or(0),
                                      Between(0, flow.GetFailure({other}) * (1 + 1e-11)),
                                      "the bound on any path");
                NS_TEST_ASSERT_MSG_EQ((algorithm != Algorithm::SHORTEST ||
                                       trails[0].links.size() <= other.links.size()),
                                      true,
                                      "the fewest hops");
            }
        }
    }
    NS_TEST_EXPECT_MSG_EQ(routed, Between(1000, 3000), "flows with a route");
}

SUPPLY_TEST(TheSearchesKeepTheirProofsUnderConstraints)
{
    size_t disjointPairs = 0;
    for (uint32_t seed = 0; seed < 1500; ++seed)
    {
        SetContext(Text("seed ", seed));
        ConstrainedFlow flow(seed);
        if (flow.legal.empty() || flow.legal.size() > 30)
        {
            continue;
        }
        if (seed % 3 == 0)
        {
            const auto isFaster = [](const Trail& a, const Trail& b) { return a.delay < b.delay; };
            const std::vector<Trail>& all = flow.unconstrained;
            flow.options.maxStretch = 2.5;
            const double limit =
                2.5 * (1 + 1e-12) * std::min_element(all.begin(), all.end(), isFaster)->delay;
            const auto isLate = [&](const Trail& trail) { return trail.delay > limit; };
            flow.legal.erase(std::remove_if(flow.legal.begin(), flow.legal.end(), isLate),
                             flow.legal.end());
        }
        double single = 1;
        double anyPair = 1;
        std::optional<double> disjointPair;
        for (const Trail& a : flow.legal)
        {
            single = std::min(single, flow.GetFailure({a}));
            for (const Trail& b : flow.legal)
            {
                const double failure = flow.GetFailure({a, b});
                anyPair = std::min(anyPair, failure);
                if (AreWhollyDisjoint(a, b, flow.options))
                {
                    disjointPair = std::min(disjointPair.value_or(1), failure);
                }
            }
        }
        const Route path = flow.Find(Algorithm::OPTIMAL);
        NS_TEST_ASSERT_MSG_EQ(path.paths.empty(), flow.legal.empty(), "whether one is in time");
        if (path.paths.empty())
        {
            continue;
        }
        NS_TEST_ASSERT_MSG_EQ(flow.GetFailure(flow.ToLegalTrails(path)),
                              Near(single, 1e-11),
                              "a path");

        const Route pair = flow.Find(Algorithm::OPTIMAL_PAIR);
        const std::vector<Trail> both = flow.ToLegalTrails(pair);
        NS_TEST_ASSERT_MSG_EQ(both.size(), 2, "both paths are legal");
        NS_TEST_ASSERT_MSG_EQ((path.optimal == true && pair.optimal == true), true, "the proofs");
        const double most = flow.options.disjoint ? disjointPair.value_or(single) : anyPair;
        NS_TEST_ASSERT_MSG_EQ(flow.GetFailure(both),
                              Between(anyPair * (1 - 1e-11), most * (1 + 1e-11)),
                              "a pair");
        if (flow.options.disjoint && disjointPair && both[0].links != both[1].links)
        {
            ++disjointPairs;
            NS_TEST_ASSERT_MSG_EQ(AreWhollyDisjoint(both[0], both[1], flow.options),
                                  true,
                                  "disjoint");
        }

        flow.options.paths = 3;
        const Route triple = flow.Find(Algorithm::OPTIMAL_PAIR);
        const std::vector<Trail> all = flow.ToLegalTrails(triple);
        NS_TEST_ASSERT_MSG_EQ(all.size(), triple.paths.size(), "further paths are legal");
        for (const Trail& third : flow.legal)
        {
            NS_TEST_ASSERT_MSG_EQ(
                flow.GetFailure(all),
                Between(0, flow.GetFailure({both[0], both[1], third}) * (1 + 1e-11)),
                "a triple");
        }
    }
    NS_TEST_EXPECT_MSG_EQ(disjointPairs, Between(40, 1500), "flows with a disjoint pair");
}

SUPPLY_TEST(TheLimitOfSeveralTargetsCountsTheirFailures)
{
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SetContext(Text("seed ", seed));
        const ConstrainedFlow flow(seed);
        NS_TEST_ASSERT_MSG_EQ(FindDisconnection(flow.network, 0, 1, flow.options).low,
                              Near(flow.GetFailure(flow.unconstrained), 1e-12),
                              "that every path to every target is broken");
    }
}

SUPPLY_TEST(ConstraintsThatLeaveNoPathNameTheCause)
{
    // 0 - 2 - 3 - 1, with a spur from 2 to 4, and a detour from 2 by 5 and 6 to 3.
    const Network network({std::vector<SupplySet>(8),
                           {{0, 2}, {2, 3}, {3, 1}, {2, 4}, {2, 5}, {5, 6}, {6, 3}},
                           {},
                           {},
                           {},
                           {},
                           std::vector(7, 1e-3)});
    const auto causeOf = [&](const Path& avoid, std::optional<uint32_t> via, uint32_t target = 1) {
        RouteOptions options = Using(Algorithm::OPTIMAL);
        options.avoid = avoid;
        options.via = via;
        options.maxDelay = 4e-3;
        return FindRoute(network, 0, target, options).notes.at(0);
    };
    NS_TEST_EXPECT_MSG_EQ(causeOf({1}, {}), Containing("own ends"), "the target is avoided");
    NS_TEST_EXPECT_MSG_EQ(causeOf({5}, 5), Containing("own via node"), "the via node is");
    NS_TEST_EXPECT_MSG_EQ(causeOf({3}, {}), Containing("Every path passes"), "a bottleneck is");
    NS_TEST_EXPECT_MSG_EQ(causeOf({}, 4), Containing("twice"), "the via node is on a spur");
    NS_TEST_EXPECT_MSG_EQ(causeOf({6}, 5), Containing("through its via node passes"), "both");
    NS_TEST_EXPECT_MSG_EQ(causeOf({}, 5), Containing("delay limit"), "the detour is slow");
    NS_TEST_EXPECT_MSG_EQ(causeOf({4}, {}, 7), Containing("joins its ends"), "no path at all");

    RouteOptions options = Using(Algorithm::MAX_CAPACITY);
    options.via = 5;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 1, options); }),
                          Containing("'max-capacity' cannot route through a via node"),
                          "an algorithm that cannot");
}

SUPPLY_TEST(MaintenanceLeavesRoutesAsTheyWereAndCountsInTheirEvaluation)
{
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        SetContext(Text("seed ", seed));
        Network::Description description = RandomRiskyNetwork(seed);
        RouteOptions options = Using(Algorithm::OPTIMAL_PAIR);
        options.paths = 2 + seed % 2;
        const Route planned = FindRoute(Network(description), 0, 1, options);
        if (planned.paths.empty())
        {
            continue;
        }
        description.risks.push_back({1, {}, {}, {planned.links[0][0]}, {}, true});
        const Network network(description);
        const Route route = FindRoute(network, 0, 1, options);
        NS_TEST_ASSERT_MSG_EQ(route.links, planned.links, "the route");
        NS_TEST_ASSERT_MSG_EQ(route.optimal.has_value(), false, "it is no longer called the best");
        const AllStates states(description, false);
        const AllStates::Broken broken = states.WhenBroken(route);
        NS_TEST_ASSERT_MSG_EQ(EvaluateRoute(network, route).failureProbability,
                              Near(states.Probability(broken, broken), 1e-12),
                              "with the link down");
    }
}
} // namespace
} // namespace ns3::supply::test

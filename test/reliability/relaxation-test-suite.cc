// SPDX-License-Identifier: GPL-2.0-only

// The bound is a sum of probabilities, each discounted for the states that another term also
// counts. With rare failures the discounts are close to 1 and a missing one goes unseen, so these
// networks have supplies that fail often and are widely shared.

#include "../../model/reliability/relaxation.h"
#include "route-test-case.h"

namespace ns3::supply::test
{
namespace
{
constexpr uint32_t SOURCE = 0;
constexpr uint32_t TARGET = 11;

/// Three rows of four nodes, each on one or two of 4 to 7 supplies with p from 0.05 to 0.75.
Network
RandomGrid(std::mt19937& random)
{
    Network::Description grid;
    grid.probabilities.resize(4 + random() % 4);
    for (double& probability : grid.probabilities)
    {
        probability = static_cast<double>(5 + random() % 71) / 100;
    }
    for (uint32_t node = 0; node <= TARGET; ++node)
    {
        for (uint32_t& supply : grid.supplies.emplace_back(1 + random() % 2))
        {
            supply = random() % grid.probabilities.size();
        }
        if (node % 4 != 0)
        {
            grid.links.emplace_back(node, node - 1);
        }
        if (node >= 4)
        {
            grid.links.emplace_back(node, node - 4);
        }
    }
    return Network(grid);
}

/// Decisions about one path, and what enumeration needs to know of them.
struct Decisions
{
    Side side;
    Path taken;                 ///< The ends, and between them a node of each taken group.
    std::vector<size_t> within; ///< The paths that obey the decisions, by index.
};

/// Decides at random, but so that one of the paths obeys. The shares of groups taken and avoided
/// vary, because the bound is tight, and an error shows, only where few paths are left.
/// A grid is its own corridor, so nodes have the same numbers in both.
Decisions
Decide(const Corridor& corridor,
       const Relaxation& relaxation,
       const Paths& paths,
       std::mt19937& random)
{
    const auto visits = [&](const Path& path, uint32_t group) {
        return std::any_of(path.begin(), path.end(), [&](uint32_t node) {
            return corridor.group[node] == group;
        });
    };
    const Path& kept = paths[random() % paths.size()];
    const uint32_t takenQuarters = random() % 4;
    const uint32_t avoidedQuarters = random() % 5;
    Decisions decisions{
        {std::vector(corridor.supplies.size(), Use::OPEN), std::vector<uint8_t>(corridor.Size())},
        {SOURCE},
        {}};
    auto& [use, closed] = decisions.side;
    for (uint32_t group : corridor.endGroups)
    {
        relaxation.Take(decisions.side, group);
    }
    for (uint32_t node = SOURCE + 1; node < TARGET; ++node)
    {
        const uint32_t group = corridor.group[node];
        if (std::count(kept.begin(), kept.end(), node) == 0)
        {
            closed[node] = random() % 4 < avoidedQuarters;
            if (closed[node] && use[group] == Use::OPEN && !visits(kept, group))
            {
                use[group] = Use::AVOIDED;
            }
        }
        else if (use[group] == Use::OPEN && random() % 4 < takenQuarters)
        {
            relaxation.Take(decisions.side, group);
            decisions.taken.push_back(node);
        }
    }
    for (uint32_t node = SOURCE + 1; node < TARGET; ++node)
    {
        closed[node] |= use[corridor.group[node]] == Use::AVOIDED;
    }
    for (size_t i = 0; i < paths.size(); ++i)
    {
        const auto isClosed = [&](uint32_t node) { return decisions.side.closed[node] != 0; };
        const auto isVisited = [&](uint32_t node) {
            return visits(paths[i], corridor.group[node]);
        };
        if (std::none_of(paths[i].begin(), paths[i].end(), isClosed) &&
            std::all_of(decisions.taken.begin() + 1, decisions.taken.end(), isVisited))
        {
            decisions.within.push_back(i);
        }
    }
    decisions.taken.push_back(TARGET);
    return decisions;
}

class TheBoundIsBelowEveryRouteWithinTheDecisions : public SupplyTestCase
{
  public:
    explicit TheBoundIsBelowEveryRouteWithinTheDecisions(size_t paths)
        : SupplyTestCase(paths == 1 ? "TheBoundIsBelowEveryPath" : "TheBoundIsBelowEveryPair"),
          m_paths(paths)
    {
    }

  private:
    void Test() override
    {
        for (uint32_t seed = 0; seed < 300; ++seed)
        {
            CheckGrid(seed);
        }
        // The probability of the taken groups alone would be a valid bound, and a useless one.
        SetContext("all seeds");
        NS_TEST_EXPECT_MSG_GT(m_gained / m_gap,
                              (m_paths == 1 ? 0.5 : 0.15),
                              "share of the gap to the best route that the bound closes");
    }

    void CheckGrid(uint32_t seed)
    {
        std::mt19937 random(seed);
        const Network network = RandomGrid(random);
        const bool endsFail = seed % 5 == 0;
        const Corridor corridor(network, SOURCE, TARGET, endsFail);
        WorkBudget budget(UINT64_MAX);
        Relaxation relaxation(corridor, network.GetProbabilities(), budget);

        // Two paths may share nodes, as the bound leaves that to the search. A path fails as the
        // pair of it and itself does, so one table serves both kinds of route.
        const Paths paths = AllPaths(network, SOURCE, TARGET);
        std::vector failure(paths.size(), std::vector<double>(paths.size()));
        for (size_t i = 0; i < paths.size(); ++i)
        {
            for (size_t j = m_paths == 1 ? i : 0; j <= i; ++j)
            {
                failure[i][j] = failure[j][i] =
                    Enumerate(network, {paths[i], paths[j]}, endsFail).probability;
            }
        }

        for (int round = 0; round < 100; ++round)
        {
            SetContext(Text("seed ", seed, ", round ", round));
            const Decisions first = Decide(corridor, relaxation, paths, random);
            const Decisions second =
                m_paths == 1 ? first : Decide(corridor, relaxation, paths, random);
            double least = 1;
            for (size_t i : first.within)
            {
                for (size_t j : second.within)
                {
                    least = std::min(least, failure[i][m_paths == 1 ? i : j]);
                }
            }
            std::vector sides{first.side, second.side};
            sides.resize(m_paths);
            const double taken =
                Enumerate(network, {first.taken, second.taken}, endsFail).probability;
            const double bound = relaxation.Solve(sides, taken).bound;
            NS_TEST_ASSERT_MSG_EQ(bound,
                                  Between(taken, least * (1 + 1e-12)),
                                  "the bound must lie between the taken groups and the best route");
            m_gained += bound - taken;
            m_gap += least - taken;
        }
    }

    size_t m_paths;
    double m_gained{0};
    double m_gap{0};
};

/// Some terms of a pair's bound are dropped although the factor for the survival of all taken
/// groups leaves room for them. Enumeration does not miss such a discount, so values pin it.
class BoundsWorkedByHand : public SupplyTestCase
{
  public:
    BoundsWorkedByHand()
        : SupplyTestCase("BoundsWorkedByHand")
    {
    }

  private:
    using Lane = std::vector<std::pair<SupplySet, Use>>;

    /// The bound for two paths that each keep to a chain of nodes, of which one has taken nothing.
    static double BoundOf(const Lane& first, const Lane& second)
    {
        Network::Description lanes{{{}, {}}, {}, {0.5, 0.4, 0.25, 0.1, 0.5}, {}};
        for (const Lane& lane : {first, second})
        {
            uint32_t last = 0;
            for (const auto& [supplies, use] : lane)
            {
                lanes.links.emplace_back(last, lanes.supplies.size());
                last = lanes.supplies.size();
                lanes.supplies.push_back(supplies);
            }
            lanes.links.emplace_back(last, 1);
        }
        const Network network(lanes);
        const Corridor corridor(network, 0, 1, false);
        std::vector<Side> sides;
        uint32_t node = 2;
        for (const Lane& lane : {first, second})
        {
            Side side{std::vector(corridor.supplies.size(), Use::AVOIDED),
                      std::vector<uint8_t>(corridor.Size(), 1)};
            side.closed[0] = side.closed[1] = 0;
            for (const auto& [supplies, use] : lane)
            {
                side.use[corridor.group[node]] = use;
                side.closed[node++] = 0;
            }
            sides.push_back(side);
        }
        WorkBudget budget(UINT64_MAX);
        return Relaxation(corridor, network.GetProbabilities(), budget).Solve(sides, 0).bound;
    }

    // Supplies 0 to 4 fail with 0.5, 0.4, 0.25, 0.1 and 0.5. Each value is a weight times the
    // probabilities that the taken groups survive.
    void Test() override
    {
        constexpr Use OPEN = Use::OPEN;
        constexpr Use TAKEN = Use::TAKEN;
        // Group {0} breaks both paths by itself, so its failing with {2} is no further state.
        NS_TEST_EXPECT_MSG_EQ(BoundOf({{{0}, OPEN}}, {{{0}, TAKEN}, {{2}, TAKEN}}),
                              Near(0.5 * (1 - 0.5) * (1 - 0.25), 1e-12),
                              "a group that the other path has taken counts once");
        // Likewise {0, 1} with {2, 3}, which is near it by way of {1, 2, 4}.
        NS_TEST_EXPECT_MSG_EQ(
            BoundOf({{{0, 1}, OPEN}}, {{{0, 1}, TAKEN}, {{1, 2, 4}, TAKEN}, {{2, 3}, TAKEN}}),
            Near(0.2 * (1 - 0.2) * (1 - 0.05) * (1 - 0.025), 1e-12),
            "it also counts once among nearby groups");
        // Group {3} fails with the taken {0, 1}. It is not also paired with {1, 2}.
        NS_TEST_EXPECT_MSG_EQ(BoundOf({{{0, 1}, TAKEN}, {{1, 2}, OPEN}}, {{{3}, OPEN}}),
                              Near(0.1 * 0.2 * (1 - 0.2), 1e-12),
                              "a group that overlaps its own path's taken one is not alone");
        // Group {1, 2} fails with the taken {0, 1} when three supplies do. Again {3} adds nothing.
        NS_TEST_EXPECT_MSG_EQ(BoundOf({{{1, 2}, OPEN}}, {{{0, 1}, TAKEN}, {{3}, OPEN}}),
                              Near(0.5 * 0.4 * 0.25 * (1 - 0.2), 1e-12),
                              "a group that overlaps the other path's taken one is not alone");
    }
};

class AProvedRouteIsTheBest : public SupplyTestCase
{
  public:
    AProvedRouteIsTheBest()
        : SupplyTestCase("AProvedRouteIsTheBest")
    {
    }

  private:
    void Test() override
    {
        for (uint32_t seed = 0; seed < 2000; ++seed)
        {
            std::mt19937 random(seed);
            const Network network = RandomGrid(random);
            for (size_t paths : {1, 2})
            {
                SetContext(Text("seed ", seed, ", ", paths, " paths"));
                RouteOptions options =
                    Using(paths == 1 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR);
                options.endsFail = seed % 5 == 0;
                options.disjoint = seed % 8 != 0;
                const Route route = FindRoute(network, SOURCE, TARGET, options);
                const double best =
                    Best(network,
                         options,
                         AllRoutes(network, SOURCE, TARGET, paths, options.disjoint));
                NS_TEST_ASSERT_MSG_EQ(*route.optimal, true, "the search must finish");
                NS_TEST_ASSERT_MSG_EQ(Enumerate(network, route.paths, options.endsFail).probability,
                                      Near(best, 1e-11),
                                      "probability against the least");
            }
        }
    }
};

class RelaxationTestSuite : public TestSuite
{
  public:
    RelaxationTestSuite()
        : TestSuite("supply-routing-relaxation", Type::UNIT)
    {
        AddTestCase(new TheBoundIsBelowEveryRouteWithinTheDecisions(1));
        AddTestCase(new TheBoundIsBelowEveryRouteWithinTheDecisions(2));
        AddTestCase(new BoundsWorkedByHand);
        AddTestCase(new AProvedRouteIsTheBest);
    }
};

RelaxationTestSuite g_relaxationTestSuite;
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

// The bound is a sum of probabilities, each discounted for the states that another term also
// counts. With rare failures the discounts are close to 1 and a missing one goes unseen, so these
// networks have supplies that fail often and are widely shared.

#include "all-states.h"
#include "model/search/best-route.h"
#include "route-test-case.h"
#include "timed-answers.h"

namespace ns3::supply::test
{
namespace
{
constexpr uint32_t SOURCE = 0;
constexpr uint32_t TARGET = 11;

/// Three rows of four nodes, each on one or two of 4 to 7 supplies with p from 0.05 to 0.75.
Network::Description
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
    return grid;
}

/// Gives a grid batteries of three sizes, a generator, and sometimes a storm that cuts two
/// supplies.
void
AddRandomTimes(Network::Description& grid, std::mt19937& random)
{
    grid.probabilities.resize(std::min<size_t>(grid.probabilities.size(), 5));
    grid.supplyRepairs.assign(grid.probabilities.size(), {2 * DAY});
    grid.linkProbabilities.resize(grid.links.size());
    grid.linkRepairs.assign(grid.links.size(), {DAY});
    grid.nodeProbabilities.resize(grid.supplies.size());
    grid.nodeRepairs.assign(grid.supplies.size(), {DAY});
    for (SupplySet& supplies : grid.supplies)
    {
        for (uint32_t& supply : supplies)
        {
            supply %= grid.probabilities.size();
        }
        grid.power.push_back({std::array{0.0, DAY, 3 * DAY}.at(random() % 3)});
    }
    Network::Power& power = grid.power[random() % grid.power.size()];
    power.generatorTime = 3 * DAY - power.battery;
    power.generatorFailure = 0.3;
    if (random() % 3 == 0)
    {
        grid.risks = {{0.2, {0, 1}, {}, {}, {3 * DAY}}};
    }
}

/// What the bound needs, for one flow.
struct SearchSetup
{
    SearchSetup(Network own, uint32_t source, uint32_t target, bool endsFail)
        : network(std::move(own)),
          stretches(network, source, target),
          groups(network, stretches, endsFail, budget),
          decider(stretches, groups, false, INFINITY, budget),
          best(stretches, groups, budget)
    {
    }

    Relaxation::Result Solve(const Sides& sides)
    {
        return Relaxation(stretches, groups, budget).Solve(sides, *best.Evaluate(sides));
    }

    bool Visits(const Path& parts, uint32_t group) const
    {
        const std::vector<uint32_t>& members = groups.members[group];
        return std::find_first_of(parts.begin(), parts.end(), members.begin(), members.end()) !=
               parts.end();
    }

    Network network; ///< The groups refer to it.
    WorkBudget budget{UINT64_MAX};

    Stretches stretches;
    Groups groups;
    Decider decider;
    BestRoute best;
};

/// Decisions about one path, and the paths that obey them, by index.
struct Decisions
{
    Side side;
    std::vector<size_t> within;
};

/// Decides at random, but so that one of the paths obeys. The shares of groups taken and avoided
/// vary, because the bound is tight, and an error shows, only where few paths are left.
Decisions
DecideAtRandom(const SearchSetup& flow, const Paths& paths, std::mt19937& random)
{
    const Path& kept = paths[random() % paths.size()];
    const uint32_t takenQuarters = random() % 4;
    const uint32_t avoidedQuarters = random() % 5;
    Decisions decisions{flow.decider.Undecided(), {}};
    Side& side = decisions.side;
    for (uint32_t part = 0; part < flow.stretches.Size(); ++part)
    {
        side.closed[part] =
            std::count(kept.begin(), kept.end(), part) == 0 && random() % 4 < avoidedQuarters;
    }
    std::vector<uint32_t> taken;
    for (uint32_t g = 0; g < flow.groups.Size(); ++g)
    {
        const bool visited = flow.Visits(kept, g);
        if (side.use[g] == Use::OPEN && random() % 4 < (visited ? takenQuarters : avoidedQuarters))
        {
            visited ? flow.decider.Take(side, taken.emplace_back(g)) : flow.decider.Avoid(side, g);
        }
    }
    for (size_t i = 0; i < paths.size(); ++i)
    {
        if (std::none_of(paths[i].begin(),
                         paths[i].end(),
                         [&](uint32_t part) { return side.closed[part]; }) &&
            std::all_of(taken.begin(), taken.end(), [&](uint32_t g) {
                return flow.Visits(paths[i], g);
            }))
        {
            decisions.within.push_back(i);
        }
    }
    return decisions;
}

/// Requires the bound to be below every route within random decisions.
class BoundTestCase : public SupplyTestCase
{
  protected:
    using SupplyTestCase::SupplyTestCase;

    void CheckGrids(size_t paths, bool hasBatteries)
    {
        m_paths = paths;
        m_hasBatteries = hasBatteries;
        for (uint32_t seed = 0; seed < (hasBatteries ? 200 : 400); ++seed)
        {
            CheckGrid(seed);
        }
        // The probability of the taken groups alone would be a valid bound, and a useless one.
        SetContext("all seeds");
        NS_TEST_EXPECT_MSG_GT(m_gained / m_gap,
                              (m_paths == 1 ? 0.5 : 0.15),
                              "share of the gap to the best route that the bound closes");
    }

  private:
    void CheckGrid(uint32_t seed)
    {
        std::mt19937 random(seed);
        Network::Description grid = RandomGrid(random);
        if (m_hasBatteries)
        {
            AddRandomTimes(grid, random);
        }
        else if (seed % 4 == 3)
        {
            AddRandomEvents(grid, random);
        }
        const bool endsFail = seed % 5 == 0;
        SearchSetup flow(Network(grid), SOURCE, TARGET, endsFail);

        const AllStates states(grid, endsFail);
        const std::map<Elements, double> aged =
            m_hasBatteries ? EnumerateAges(grid) : std::map<Elements, double>();
        Paths paths;
        std::vector<AllStates::Broken> broken;
        std::vector<Elements> needed;
        for (const Trail& trail : states.AllTrails(SOURCE, TARGET))
        {
            paths.push_back(flow.stretches.ToParts(trail.links));
            broken.push_back(states.WhenBroken(trail.nodes, trail.links));
            needed.push_back(ListElements(grid, trail.nodes, trail.links, endsFail));
        }
        // Two paths may share nodes, as the bound leaves that to the search. A path fails as the
        // pair of it and itself does, so one table serves both kinds of route.
        std::vector failure(paths.size(), std::vector<double>(paths.size()));
        for (size_t i = 0; i < paths.size(); ++i)
        {
            for (size_t j = m_paths == 1 ? i : 0; j <= i; ++j)
            {
                failure[i][j] = failure[j][i] =
                    m_hasBatteries ? GetProbabilityOfBreak(aged, {needed[i], needed[j]})
                                   : states.Probability(broken[i], broken[j]);
            }
        }

        for (int round = 0; round < 100; ++round)
        {
            SetContext(Text("seed ", seed, ", round ", round));
            const Decisions first = DecideAtRandom(flow, paths, random);
            const Decisions second = m_paths == 1 ? first : DecideAtRandom(flow, paths, random);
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
            const double taken = flow.best.Evaluate(sides)->all;
            const double bound = flow.Solve(sides).bound;
            // The ages' probabilities come from numerical integration.
            const double error = m_hasBatteries ? 1e-7 : 1e-12;
            NS_TEST_ASSERT_MSG_EQ(bound,
                                  Between(taken * (1 - 1e-12), least * (1 + error)),
                                  "the bound must lie between the taken groups and the best route");
            m_gained += bound - taken;
            m_gap += least - taken;
        }
    }

    size_t m_paths{0};
    bool m_hasBatteries{false};
    double m_gained{0};
    double m_gap{0};
};

SUPPLY_TEST_WITH(BoundTestCase, TheBoundIsBelowEveryPath)
{
    CheckGrids(1, false);
}

SUPPLY_TEST_WITH(BoundTestCase, TheBoundIsBelowEveryPair)
{
    CheckGrids(2, false);
}

SUPPLY_TEST_WITH(BoundTestCase, TheBoundIsBelowEveryPathWithBatteries)
{
    CheckGrids(1, true);
}

SUPPLY_TEST_WITH(BoundTestCase, TheBoundIsBelowEveryPairWithBatteries)
{
    CheckGrids(2, true);
}

/// Each lane has one to four nodes, on one to three of six supplies. Small probabilities stand
/// beside large ones, as a wrong term can otherwise hide in the slack of the others.
Network::Description
RandomLanes(std::mt19937& random, Route& route)
{
    Network::Description lanes{{{}, {}}, {}, std::vector<double>(6), {}};
    for (double& probability : lanes.probabilities)
    {
        probability = std::vector{0.01, 0.1, 0.5, 0.9}[random() % 4];
    }
    for (size_t k = 0; k < 2; ++k)
    {
        Path& path = route.paths.emplace_back(Path{0});
        for (size_t count = 1 + random() % 4; count > 0; --count)
        {
            path.push_back(lanes.supplies.size());
            for (uint32_t& supply : lanes.supplies.emplace_back(1 + random() % 3))
            {
                supply = random() % 6;
            }
        }
        path.push_back(1);
        LinkPath& links = route.links.emplace_back();
        for (size_t i = 1; i < path.size(); ++i)
        {
            links.push_back(lanes.links.size());
            lanes.links.emplace_back(path[i - 1], path[i]);
        }
    }
    return lanes;
}

/// Two paths that each keep to a lane of nodes have no choice, so the bound is at its tightest.
/// This tries many more mixes of overlapping groups than the grids can.
SUPPLY_TEST(TheBoundIsBelowAPairWithoutChoice)
{
    int tight = 0;
    for (uint32_t seed = 0; seed < 30000; ++seed)
    {
        SetContext(Text("seed ", seed));
        std::mt19937 random(seed);
        Route route;
        const Network network(RandomLanes(random, route));
        SearchSetup flow(network, 0, 1, false);
        Sides sides(2, flow.decider.Undecided());
        for (size_t k = 0; k < 2; ++k)
        {
            const Path lane = flow.stretches.ToParts(route.links[k]);
            sides[1 - k].closed[lane[1]] = 1;
            for (uint32_t g = 0; g < flow.groups.Size(); ++g)
            {
                if (!flow.Visits(lane, g))
                {
                    sides[k].use[g] = Use::AVOIDED;
                }
                else if (random() % 2 == 0)
                {
                    flow.decider.Take(sides[k], g);
                }
            }
        }
        const double truth = Enumerate(network, route.paths, false).probability;
        const double bound = flow.Solve(sides).bound;
        NS_TEST_ASSERT_MSG_LT_OR_EQ(bound, truth * (1 + 1e-12), "the bound against the pair");
        tight += bound > 0.9 * truth ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_GT(tight, 10000, "bounds within a tenth of the truth");
}

SUPPLY_TEST(AProvedRouteIsTheBest)
{
    for (uint32_t seed = 0; seed < 2000; ++seed)
    {
        std::mt19937 random(seed);
        const Network network(RandomGrid(random));
        for (size_t paths : {1, 2})
        {
            SetContext(Text("seed ", seed, ", ", paths, " paths"));
            RouteOptions options = Using(paths == 1 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR);
            options.endsFail = seed % 5 == 0;
            options.disjoint = seed % 8 != 0;
            const Route route = FindRoute(network, SOURCE, TARGET, options);
            const double best =
                Best(network, options, AllRoutes(network, SOURCE, TARGET, paths, options.disjoint));
            NS_TEST_ASSERT_MSG_EQ(*route.optimal, true, "the search must finish");
            NS_TEST_ASSERT_MSG_EQ(Enumerate(network, route.paths, options.endsFail).probability,
                                  Near(best, 1e-11),
                                  "probability against the least");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

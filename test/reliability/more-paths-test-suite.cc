// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"
#include "model/reliability/exact-probability.h"
#include "model/search/branch-and-bound.h"
#include "model/services/predict.h"
#include "model/years/route-years.h"
#include "route-test-case.h"
#include "timed-answers.h"

#include "ns3/supply-disconnection.h"

#include <iostream>

namespace ns3::supply::test
{
namespace
{
RouteOptions
WithPaths(uint32_t paths)
{
    RouteOptions options = Using(Algorithm::OPTIMAL_PAIR);
    options.paths = paths;
    return options;
}

Route
WithTrail(Route route, const Trail& trail)
{
    route.paths.push_back(trail.nodes);
    route.links.push_back(trail.links);
    return route;
}

/// A grid of three rows with a few diagonals, whose ends are nodes 0 and 1 in its middle row.
Network::Description
ListMeshLinks(uint32_t columns, std::mt19937& random)
{
    const auto node = [&](uint32_t row, uint32_t column) {
        const uint32_t place = (row + 2) % 3 * columns + column;
        return place == columns - 1 ? 1 : place + (place > 0 && place < columns ? 1 : 0);
    };
    Network::Description mesh{std::vector<SupplySet>(3 * columns), {}, {}, {}};
    for (uint32_t row = 0; row < 3; ++row)
    {
        for (uint32_t column = 0; column < columns; ++column)
        {
            if (column + 1 < columns)
            {
                mesh.links.emplace_back(node(row, column), node(row, column + 1));
            }
            if (row < 2 && (column % (columns - 1) == 0 || random() % 4 != 0))
            {
                mesh.links.emplace_back(node(row, column), node(row + 1, column));
            }
        }
    }
    return mesh;
}

/// A mesh with more events than could be enumerated. By the seed it has failing links and risks,
/// and batteries.
Network::Description
RandomMesh(uint32_t seed)
{
    std::mt19937 random(seed);
    Network::Description mesh = ListMeshLinks(4 + seed % 2, random);
    const double scale = std::pow(10.0, -1.0 - seed % 3);
    const auto draw = [&] { return scale * (1 + random() % 100) / 50; };
    mesh.probabilities.resize(8);
    std::generate(mesh.probabilities.begin(), mesh.probabilities.end(), draw);
    for (SupplySet& own : mesh.supplies)
    {
        own.resize(1 + (random() % 4 != 0 ? 1 : 0));
        std::generate(own.begin(), own.end(), [&] { return random() % 8; });
    }
    for (size_t link = 0; seed % 5 != 0 && link < mesh.links.size(); ++link)
    {
        mesh.linkProbabilities.push_back(draw() / 10);
    }
    const auto pick = [&](size_t count) { return static_cast<uint32_t>(random() % count); };
    for (int risk = 0; seed % 5 > 1 && risk < 3; ++risk)
    {
        const size_t links = mesh.links.size();
        mesh.risks.push_back({draw() / 5, {pick(8)}, {}, {pick(links), pick(links)}, {DAY}});
    }
    for (size_t node = 0; seed % 7 < 3 && node < mesh.supplies.size(); ++node)
    {
        mesh.supplyRepairs.assign(8, {DAY});
        mesh.power.push_back({DAY * pick(3) / 2, pick(5) == 0 ? DAY : 0, 0.2});
    }
    return mesh;
}

/// The paths of a network that is too large for AllStates.
std::vector<Trail>
ListTrails(const Network& network)
{
    const Network::Description& whole = network.Describe();
    return AllStates({std::vector<SupplySet>(whole.supplies.size()), whole.links, {}, {}}, false)
        .AllTrails(0, 1);
}

double
SolveExactly(const Network& network, const Route& route)
{
    WorkBudget budget(UINT64_MAX);
    return *ExactProbability(network).Solve(RouteHazards(network, route.paths, false, route.links),
                                            budget);
}

SUPPLY_TEST(AFurtherPathIsTheBestBesideAnyOthers)
{
    for (uint32_t seed = 0; seed < 105; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomMesh(seed));
        const std::vector<Trail> trails = ListTrails(network);
        std::mt19937 random(seed);
        Route fixed = seed % 2 == 0 ? FindRoute(network, 0, 1, WithPaths(2)) : Route();
        while (fixed.paths.size() < 2 + seed % 4 / 2 + seed % 11 / 9)
        {
            fixed = WithTrail(fixed, trails[random() % trails.size()]);
        }
        double best = 1;
        for (const Trail& trail : trails)
        {
            best = std::min(best, SolveExactly(network, WithTrail(fixed, trail)));
        }

        WorkBudget budget(UINT64_MAX);
        const Stretches stretches(network, 0, 1);
        const Groups groups(network, stretches, false, budget);
        const Decider decider(stretches, groups, false, INFINITY, budget);
        const std::vector<Path> parts = stretches.ToParts(fixed);
        const Searched found = Search({stretches, groups, decider, budget}, {parts[0]}, 0, parts);
        NS_TEST_ASSERT_MSG_EQ(found.isOptimal, true, "it is proved");
        NS_TEST_ASSERT_MSG_EQ(found.probability, Near(best, 1e-11), "the least of all paths");

        // The first bound of a search that is cut short must hold as well.
        budget = WorkBudget(3000 << seed % 6);
        const Searched early = Search({stretches, groups, decider, budget}, {parts[0]}, 0, parts);
        NS_TEST_ASSERT_MSG_EQ(early.lowerBound, Between(0, best * (1 + 1e-11)), "an early bound");
    }
}

/// How the chosen triples stand to the best of all.
struct TripleTally
{
    /// Where two paths are enough, every method finds the best, so such routes do not count.
    void Add(const Route& route, double failure, double best)
    {
        if (route.paths.size() == 3)
        {
            ++compared;
            bests += failure <= best * (1 + 1e-11) ? 1 : 0;
            worst = std::max(worst, best > 0 ? failure / best : 1);
        }
    }

    void Print(const char* networks) const
    {
        std::cout << "The triple is the best of all in " << bests << " of " << compared << ' '
                  << networks << ", and at worst fails " << worst << " times as often.\n";
    }

    size_t compared{0};
    size_t bests{0};
    double worst{1};
};

SUPPLY_TEST(ATripleIsNoWorseThanThePairWithAnyThirdPathAndMostlyTheBest)
{
    TripleTally tally;
    for (uint32_t seed = 0; seed < 1500; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        RouteOptions options = WithPaths(3);
        options.endsFail = seed % 5 == 0;
        options.maxStretch = seed % 4 == 0 ? std::optional(2.0) : std::nullopt;
        const AllStates states(network.Describe(), options.endsFail);
        std::vector<Trail> trails = states.AllTrails(0, 1);
        if (trails.size() < 4 || trails.size() > 25)
        {
            continue;
        }
        const auto isFaster = [](const Trail& a, const Trail& b) { return a.delay < b.delay; };
        const double limit = options.maxStretch.value_or(1e9) * (1 + 1e-12) *
                                 std::min_element(trails.begin(), trails.end(), isFaster)->delay +
                             (options.maxStretch ? 0 : 1e9);
        std::vector<AllStates::Broken> broken;
        for (const Trail& trail : trails)
        {
            if (trail.delay <= limit)
            {
                broken.push_back(states.WhenBroken(trail.nodes, trail.links));
            }
        }
        const auto findBestBeside = [&](const AllStates::Broken& others) {
            double best = 1;
            for (const AllStates::Broken& third : broken)
            {
                best = std::min(best, states.Probability(others, third));
            }
            return best;
        };

        const Route triple = FindRoute(network, 0, 1, options);
        const AllStates::Broken own = states.WhenBroken(triple);
        const double failure = states.Probability(own, own);
        options.paths = 2;
        const double beside = findBestBeside(states.WhenBroken(FindRoute(network, 0, 1, options)));
        NS_TEST_ASSERT_MSG_EQ(failure, Between(0, beside * (1 + 1e-11)), "beside the best pair");
        NS_TEST_ASSERT_MSG_EQ((triple.furtherPathsProved == true), true, "that is proved");
        for (double delay : triple.delays)
        {
            NS_TEST_ASSERT_MSG_EQ(delay, Between(triple.delays[0] * (1 - 1e-11), limit), "a delay");
        }

        double best = 1;
        for (size_t a = 0; a < broken.size(); ++a)
        {
            for (size_t b = 0; b <= a; ++b)
            {
                AllStates::Broken both = broken[a];
                std::transform(both.begin(),
                               both.end(),
                               broken[b].begin(),
                               both.begin(),
                               std::bit_and<>());
                best = std::min(best, findBestBeside(both));
            }
        }
        const bool isBest = failure <= best * (1 + 1e-11);
        NS_TEST_ASSERT_MSG_EQ((isBest || !*triple.optimal), true, "only the best is called so");
        tally.Add(triple, failure, best);
    }
    tally.Print("random graphs");
    NS_TEST_EXPECT_MSG_EQ(tally.compared, Between(50, 1500), "graphs where a third path helps");
    NS_TEST_EXPECT_MSG_EQ(tally.bests, Between(0.9 * tally.compared, 1500), "the best triples");
}

SUPPLY_TEST(InAMeshTheTripleIsMostlyTheBestOfAll)
{
    TripleTally tally;
    for (uint32_t seed = 0; tally.compared < 60; seed += 2)
    {
        const Network network(RandomMesh(seed));
        const std::vector<Trail> trails = ListTrails(network);
        if (trails.size() > 24)
        {
            continue;
        }
        double best = 1;
        for (size_t a = 0; a < trails.size(); ++a)
        {
            for (size_t b = 0; b < a; ++b)
            {
                const Route pair = WithTrail(WithTrail({}, trails[a]), trails[b]);
                for (size_t c = 0; c < b; ++c)
                {
                    best = std::min(best, SolveExactly(network, WithTrail(pair, trails[c])));
                }
            }
        }
        const Route triple = FindRoute(network, 0, 1, WithPaths(3));
        tally.Add(triple, SolveExactly(network, triple), best);
    }
    tally.Print("meshes");
    NS_TEST_EXPECT_MSG_EQ(tally.bests, Between(48, 60), "the best triples");
    NS_TEST_EXPECT_MSG_EQ(tally.worst, Between(1, 2), "the worst");
}

SUPPLY_TEST(EachFurtherPathHelpsUntilTheLimitAndBothDirectionsAgree)
{
    for (uint32_t seed = 0; seed < 14; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomMesh(seed));
        const double limit = FindDisconnection(network, 0, 1).low;
        double before = 1;
        for (uint32_t paths = 1; paths <= 6; ++paths)
        {
            const Route route = FindRoute(network, 0, 1, WithPaths(paths));
            const double failure = EvaluateRoute(network, route).failureProbability;
            const bool isFull = route.paths.size() == paths;
            NS_TEST_ASSERT_MSG_EQ(
                failure,
                Between(limit * (1 - 1e-11), isFull ? before * (1 + 1e-12) : limit * (1 + 1e-9)),
                "with up to " << paths << " paths");
            before = failure;
        }
        Route back = FindRoute(network, 1, 0, WithPaths(4));
        for (Path& path : back.paths)
        {
            std::reverse(path.begin(), path.end());
        }
        NS_TEST_ASSERT_MSG_EQ(back.paths, FindRoute(network, 0, 1, WithPaths(4)).paths, "reversed");
    }
}

SUPPLY_TEST(AnSlaGetsTheFewestPathsThatKeepIt)
{
    const Network network(RandomMesh(4));
    const auto failure = [&](const Route& route) { return SolveExactly(network, route); };
    RouteOptions options = WithPaths(6);
    for (uint32_t paths = 1; paths <= 4; ++paths)
    {
        options.sla = 1 - 1.000001 * failure(FindRoute(network, 0, 1, WithPaths(paths)));
        const Route route = FindRoute(network, 0, 1, options);
        NS_TEST_EXPECT_MSG_EQ(route.paths.size(), paths, "for a promise that so many just keep");
        NS_TEST_EXPECT_MSG_EQ(route.isSlaImpossible, false, "it is kept");
    }
    options.paths = 3;
    const Route tooFew = FindRoute(network, 0, 1, options);
    NS_TEST_EXPECT_MSG_EQ(tooFew.isSlaImpossible, false, "four paths would keep it");
    NS_TEST_EXPECT_MSG_EQ(tooFew.notes.at(0), Containing("up to 3 paths"), "the note");

    options.sla = 1 - 0.99 * FindDisconnection(network, 0, 1).low;
    const Route hopeless = FindRoute(network, 0, 1, options);
    NS_TEST_EXPECT_MSG_EQ(hopeless.isSlaImpossible, true, "beyond the limit");
    NS_TEST_EXPECT_MSG_EQ(hopeless.paths.size(), 2, "it then gets a pair");
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 1, WithPaths(7)); }),
                          Containing("from 1 to 6"),
                          "too many paths");
}

SUPPLY_TEST(AFurtherPathAtTheWorkLimitClaimsNoProof)
{
    const Network network(RandomMesh(8));
    RouteOptions options = WithPaths(4);
    options.workLimit = 4000;
    const Route route = FindRoute(network, 0, 1, options);
    NS_TEST_EXPECT_MSG_EQ((route.furtherPathsProved == false), true, "the further paths");
    NS_TEST_EXPECT_MSG_EQ((route.optimal == false), true, "the route");
}

SUPPLY_TEST(ImportanceAndBothWaysOfManyPathsAgreeWithEnumeration)
{
    for (uint32_t seed = 0; seed < 150; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        const AllStates states(network.Describe(), false);
        const std::vector<Trail> trails = states.AllTrails(0, 1);
        std::mt19937 random(seed);
        std::array<Route, 2> ways;
        for (size_t k = 0; !trails.empty() && k < 6 + seed % 7; ++k)
        {
            ways[k % 2] = WithTrail(ways[k % 2], trails[random() % trails.size()]);
        }
        if (trails.empty())
        {
            continue;
        }
        AllStates::Broken either = states.WhenBroken(ways[0]);
        const AllStates::Broken back = states.WhenBroken(ways[1]);
        std::transform(either.begin(), either.end(), back.begin(), either.begin(), std::bit_or<>());
        EvaluationOptions options;
        options.sample = seed % 3 == 0;
        options.epsilon = 0.1;
        NS_TEST_ASSERT_MSG_EQ(
            EvaluateBothWays(network, ways[0], ways[1], options).failureProbability,
            Near(states.Probability(either, either), options.sample ? 0.1 : 1e-12),
            "a connection");

        options = {};
        options.importance = true;
        const Evaluation evaluation = EvaluateRoute(network, ways[0], options);
        for (const auto& [event, without] : *evaluation.importance)
        {
            Network::Description spared = network.Describe();
            const auto [kind, index] = network.GetEvent(event);
            const std::array own{&spared.probabilities,
                                 &spared.linkProbabilities,
                                 &spared.nodeProbabilities};
            (kind == Network::Event::RISK ? spared.risks[index].probability
                                          : own.at(kind)->at(index)) = 0;
            const AllStates others(spared, false);
            const AllStates::Broken broken = others.WhenBroken(ways[0]);
            NS_TEST_ASSERT_MSG_EQ(without,
                                  Near(others.Probability(broken, broken), 1e-12),
                                  "without");
        }
    }
}

SUPPLY_TEST(ForcedYearsOfThreeAndFourPathsAgreeWithThePrediction)
{
    for (uint32_t paths : {3, 4})
    {
        Network::Description mesh = RandomMesh(11);
        mesh.supplyRepairs.assign(mesh.probabilities.size(), {DAY});
        mesh.linkRepairs.assign(mesh.links.size(), {DAY / 2});
        const Network network(mesh);
        const Route route = FindRoute(network, 0, 1, WithPaths(paths));
        NS_TEST_ASSERT_MSG_EQ(route.paths.size(), paths, "the route");
        RouteYears years(network, route, false, true);
        YearRandom random({paths});
        YearTally tally;
        for (int year = 0; year < 6000; ++year)
        {
            tally.Add(years.Draw(random), {});
        }
        const YearlyDowntime lived = tally.Summarise(false, ForcedCuts::LARGEST_WEIGHT, 0);
        const Evaluation predicted = EvaluateRoute(network, route);
        NS_TEST_EXPECT_MSG_EQ(lived.minutes,
                              Near(predicted.failureProbability * MINUTES_A_YEAR, 0.08),
                              "minutes a year");
        NS_TEST_EXPECT_MSG_EQ(lived.outages, Near(*predicted.outagesAYear, 0.25), "outages a year");
    }
}

SUPPLY_TEST(SixDisjointPathsHaveTooManyCutsToListAndSaySo)
{
    Network::Description fan{std::vector<SupplySet>(2), {}, {}, {}};
    std::vector<Path> paths(6, Path{0});
    for (Path& path : paths)
    {
        for (int hop = 0; hop <= 12; ++hop)
        {
            fan.supplies.resize(fan.supplies.size() + (hop < 12 ? 1 : 0));
            fan.links.emplace_back(path.back(), hop < 12 ? fan.supplies.size() - 1 : 1);
            path.push_back(fan.links.back().second);
        }
    }
    fan.linkProbabilities.assign(fan.links.size(), 1e-4);
    const Network network(fan);
    const Evaluation evaluation = Evaluate(network, paths);
    NS_TEST_EXPECT_MSG_EQ(evaluation.failureProbability,
                          Near(std::pow(1 - std::pow(1 - 1e-4, 13), 6), 1e-9),
                          "the product of six paths");
    NS_TEST_EXPECT_MSG_EQ(evaluation.hasAllSmallestCuts, false, "of 13 to the sixth");
    paths.resize(3);
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, paths).smallestCuts.size(), 13 * 13 * 13, "of three");
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, paths).hasAllSmallestCuts, true, "those are all");
}
} // namespace
} // namespace ns3::supply::test

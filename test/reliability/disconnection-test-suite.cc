// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"
#include "test/test-case.h"

#include "ns3/supply-disconnection.h"
#include "ns3/supply-evaluation.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <map>

namespace ns3::supply::test
{
namespace
{
/// By state: whether every path between nodes 0 and 1 is broken.
AllStates::Broken
WhenApart(const AllStates& states)
{
    AllStates::Broken apart(states.GetCount(), 1);
    for (const Trail& trail : states.AllTrails(0, 1))
    {
        const AllStates::Broken broken = states.WhenBroken(trail.nodes, trail.links);
        std::transform(apart.begin(), apart.end(), broken.begin(), apart.begin(), std::bit_and<>());
    }
    return apart;
}

/// Nodes 0 and 1 are opposite corners. No rule reduces it much, so the pass does the work.
Network::Description
Grid(uint32_t rows, uint32_t columns)
{
    const auto at = [&](uint32_t row, uint32_t column) {
        const uint32_t place = row * columns + column;
        return place == 1 ? rows * columns - 1 : place == rows * columns - 1 ? 1 : place;
    };
    Network::Description grid;
    grid.supplies.resize(size_t{rows} * columns);
    for (uint32_t row = 0; row < rows; ++row)
    {
        for (uint32_t column = 0; column < columns; ++column)
        {
            if (row > 0)
            {
                grid.links.emplace_back(at(row - 1, column), at(row, column));
            }
            if (column > 0)
            {
                grid.links.emplace_back(at(row, column - 1), at(row, column));
            }
        }
    }
    return grid;
}

Network::Description
RandomNetworkOrGrid(uint32_t seed)
{
    if (seed % 5 != 0)
    {
        return RandomRiskyNetwork(seed);
    }
    std::mt19937 random(seed);
    Network::Description grid = Grid(3, 4);
    AddRandomEvents(grid, random);
    return grid;
}

RouteOptions
WithWorkLimit(uint64_t workLimit, bool endsFail = false)
{
    RouteOptions options;
    options.workLimit = workLimit;
    options.endsFail = endsFail;
    return options;
}

double&
ProbabilityOf(Network::Description& network, Network::Event event)
{
    return event.kind == Network::Event::SUPPLY ? network.probabilities[event.index]
           : event.kind == Network::Event::LINK ? network.linkProbabilities[event.index]
           : event.kind == Network::Event::NODE ? network.nodeProbabilities[event.index]
                                                : network.risks[event.index].probability;
}

/// Whether these events, with those that are certain, leave no path.
bool
Separates(const Network& network, const EventSet& cut, bool endsFail)
{
    Network::Description forced = network.Describe();
    for (uint32_t event = 0; event < network.GetEventProbabilities().size(); ++event)
    {
        double& probability = ProbabilityOf(forced, network.GetEvent(event));
        probability = probability == 1 || std::count(cut.begin(), cut.end(), event) > 0 ? 1 : 0;
    }
    return WhenApart(AllStates(forced, endsFail)).back() != 0;
}

SUPPLY_TEST(LimitMatchesEnumeration)
{
    size_t uncertain = 0;
    for (uint32_t seed = 0; seed < 1500; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomNetworkOrGrid(seed));
        const bool endsFail = seed % 3 == 0;
        const AllStates states(network.Describe(), endsFail);
        const AllStates::Broken apart = WhenApart(states);
        const double truth = states.Probability(apart, apart);
        uncertain += truth > 0 && truth < 0.999 ? 1 : 0;
        const Disconnection found =
            FindDisconnection(network, 0, 1, WithWorkLimit(RouteOptions().workLimit, endsFail));
        NS_TEST_EXPECT_MSG_EQ(found.exact, true, "exact");
        NS_TEST_EXPECT_MSG_EQ(found.low, Near(truth, 1e-11), "the limit");
        NS_TEST_EXPECT_MSG_EQ(found.high, found.low, "equal bounds");
        for (uint64_t limit : {0, 1, 30, 100, 300, 1000, 3000})
        {
            const Disconnection bounds =
                FindDisconnection(network, 0, 1, WithWorkLimit(limit, endsFail));
            NS_TEST_EXPECT_MSG_EQ(truth,
                                  Between(bounds.low * (1 - 1e-11), bounds.high * (1 + 1e-11)),
                                  "at a work limit of " << limit);
            NS_TEST_EXPECT_MSG_EQ(bounds.high,
                                  Between(bounds.low, bounds.exact ? bounds.low : 1),
                                  "in order");
        }
    }
    NS_TEST_EXPECT_MSG_GT(uncertain, 700, "most cases are not trivial");
}

SUPPLY_TEST(NamedCutsAreTheLikeliestLeastOnes)
{
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        const bool endsFail = seed % 3 == 0;
        const std::vector<double>& probabilities = network.GetEventProbabilities();
        // Subsets come first, so a cut that holds none of these is least.
        std::map<EventSet, double> cuts;
        for (uint32_t mask = 0; mask < 1U << probabilities.size(); ++mask)
        {
            EventSet set;
            double probability = 1;
            for (uint32_t event = 0; event < probabilities.size(); ++event)
            {
                if ((mask >> event & 1) != 0)
                {
                    set.push_back(event);
                    probability *= probabilities[event];
                }
            }
            const auto isInside = [&](const auto& cut) {
                return std::includes(set.begin(), set.end(), cut.first.begin(), cut.first.end());
            };
            if (std::none_of(cuts.begin(), cuts.end(), isInside) &&
                Separates(network, set, endsFail))
            {
                cuts[set] = probability;
            }
        }
        std::vector<double> likeliest;
        likeliest.reserve(cuts.size());
        for (const auto& cut : cuts)
        {
            likeliest.push_back(cut.second);
        }
        std::sort(likeliest.rbegin(), likeliest.rend());
        const size_t count = std::count_if(likeliest.begin(), likeliest.end(), [&](double p) {
            return p >= 1e-3 * likeliest[0];
        });
        const Disconnection found =
            FindDisconnection(network, 0, 1, WithWorkLimit(RouteOptions().workLimit, endsFail));
        NS_TEST_EXPECT_MSG_EQ(found.cutsProved, true, "proved");
        NS_TEST_ASSERT_MSG_EQ(found.likeliestCuts.size(), std::min<size_t>(count, 5), "how many");
        for (size_t i = 0; i < found.likeliestCuts.size(); ++i)
        {
            NS_TEST_EXPECT_MSG_EQ(cuts[found.likeliestCuts[i]],
                                  Near(likeliest[i], 1e-12),
                                  "cut " << i);
        }
    }
}

/// Beyond enumeration, passes drop states. Their bounds must hold the answer of a pass that drops
/// none.
SUPPLY_TEST(BoundsNarrowWithWork)
{
    Network::Description grid = Grid(7, 7);
    grid.linkProbabilities.assign(grid.links.size(), 0.05);
    const Network network(grid);
    const Disconnection best = FindDisconnection(network, 0, 1);
    NS_TEST_ASSERT_MSG_EQ(best.exact, true, "exact");

    // An independent estimate, by flooding sampled states.
    std::mt19937 random(1);
    constexpr int SAMPLES = 100'000;
    int apart = 0;
    for (int i = 0; i < SAMPLES; ++i)
    {
        boost::disjoint_sets_with_storage<> parts(grid.supplies.size());
        for (const auto& [a, b] : grid.links)
        {
            if (random() % 20 != 0)
            {
                parts.union_set(a, b);
            }
        }
        apart += parts.find_set(0) != parts.find_set(1) ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_EQ(best.low * SAMPLES, Near(apart, 4 / std::sqrt(apart)), "sampled");

    std::vector<double> gaps;
    for (uint64_t limit = 1000; limit < RouteOptions().workLimit; limit *= 4)
    {
        const Disconnection found = FindDisconnection(network, 0, 1, WithWorkLimit(limit));
        NS_TEST_EXPECT_MSG_EQ(best.low,
                              Between(found.low * (1 - 1e-12), found.high * (1 + 1e-12)),
                              "at " << limit);
        gaps.push_back(found.high / found.low - 1);
    }
    NS_TEST_EXPECT_MSG_GT(gaps[0], 1, "little work proves little");
    NS_TEST_EXPECT_MSG_EQ(std::is_sorted(gaps.rbegin(), gaps.rend()), true, "narrowing: " << gaps);
    NS_TEST_EXPECT_MSG_GT(
        std::count_if(gaps.begin(), gaps.end(), [](double gap) { return gap > 0 && gap < 0.1; }),
        0,
        "close without being exact: " << gaps);
}

SUPPLY_TEST(ImportanceMatchesEnumeration)
{
    for (uint32_t seed = 0; seed < 400; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomNetworkOrGrid(seed));
        RouteOptions search;
        search.algorithm = seed % 2 == 0 ? Algorithm::SHORTEST : Algorithm::OPTIMAL_PAIR;
        const Route route = FindRoute(network, 0, 1, search);
        EvaluationOptions options;
        options.endsFail = seed % 3 == 0;
        options.importance = true;
        const Evaluation evaluation = EvaluateRoute(network, route, options);
        NS_TEST_ASSERT_MSG_EQ(evaluation.importance.has_value(), true, "it is there");
        std::vector<double> without(network.GetEventProbabilities().size(),
                                    evaluation.failureProbability);
        double last = 0;
        for (const Importance& entry : evaluation.importance.value_or(std::vector<Importance>()))
        {
            NS_TEST_EXPECT_MSG_EQ(entry.failureProbability,
                                  Between(last, evaluation.failureProbability),
                                  "least first");
            last = without.at(entry.event) = entry.failureProbability;
        }
        for (uint32_t event = 0; event < without.size() && !route.paths.empty(); ++event)
        {
            Network::Description hardened = network.Describe();
            ProbabilityOf(hardened, network.GetEvent(event)) = 0;
            const AllStates states(hardened, options.endsFail);
            const AllStates::Broken broken = states.WhenBroken(route);
            NS_TEST_EXPECT_MSG_EQ(without[event],
                                  Near(states.Probability(broken, broken), 1e-10),
                                  "event " << event);
        }
    }
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "brute-force.h"
#include "joint-worlds.h"
#include "model/reliability/route-cuts.h"
#include "test/test-case.h"
#include "timed-answers.h"

#include <algorithm>
#include <functional>

namespace ns3::supply::test
{
namespace
{
constexpr size_t WANTED_CUTS = 4;

/// Up to so many of the trails from node 0 to node 1, which may share nodes.
Route
TakeSomeTrails(const Network::Description& description, size_t count)
{
    Route route;
    const std::vector<Trail> trails = AllStates(description, false).AllTrails(0, 1);
    for (size_t k = 0; k < std::min(count, trails.size()); ++k)
    {
        route.paths.push_back(trails[trails.size() - 1 - k].nodes);
        route.links.push_back(trails[trails.size() - 1 - k].links);
    }
    return route;
}

std::vector<RouteCut>
FindCutsOf(const Network& network, const Route& route)
{
    WorkBudget budget(10'000'000);
    const Ways ways{RouteHazards(network, route.paths, false, route.links)};
    return FindRouteCuts(network, ways, WANTED_CUTS, budget).value();
}

/// The same network, in which only some causes can occur.
Network::Description
KeepOnly(const Network& network, const EventSet& causes)
{
    Network::Description description = network.Describe();
    for (uint32_t event = 0; event < network.GetEventProbabilities().size(); ++event)
    {
        if (!std::binary_search(causes.begin(), causes.end(), event))
        {
            const auto [kind, index] = network.GetEvent(event);
            (kind == Network::Event::SUPPLY ? description.probabilities[index]
             : kind == Network::Event::NODE ? description.nodeProbabilities[index]
             : kind == Network::Event::LINK ? description.linkProbabilities[index]
                                            : description.risks[index].probability) = 0;
        }
    }
    return description;
}

SUPPLY_TEST(TheLikeliestCutsOfRoutesAreThoseOfEnumeration)
{
    size_t full = 0;
    for (uint32_t seed = 0; seed < 600; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network = RandomNetwork(seed);
        const Route route = TakeSomeTrails(network.Describe(), 1 + seed % 4);
        const std::vector<double>& probabilities = network.GetProbabilities();
        uint32_t certain = 0;
        for (uint32_t supply = 0; supply < probabilities.size(); ++supply)
        {
            certain |= probabilities[supply] == 1 ? 1U << supply : 0;
        }
        const auto breaks = [&](uint32_t down) {
            return IsCut(network, route.paths, down | certain, false);
        };
        std::vector<double> expected;
        for (uint32_t down = 0; !route.paths.empty() && down < 1U << probabilities.size(); ++down)
        {
            double probability = breaks(down) ? 1 : 0;
            for (uint32_t supply = 0; supply < probabilities.size(); ++supply)
            {
                if ((down >> supply & 1) != 0)
                {
                    probability *= breaks(down ^ 1U << supply) ? 0 : probabilities[supply];
                }
            }
            expected.insert(expected.end(), probability > 0 ? 1 : 0, probability);
        }
        std::sort(expected.begin(), expected.end(), std::greater<>());
        expected.resize(std::min(expected.size(), WANTED_CUTS));
        const auto cuts =
            route.paths.empty() ? std::vector<RouteCut>() : FindCutsOf(network, route);
        NS_TEST_ASSERT_MSG_EQ(cuts.size(), expected.size(), "the number of cuts");
        for (size_t i = 0; i < cuts.size(); ++i)
        {
            NS_TEST_EXPECT_MSG_EQ(cuts[i].probability, Near(expected[i], 1e-8), "cut " << i);
            NS_TEST_EXPECT_MSG_EQ(AllDown(probabilities, cuts[i].causes),
                                  Near(expected[i], 1e-8),
                                  "the causes of cut " << i);
        }
        full += cuts.size() == WANTED_CUTS ? 1 : 0;
    }
    NS_TEST_EXPECT_MSG_GT(full, 0, "routes with more cuts than are wanted");
}

SUPPLY_TEST(ACutUnderBatteriesHasTheProbabilityOfItsCausesAlone)
{
    size_t checked = 0;
    for (uint32_t seed = 0; seed < 30; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomTimedNetwork(seed, seed % 2 == 0));
        const Route route = TakeSomeTrails(network.Describe(), 1 + seed % 2);
        std::vector<Elements> paths(route.paths.size());
        for (size_t k = 0; k < paths.size(); ++k)
        {
            paths[k] = ListElements(network.Describe(), route.paths[k], route.links[k], false);
        }
        for (const RouteCut& cut :
             paths.empty() ? std::vector<RouteCut>() : FindCutsOf(network, route))
        {
            const double alone =
                GetProbabilityOfBreak(EnumerateAges(KeepOnly(network, cut.causes)), paths);
            NS_TEST_EXPECT_MSG_EQ(cut.probability, Near(alone, 1e-4), "the probability");
            ++checked;
        }
    }
    NS_TEST_EXPECT_MSG_GT(checked, 30, "cuts");
}

SUPPLY_TEST(TheFirstCutUnderStatesAndFragileMembersHasTheProbabilityOfItsCausesAlone)
{
    size_t checked = 0;
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomJointNetwork(seed, STATES | FRAGILE));
        const Route route = TakeSomeTrails(network.Describe(), 1 + seed % 2);
        const auto cuts =
            route.paths.empty() ? std::vector<RouteCut>() : FindCutsOf(network, route);
        if (!cuts.empty())
        {
            const JointWorlds worlds(KeepOnly(network, cuts[0].causes), {0, 1});
            const double alone = worlds.Probability(worlds.Breaks(route.paths, route.links));
            NS_TEST_EXPECT_MSG_EQ(cuts[0].probability, Near(alone, 1e-9), "the probability");
            ++checked;
        }
    }
    NS_TEST_EXPECT_MSG_GT(checked, 100, "routes");
}

SUPPLY_TEST(TheSearchForARoutesCutsSaysWhenItRunsOut)
{
    const Network network = Chain({{0}, {1}, {2}}, {0.1, 0.2, 0.3});
    const Ways ways{RouteHazards(network, {Straight(5)}, false)};
    WorkBudget budget(10);
    NS_TEST_EXPECT_MSG_EQ(FindRouteCuts(network, ways, 2, budget).has_value(), false, "no answer");
}
} // namespace
} // namespace ns3::supply::test

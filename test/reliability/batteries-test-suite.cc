// SPDX-License-Identifier: GPL-2.0-only

#include "model/reliability/repair-time.h"
#include "test/test-case.h"
#include "timed-answers.h"

#include "ns3/supply-disconnection.h"
#include "ns3/supply-evaluation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace ns3::supply::test
{
namespace
{
constexpr double HOUR = 3600;

/// Node 1, between two ends, draws on one supply that is down a hundredth of the time.
Network::Description
OneBattery(const Network::Repair& repair, const Network::Power& power)
{
    Network::Description line{{{}, {0}, {}}, {{0, 1}, {1, 2}}, {0.01}, {}};
    line.supplyRepairs = {repair};
    line.power = {{}, power};
    return line;
}

Evaluation
EvaluateLine(const Network::Description& line)
{
    return Evaluate(Network(line), {{0, 1, 2}});
}

/// One flow of a random network, with the answers of enumeration.
struct TimedFlow
{
    TimedFlow(uint32_t seed, bool hasStorm)
        : description(RandomTimedNetwork(seed, hasStorm)),
          network(description),
          trails(AllStates(description, false).AllTrails(0, 1))
    {
        options.endsFail = seed % 3 == 0;
        for (const Trail& trail : trails)
        {
            all.push_back(ListElements(description, trail.nodes, trail.links, options.endsFail));
        }
    }

    Route Find(Algorithm algorithm)
    {
        options.algorithm = algorithm;
        return FindRoute(network, 0, 1, options);
    }

    Evaluation Assess(const Route& route) const
    {
        EvaluationOptions how;
        how.endsFail = options.endsFail;
        how.importance = true;
        return EvaluateRoute(network, route, how);
    }

    std::vector<Elements> ElementsOf(const Route& route) const
    {
        std::vector<Elements> paths;
        paths.reserve(route.paths.size());
        for (size_t k = 0; k < route.paths.size(); ++k)
        {
            paths.push_back(
                ListElements(description, route.paths[k], route.links[k], options.endsFail));
        }
        return paths;
    }

    Network::Description description;
    Network network;
    std::vector<Trail> trails;
    std::vector<Elements> all; ///< By trail.
    RouteOptions options;
};

/// Five standard errors, and a little for a figure that is too rare to have one.
Range
Around(const Observed& observed, double least)
{
    return Between(observed.mean - 5 * observed.error - least,
                   observed.mean + 5 * observed.error + least);
}

SUPPLY_TEST(OneBatteryHasItsClosedForms)
{
    const Evaluation plain = EvaluateLine(OneBattery({2 * HOUR}, {8 * HOUR, 0, 0, 300}));
    NS_TEST_EXPECT_MSG_EQ(plain.failureProbability,
                          Near(0.01 * std::exp(-4), 1e-12),
                          "exponential");
    NS_TEST_EXPECT_MSG_EQ(plain.outagesAYear.value_or(-1),
                          Near(43.8 * std::exp(-4), 1e-12),
                          "outages");
    NS_TEST_EXPECT_MSG_EQ(plain.bootSecondsAYear.value_or(-1),
                          Near(300 * 43.8 * std::exp(-4), 1e-12),
                          "boot time");
    NS_TEST_EXPECT_MSG_EQ(plain.smallestCuts,
                          std::vector<EventSet>{{0}},
                          "the cut is the supply alone");

    const Evaluation generator = EvaluateLine(OneBattery({2 * HOUR}, {2 * HOUR, 6 * HOUR, 0.1}));
    NS_TEST_EXPECT_MSG_EQ(generator.failureProbability,
                          Near(0.01 * (0.1 * std::exp(-1) + 0.9 * std::exp(-4)), 1e-12),
                          "generator");

    const Evaluation fixed = EvaluateLine(OneBattery({2 * HOUR, 1e-9}, {HOUR / 2}));
    NS_TEST_EXPECT_MSG_EQ(fixed.failureProbability, Near(0.0075, 1e-9), "a fixed time");
    NS_TEST_EXPECT_MSG_EQ(fixed.outagesAYear.value_or(-1),
                          Near(43.8, 1e-9),
                          "each outlasts the battery");
    const Evaluation bridged = EvaluateLine(OneBattery({2 * HOUR, 1e-9}, {3 * HOUR}));
    NS_TEST_EXPECT_MSG_EQ(bridged.failureProbability + bridged.outagesAYear.value_or(-1),
                          0,
                          "none does");

    NS_TEST_EXPECT_MSG_EQ(EvaluateLine(OneBattery({HOUR}, {600 * HOUR})).failureProbability,
                          Near(0.01 * std::exp(-600), 1e-12),
                          "far out");
}

SUPPLY_TEST(AnOutageWithoutARepairTimeOutlastsAnyBattery)
{
    Network::Description line = OneBattery({}, {8 * HOUR, 24 * HOUR, 0.5});
    NS_TEST_EXPECT_MSG_EQ(Network(line).HasOnlySupplies(), true, "the paper's model");
    NS_TEST_EXPECT_MSG_EQ(EvaluateLine(line).failureProbability, 0.01, "as without a battery");
    line.linkProbabilities = {0.001, 0};
    line.linkRepairs = {{HOUR}};
    NS_TEST_EXPECT_MSG_EQ(EvaluateLine(line).outagesAYear.has_value(), false, "of a route");
    NS_TEST_EXPECT_MSG_EQ(FindDisconnection(Network(line), 0, 2).outagesAYear.has_value(),
                          false,
                          "of the limit");

    line = OneBattery({HOUR}, {8 * HOUR});
    line.probabilities = {1};
    NS_TEST_EXPECT_MSG_EQ(EvaluateLine(line).failureProbability,
                          1,
                          "what is always down is never repaired");
}

SUPPLY_TEST(TimesOutOfRangeAreRefused)
{
    const auto errorOf = [](const Network::Repair& repair, const Network::Power& power) {
        return ErrorOf([&] { EvaluateLine(OneBattery(repair, power)); });
    };
    NS_TEST_EXPECT_MSG_EQ(errorOf({-1}, {}), Containing("mean time to repair"), "mean");
    NS_TEST_EXPECT_MSG_EQ(errorOf({0, 1}, {}), Containing("deviation and no mean"), "deviation");
    NS_TEST_EXPECT_MSG_EQ(errorOf({}, {NAN}), Containing("battery"), "battery");
    NS_TEST_EXPECT_MSG_EQ(errorOf({}, {0, 1, 2}), Containing("not between 0 and 1"), "generator");
}

SUPPLY_TEST(BothSearchesAgreeWithAllRoutes)
{
    size_t compared = 0;
    for (uint32_t seed = 0; seed < 120; ++seed)
    {
        SetContext(std::to_string(seed));
        TimedFlow flow(seed, seed % 2 == 0);
        if (flow.trails.empty() || flow.trails.size() > 40)
        {
            continue;
        }
        ++compared;
        const std::map<Elements, double> states = EnumerateAges(flow.description);
        flow.options.disjoint = seed % 4 != 0;
        double bestPath = 1;
        double bestPair = 1;
        for (size_t i = 0; i < flow.all.size(); ++i)
        {
            bestPath = std::min(bestPath, GetProbabilityOfBreak(states, {flow.all[i]}));
            for (size_t j = 0; j <= i; ++j)
            {
                if (!flow.options.disjoint ||
                    AreDisjoint(flow.trails[i], flow.trails[j], flow.trails))
                {
                    bestPair = std::min(bestPair,
                                        GetProbabilityOfBreak(states, {flow.all[i], flow.all[j]}));
                }
            }
        }
        for (const auto& [algorithm, best] :
             {std::pair{Algorithm::OPTIMAL, bestPath}, {Algorithm::OPTIMAL_PAIR, bestPair}})
        {
            const Route route = flow.Find(algorithm);
            NS_TEST_EXPECT_MSG_EQ(route.optimal.value_or(false), true, "proved");
            NS_TEST_EXPECT_MSG_EQ(GetProbabilityOfBreak(states, flow.ElementsOf(route)),
                                  Near(best, 1e-7),
                                  "the route");
            NS_TEST_EXPECT_MSG_EQ(flow.Assess(route).failureProbability,
                                  Near(best, 1e-7),
                                  "its evaluation");
        }
        const Route reliable = flow.Find(Algorithm::RELIABLE);
        NS_TEST_EXPECT_MSG_EQ(*reliable.lowerBound,
                              Between(0, bestPath * (1 + 1e-7)),
                              "the heuristic's bound");
        NS_TEST_EXPECT_MSG_EQ(flow.Assess(reliable).failureProbability,
                              Between(0, *reliable.guarantee * bestPath * (1 + 1e-7)),
                              "its guarantee");
        NS_TEST_EXPECT_MSG_EQ(FindDisconnection(flow.network, 0, 1, flow.options).high,
                              Near(GetProbabilityOfBreak(states, flow.all), 1e-7),
                              "the limit");
    }
    NS_TEST_EXPECT_MSG_GT(compared, 60, "most networks are compared");
}

/// The description in which only some causes can occur.
Network::Description
WithOnly(const TimedFlow& flow, const std::function<bool(uint32_t)>& isKept)
{
    Network::Description only = flow.description;
    for (uint32_t cause = 0; cause < flow.network.GetEventProbabilities().size(); ++cause)
    {
        const auto [kind, index] = flow.network.GetEvent(cause);
        double& probability =
            kind == Network::Event::RISK
                ? only.risks[index].probability
                : std::array{&only.probabilities, &only.linkProbabilities, &only.nodeProbabilities}
                      .at(kind)
                      ->at(index);
        probability = isKept(cause) ? probability : 0;
    }
    return only;
}

SUPPLY_TEST(CutsAndImportanceNameRealCauses)
{
    for (uint32_t seed = 0; seed < 16; ++seed)
    {
        SetContext(std::to_string(seed));
        TimedFlow flow(seed, true);
        const Route route = flow.Find(Algorithm::PAIR);
        const Evaluation evaluation = flow.Assess(route);
        for (const auto& [event, without] : evaluation.importance.value())
        {
            const auto states = EnumerateAges(
                WithOnly(flow, [gone = event](uint32_t cause) { return cause != gone; }));
            NS_TEST_EXPECT_MSG_EQ(without,
                                  Near(GetProbabilityOfBreak(states, flow.ElementsOf(route)), 1e-7),
                                  "importance");
        }
        const auto chanceThrough = [&](const EventSet& cut, const std::vector<Elements>& paths) {
            return GetProbabilityOfBreak(
                EnumerateAges(WithOnly(
                    flow,
                    [&](uint32_t cause) { return std::count(cut.begin(), cut.end(), cause) > 0; })),
                paths);
        };
        for (const EventSet& cut : evaluation.smallestCuts)
        {
            NS_TEST_EXPECT_MSG_LT(cut.back(),
                                  flow.network.GetEventProbabilities().size(),
                                  "a cause");
            NS_TEST_EXPECT_MSG_GT(chanceThrough(cut, flow.ElementsOf(route)),
                                  0,
                                  "the cut breaks the route");
            NS_TEST_EXPECT_MSG_EQ(
                chanceThrough({cut.begin() + 1, cut.end()}, flow.ElementsOf(route)),
                0,
                "a part of it does not");
        }
        const Disconnection limit = FindDisconnection(flow.network, 0, 1, flow.options);
        for (size_t i = 0; i < limit.likeliestCuts.size(); ++i)
        {
            NS_TEST_EXPECT_MSG_EQ(
                limit.cutProbabilities.at(i),
                Between(1e-9, chanceThrough(limit.likeliestCuts[i], flow.all) * (1 + 1e-7)),
                "a cut of the limit");
        }
    }
}

SUPPLY_TEST(ProbabilityAndFrequencyAgreeWithAPlainSimulation)
{
    for (uint32_t seed = 0; seed < 40; ++seed)
    {
        SetContext(std::to_string(seed));
        TimedFlow flow(seed, false);
        if (flow.trails.empty())
        {
            continue;
        }
        const Route route = flow.Find(Algorithm::PAIR);
        const std::vector<Elements> paths = flow.ElementsOf(route);
        const std::vector<Lived> lived =
            SimulatePlainly(flow.description, {paths, {paths[0]}, flow.all}, seed);
        const Evaluation evaluation = flow.Assess(route);
        const Disconnection limit = FindDisconnection(flow.network, 0, 1, flow.options);
        NS_TEST_EXPECT_MSG_EQ(evaluation.failureProbability,
                              Around(lived[0].shareDown, 1e-4),
                              "the route's probability");
        NS_TEST_EXPECT_MSG_EQ(evaluation.outagesAYear.value_or(-1),
                              Around(lived[0].outagesAYear, 0.02),
                              "its outages");
        NS_TEST_EXPECT_MSG_EQ(evaluation.failoversAYear.value_or(-1),
                              Around(lived[1].outagesAYear, 0.02),
                              "its primary's");
        NS_TEST_EXPECT_MSG_EQ(limit.high,
                              Around(lived[2].shareDown, 1e-4),
                              "the limit's probability");
        NS_TEST_EXPECT_MSG_EQ(limit.outagesAYear.value_or(-1),
                              Around(lived[2].outagesAYear, 0.02),
                              "its outages");
        if (flow.trails.size() <= 2)
        {
            NS_TEST_EXPECT_MSG_EQ(limit.outagesAYear.value_or(-1),
                                  Near(*evaluation.outagesAYear, 1e-9),
                                  "the pair is the whole network");
        }
    }
}

SUPPLY_TEST(DrawnAgesAndLengthsHaveTheirDistributions)
{
    constexpr int POINTS = 400;
    for (const Network::Repair& repair : {Network::Repair{2, 0}, {2, 4}, {2, 0.5}})
    {
        SetContext(std::to_string(repair.deviation));
        const RepairTime time(repair);
        double older = 0;
        double olderInRange = 0;
        double lengths = 0;
        for (int i = 0; i < POINTS; ++i)
        {
            const double uniform = (i + 0.5) / POINTS;
            for (int j = 0; j < 40; ++j)
            {
                older += time.DrawAge(uniform, (j + 0.5) / 40) > 2 ? 1.0 / POINTS / 40 : 0;
            }
            olderInRange += time.DrawAgeBetween(1, INFINITY, uniform) > 2 ? 1.0 / POINTS : 0;
            lengths += (time.DrawLength(2, uniform) - 2) / POINTS;
        }
        NS_TEST_EXPECT_MSG_EQ(older, Near(time.ChanceOfAge(2, 0), 0.03), "any age");
        NS_TEST_EXPECT_MSG_EQ(olderInRange,
                              Near(time.ChanceOfAge(2, 1), 0.02),
                              "an age in a range");
        NS_TEST_EXPECT_MSG_EQ(lengths, Near(1 / time.GetEndRate(2), 0.03), "the time that is left");
    }
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

// States, fragile members and cascades, against every way in which a small network can turn out.

#include "joint-worlds.h"
#include "model/reliability/events.h"
#include "model/reliability/many-risks.h"
#include "model/sampling/cascade-sampler.h"
#include "route-test-case.h"

#include "ns3/supply-disconnection.h"

#include <array>
#include <cmath>

namespace ns3::supply::test
{
namespace
{
/// Within an absolute margin. Unlike ns-3's tolerance, it does not accept NaN.
Range
Around(double value, double margin)
{
    return Between(value - margin, value + margin);
}

/// A random network's flow from node 0 to node 1, with its independent answer.
struct JointCase
{
    JointCase(uint32_t seed, unsigned kinds)
        : JointCase(RandomJointNetwork(seed, kinds), seed % 3 == 0)
    {
    }

    JointCase(Network::Description given, bool doEndsFail)
        : description(std::move(given)),
          endsFail(doEndsFail)
    {
        Network::Description graph{std::vector<SupplySet>(description.supplies.size()),
                                   description.links,
                                   {},
                                   {}};
        graph.delays = description.delays;
        trails = AllStates(graph, false).AllTrails(0, 1);
    }

    Route Find(Algorithm algorithm, uint32_t paths = 2) const
    {
        RouteOptions options = Using(algorithm);
        options.endsFail = endsFail;
        options.paths = paths;
        return FindRoute(network, 0, 1, options);
    }

    JointWorlds::Fails IsCutOff() const
    {
        Route all;
        for (const Trail& trail : trails)
        {
            all.paths.push_back(trail.nodes);
            all.links.push_back(trail.links);
        }
        return truth.Breaks(all.paths, all.links);
    }

    double GetTruth(const Route& route) const
    {
        return truth.Probability(truth.Breaks(route.paths, route.links));
    }

    /// The least failure probability of any path, or of any disjoint pair.
    double FindLeast(size_t paths) const
    {
        double least = 1;
        for (const Trail& a : trails)
        {
            for (const Trail& b : trails)
            {
                if (paths == 1 ? &a == &b : &a < &b && AreDisjoint(a, b, trails))
                {
                    least = std::min(
                        least,
                        truth.Probability(truth.Breaks({a.nodes, b.nodes}, {a.links, b.links})));
                }
            }
        }
        return least;
    }

    Disconnection FindLimit() const
    {
        RouteOptions options;
        options.endsFail = endsFail;
        return FindDisconnection(network, 0, 1, options);
    }

    Network::Description description;
    bool endsFail;
    Network network{description};
    Path spared{endsFail ? Path() : Path{0, 1}};
    JointWorlds truth{description, spared};
    std::vector<Trail> trails;
};

/// The same network, in which one event never occurs.
Network::Description
WithoutEvent(Network::Description network, const Network::Event& event)
{
    if (event.kind == Network::Event::RISK)
    {
        network.risks[event.index].probability = 0;
        return network;
    }
    (*std::array{&network.probabilities, &network.linkProbabilities, &network.nodeProbabilities}.at(
        event.kind))[event.index] = 0;
    return network;
}

constexpr std::array<unsigned, 5> EXACT_KINDS{STATES,
                                              FRAGILE,
                                              NEEDS,
                                              STATES | NEEDS,
                                              STATES | FRAGILE | NEEDS};

SUPPLY_TEST(JointFailuresAreEvaluatedExactly)
{
    for (uint32_t seed = 0; seed < 500; ++seed)
    {
        SetContext(Text("seed ", seed));
        const JointCase of(seed, EXACT_KINDS.at(seed % EXACT_KINDS.size()));
        for (const Route& route : {of.Find(Algorithm::RELIABLE),
                                   of.Find(Algorithm::PAIR),
                                   of.Find(Algorithm::OPTIMAL_PAIR, 3)})
        {
            const Evaluation found = EvaluateRoute(of.network, route, {of.endsFail});
            const double truth = of.GetTruth(route);
            NS_TEST_EXPECT_MSG_EQ(found.exact, true, "the method");
            NS_TEST_EXPECT_MSG_EQ(found.failureProbability,
                                  Around(truth, 1e-12),
                                  "the probability");
            NS_TEST_EXPECT_MSG_EQ(
                (found.bounds[0].low <= truth + 1e-12 && truth <= found.bounds[0].high + 1e-12),
                true,
                "the bounds");
            NS_TEST_EXPECT_MSG_LT_OR_EQ(route.lowerBound.value_or(0),
                                        truth + 1e-12,
                                        "the route's lower bound");
            NS_TEST_EXPECT_MSG_EQ(
                (found.smallestCuts.empty() ? SIZE_MAX : found.smallestCuts[0].size()),
                of.truth.CountFewestCauses(of.truth.Breaks(route.paths, route.links)),
                "the size of the smallest cuts");
        }
        const Disconnection limit = of.FindLimit();
        NS_TEST_EXPECT_MSG_EQ(limit.exact, true, "the limit's method");
        NS_TEST_EXPECT_MSG_EQ(limit.low,
                              Around(of.truth.Probability(of.IsCutOff()), 1e-12),
                              "the limit");
        NS_TEST_EXPECT_MSG_EQ(limit.likeliestCuts.empty(),
                              (limit.high == 0),
                              "whether it has cuts");
    }
}

SUPPLY_TEST(ImportanceUnderJointFailuresIsWhatRemovingAnEventLeaves)
{
    size_t states = 0;
    for (uint32_t seed = 0; seed < 100; ++seed)
    {
        const JointCase of(seed, EXACT_KINDS.at(seed % EXACT_KINDS.size()));
        const Route route = of.Find(Algorithm::PAIR);
        EvaluationOptions options{of.endsFail};
        options.importance = true;
        const Evaluation found = EvaluateRoute(of.network, route, options);
        std::vector<double> without(of.network.GetEventProbabilities().size(),
                                    found.failureProbability);
        for (const Importance& entry : *found.importance)
        {
            without.at(entry.event) = entry.failureProbability;
            states += Events::Of(of.network)->FindState(entry.event) ? 1 : 0;
        }
        for (uint32_t event = 0; event < without.size(); ++event)
        {
            SetContext(Text("seed ", seed, ", event ", event));
            const JointWorlds truth(WithoutEvent(of.description, of.network.GetEvent(event)),
                                    of.spared);
            NS_TEST_EXPECT_MSG_EQ(
                without[event],
                Around(truth.Probability(truth.Breaks(route.paths, route.links)), 1e-12),
                "without it");
        }
    }
    NS_TEST_EXPECT_MSG_GT(states, 50U, "states that mattered");
}

SUPPLY_TEST(SearchesUnderJointFailuresFindTheBestOfAllRoutes)
{
    for (uint32_t seed = 0; seed < 1000; ++seed)
    {
        SetContext(Text("seed ", seed));
        const JointCase of(seed, EXACT_KINDS.at(seed % EXACT_KINDS.size()));
        for (const auto& [algorithm, paths] :
             {std::pair{Algorithm::OPTIMAL, 1}, {Algorithm::OPTIMAL_PAIR, 2}})
        {
            const Route route = of.Find(algorithm);
            const double least = of.FindLeast(paths);
            NS_TEST_EXPECT_MSG_EQ(route.optimal.value_or(false), true, "the proof");
            NS_TEST_EXPECT_MSG_EQ(of.GetTruth(route),
                                  Around(least, 1e-12),
                                  "the route's probability");
            NS_TEST_EXPECT_MSG_EQ(route.lowerBound.value_or(-1), Around(least, 1e-12), "its bound");
        }
    }
}

SUPPLY_TEST(ASearchUnderStatesThatIsCutShortClaimsOnlyWhatHolds)
{
    size_t unproved = 0;
    for (uint32_t seed = 0; seed < 300; ++seed)
    {
        SetContext(Text("seed ", seed));
        const JointCase of(seed, STATES);
        RouteOptions options = Using(seed % 2 == 0 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR);
        options.endsFail = of.endsFail;
        options.workLimit = uint64_t{100} << seed % 11;
        const Route route = FindRoute(of.network, 0, 1, options);
        const double least = of.FindLeast(route.paths.size());
        NS_TEST_EXPECT_MSG_LT_OR_EQ(*route.lowerBound, least + 1e-12, "the bound");
        NS_TEST_EXPECT_MSG_EQ((!*route.optimal || of.GetTruth(route) <= least + 1e-12),
                              true,
                              "the proof");
        unproved += *route.optimal ? 0 : 1;

        const Disconnection limit = FindDisconnection(of.network, 0, 1, options);
        NS_TEST_EXPECT_MSG_EQ(of.truth.Probability(of.IsCutOff()),
                              Between(limit.low - 1e-12, limit.high + 1e-12),
                              "the limit");
    }
    NS_TEST_EXPECT_MSG_GT(unproved, 50U, "searches that were cut short");
}

SUPPLY_TEST(SamplingUnderStatesKeepsItsGuarantee)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        SetContext(Text("seed ", seed));
        const JointCase of(seed, STATES | FRAGILE);
        const Route route = of.Find(Algorithm::PAIR);
        const double truth = of.GetTruth(route);
        const Evaluation found = EvaluateRoute(of.network, route, {of.endsFail, true, 0.05, 0.001});
        NS_TEST_EXPECT_MSG_EQ(found.failureProbability,
                              Around(truth, 0.05 * truth + 1e-15),
                              "the sample");
    }
}

SUPPLY_TEST(IntervalsOfSampledCascadesHoldTheTruth)
{
    constexpr uint32_t SEEDS = 100;
    size_t misses = 0;
    size_t withExcess = 0;
    for (uint32_t seed = 0; seed < SEEDS; ++seed)
    {
        SetContext(Text("seed ", seed));
        JointCase of(seed, REACHES | (seed % 2 == 0 ? 0 : STATES | FRAGILE | NEEDS));
        if (!Events::OmitsCascades(of.network))
        {
            continue;
        }
        const Route route = of.Find(Algorithm::OPTIMAL_PAIR);
        const double truth = of.GetTruth(route);
        EvaluationOptions options{of.endsFail};
        options.cascadeSamples = 3000;
        const Evaluation found = EvaluateRoute(of.network, route, options);
        NS_TEST_EXPECT_MSG_EQ((found.exact || *route.optimal),
                              false,
                              "a claim to be exact or the best");
        NS_TEST_EXPECT_MSG_LT_OR_EQ(*route.lowerBound, truth + 1e-12, "the route's lower bound");
        withExcess += found.failureProbability > found.interval->low ? 1 : 0;

        const Disconnection limit = of.FindLimit();
        const Estimate spread =
            CascadeSampler(of.network, of.spared, 1, 3000).EstimateSpread().underWay;
        for (const auto& [value, low, high] :
             {std::tuple{truth, found.interval->low, found.interval->high},
              {of.truth.Probability(of.IsCutOff()), limit.low, limit.high},
              {of.truth.ProbabilityOfCascade(), spread.low, spread.high}})
        {
            misses += value < low - 1e-12 || value > high + 1e-12 ? 1 : 0;
            NS_TEST_EXPECT_MSG_EQ(value,
                                  Between(2 * low - high, 2 * high - low),
                                  "three times the interval");
            NS_TEST_EXPECT_MSG_LT(high - low, 0.1, "its width");
        }
    }
    SetContext("all seeds");
    NS_TEST_EXPECT_MSG_LT(misses, 3 * SEEDS / 12, "intervals that missed");
    NS_TEST_EXPECT_MSG_GT(withExcess, SEEDS / 4, "routes that cascades made worse");
}

SUPPLY_TEST(ARareCascadeIsSampledToAFewPercent)
{
    // Node 2 is on the only path. Its supply must reach node 5 over two links from node 4 or
    // from 3.
    Network::Description chain{{{}, {}, {0}, {}, {}, {}},
                               {{0, 2}, {2, 1}, {3, 5}, {3, 4}, {4, 5}},
                               {0},
                               {}};
    chain.linkProbabilities = {0, 0, 1e-5, 1e-5, 2e-5};
    chain.couplings = {{0, {}, {}, {{3, 5}}}};
    const Evaluation found = Evaluate(Network(chain), {{0, 2, 1}});
    NS_TEST_EXPECT_MSG_EQ(found.failureProbability, Around(3e-10, 0.15e-10), "the probability");
    NS_TEST_EXPECT_MSG_LT(found.interval->high / found.interval->low, 1.1, "the interval");
    NS_TEST_EXPECT_MSG_EQ(found.smallestCuts.size(), 2U, "the cuts");
}

SUPPLY_TEST(TheSpreadOfRareCascadesIsSampledToAFewPercent)
{
    // Of 60 supplies, only two together start a cascade.
    Network::Description wide{{{0, 1}, {2}}, {{0, 1}}, std::vector<double>(60, 1e-6), {}};
    wide.couplings = {{2, {0}}};
    const Network network(wide);
    for (uint64_t seed = 1; seed <= 5; ++seed)
    {
        const CascadeSpread spread = CascadeSampler(network, {}, seed, 5000).EstimateSpread();
        NS_TEST_EXPECT_MSG_EQ(spread.underWay.probability, Near(1e-12, 0.1), "how often");
        NS_TEST_EXPECT_MSG_EQ(spread.nodes, Near(1, 1e-9), "how far");
    }
}

SUPPLY_TEST(SearchesUnderOneStormAloneFindTheBestOfAllRoutes)
{
    for (uint32_t seed = 0; seed < 200; ++seed)
    {
        SetContext(Text("seed ", seed));
        Network::Description storm = RandomJointNetwork(seed, 0);
        storm.risks = {{seed % 4 == 0 ? 1 : 0.01}};
        for (uint32_t supply = 0; supply < storm.probabilities.size(); ++supply)
        {
            storm.risks[0].supplies.push_back(supply);
            storm.risks[0].fragile.push_back(
                {Network::Event::SUPPLY, {supply}, std::exchange(storm.probabilities[supply], 0)});
        }
        storm.risks[0].nodes = {2};
        storm.risks[0].fragile.resize(storm.risks[0].fragile.size() + seed % 2,
                                      {Network::Event::NODE, {2}, 0.001});
        storm.nodeProbabilities.clear();
        storm.linkProbabilities.clear();
        const JointCase of(storm, seed % 3 == 0);
        const Route pair = of.Find(Algorithm::OPTIMAL_PAIR);
        NS_TEST_EXPECT_MSG_EQ(of.GetTruth(pair), Around(of.FindLeast(2), 1e-14), "the pair");
        NS_TEST_EXPECT_MSG_EQ(*pair.lowerBound, Around(of.FindLeast(2), 1e-14), "its bound");
        const Route more = of.Find(Algorithm::OPTIMAL_PAIR, 6);
        NS_TEST_EXPECT_MSG_LT_OR_EQ(of.GetTruth(more), of.GetTruth(pair) + 1e-14, "more paths");
        NS_TEST_EXPECT_MSG_EQ(more.lowerBound.value_or(of.GetTruth(more)),
                              Around(of.GetTruth(more), 1e-14),
                              "their bound");
    }
}

SUPPLY_TEST(BatteriesAddUpAlongACascade)
{
    // Supply 0 feeds node 3, which supply 1 needs, which feeds node 2 on the path.
    Network::Description chain{{{}, {}, {1}, {0}}, {{0, 2}, {2, 1}, {2, 3}}, {0.01, 0}, {}};
    chain.supplyRepairs = {{100}};
    chain.power = {{}, {}, {100}, {50, 200, 0.1}};
    const double truth = 0.01 * (0.1 * std::exp(-1.5) + 0.9 * std::exp(-3.5));
    chain.couplings = {{1, {3}}};
    const Evaluation exact = Evaluate(Network(chain), {{0, 2, 1}});
    NS_TEST_EXPECT_MSG_EQ(exact.failureProbability, Around(truth, 1e-15), "through needs");
    NS_TEST_EXPECT_MSG_EQ(exact.outagesAYear.value_or(0),
                          Around(truth / 100 * 365 * 86400, 1e-6),
                          "its outages");

    chain.couplings = {{1, {}, {}, {{3, 3}}}};
    const Evaluation sampled = Evaluate(Network(chain), {{0, 2, 1}});
    NS_TEST_EXPECT_MSG_EQ(sampled.failureProbability,
                          Around(truth, 0.1 * truth),
                          "through reaches");

    chain.couplings = {{1, {3}}};
    chain.risks = {{0.002, {0}}};
    chain.risks[0].isState = true;
    const Evaluation underState = Evaluate(Network(chain), {{0, 2, 1}});
    NS_TEST_EXPECT_MSG_EQ(underState.failureProbability,
                          Around(0.002 + 0.998 * truth, 1e-15),
                          "a state outlasts them");
    NS_TEST_EXPECT_MSG_EQ(underState.outagesAYear.has_value(), false, "and has no frequency");
}

SUPPLY_TEST(ACascadeWithTooManyCausesIsSampled)
{
    // Supply 0 stops while all of 12 nodes are down, each of which can be in two ways.
    Network::Description fan{{{}, {}, {0}}, {{0, 2}, {2, 1}}, {0}, {}};
    fan.couplings = {{0}};
    fan.nodeProbabilities = {0, 0, 0};
    for (uint32_t i = 0; i < 12; ++i)
    {
        fan.couplings[0].needs.push_back(fan.supplies.size());
        fan.supplies.push_back({i + 1});
        fan.probabilities.push_back(0.6);
        fan.nodeProbabilities.push_back(0.6);
    }
    const Evaluation found = Evaluate(Network(fan), {{0, 2, 1}});
    NS_TEST_EXPECT_MSG_EQ(found.exact, false, "the method");
    NS_TEST_EXPECT_MSG_EQ(found.failureProbability,
                          Around(std::pow(0.84, 12), 0.015),
                          "the probability");
}

SUPPLY_TEST(IntervalsOfSampledStatesHoldTheTruth)
{
    // In truth, a tenth of all states take down one of the only inner node's supplies, and a
    // hundredth both.
    const double truth = 0.01 + 0.1 * 0.05 + 0.89 * 0.05 * 0.05;
    size_t misses = 0;
    for (uint32_t seed = 0; seed < 400; ++seed)
    {
        std::mt19937 random(seed);
        Network::Description sample = Chain({{0, 1}}, {0.05, 0.05}).Describe();
        sample.stateSamples = 50 + 10 * uint64_t{seed};
        sample.risks = {{0, {0}}, {0, {0, 1}}};
        sample.risks[0].isState = sample.risks[1].isState = true;
        for (uint64_t i = 0; i < sample.stateSamples; ++i)
        {
            if (const size_t percent = random() % 100; percent < 11)
            {
                sample.risks[percent / 10].probability +=
                    1 / static_cast<double>(sample.stateSamples);
            }
        }
        const Network network(sample);
        const Interval interval = *Evaluate(network, {Straight(3)}).interval;
        misses += truth < interval.low || truth > interval.high ? 1 : 0;
        NS_TEST_EXPECT_MSG_EQ((seed < 300 || interval.high < 2 * interval.low), true, "it narrows");
        NS_TEST_EXPECT_MSG_EQ(FindDisconnection(network, 0, 2).interval->high,
                              Around(interval.high, 1e-9),
                              "the limit's");
    }
    NS_TEST_EXPECT_MSG_LT(misses, 28U, "intervals of 400 that missed");
}

SUPPLY_TEST(TheMethodForManyRisksAgreesWithEveryState)
{
    size_t solved = 0;
    for (uint32_t seed = 0; seed < 500; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        const Route route =
            FindRoute(network, 0, 1, Using(seed % 2 == 0 ? Algorithm::PAIR : Algorithm::RELIABLE));
        WorkBudget budget(1'000'000);
        const bool endsFail = seed % 3 == 0;
        if (const auto found = route.paths.empty()
                                   ? std::nullopt
                                   : SolveUnderManyRisks(network, {route}, endsFail, budget))
        {
            const AllStates all(network.Describe(), endsFail);
            const AllStates::Broken broken = all.WhenBroken(route);
            const double truth = all.Probability(broken, broken);
            NS_TEST_EXPECT_MSG_EQ(*found, Around(truth, 1e-12 * truth), "the probability");
            ++solved;
        }
    }
    NS_TEST_EXPECT_MSG_GT(solved, 200U, "routes under risks");
}

SUPPLY_TEST(ThousandsOfOverlappingRisksGetAnExactFigure)
{
    // Each of two nodes has two supplies with 150 risks each, so that it has 22,500 hazards.
    Network::Description chain = Chain({{0, 1}, {1, 2}}, {0, 0, 0}).Describe();
    for (uint32_t i = 0; i < 450; ++i)
    {
        chain.risks.push_back({1e-4, {i % 3}});
    }
    const double down = 1 - std::pow(1 - 1e-4, 150);
    const Evaluation found = Evaluate(Network(chain), {Straight(4)});
    NS_TEST_EXPECT_MSG_EQ(found.exact, true, "the method");
    NS_TEST_EXPECT_MSG_EQ(found.failureProbability,
                          Around(down * (2 * down - down * down), 1e-14),
                          "the probability");
}

SUPPLY_TEST(MalformedJointFailuresAreRefused)
{
    using Change = std::function<void(Network::Description&)>;
    const std::vector<std::pair<Change, std::string>> cases{
        {[](auto& n) { n.risks[0].isState = n.risks[1].isState = true; }, "add up to 1.2"},
        {[](auto& n) {
             n.risks[0].fragile = {{Network::Event::NODE, {1}, 0.5}};
         },
         "among its risk's"},
        {[](auto& n) {
             n.risks[0].fragile = {{Network::Event::SUPPLY, {0}, 1.5}};
         },
         "probability"},
        {[](auto& n) {
             n.couplings = {{0, {}, {}, {{0, 9}}}};
         },
         "there is no node 9"},
        {[](auto& n) {
             n.couplings = {{0, {1}}, {0, {2}}};
         },
         "two couplings"}};
    for (const auto& [change, cause] : cases)
    {
        Network::Description chain = Chain({{0}}, {0.1}).Describe();
        chain.risks = {{0.6, {0}}, {0.6, {0}}};
        change(chain);
        NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { const Network network(chain); }),
                              Containing(cause),
                              "the error");
    }
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "all-states.h"
#include "route-test-case.h"

namespace ns3::supply::test
{
namespace
{
//   0 --- 2 --- 1     Links 0 and 1 lead by node 2, and links 2 and 3 by node 3.
//   '---- 3 ----'
Network::Description
Diamond()
{
    return {std::vector<SupplySet>(4), {{0, 2}, {2, 1}, {0, 3}, {3, 1}}, {}, {}};
}

SUPPLY_TEST(ProbabilitiesAndCutsAgreeWithEnumeration)
{
    for (uint32_t seed = 0; seed < 400; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        EvaluationOptions options;
        options.endsFail = seed % 3 == 0;
        const AllStates states(network.Describe(), options.endsFail);
        const std::vector<Trail> trails = states.AllTrails(0, 1);
        std::mt19937 random(seed);
        Route route;
        while (!trails.empty() && route.paths.size() < (seed % 4 == 0 ? 6 : 4))
        {
            const Trail& trail = trails[random() % trails.size()];
            route.paths.push_back(trail.nodes);
            route.links.push_back(trail.links);
            const AllStates::Broken broken = states.WhenBroken(route);
            const double truth = states.Probability(broken, broken);
            const Evaluation evaluation = EvaluateRoute(network, route, options);
            NS_TEST_ASSERT_MSG_EQ(evaluation.failureProbability,
                                  Near(truth, 1e-12),
                                  "the exact probability");

            std::vector<AllStates::Cut> cuts;
            for (const EventSet& cut : evaluation.smallestCuts)
            {
                AllStates::Cut& named = cuts.emplace_back();
                for (uint32_t event : cut)
                {
                    named.emplace_back(network.GetEvent(event).kind, network.GetEvent(event).index);
                }
            }
            NS_TEST_ASSERT_MSG_EQ((cuts == states.SmallestCuts(broken)),
                                  true,
                                  "the smallest cuts, by kind");
            for (const Bound& bound : evaluation.bounds)
            {
                NS_TEST_ASSERT_MSG_EQ(truth,
                                      Between(bound.low * (1 - 1e-12), bound.high * (1 + 1e-12)),
                                      "the bound " << bound.name);
            }
            EvaluationOptions sampled = options;
            sampled.sample = true;
            sampled.epsilon = 0.2;
            NS_TEST_ASSERT_MSG_EQ(EvaluateRoute(network, route, sampled).failureProbability,
                                  Near(truth, 0.2),
                                  "Algorithm 1");
        }
    }
}

SUPPLY_TEST(TheTheoremsSayWhenTheyDoNotApply)
{
    Network::Description diamond = Diamond();
    diamond.probabilities = {0.01};
    diamond.supplies[2] = diamond.supplies[3] = {0};
    diamond.linkProbabilities = {0.01, 0, 0, 0};
    const Network network(diamond);
    const Bound overTheLink = Evaluate(network, {{0, 2, 1}}).bounds.at(1);
    NS_TEST_EXPECT_MSG_EQ(overTheLink.holds, false, "though the link fails as often as the supply");
    NS_TEST_EXPECT_MSG_EQ(overTheLink.condition, Containing("only supplies fail"), "the reason");
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, {{0, 3, 1}}).bounds.at(1).holds,
                          true,
                          "where only a supply can break the path");
}

SUPPLY_TEST(AlgorithmTwoKeepsItsBoundAndItsGuarantee)
{
    for (uint32_t seed = 0; seed < 400; ++seed)
    {
        SetContext(Text("seed ", seed));
        const Network network(RandomRiskyNetwork(seed));
        const AllStates states(network.Describe(), false);
        const std::vector<Trail> trails = states.AllTrails(0, 1);
        const Route route = FindRoute(network, 0, 1, Using(Algorithm::RELIABLE));
        NS_TEST_ASSERT_MSG_EQ(route.paths.empty(), trails.empty(), "whether there is a path");
        for (const Trail& trail : trails)
        {
            const AllStates::Broken other = states.WhenBroken(trail.nodes, trail.links);
            const AllStates::Broken own = states.WhenBroken(route);
            const double probability = states.Probability(other, other) * (1 + 1e-12);
            NS_TEST_ASSERT_MSG_EQ(*route.lowerBound,
                                  Between(0, probability),
                                  "the bound on any path");
            NS_TEST_ASSERT_MSG_EQ(states.Probability(own, own),
                                  Between(0, *route.guarantee * probability),
                                  "the guarantee");
        }
    }
}

SUPPLY_TEST(APairTakesTheTwoBestOfParallelLinks)
{
    Network::Description bundle{{{}, {}}, {{0, 1}, {1, 1}, {1, 0}, {0, 1}}, {}, {}};
    bundle.linkProbabilities = {0.3, 0, 0.2, 0.1};
    const Network network(bundle);
    for (Algorithm algorithm : {Algorithm::PAIR, Algorithm::OPTIMAL_PAIR})
    {
        SetContext(supply::GetName(algorithm));
        const Route route = FindRoute(network, 0, 1, Using(algorithm));
        NS_TEST_EXPECT_MSG_EQ(EvaluateRoute(network, route).failureProbability,
                              Near(0.02, 1e-12),
                              "links 3 and 2");
    }
    NS_TEST_EXPECT_MSG_EQ(Evaluate(network, {{0, 1}, {0, 1}}).failureProbability,
                          Near(0.02, 1e-12),
                          "the same if the paths name no links");
}

SUPPLY_TEST(AnAlgorithmSaysWhatItIgnores)
{
    Network::Description diamond = Diamond();
    diamond.delays = {2, 2, 1, 1};
    RouteOptions limited = Using(Algorithm::SHORTEST);
    limited.maxStretch = 1.5;
    NS_TEST_EXPECT_MSG_EQ(FindRoute(Network(diamond), 0, 1, limited).notes.at(0),
                          Containing("exceeds the delay limit"),
                          "4 s against 2 s");
    NS_TEST_EXPECT_MSG_EQ(
        FindRoute(Network(diamond), 0, 1, Using(Algorithm::SHORTEST)).notes.size(),
        0,
        "in the paper's model");

    diamond.risks = {{0.25, {}, {}, {0}}};
    const Network network(diamond);
    for (Algorithm algorithm : {Algorithm::SHORTEST, Algorithm::MAX_CAPACITY})
    {
        SetContext(supply::GetName(algorithm));
        const Route route = FindRoute(network, 0, 1, Using(algorithm));
        NS_TEST_EXPECT_MSG_EQ(route.notes.at(0), Containing("ignores"), "its note");
        NS_TEST_EXPECT_MSG_EQ(EvaluateRoute(network, route).failureProbability,
                              0.25,
                              "it meets the risk all the same");
    }
    const Route reliable = FindRoute(network, 0, 1, Using(Algorithm::RELIABLE));
    NS_TEST_EXPECT_MSG_EQ(reliable.notes.size(), 0, "Algorithm 2 ignores nothing");
    NS_TEST_EXPECT_MSG_EQ(reliable.delays.at(0), 2, "so it goes by node 3");
}

SUPPLY_TEST(BadRisksAreRefused)
{
    const auto errorOf = [](const std::function<void(Network::Description&)>& change) {
        Network::Description diamond = Diamond();
        change(diamond);
        return ErrorOf([&] { Network{diamond}; });
    };
    NS_TEST_EXPECT_MSG_EQ(errorOf([](auto& d) { d.linkProbabilities = {0.1}; }),
                          Containing("1 probabilities for 4 links"),
                          "too few");
    NS_TEST_EXPECT_MSG_EQ(errorOf([](auto& d) { d.nodeProbabilities.assign(4, 1.5); }),
                          Containing("1.5"),
                          "no probability");
    NS_TEST_EXPECT_MSG_EQ(errorOf([](auto& d) { d.delays.assign(4, -1); }),
                          Containing("a delay must"),
                          "a negative delay");
    const Network::Risk overLink{0.1, {}, {}, {4}};
    const Network::Risk overSupply{0.1, {0}};
    NS_TEST_EXPECT_MSG_EQ(errorOf([&](auto& d) { d.risks = {overLink}; }),
                          Containing("there is no link 4"),
                          "an unknown member");
    NS_TEST_EXPECT_MSG_EQ(errorOf([&](auto& d) { d.risks = {overSupply}; }),
                          Containing("there is no supply 0"),
                          "likewise");

    const Network network(Diamond());
    Route route;
    route.paths = {{0, 2, 1}};
    route.links = {{0, 3}};
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { EvaluateRoute(network, route); }),
                          Containing("link 3 does not join nodes 2 and 1"),
                          "a link off the path");
    RouteOptions options;
    options.maxStretch = 2;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 1, options); }),
                          Containing("states its links' delays"),
                          "a limit on unknown delays");
    NS_TEST_EXPECT_MSG_EQ(FindRoute(network, 0, 1).delays.size(),
                          0,
                          "unknown delays are not reported as 0");
    options.maxStretch = 0.5;
    NS_TEST_EXPECT_MSG_EQ(ErrorOf([&] { FindRoute(network, 0, 1, options); }),
                          Containing("maxStretch"),
                          "less than the least delay");
}
} // namespace
} // namespace ns3::supply::test

// SPDX-License-Identifier: GPL-2.0-only

#include "model/link-state/likeliest-repair.h"
#include "test/reliability/all-states.h"
#include "test/study/scenarios.h"

#include "ns3/config.h"
#include "ns3/string.h"

#include <algorithm>

namespace ns3::supply::test
{
namespace
{
/// Each link is an edge between two nodes, in the order of the description, which has no loops.
linkstate::LinkTable
TableOf(const Network::Description& network)
{
    IpTopology topology;
    topology.nodeCount = network.supplies.size();
    for (uint32_t node = 0; node < topology.nodeCount; ++node)
    {
        topology.vertices.push_back({node, true, {}, {}});
    }
    for (const auto& ends : network.links)
    {
        const auto [a, b] = std::minmax(ends.first, ends.second);
        const uint32_t number = topology.edges.size();
        topology.edges.push_back(
            {a, static_cast<uint32_t>(topology.vertices[a].links.size()), number, 0});
        topology.vertices[a].links.push_back({b, number, number, IpTopology::WIRE});
    }
    linkstate::LinkTable table;
    table.Update(topology);
    return table;
}

const Results::Swept&
SweptOf(const Results& results, size_t run, Network::Event::Kind kind, uint32_t index)
{
    const std::vector<Results::Swept>& sweep = results.runs[run].sweep;
    return *std::find_if(sweep.begin(), sweep.end(), [&](const Results::Swept& swept) {
        return swept.cause.kind == kind && swept.cause.index == index;
    });
}

/// From 0 to 1: over 2; over 3 and 4, where 4 has the supply of 2; or over 5, 6 and 7.
Scenario
ThreeWays()
{
    Scenario scenario = Ladder(0.01);
    scenario.topology.links.clear();
    for (const auto& [a, b] :
         {std::pair{0U, 2U}, {2, 1}, {0, 3}, {3, 4}, {4, 1}, {0, 5}, {5, 6}, {6, 7}, {7, 1}})
    {
        scenario.topology.links.push_back({a, b, {}, {}});
    }
    scenario.dependencies = {{0}, {1}, {2}, {3}, {2}, {5}, {6}, {7}};
    scenario.flows = {{0, 1}};
    return scenario;
}

SUPPLY_TEST(TheRepairIsTheLikeliestOfAllPaths)
{
    size_t repaired = 0;
    for (uint32_t seed = 0; seed < 1000; ++seed)
    {
        SetContext(Text("seed ", seed));
        Network::Description network = RandomRiskyNetwork(seed);
        for (auto& [a, b] : network.links)
        {
            b = a == b ? (b + 1) % network.supplies.size() : b;
        }
        const linkstate::LinkTable links = TableOf(network);
        if (links.From(0).empty())
        {
            continue;
        }
        const uint32_t lost = links.From(0)[seed % links.From(0).size()];
        std::vector<uint32_t> usable;
        for (uint32_t arc = 0; arc < links.Size(); arc += 2)
        {
            if (arc / 2 != lost / 2)
            {
                usable.push_back(arc);
            }
        }
        const AllStates states(network, true);
        const AllStates::Broken unreachable =
            states.WhenBroken({links[lost].to}, links[lost].edges);
        const auto worksThen = [&](const Path& nodes, const LinkPath& edges) {
            AllStates::Broken works = states.WhenBroken(nodes, edges);
            std::transform(works.begin(), works.end(), works.begin(), std::logical_not<>());
            return states.Probability(works, unreachable);
        };
        double best = 0;
        for (const Trail& trail : states.AllTrails(0, 1))
        {
            best = std::max(best, worksThen(trail.nodes, trail.links));
        }
        Path nodes{0};
        LinkPath edges;
        for (uint32_t arc :
             linkstate::FindLikeliestRepair(Network(network).Describe(), links, usable, lost, 1))
        {
            NS_TEST_EXPECT_MSG_EQ(links[arc].from, nodes.back(), "a path");
            nodes.push_back(links[arc].to);
            edges.push_back(links[arc].edges[0]);
        }
        repaired += edges.empty() ? 0 : 1;
        NS_TEST_EXPECT_MSG_EQ(nodes.back(), (edges.empty() ? 0U : 1U), "to the destination");
        const double rounding = 2e-12 * states.Probability(unreachable, unreachable);
        NS_TEST_EXPECT_MSG_EQ((edges.empty() ? 0 : worksThen(nodes, edges)),
                              Between(best - rounding, best + rounding),
                              "the likeliest");
    }
    NS_TEST_EXPECT_MSG_GT(repaired, 400, "most cases are not trivial");
}

SUPPLY_TEST(ASweepShowsWhatEachRepairIsWorth)
{
    SimulationOptions options = Using(Algorithm::OPTIMAL_PAIR);
    options.routing = {"link-state", "ti-lfa", "supply-lfa", "supply"};
    options.sweep = {Network::Event::SUPPLY, Network::Event::LINK, Network::Event::NODE};
    options.duration = 1;
    options.failAt = 0.305;
    const Results results = Simulate(ThreeWays(), options);
    NS_TEST_EXPECT_MSG_EQ(results.runs[0].sweep.size(),
                          7U + 9U + 8U,
                          "two nodes have the same supplies");
    // The detection takes 50 ms, and new routes 150 more.
    // When the supply fails, TI-LFA's packets go to and fro until then.
    for (const auto& [run, toNode, toSupply, late] :
         {std::tuple{0, 20U, 20U, 0U}, {1, 5U, 5U, 15U}, {2, 5U, 5U, 0U}, {3, 5U, 5U, 0U}})
    {
        SetContext(results.runs[run].GetName());
        NS_TEST_EXPECT_MSG_EQ(SweptOf(results, run, Network::Event::NODE, 2).lost,
                              toNode,
                              "one node");
        NS_TEST_EXPECT_MSG_EQ(SweptOf(results, run, Network::Event::SUPPLY, 2).lost,
                              toSupply,
                              "its supply");
        NS_TEST_EXPECT_MSG_EQ(SweptOf(results, run, Network::Event::SUPPLY, 2).worstOutage,
                              Near(0.01 * (toSupply + late), 1e-6),
                              "the outage");
        NS_TEST_EXPECT_MSG_EQ(SweptOf(results, run, Network::Event::SUPPLY, 2).lateFromLoops,
                              late,
                              "late");
        NS_TEST_EXPECT_MSG_EQ(SweptOf(results, run, Network::Event::NODE, 6).hit,
                              0U,
                              "a node off the way");
        NS_TEST_EXPECT_MSG_EQ(SweptOf(results, run, Network::Event::NODE, 1).cutOff, 1U, "an end");
    }
    options.plan.algorithms = {Algorithm::SHORTEST};
    options.routing = {"supply"};
    NS_TEST_EXPECT_MSG_EQ(
        SweptOf(Simulate(ThreeWays(), options), 0, Network::Event::LINK, 0).unrecovered,
        1U,
        "one path never recovers");
}

SUPPLY_TEST(TheWorstCaseMayStrikeEachOwnRoute)
{
    Scenario scenario = ThreeWays();
    scenario.supplies[2].failureProbability = 0.5; // So the reliable path is the longest.
    SimulationOptions options = Using(Algorithm::RELIABLE);
    options.routing = {"supply", "link-state", "nix"};
    options.worstCase = true;
    options.duration = 1;
    for (int version : {4, 6})
    {
        options.network.ipVersion = version;
        options.ownWorstCase = false;
        NS_TEST_EXPECT_MSG_EQ(Simulate(scenario, options)
                                  .rows[1]
                                  .timeline.value_or(Results::Timeline())
                                  .stats.GetLost(),
                              0U,
                              "our route is not theirs");
        options.ownWorstCase = true;
        const Results results = Simulate(scenario, options);
        NS_TEST_EXPECT_MSG_EQ(results.runs[0].changes.at(0).supply, Between(5, 7), "ours");
        NS_TEST_EXPECT_MSG_EQ(results.runs[1].changes.at(0).supply, 2U, "that of link-state");
        NS_TEST_EXPECT_MSG_EQ(results.runs[2].changes.at(0).supply, 2U, "that of Nix");
        NS_TEST_EXPECT_MSG_EQ(
            results.rows[1].timeline.value_or(Results::Timeline()).stats.GetLost(),
            20U,
            "and it hits");
    }
}

SUPPLY_TEST(EachFailsInJustTheTrialsThatCutTheEndsApart)
{
    Scenario scenario = Ladder(0.35);
    scenario.flows = {{0, 7}, {4, 3}};
    for (Topology::Link& link : scenario.topology.links)
    {
        link.failureProbability = 0.1;
    }
    SimulationOptions options = Using(Algorithm::RELIABLE, 150);
    options.routing = {"link-state", "ti-lfa", "supply-lfa", "supply"};
    Config::SetDefault("ns3::SupplyRouting::Protection", StringValue("Reroute"));
    Config::SetDefault("ns3::SupplyRouting::Flooding", StringValue("true"));
    for (int version : {4, 6})
    {
        options.network.ipVersion = version;
        const Results results = Simulate(scenario, options);
        for (const Results::Row& row : results.rows)
        {
            SetContext(Text(results.runs[row.run].GetName(), " over IPv", version));
            const Results::Trials trials = row.trials.value_or(Results::Trials());
            NS_TEST_EXPECT_MSG_EQ(trials.failure.hits, trials.disconnected.hits, "failures");
            NS_TEST_EXPECT_MSG_EQ(trials.failure.hits, Between(20, 130), "both outcomes occur");
            NS_TEST_EXPECT_MSG_EQ(row.doubts.size(), 0U, "doubts");
            NS_TEST_EXPECT_MSG_GT(results.runs[row.run].controlPackets,
                                  1000U,
                                  "the flooding is counted");
        }
    }
}
} // namespace
} // namespace ns3::supply::test

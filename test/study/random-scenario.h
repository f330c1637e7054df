// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RANDOM_SCENARIO_H
#define SUPPLY_ROUTING_RANDOM_SCENARIO_H

#include "scenarios.h"
#include "test/reliability/all-states.h"

namespace ns3::supply::test
{
/// A description as a scenario, with a flow from node 0 to node 1.
/// @param scale multiplies the probability of each cause
inline Scenario
ToScenario(const Network::Description& network, double scale)
{
    Scenario scenario;
    for (double probability : network.probabilities)
    {
        scenario.supplies.push_back(
            {Text('s', scenario.supplies.size()), scale * probability, {}, {}, {}});
    }
    for (const Network::Coupling& coupling : network.couplings)
    {
        Scenario::Supply& supply = scenario.supplies[coupling.supply];
        supply.needs = coupling.needs;
        supply.node = coupling.nodes.empty() ? std::nullopt : std::optional(coupling.nodes[0]);
        supply.reaches = coupling.reaches;
    }
    for (double probability : network.nodeProbabilities)
    {
        const std::string id = Text(scenario.topology.nodes.size());
        scenario.topology.nodes.push_back({id, id, {}, {}, 0, scale * probability});
    }
    scenario.dependencies = network.supplies;
    for (size_t i = 0; i < network.links.size(); ++i)
    {
        const auto [a, b] = network.links[i];
        scenario.topology.links.push_back(
            {a, b, {}, {}, "", network.delays[i], scale * network.linkProbabilities[i]});
    }
    for (const Network::Risk& risk : network.risks)
    {
        Scenario::Risk& own =
            scenario.risks.emplace_back(Scenario::Risk{Text('r', scenario.risks.size()),
                                                       scale * risk.probability,
                                                       risk.supplies,
                                                       risk.nodes,
                                                       risk.links});
        own.fragile = risk.fragile;
        own.isState = risk.isState;
    }
    scenario.flows = {{0, 1}};
    return scenario;
}

/// A random network with events of all kinds, places on a line, and a few flows of unequal rates.
inline Scenario
RandomScenario(uint32_t seed)
{
    const Network::Description network = RandomRiskyNetwork(seed);
    std::mt19937 random(seed);
    const auto place = [&] { return Position{static_cast<double>(random() % 100), 0, false}; };
    Scenario scenario;
    for (double probability : network.probabilities)
    {
        scenario.supplies.push_back(
            {Text('s', scenario.supplies.size()), probability, place(), {}, {}});
    }
    for (double probability : network.nodeProbabilities)
    {
        const std::string id = Text(scenario.topology.nodes.size());
        scenario.topology.nodes.push_back({id, id, place(), {}, 0, probability});
    }
    scenario.dependencies = Network(network).Describe().supplies;
    for (size_t i = 0; i < network.links.size(); ++i)
    {
        if (const auto [a, b] = network.links[i]; a != b)
        {
            scenario.topology.links.push_back(
                {a, b, {}, {}, "", network.delays[i], network.linkProbabilities[i]});
        }
    }
    for (const Network::Risk& risk : network.risks)
    {
        scenario.risks.push_back(
            {Text('r', scenario.risks.size()), risk.probability, risk.supplies, risk.nodes});
    }
    scenario.flows = {{0, 1, 5},
                      {1, 2, 1},
                      {static_cast<uint32_t>(network.supplies.size() - 1), 0, 2}};
    return scenario;
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_RANDOM_SCENARIO_H

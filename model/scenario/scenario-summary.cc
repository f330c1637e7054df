// SPDX-License-Identifier: GPL-2.0-only

#include "scenario-summary.h"

#include "model/reliability/repair-time.h"

#include <algorithm>
#include <sstream>

namespace ns3::supply
{
std::string
Summarise(const Scenario& scenario, const Network& network)
{
    std::ostringstream text;
    text << std::hexfloat; // Exact, so that the least difference shows.
    const auto write = [&text](const SupplySet& indices) {
        for (uint32_t index : indices)
        {
            text << index << ' ';
        }
        text << ';';
    };
    for (const Topology::Link& link : scenario.topology.links)
    {
        text << link.failureProbability.value_or(0) << ' ';
        write({link.from, link.to});
    }
    for (const Scenario::Risk& risk : scenario.risks)
    {
        text << risk.probability << ' ' << risk.isMaintenance << ' ' << risk.isState << ' ';
        for (const Network::Fragile& fragile : risk.fragile)
        {
            text << fragile.kind << ' ' << fragile.probability << ' ';
            write(fragile.members);
        }
        write(risk.supplies);
        write(risk.nodes);
        write(risk.links);
    }
    for (const Topology::Node& node : scenario.topology.nodes)
    {
        text << node.failureProbability.value_or(0) << ' ' << node.position.value_or(Position()).x
             << ' ' << node.position.value_or(Position()).y << ';';
    }
    for (double delay : network.Describe().delays)
    {
        text << delay << ' ';
    }
    for (uint32_t cause = 0; cause < network.GetEventProbabilities().size(); ++cause)
    {
        const Network::Repair repair = GetRepair(network, cause);
        text << repair.mean << ' ' << repair.deviation << ';';
    }
    for (const Network::Power& power : network.Describe().power)
    {
        text << power.battery << ' ' << power.generatorTime << ' ' << power.generatorFailure << ' '
             << power.bootTime << ';';
    }
    std::for_each(scenario.dependencies.begin(), scenario.dependencies.end(), write);
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        text << supply.failureProbability << ' ' << supply.node.value_or(UINT32_MAX) << ' ';
        write(supply.needs);
        for (const auto& [node, target] : supply.reaches)
        {
            write({node, target});
        }
    }
    text << scenario.stateSamples << ' ' << (scenario.simulator != nullptr) << ';';
    for (const Scenario::Flow& flow : scenario.flows)
    {
        text << flow.rate.value_or(0) << ' ' << flow.bandwidth.value_or(0) << ' '
             << flow.sla.value_or(-1) << ' ';
        write(
            {flow.source, flow.target, flow.packetSize.value_or(0), flow.via.value_or(UINT32_MAX)});
        write(flow.avoid);
        write(flow.targets);
        std::for_each(flow.paths.begin(), flow.paths.end(), write);
        std::for_each(flow.links.begin(), flow.links.end(), write);
    }
    for (const Scenario::Event& event : scenario.events)
    {
        text << event.time << ' ' << event.fail << ' ' << event.kind << ' ' << event.supply << ';';
    }
    return text.str();
}

std::string
SummariseUpgrades(const Scenario& scenario)
{
    std::ostringstream text;
    text << std::hexfloat;
    for (const Scenario::Upgrade& upgrade : scenario.upgrades)
    {
        text << ';' << upgrade.cost;
        for (const auto& [node, supply] : upgrade.feeds)
        {
            text << " feed " << node << ' ' << supply;
        }
        for (const auto& [node, seconds] : upgrade.batteries)
        {
            text << " battery " << node << ' ' << seconds;
        }
        for (const auto& [link, risks] : upgrade.links)
        {
            text << " link " << link.from << ' ' << link.to << ' ' << risks.size() << ' '
                 << link.failureProbability.value_or(0) << ' ' << link.delay.value_or(0);
        }
        for (const auto& [cause, probability] : upgrade.hardenings)
        {
            text << " harden " << cause.kind << ' ' << cause.index << ' ' << probability;
        }
    }
    return text.str();
}
} // namespace ns3::supply

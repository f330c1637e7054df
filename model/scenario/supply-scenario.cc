// SPDX-License-Identifier: GPL-2.0-only

#include "supply-scenario.h"

#include "link-lengths.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/route-check.h"
#include "model/support/input-limits.h"
#include "model/support/message.h"
#include "name-index.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
namespace
{
/// The probability of each link or node, with 0 where it states none. Empty if none states one.
template <typename Element>
std::vector<double>
OwnProbabilities(const std::vector<Element>& elements)
{
    std::vector<double> probabilities;
    for (size_t i = 0; i < elements.size(); ++i)
    {
        if (elements[i].failureProbability)
        {
            probabilities.resize(elements.size());
            probabilities[i] = *elements[i].failureProbability;
        }
    }
    return probabilities;
}

template <typename Thing>
Network::Repair
RepairOf(const Thing& thing)
{
    return {thing.repairTime.value_or(0),
            thing.repairDeviation == 0 ? DEVIATION_OF_FIXED_TIME
                                       : thing.repairDeviation.value_or(0)};
}

/// The time to repair of each. Empty if none states one.
template <typename Thing>
std::vector<Network::Repair>
ListRepairs(const std::vector<Thing>& things)
{
    std::vector<Network::Repair> repairs;
    for (size_t i = 0; i < things.size(); ++i)
    {
        if (things[i].repairTime || things[i].repairDeviation)
        {
            repairs.resize(things.size());
            repairs[i] = RepairOf(things[i]);
        }
    }
    return repairs;
}

/// The battery, generator and boot time of each node. Empty if none states any.
std::vector<Network::Power>
ListPower(const std::vector<Topology::Node>& nodes)
{
    std::vector<Network::Power> power;
    for (size_t i = 0; i < nodes.size(); ++i)
    {
        const Topology::Node& node = nodes[i];
        if (node.battery || node.generatorTime || node.generatorFailure || node.bootTime)
        {
            power.resize(nodes.size());
            power[i] = {node.battery.value_or(0),
                        node.generatorTime.value_or(0),
                        node.generatorFailure.value_or(0),
                        node.bootTime.value_or(0)};
        }
    }
    return power;
}
} // namespace

Network
Scenario::ToNetwork() const
{
    const size_t count = topology.nodes.size();
    const auto check = [](bool ok, const char* what) {
        if (!ok)
        {
            Refuse("the scenario has ", what);
        }
    };
    const auto areNodes = [&](const std::vector<uint32_t>& nodes) {
        return std::all_of(nodes.begin(), nodes.end(), [&](uint32_t n) { return n < count; });
    };
    check(dependencies.size() == count, "not one list of dependencies for each node");
    Network::Description description{dependencies, {}, {}, {}};
    for (const Topology::Link& link : topology.links)
    {
        check(link.from != link.to && link.length.value_or(0) >= 0 && link.rate.value_or(1) >= 1,
              "a link with equal ends, a negative length or no speed");
        check(std::max(link.from, link.to) < count, "a link that names no node");
        check(link.delay.value_or(0) >= 0 && link.delay.value_or(0) <= 1e9,
              "a link whose delay is not from 0 to 1e9 s");
        description.links.emplace_back(link.from, link.to);
        description.delays.push_back(DelayOf(topology, link).GetSeconds());
    }
    description.linkProbabilities = OwnProbabilities(topology.links);
    description.nodeProbabilities = OwnProbabilities(topology.nodes);
    description.supplyRepairs = ListRepairs(supplies);
    description.linkRepairs = ListRepairs(topology.links);
    description.nodeRepairs = ListRepairs(topology.nodes);
    description.power = ListPower(topology.nodes);
    for (const Risk& risk : risks)
    {
        check(!risk.isMaintenance || risk.probability == 1,
              "maintenance whose probability is not 1");
        description.risks.push_back({risk.probability,
                                     risk.supplies,
                                     risk.nodes,
                                     risk.links,
                                     RepairOf(risk),
                                     risk.isMaintenance,
                                     risk.fragile,
                                     risk.isState});
    }
    description.stateSamples = stateSamples;
    description.simulator = simulator;
    for (const Supply& supply : supplies)
    {
        check(supply.node.value_or(0) < count && areNodes(supply.needs),
              "a supply that names no node");
        if (supply.node || !supply.needs.empty() || !supply.reaches.empty())
        {
            description.couplings.push_back(
                {static_cast<uint32_t>(description.probabilities.size()),
                 supply.needs,
                 Path(supply.node ? 1 : 0, supply.node.value_or(0)),
                 supply.reaches});
        }
        description.probabilities.push_back(supply.failureProbability);
    }
    for (const Flow& flow : flows)
    {
        check(std::max(flow.source, flow.target) < count && flow.source != flow.target,
              "a flow without two different nodes");
        check(flow.bandwidth.value_or(1) > 0 && flow.bandwidth.value_or(1) <= MOST_BANDWIDTH,
              "a flow whose bandwidth is not above 0 and at most 1e18");
        check(flow.sla.value_or(0) >= 0 && flow.sla.value_or(0) <= 1,
              "a flow whose sla is not from 0 to 1");
        check(areNodes(flow.avoid) && areNodes(flow.targets) && flow.via.value_or(0) < count &&
                  std::all_of(flow.paths.begin(), flow.paths.end(), areNodes),
              "a flow whose paths, targets or constraints name no node");
        check(flow.targets.empty() ||
                  (IsAmong(flow.target, flow.targets) && !IsAmong(flow.source, flow.targets)),
              "a flow whose targets lack its target, or have its source");
    }
    const std::array countsByKind{supplies.size(), topology.links.size(), count, risks.size()};
    for (const Event& event : events)
    {
        check(event.supply < countsByKind.at(event.kind) && event.time >= 0 && event.time <= 1e9,
              "an event without a supply or a time");
    }
    return Network(std::move(description));
}

uint32_t
Scenario::FindNode(const std::string& name) const
{
    return NameIndex::OfNodes(*this).Find(name, "");
}
} // namespace ns3::supply

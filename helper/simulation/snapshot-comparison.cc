// SPDX-License-Identifier: GPL-2.0-only

#include "network-snapshot.h"

#include <algorithm>
#include <set>
#include <sstream>

namespace ns3::supply
{
// Whether a snapshot is of the network that was given, or of the same one as another snapshot.

namespace
{
bool
HaveSameMembers(const SupplySet& a, const SupplySet& b)
{
    return std::set<uint32_t>(a.begin(), a.end()) == std::set<uint32_t>(b.begin(), b.end());
}

bool
IsSameSnapshotSupply(const Scenario::Supply& a, const Scenario::Supply& b)
{
    return a.failureProbability == b.failureProbability && a.node == b.node &&
           HaveSameMembers(a.needs, b.needs);
}

bool
IsSameSnapshotLink(const Topology::Link& a, const Topology::Link& b)
{
    return std::minmax(a.from, a.to) == std::minmax(b.from, b.to) && a.delay == b.delay &&
           a.failureProbability.value_or(0) == b.failureProbability.value_or(0);
}

bool
IsSameSnapshotRisk(const Scenario::Risk& a, const Scenario::Risk& b)
{
    return a.probability == b.probability && HaveSameMembers(a.supplies, b.supplies) &&
           HaveSameMembers(a.nodes, b.nodes) && HaveSameMembers(a.links, b.links);
}
} // namespace

bool
NetworkSnapshot::Matches(const Scenario& given) const
{
    const Network network = given.ToNetwork();
    const size_t nodes = network.GetNNodes();
    size_t stubs = 0; // The helper adds one for each node without links.
    for (uint32_t node = 0; node < nodes; ++node)
    {
        stubs += network.GetNeighbours(node).empty() ? 1 : 0;
        if (network.GetSupplies(node) != graph.GetSupplies(node) ||
            given.topology.nodes[node].failureProbability.value_or(0) !=
                scenario.topology.nodes[node].failureProbability.value_or(0))
        {
            return false;
        }
    }
    const std::vector<Topology::Link>& links = given.topology.links;
    return scenario.topology.nodes.size() == nodes + stubs &&
           scenario.topology.links.size() == links.size() + stubs &&
           std::equal(links.begin(),
                      links.end(),
                      scenario.topology.links.begin(),
                      IsSameSnapshotLink) &&
           std::equal(scenario.risks.begin(),
                      scenario.risks.end(),
                      given.risks.begin(),
                      given.risks.end(),
                      IsSameSnapshotRisk) &&
           std::equal(scenario.supplies.begin(),
                      scenario.supplies.end(),
                      given.supplies.begin(),
                      given.supplies.end(),
                      IsSameSnapshotSupply);
}

std::string
NetworkSnapshot::Summarise() const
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
        text << risk.probability << ' ';
        write(risk.supplies);
        write(risk.nodes);
        write(risk.links);
    }
    for (const Topology::Node& node : scenario.topology.nodes)
    {
        text << node.failureProbability.value_or(0) << ' ' << node.position.value_or(Position()).x
             << ' ' << node.position.value_or(Position()).y << ';';
    }
    for (double delay : graph.Describe().delays)
    {
        text << delay << ' ';
    }
    std::for_each(scenario.dependencies.begin(), scenario.dependencies.end(), write);
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        text << supply.failureProbability << ' ' << supply.node.value_or(UINT32_MAX) << ' ';
        write(supply.needs);
    }
    for (const Scenario::Flow& flow : scenario.flows)
    {
        text << flow.rate.value_or(0) << ' ' << flow.bandwidth.value_or(0) << ' ';
        write({flow.source, flow.target, flow.packetSize.value_or(0)});
    }
    for (const Scenario::Event& event : scenario.events)
    {
        text << event.time << ' ' << event.fail << ' ' << event.kind << ' ' << event.supply << ';';
    }
    return text.str();
}
} // namespace ns3::supply

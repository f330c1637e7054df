// SPDX-License-Identifier: GPL-2.0-only

#include "model/reliability/repair-time.h"
#include "model/reliability/risk-members.h"
#include "network-snapshot.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::supply
{
// Whether a snapshot is of the network that was given.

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
           a.reaches == b.reaches && HaveSameMembers(a.needs, b.needs);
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
    return StrikeAlike(a, b) && HaveSameMembers(a.supplies, b.supplies) &&
           HaveSameMembers(a.nodes, b.nodes) && HaveSameMembers(a.links, b.links);
}

/// The simulator rounds a time to its clock's steps.
bool
IsSameOnClock(double a, double b)
{
    return std::abs(a - b) <= TimeStep(1).GetSeconds() + 1e-12 * a;
}

/// @param built must have the same causes
bool
HaveSameSnapshotTimes(const Network& given, const Network::Description& built)
{
    for (uint32_t cause = 0; cause < given.GetEventProbabilities().size(); ++cause)
    {
        const Network::Repair a = GetRepair(given, cause);
        const Network::Repair b = GetRepair(built, given.GetEvent(cause));
        if (!IsSameOnClock(a.mean, b.mean) || !IsSameOnClock(a.deviation, b.deviation))
        {
            return false;
        }
    }
    for (uint32_t node = 0; node < given.GetNNodes(); ++node)
    {
        const Network::Power a = GetPower(given.Describe(), node);
        const Network::Power b = GetPower(built, node);
        if (!IsSameOnClock(a.battery, b.battery) ||
            !IsSameOnClock(a.generatorTime, b.generatorTime) ||
            (a.generatorTime > 0 && a.generatorFailure != b.generatorFailure))
        {
            return false;
        }
    }
    return true;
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
           scenario.simulator == given.simulator &&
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
                      IsSameSnapshotSupply) &&
           (!HasRepairTimes(graph.Describe()) || HaveSameSnapshotTimes(network, graph.Describe()));
}

} // namespace ns3::supply

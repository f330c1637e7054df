// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SURVEY_H
#define SUPPLY_ROUTING_SURVEY_H

#include "ns3/supply-built-network.h"
#include "ns3/supply-scenario.h"

namespace ns3::supply
{
/// A built network, as read from the simulator. A node's index is its id, and a supply's likewise.
struct Survey
{
    /// @param given if the network was built from a scenario, that one, for names and positions
    /// @throws Error if a flow or an event is malformed.
    static Survey Take(const BuiltNetwork& built, int ipVersion, const Scenario* given);

    /// Whether this is what SupplyNetworkHelper builds from a scenario, with nothing changed.
    bool Matches(const Scenario& given) const;

    /// Text that is the same for two surveys just if their links, positions, supplies, flows and
    /// events are.
    std::string Summarise() const;

    /// The nodes of a path through the graph, where a router and its own bridge are one.
    Path ToNodes(const Path& vertices) const;

    /// For results. A LAN is a link between each two of its members, and a node that is exempt has
    /// no supplies.
    Scenario scenario;
    /// Who can pass a packet to whom, with those supplies. Its vertices are the nodes and then the
    /// bridge devices.
    Network graph;
    std::vector<uint32_t> nodeOf; ///< By vertex.
    bool hasExemptNodes;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SURVEY_H

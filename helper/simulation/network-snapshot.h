// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NETWORK_SNAPSHOT_H
#define SUPPLY_ROUTING_NETWORK_SNAPSHOT_H

#include "helper/plan/plan-input.h"
#include "model/supply/cause.h"
#include "model/supply/live-model.h"
#include "supply-built-network.h"

#include "ns3/point-to-point-net-device.h"
#include "ns3/supply-route.h"
#include "ns3/supply-scenario.h"

#include <map>
#include <optional>

namespace ns3::supply
{
/**
 * A built network, as read from the simulator, in two forms. The graph is for the mathematics, and
 * has a vertex for each bridge, since a bridge passes frames whether or not its node routes. The
 * scenario is for the results, and has only nodes. The members translate between these two and the
 * simulator. In both, a node's index is its id, and a supply's likewise.
 */
struct NetworkSnapshot : ForwardingGraph
{
    /// @param given if the network was built from a scenario, that one, for names and positions
    /// @throws Error if a flow or an event is malformed.
    NetworkSnapshot(const BuiltNetwork& built, int ipVersion, const Scenario* given);

    /// Whether this is what SupplyNetworkHelper builds from a scenario, with nothing changed.
    bool Matches(const Scenario& given) const;

    const Network& GetGraph() const override
    {
        return graph;
    }

    bool HasExemptNodes() const override
    {
        return hasExemptNodes;
    }

    /// An end that is spared takes its own bridges with it.
    std::optional<Network> SpareEnds(const Scenario::Flow& flow) const override;

    /// In the scenario a router and its own bridge are one.
    Route ToScenario(Route route) const override;
    EventSet ToScenario(EventSet events) const override;

    /// The nodes and the channels of each path of a route through the scenario.
    void ToSimulator(const Route& route,
                     std::vector<NodeContainer>& paths,
                     std::vector<std::vector<Ptr<Channel>>>& links) const;

    /// What a cause is in the scenario, unless it is newer than the snapshot or no part of the
    /// network.
    std::optional<Network::Event> Name(const Cause& cause) const;

    /// The scenario's network, in which a node forwards if it or one of its bridges does.
    /// @param vertices the graph, or another with the same vertices
    Network AmongNodes(const Network& vertices) const;

    /// The device by which an arc leaves. Arc 2i is link i of the scenario, and 2i + 1 its reverse.
    /// @return null unless it is point-to-point
    Ptr<PointToPointNetDevice> GetDevice(uint32_t arc) const;

    /// By arc of the scenario, from those devices. Other arcs have no limit.
    std::vector<double> ReadCapacities() const;

    /// The reverse of Name().
    Cause CauseOf(const Network::Event& event) const;

    /// For results. A LAN is a link between each two of its members, and its own failure is a risk.
    /// A node that is exempt never fails.
    Scenario scenario;
    /// Who can pass a packet to whom, with those failures. Its vertices are the nodes and then the
    /// bridge devices.
    Network graph;
    std::vector<uint32_t> nodeOf; ///< By vertex.
    bool hasExemptNodes{false};
    std::vector<uint32_t> channelOf; ///< By link of the graph, which is an edge of the IpTopology.
    std::vector<Cause> causes;       ///< By event of the graph.
    std::vector<uint32_t> edgeOf{};  ///< By link of the scenario, and ascending: the graph's.
    /// By event of the graph: its number in the scenario's network.
    std::vector<uint32_t> scenarioEvents{};
    std::vector<Cause> riskCauses{}; ///< By risk of the scenario.
    /// By id: a link of the scenario, or the risk of a LAN.
    std::map<uint32_t, Network::Event> channelNames{};

  private:
    NetworkSnapshot(const LiveModel& model, const BuiltNetwork& built, const Scenario* given);
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NETWORK_SNAPSHOT_H

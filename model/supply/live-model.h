// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_MODEL_H
#define SUPPLY_ROUTING_LIVE_MODEL_H

#include "cause.h"
#include "supply-dependency.h"

namespace ns3::supply
{
/**
 * The simulation's supplies, probabilities and risks, laid over a graph of its nodes and channels.
 * It gives the mathematics a Network::Description, and turns that one's events back into causes.
 */
struct LiveModel
{
    static constexpr uint32_t NO_CHANNEL = UINT32_MAX;

    struct Edge
    {
        uint32_t a; ///< A vertex.
        uint32_t b;
        uint32_t channel; ///< Its id, or NO_CHANNEL inside a node.
        double delay;     ///< In seconds.
    };

    /**
     * A node may have several vertices, as one with a bridge has, and a LAN has several edges.
     * Those fail together, so the own failure of such a node or channel is described as a risk,
     * after the real ones.
     * @param vertexNodes each vertex's node. Any node on which a supply depends must be among them.
     * @param graphEdges the links between the vertices
     * @param spareExempt whether a node that is exempt is described as never failing
     */
    LiveModel(std::vector<uint32_t> vertexNodes, std::vector<Edge> graphEdges, bool spareExempt);

    /// The time to repair that an object's attributes state.
    static Network::Repair ReadRepair(const Fallible& what);

    /// The battery, generator and boot time that a node's attributes state.
    static Network::Power ReadPower(const SupplyDependency& node);

    /// What an event of the description is in the simulation.
    Cause CauseOf(const Network::Event& event) const;

    std::vector<uint32_t> nodeOf; ///< By vertex.
    std::vector<Edge> edges;      ///< By link of the description.
    Network::Description description;
    std::vector<Cause> riskCauses; ///< By risk of the description.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_MODEL_H

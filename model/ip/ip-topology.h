// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_IP_TOPOLOGY_H
#define SUPPLY_ROUTING_IP_TOPOLOGY_H

#include "knowledge.h"
#include "model/supply/ip-family.h"
#include "model/supply/live-model.h"

#include "ns3/supply-network.h"

#include <functional>
#include <optional>
#include <unordered_map>

namespace ns3::supply
{
/**
 * The network of one IP version, as read from the nodes' channels. Its vertices are the nodes, by
 * id, and then the bridge devices. A link stays in it when it goes down: that is a failure to
 * protect against, not a change of topology.
 */
struct IpTopology
{
    static constexpr uint32_t NO_INTERFACE = UINT16_MAX; ///< A bridge's end of a link.

    enum Medium : uint8_t
    {
        WIRE,
        ACCESS, ///< Between a Wi-Fi station and an access point.
        RADIO   ///< Any other wireless link, which may well be out of range.
    };

    struct Link
    {
        uint32_t to;  ///< The vertex.
        uint32_t out; ///< The interface at this end.
        uint32_t in;  ///< The interface at the other.
        Medium medium;
    };

    /// A link, once for its two ends.
    struct Edge
    {
        uint32_t vertex;  ///< The lower end.
        uint32_t place;   ///< Among that vertex's links.
        uint32_t channel; ///< Its id, or LiveModel::NO_CHANNEL between a node and its own bridge.
        double delay;     ///< In seconds.
    };

    struct Interface
    {
        std::vector<AddressKey> addresses; ///< Those that other links can reach.
        bool usable{false};                ///< It has an address and has been up.
    };

    struct Vertex
    {
        uint32_t node;
        bool forwards{false};
        std::vector<Interface> interfaces;
        std::vector<Link> links;
        bool hasTunnel{false}; ///< An interface without a channel.
        uint32_t part{0};      ///< The same for vertices that links and routers join.
    };

    /// Reads the network. Time and memory: its links, where a LAN of n nodes has n squared.
    /// @param members the ids of the nodes that run the protocol
    template <typename F>
    static IpTopology Scan(const IpTopology& previous, const std::vector<uint32_t>& members);

    template <typename F>
    static std::vector<AddressKey> AddressesOf(const typename F::Ip& ip, uint32_t interface);

    std::optional<uint32_t> OwnerOf(const AddressKey& address) const
    {
        const auto found = owners.find(address);
        return found == owners.end() ? std::nullopt : std::optional(found->second);
    }

    /// @return null if the interface is newer than the scan
    const Interface* Find(uint32_t node, uint32_t interface) const
    {
        return node < nodeCount && interface < vertices[node].interfaces.size()
                   ? &vertices[node].interfaces[interface]
                   : nullptr;
    }

    /// Whether a node's addresses are no longer those that were read.
    template <typename F>
    bool HasOtherAddresses(uint32_t node) const;

    /// An address of the interface, or failing that of its node.
    AddressKey AddressAt(uint32_t node, uint32_t interface) const;

    /// The address by which neighbours route to an interface. In IPv6 it is the link-local one.
    template <typename F>
    typename F::Address GatewayAt(uint32_t node, uint32_t interface) const;

    /// An edge as it leaves one of its ends.
    Link Leaving(uint32_t edge, uint32_t vertex) const;

    /// The graph with the simulation's failure model. Its links are the edges.
    /// @param spareExempt as for LiveModel
    LiveModel ToModel(bool spareExempt) const;

    /// The graph as a Network. If knowledge is given, a supply that it has down is certain to fail,
    /// and a link that it has down, or that a dead node has, is a loop. So a link's index is always
    /// that of its edge.
    Network ToNetwork(const Knowledge* knowledge) const;

    uint32_t nodeCount{0};
    bool distributed{false}; ///< Some nodes belong to other MPI ranks.
    std::vector<Vertex> vertices;
    /// Those with a channel come first, in its order, as a scenario's links do.
    std::vector<Edge> edges;
    std::unordered_map<AddressKey, uint32_t, AddressKeyHash> owners; ///< Of several, the first.
    /// All the nodes of each address that several have, ascending.
    std::unordered_map<AddressKey, std::vector<uint32_t>, AddressKeyHash> sharers;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_IP_TOPOLOGY_H

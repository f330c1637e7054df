// SPDX-License-Identifier: GPL-2.0-only

#include "ip-topology.h"

#include "model/supply/device-kinds.h"
#include "model/supply/outages.h"

#include "ns3/assert.h"
#include "ns3/bridge-net-device.h"
#include "ns3/channel.h"
#include "ns3/loopback-net-device.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace ns3::supply
{
namespace
{
/// A vertex's interface or port.
struct End
{
    uint32_t vertex;
    uint32_t interface;
    Ptr<NetDevice> device;
};

/// The ends on each channel, by the channel's id.
using Channels = std::map<uint32_t, std::vector<End>>;

void
Join(IpTopology& topology, const End& a, const End& b, IpTopology::Medium medium = IpTopology::WIRE)
{
    const Ptr<Channel> channel = a.device->IsBridge() ? nullptr : a.device->GetChannel();
    const uint32_t lower = std::min(a.vertex, b.vertex);
    topology.edges.push_back({lower,
                              static_cast<uint32_t>(topology.vertices[lower].links.size()),
                              channel ? channel->GetId() : LiveModel::NO_CHANNEL,
                              channel ? DelayOf(*channel).GetSeconds() : 0});
    topology.vertices[a.vertex].links.push_back({b.vertex, a.interface, b.interface, medium});
    topology.vertices[b.vertex].links.push_back({a.vertex, b.interface, a.interface, medium});
}

template <typename F>
bool
ShareSubnet(const IpTopology& topology, const End& a, const End& b)
{
    if (a.interface == IpTopology::NO_INTERFACE || b.interface == IpTopology::NO_INTERFACE)
    {
        return true;
    }
    const auto ip = a.device->GetNode()->GetObject<typename F::Ip>();
    const std::vector<AddressKey>& others =
        topology.vertices[b.vertex].interfaces[b.interface].addresses;
    for (uint32_t i = 0; i < ip->GetNAddresses(a.interface); ++i)
    {
        for (const AddressKey& other : others)
        {
            if (ip->GetAddress(a.interface, i).IsInSameSubnet(F::FromKey(other)))
            {
                return true;
            }
        }
    }
    return others.empty();
}

/// One radio channel often carries several networks, and stations talk only to their access points.
template <typename F>
void
JoinWireless(IpTopology& topology, const std::vector<End>& ends)
{
    std::vector<std::pair<WifiRole, std::string>> kinds;
    kinds.reserve(ends.size());
    for (const End& end : ends)
    {
        kinds.emplace_back(GetWifiRole(end.device), GetSsid(end.device));
    }
    for (size_t a = 0; a < ends.size(); ++a)
    {
        for (size_t b = 0; b < a; ++b)
        {
            const auto& [role, ssid] = kinds[a];
            const auto& [otherRole, otherSsid] = kinds[b];
            const bool adHoc = role == WifiRole::NONE && otherRole == WifiRole::NONE;
            const bool access = role != WifiRole::NONE && otherRole != WifiRole::NONE &&
                                role != otherRole &&
                                (ssid == otherSsid || ssid.empty() || otherSsid.empty());
            if ((adHoc || access) && ShareSubnet<F>(topology, ends[a], ends[b]))
            {
                Join(topology, ends[a], ends[b], access ? IpTopology::ACCESS : IpTopology::RADIO);
            }
        }
    }
}

void
FindParts(IpTopology& topology)
{
    boost::disjoint_sets_with_storage<> parts(topology.vertices.size());
    for (uint32_t v = 0; v < topology.vertices.size(); ++v)
    {
        for (const IpTopology::Link& link : topology.vertices[v].links)
        {
            if (topology.vertices[v].forwards)
            {
                parts.union_set(v, link.to);
            }
        }
    }
    for (uint32_t v = 0; v < topology.vertices.size(); ++v)
    {
        topology.vertices[v].part = parts.find_set(v);
    }
}

/// Adds a vertex for each of a node's bridges, so that a switch's supplies count.
/// @return those vertices, by the index of the bridge device
std::map<uint32_t, uint32_t>
AddBridges(IpTopology& topology, Channels& channels, const Ptr<Node>& node)
{
    std::map<uint32_t, uint32_t> vertexOfDevice;
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        if (const auto bridge = DynamicCast<BridgeNetDevice>(node->GetDevice(i)))
        {
            const uint32_t vertex = vertexOfDevice[i] = topology.vertices.size();
            topology.vertices.push_back({node->GetId(), true, {}, {}});
            for (uint32_t k = 0; k < bridge->GetNBridgePorts(); ++k)
            {
                if (const Ptr<Channel> channel = bridge->GetBridgePort(k)->GetChannel())
                {
                    channels[channel->GetId()].push_back(
                        {vertex, IpTopology::NO_INTERFACE, bridge->GetBridgePort(k)});
                }
            }
        }
    }
    return vertexOfDevice;
}

/// Reads a node's bridges, interfaces and addresses, and notes which channels it is on.
template <typename F>
void
ReadNode(IpTopology& topology, Channels& channels, const IpTopology& previous, uint32_t id)
{
    const Ptr<Node> node = NodeList::GetNode(id);
    topology.distributed = topology.distributed || node->GetSystemId() != 0;
    const auto bridges = AddBridges(topology, channels, node);
    const auto ip = node->GetObject<typename F::Ip>();
    const NodeOutage* outage = Outages::Get().Find(id);
    IpTopology::Vertex& vertex = topology.vertices[id];
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        const IpTopology::Interface* before = previous.Find(id, i);
        const bool wasUsable = before && before->usable;
        const bool up = ip->IsUp(i) || (outage && outage->WillBeUp(F::VERSION, i));
        IpTopology::Interface now{IpTopology::AddressesOf<F>(*ip, i), false};
        // A DHCP client has only 0.0.0.0 at first. IPv6 can use a link-local address.
        now.usable = up && (F::VERSION == 4 ? !now.addresses.empty() : ip->GetNAddresses(i) > 0);
        // IPv6 erases the addresses of an interface that a script takes down.
        const IpTopology::Interface& interface =
            vertex.interfaces.emplace_back(!up && wasUsable ? *before : now);
        for (const AddressKey& address : interface.addresses)
        {
            const uint32_t owner = topology.owners.emplace(address, id).first->second;
            if (owner != id)
            {
                topology.sharers.try_emplace(address, 1, owner).first->second.push_back(id);
            }
        }
        const Ptr<NetDevice> device = ip->GetNetDevice(i);
        if (!interface.usable || DynamicCast<LoopbackNetDevice>(device))
        {
            continue;
        }
        vertex.forwards = vertex.forwards && ip->IsForwarding(i);
        if (bridges.count(device->GetIfIndex()) != 0)
        {
            Join(topology,
                 {id, i, device},
                 {bridges.at(device->GetIfIndex()), IpTopology::NO_INTERFACE, device});
        }
        else if (const Ptr<Channel> channel = device->GetChannel())
        {
            channels[channel->GetId()].push_back({id, i, device});
        }
        else
        {
            vertex.hasTunnel = true;
        }
    }
}
} // namespace

template <typename F>
std::vector<AddressKey>
IpTopology::AddressesOf(const typename F::Ip& ip, uint32_t interface)
{
    std::vector<AddressKey> addresses;
    for (uint32_t i = 0; i < ip.GetNAddresses(interface); ++i)
    {
        const auto address = ip.GetAddress(interface, i).GetAddress();
        if (!address.IsLocalhost() && !address.IsAny() && !F::IsLinkLocal(address))
        {
            addresses.push_back(F::ToKey(address));
        }
    }
    return addresses;
}

template <typename F>
IpTopology
IpTopology::Scan(const IpTopology& previous, const std::vector<uint32_t>& members)
{
    IpTopology topology;
    topology.nodeCount = NodeList::GetNNodes();
    for (uint32_t id = 0; id < topology.nodeCount; ++id)
    {
        topology.vertices.push_back({id, false, {}, {}});
    }
    for (uint32_t id : members)
    {
        topology.vertices[id].forwards = true;
    }

    Channels channels;
    for (uint32_t id = 0; id < topology.nodeCount; ++id)
    {
        ReadNode<F>(topology, channels, previous, id);
    }
    for (const auto& [id, ends] : channels)
    {
        if (IsWireless(ends[0].device))
        {
            JoinWireless<F>(topology, ends);
            continue;
        }
        for (size_t a = 0; a < ends.size(); ++a)
        {
            for (size_t b = 0; b < a; ++b)
            {
                Join(topology, ends[a], ends[b]);
            }
        }
    }
    std::stable_partition(topology.edges.begin(), topology.edges.end(), [](const Edge& edge) {
        return edge.channel != LiveModel::NO_CHANNEL;
    });
    FindParts(topology);
    return topology;
}

template <typename F>
bool
IpTopology::HasOtherAddresses(uint32_t node) const
{
    const auto ip = NodeList::GetNode(node)->GetObject<typename F::Ip>();
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        const Interface* known = Find(node, i);
        if (ip->IsUp(i) && (!known || known->addresses != AddressesOf<F>(*ip, i)))
        {
            return true;
        }
    }
    return false;
}

AddressKey
IpTopology::AddressAt(uint32_t node, uint32_t interface) const
{
    if (const Interface* own = Find(node, interface); own && !own->addresses.empty())
    {
        return own->addresses.front();
    }
    for (const Interface& other : vertices[node].interfaces)
    {
        if (!other.addresses.empty())
        {
            return other.addresses.front();
        }
    }
    return {};
}

template <typename F>
typename F::Address
IpTopology::GatewayAt(uint32_t node, uint32_t interface) const
{
    if constexpr (F::VERSION == 4)
    {
        return F::FromKey(AddressAt(node, interface));
    }
    else
    {
        const auto ip = NodeList::GetNode(node)->GetObject<Ipv6L3Protocol>();
        return ip->GetInterface(interface)->GetLinkLocalAddress().GetAddress();
    }
}

IpTopology::Link
IpTopology::Leaving(uint32_t edge, uint32_t vertex) const
{
    const uint32_t lower = edges[edge].vertex;
    const Link& link = vertices[lower].links[edges[edge].place];
    NS_ASSERT_MSG(vertex == lower || vertex == link.to, "an edge is left from one of its ends");
    return vertex == lower ? link : Link{lower, link.in, link.out, link.medium};
}

LiveModel
IpTopology::ToModel(bool spareExempt) const
{
    std::vector<uint32_t> nodes;
    nodes.reserve(vertices.size());
    for (const Vertex& vertex : vertices)
    {
        nodes.push_back(vertex.node);
    }
    std::vector<LiveModel::Edge> links;
    links.reserve(edges.size());
    for (const Edge& edge : edges)
    {
        links.push_back(
            {edge.vertex, vertices[edge.vertex].links[edge.place].to, edge.channel, edge.delay});
    }
    LiveModel model(std::move(nodes), std::move(links), spareExempt);
    for (uint32_t v = 0; v < vertices.size(); ++v)
    {
        if (!vertices[v].forwards)
        {
            model.description.hosts.push_back(v);
        }
    }
    return model;
}

Network
IpTopology::ToNetwork(const Knowledge* knowledge) const
{
    Network::Description description = ToModel(false).description;
    if (!knowledge)
    {
        return Network(std::move(description));
    }
    for (uint32_t supply = 0; supply < description.probabilities.size(); ++supply)
    {
        if (knowledge->IsDown({Element::SUPPLY, supply}))
        {
            description.probabilities[supply] = 1;
        }
    }
    const auto isCut = [&](uint32_t vertex, uint32_t interface) {
        const uint32_t node = vertices[vertex].node;
        return knowledge->IsDown({Element::NODE, node}) ||
               knowledge->IsDown({Element::INTERFACE, node, interface});
    };
    for (uint32_t i = 0; i < edges.size(); ++i)
    {
        const uint32_t vertex = edges[i].vertex;
        const Link link = Leaving(i, vertex);
        if (isCut(vertex, link.out) || isCut(link.to, link.in) ||
            knowledge->IsDown({Element::LINK, edges[i].channel}))
        {
            description.links[i] = {vertex, vertex};
        }
    }
    return Network(std::move(description));
}

template IpTopology IpTopology::Scan<V4>(const IpTopology&, const std::vector<uint32_t>&);
template IpTopology IpTopology::Scan<V6>(const IpTopology&, const std::vector<uint32_t>&);
template Ipv4Address IpTopology::GatewayAt<V4>(uint32_t, uint32_t) const;
template Ipv6Address IpTopology::GatewayAt<V6>(uint32_t, uint32_t) const;
template bool IpTopology::HasOtherAddresses<V4>(uint32_t) const;
template bool IpTopology::HasOtherAddresses<V6>(uint32_t) const;
template std::vector<AddressKey> IpTopology::AddressesOf<V4>(const Ipv4&, uint32_t);
template std::vector<AddressKey> IpTopology::AddressesOf<V6>(const Ipv6&, uint32_t);
} // namespace ns3::supply

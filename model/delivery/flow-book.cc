// SPDX-License-Identifier: GPL-2.0-only

#include "flow-book.h"

#include "model/supply/ns3-compat.h"
#include "model/supply/outages.h"

#include "ns3/assert.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/object-vector.h"
#include "ns3/udp-l4-protocol.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
NS_LOG_COMPONENT_DEFINE("SupplyDeliveryMonitor");

namespace
{
/// Whatever a crashed node's stack gives as the reason for a drop, the crash is behind it.
DeliveryStats::Cause
CauseAt(uint32_t node, DeliveryStats::Cause reported)
{
    return Outages::Get().IsCrashed(node) ? DeliveryStats::NODE_DOWN : reported;
}

/**
 * Whether no UDP socket with an address has the flow's source port. A routing protocol's sockets
 * have addresses, so its flows to a neighbour are not taken for those of a refused packet.
 */
bool
MayBeUnbound(const FlowBook::Key& key)
{
    ObjectVectorValue sockets;
    if (const auto udp = NodeList::GetNode(key.source)->GetObject<UdpL4Protocol>();
        udp && key.protocol == UDP_PROTOCOL)
    {
        udp->GetAttribute("SocketList", sockets);
    }
    // Such a protocol may also listen on the same port without an address.
    return std::none_of(sockets.Begin(), sockets.End(), [&](const auto& entry) {
        Address own;
        DynamicCast<Socket>(entry.second)->GetSockName(own);
        if (InetSocketAddress::IsMatchingType(own))
        {
            const auto address = InetSocketAddress::ConvertFrom(own);
            return key.version == 4 && address.GetPort() == key.sourcePort &&
                   !address.GetIpv4().IsAny();
        }
        const auto address = Inet6SocketAddress::ConvertFrom(own);
        return key.version == 6 && address.GetPort() == key.sourcePort &&
               !address.GetIpv6().IsAny();
    });
}
} // namespace

std::vector<uint32_t>
FlowBook::FindAlike(Key key) const
{
    key.sourcePort = key.destinationPort = 0;
    auto entry = m_indices.lower_bound(key);
    key.sourcePort = key.destinationPort = UINT16_MAX;
    std::vector<uint32_t> alike;
    for (const auto end = m_indices.upper_bound(key); entry != end && alike.size() < 2; ++entry)
    {
        if (flows[entry->second].mayBeUnbound)
        {
            alike.push_back(entry->second);
        }
    }
    return alike;
}

uint32_t
FlowBook::IndexOf(const Key& key)
{
    if (const auto known = m_indices.find(key); known != m_indices.end())
    {
        return known->second;
    }
    NS_ASSERT_MSG(m_indices.size() == flows.size(), "each flow has one key");
    const bool mayBeUnbound = key.sourcePort == 0 || MayBeUnbound(key);
    if (const std::vector<uint32_t> alike = FindAlike(key);
        mayBeUnbound && alike.size() == 1 && flows[alike[0]].key.sourcePort == 0)
    {
        // The flow so far had only refused packets, and now learns its ports.
        m_indices.erase(std::exchange(flows[alike[0]].key, key));
        return m_indices[key] = alike[0];
    }
    flows.push_back({key, FlowLedger(key.source), mayBeUnbound});
    return m_indices[key] = flows.size() - 1;
}

DeliveryTag
FlowBook::Count(const Key& key)
{
    DeliveryTag tag;
    tag.source = key.source;
    tag.flow = IndexOf(key);
    tag.number = flows[tag.flow].ledger.Send();
    return tag;
}

DeliveryTag
FlowBook::Send(const Key& key, const Packet& packet)
{
    DeliveryTag tag = Count(key);
    packet.AddByteTag(tag);
    NS_LOG_LOGIC("node " << key.source << " sends packet " << packet.GetUid() << " of flow "
                         << tag.flow);
    return tag;
}

void
FlowBook::Refuse(Key key)
{
    if (const std::vector<uint32_t> alike = FindAlike(key); alike.size() == 1)
    {
        key = flows[alike[0]].key;
    }
    const DeliveryTag tag = Count(key);
    ++flows[tag.flow].withoutPorts;
    const DeliveryStats::Cause verdict = CauseAt(key.source, DeliveryStats::NO_ROUTE);
    flows[tag.flow].ledger.Drop(tag.number, verdict, key.source);
    NS_LOG_LOGIC("node " << key.source << " refuses a packet of flow " << tag.flow << ": "
                         << DeliveryStats::GetName(verdict));
}

std::optional<DeliveryTag>
FlowBook::Identify(const Packet& packet, const AddressKey& destination, bool orAnyOther) const
{
    std::optional<DeliveryTag> newestMatch; // An application may send one packet object twice.
    std::optional<DeliveryTag> oldest; // A tunnel's tags are newer. Addresses may be translated.
    for (const auto& [tag, coversStart] : DeliveryTag::FindAll(packet))
    {
        if (coversStart && IsOwn(tag))
        {
            if (flows[tag.flow].key.destination == destination)
            {
                newestMatch = tag;
            }
            oldest = oldest.value_or(tag);
        }
    }
    return newestMatch || !orAnyOther ? newestMatch : oldest;
}

void
FlowBook::Receive(const DeliveryTag& tag, const Packet& packet, uint32_t node)
{
    const bool isFirst = flows[tag.flow].ledger.Receive(tag.number);
    NS_LOG_LOGIC("node " << node << " receives packet " << packet.GetUid() << " of flow "
                         << tag.flow << (isFirst ? "" : " again"));
}

void
FlowBook::Drop(const DeliveryTag& tag,
               const Packet& packet,
               DeliveryStats::Cause cause,
               uint32_t node)
{
    const DeliveryStats::Cause verdict = CauseAt(node, cause);
    if (flows[tag.flow].ledger.Drop(tag.number, verdict, node))
    {
        NS_LOG_LOGIC("node " << node << " drops packet " << packet.GetUid() << " of flow "
                             << tag.flow << ": " << DeliveryStats::GetName(verdict));
    }
}

void
FlowBook::Drop(const Packet& packet, DeliveryStats::Cause cause, uint32_t node)
{
    // A ledger ignores the tags of packets that have arrived, such as those on an echo's payload.
    ForEachOwnTag(packet, [&](const DeliveryTag& tag) { Drop(tag, packet, cause, node); });
}

// NOLINTBEGIN(performance-unnecessary-value-param): the type is that of a trace source.
void
FlowBook::NoteLoop(Ptr<const Packet> packet)
{
    ForEachOwnTag(*packet,
                  [&](const DeliveryTag& tag) { flows[tag.flow].ledger.NoteLoop(tag.number); });
}

// NOLINTEND(performance-unnecessary-value-param)

void
FlowBook::NoteHop(const Packet& packet, uint32_t node)
{
    ForEachOwnTag(packet, [&](const DeliveryTag& tag) {
        flows[tag.flow].ledger.NoteHop(tag.number, node);
    });
}

void
FlowBook::NoteTtlExpiry(const Packet& packet, uint32_t node)
{
    ForEachOwnTag(packet, [&](const DeliveryTag& tag) {
        flows[tag.flow].ledger.NoteTtlExpiry(tag.number, node);
    });
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "control-counter.h"

#include "model/supply/ip-family.h"
#include "model/supply/ns3-compat.h"

#include "ns3/channel.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/ppp-header.h"

#include <array>
#include <optional>

namespace ns3::supply
{
namespace
{
using Kind = ProtocolUnderTest::PacketKind;

constexpr uint8_t IPV6_FRAGMENT = 44;

uint16_t
Read16(const uint8_t* bytes)
{
    return bytes[0] << 8 | bytes[1];
}

/// @param transport the start of the IP payload
Kind
ReadPacketKind(uint8_t protocol, const uint8_t* transport)
{
    Kind kind{protocol, 0, 0};
    if (protocol == UDP_PROTOCOL || protocol == TCP_PROTOCOL)
    {
        kind.sourcePort = Read16(transport);
        kind.destinationPort = Read16(transport + 2);
    }
    return kind;
}

// These two read the bytes in place, since taking headers off a copy would cost more than
// forwarding does. They give nothing for a fragment other than the first.

std::optional<Kind>
ReadKindOfIpv4(const uint8_t* ip)
{
    const size_t headerSize = size_t{4} * (ip[0] & 0xf);
    const uint16_t fragmentOffset = Read16(ip + 6) & 0x1fff;
    const uint8_t protocol = ip[9];
    return fragmentOffset == 0 ? std::optional(ReadPacketKind(protocol, ip + headerSize))
                               : std::nullopt;
}

std::optional<Kind>
ReadKindOfIpv6(const uint8_t* ip)
{
    constexpr size_t HEADER_SIZE = 40;
    constexpr size_t FRAGMENT_HEADER_SIZE = 8;
    const uint8_t nextHeader = ip[6];
    if (nextHeader != IPV6_FRAGMENT)
    {
        return ReadPacketKind(nextHeader, ip + HEADER_SIZE);
    }
    const uint8_t* fragment = ip + HEADER_SIZE;
    const uint16_t fragmentOffset = Read16(fragment + 2) >> 3;
    return fragmentOffset == 0
               ? std::optional(ReadPacketKind(fragment[0], fragment + FRAGMENT_HEADER_SIZE))
               : std::nullopt;
}
} // namespace

ControlCounter::ControlCounter(const ProtocolUnderTest& protocol, int ipVersion)
    : m_protocol(protocol),
      m_ipVersion(ipVersion)
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        ipVersion == 4 ? Watch<V4>(*node) : Watch<V6>(*node);
    }
}

/// A point-to-point device shows what really leaves. Other devices frame packets in too many ways,
/// so for them the count is of what IP hands down.
template <typename F>
void
ControlCounter::Watch(const Ptr<Node>& node)
{
    const auto ip = node->GetObject<typename F::L3>();
    bool hasOthers = false;
    for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
    {
        const Ptr<NetDevice> device = ip->GetNetDevice(i);
        if (DynamicCast<PointToPointNetDevice>(device))
        {
            device->TraceConnectWithoutContext(
                "PhyTxBegin",
                MakeBoundCallback(&OnWire, &m_outlets.emplace_back(Outlet{this})));
        }
        else
        {
            hasOthers = hasOthers || device->GetChannel();
        }
    }
    if (hasOthers)
    {
        ip->TraceConnectWithoutContext(
            "Tx",
            MakeBoundCallback(&FromIp<F>, &m_outlets.emplace_back(Outlet{this})));
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's trace sources.
void
ControlCounter::OnWire(Outlet* outlet, Ptr<const Packet> packet)
{
    static const uint32_t FRAMING = PppHeader().GetSerializedSize();
    outlet->counter->Count(*outlet, *packet, FRAMING);
}

template <typename F>
void
ControlCounter::FromIp(Outlet* outlet,
                       Ptr<const Packet> packet,
                       Ptr<typename F::Ip> ip,
                       uint32_t interface)
{
    const Ptr<NetDevice> device = ip->GetNetDevice(interface);
    if (device->GetChannel() && !DynamicCast<PointToPointNetDevice>(device))
    {
        outlet->counter->Count(*outlet, *packet, 0);
    }
}

// NOLINTEND(performance-unnecessary-value-param)

void
ControlCounter::Count(Outlet& outlet, const Packet& packet, uint32_t framing)
{
    std::array<uint8_t, 72> start{}; // Enough for the longest IPv4 header, and two ports.
    packet.CopyData(start.data(), start.size());
    const uint8_t* ip = &start[framing];
    if (ip[0] >> 4 != m_ipVersion)
    {
        return;
    }
    if (const std::optional<Kind> kind = m_ipVersion == 4 ? ReadKindOfIpv4(ip) : ReadKindOfIpv6(ip))
    {
        outlet.lastWasOwn = m_protocol.IsOwn(*kind);
    }
    if (outlet.lastWasOwn)
    {
        ++packets;
        bytes += packet.GetSize() - framing;
    }
}
} // namespace ns3::supply

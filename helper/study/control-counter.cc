// SPDX-License-Identifier: GPL-2.0-only

#include "control-counter.h"

#include "../../model/supply/ip-family.h"

#include "ns3/channel.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/ppp-header.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/udp-l4-protocol.h"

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

/// Reads the bytes in place, since taking headers off a copy would cost more than forwarding does.
/// @return nothing for a fragment other than the first
std::optional<Kind>
KindOf(const uint8_t* ip, int version)
{
    Kind kind{ip[version == 4 ? 9 : 6], 0, 0};
    const uint8_t* payload = ip + (version == 4 ? 4 * (ip[0] & 0xf) : 40);
    uint16_t offset = version == 4 ? Read16(ip + 6) & 0x1fff : 0;
    if (version == 6 && kind.protocol == IPV6_FRAGMENT)
    {
        kind.protocol = payload[0];
        offset = Read16(payload + 2) >> 3;
        payload += 8;
    }
    if (kind.protocol == UdpL4Protocol::PROT_NUMBER || kind.protocol == TcpL4Protocol::PROT_NUMBER)
    {
        kind.sourcePort = Read16(payload);
        kind.destinationPort = Read16(payload + 2);
    }
    return offset == 0 ? std::optional(kind) : std::nullopt;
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
    if (start[framing] >> 4 != m_ipVersion)
    {
        return;
    }
    if (const std::optional<Kind> kind = KindOf(&start[framing], m_ipVersion))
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

// SPDX-License-Identifier: GPL-2.0-only

#include "lost-connections.h"

#include "ns3-compat.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/object-vector.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-l4-protocol.h"
#include "ns3/tcp-socket-base.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
Ipv4Address
IpIn(const InetSocketAddress& address)
{
    return address.GetIpv4();
}

Ipv6Address
IpIn(const Inet6SocketAddress& address)
{
    return address.GetIpv6();
}

TcpHeader
MakeReset(uint16_t from, uint16_t to)
{
    TcpHeader reset;
    reset.SetSourcePort(from);
    reset.SetDestinationPort(to);
    reset.SetFlags(TcpHeader::RST);
    return reset;
}
} // namespace

NS_OBJECT_ENSURE_REGISTERED(LostConnections);

TypeId
LostConnections::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SupplyLostConnections").SetParent<Object>().SetGroupName("SupplyRouting");
    return tid;
}

void
LostConnections::ResetAll(const Ptr<Node>& node)
{
    const auto tcp = node->GetObject<TcpL4Protocol>();
    if (!tcp)
    {
        return;
    }
    auto lost = node->GetObject<LostConnections>();
    if (!lost)
    {
        lost = CreateObject<LostConnections>();
        node->AggregateObject(lost);
        lost->WatchArrivals<V4>();
        lost->WatchArrivals<V6>();
    }
    ObjectVectorValue sockets;
    tcp->GetAttribute("SocketList", sockets);
    for (auto entry = sockets.Begin(); entry != sockets.End(); ++entry)
    {
        const auto socket = DynamicCast<Socket>(entry->second);
        Address own;
        Address peer;
        if (socket->GetSockName(own) == 0 && socket->GetPeerName(peer) == 0)
        {
            InetSocketAddress::IsMatchingType(own) ? lost->Reset<V4, InetSocketAddress>(own, peer)
                                                   : lost->Reset<V6, Inet6SocketAddress>(own, peer);
        }
    }
}

template <typename F>
void
LostConnections::WatchArrivals()
{
    if (const auto ip = GetObject<typename F::L3>())
    {
        ip->TraceConnectWithoutContext("LocalDeliver",
                                       MakeCallback(&LostConnections::Answer<F>, this));
    }
}

/// A socket has no public way to abort, so it is handed the segment that would make it.
template <typename F, typename SocketAddress>
void
LostConnections::Reset(const Address& own, const Address& peer)
{
    const auto here = SocketAddress::ConvertFrom(own);
    const auto there = SocketAddress::ConvertFrom(peer);
    if (there.GetPort() == 0)
    {
        return; // It listens.
    }
    m_lost.emplace(F::VERSION, here.GetPort(), F::ToKey(IpIn(there)), there.GetPort());
    TcpHeader reset = MakeReset(there.GetPort(), here.GetPort());
    if (Node::ChecksumEnabled())
    {
        reset.EnableChecksums();
        reset.InitializeChecksum(IpIn(there), IpIn(here), TCP_PROTOCOL);
    }
    const auto segment = Create<Packet>();
    segment->AddHeader(reset);
    typename F::Header header;
    header.SetSource(IpIn(there));
    header.SetDestination(IpIn(here));
    const auto ip = GetObject<typename F::L3>();
    const uint32_t interface = std::max(ip->GetInterfaceForAddress(IpIn(here)), 0);
    GetObject<TcpL4Protocol>()->Receive(segment, header, ip->GetInterface(interface));
}

/// Answers a segment of a lost connection with a reset. ns-3's TCP does that only
/// for a port on which nothing listens.
template <typename F>
void
// NOLINTNEXTLINE(performance-unnecessary-value-param): the type is the trace source's.
LostConnections::Answer(const typename F::Header& header,
                        Ptr<const Packet> packet,
                        uint32_t /* interface */)
{
    if (m_lost.empty() || F::GetProtocol(header) != TCP_PROTOCOL)
    {
        return;
    }
    TcpHeader segment;
    packet->PeekHeader(segment);
    const auto lost = m_lost.find({F::VERSION,
                                   segment.GetDestinationPort(),
                                   F::ToKey(header.GetSource()),
                                   segment.GetSourcePort()});
    if (lost == m_lost.end())
    {
        return;
    }
    if (segment.GetFlags() & (TcpHeader::SYN | TcpHeader::RST))
    {
        m_lost.erase(lost); // The peer knows, or these ports start a new connection.
        return;
    }
    TcpHeader reset = MakeReset(segment.GetDestinationPort(), segment.GetSourcePort());
    reset.SetSequenceNumber(segment.GetAckNumber());
    GetObject<TcpL4Protocol>()->SendPacket(Create<Packet>(),
                                           reset,
                                           header.GetDestination(),
                                           header.GetSource());
}
} // namespace ns3::supply

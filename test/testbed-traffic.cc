// SPDX-License-Identifier: GPL-2.0-only

// The parts of a Testbed that use sockets: traffic, tunnels and the tracing of packets.

#include "helper/own-address.h"
#include "testbed.h"

#include "ns3/udp-header.h"
#include "ns3/virtual-net-device.h"

#include <cmath>
#include <functional>

namespace ns3::supply::test
{
namespace
{
/// Runs an action 100 times a second, the first time 1 ms after the start.
void
Repeat(double start, double stop, const std::function<void()>& action)
{
    for (int i = 0; i < std::lround((stop - start) * 100); ++i)
    {
        At(start + 0.001 + i * 0.01, action);
    }
}

uint32_t
NumberOf(const Packet& packet)
{
    uint32_t number = 0;
    packet.CopyData(reinterpret_cast<uint8_t*>(&number), sizeof(number));
    return number;
}
} // namespace

void
Testbed::Tunnel(uint32_t a, uint32_t b, uint32_t& count)
{
    constexpr uint16_t PORT = 700;

    struct Entrance : SimpleRefCount<Entrance>
    {
        // NOLINTNEXTLINE(performance-unnecessary-value-param): the type is that of ns-3's callback.
        bool Send(Ptr<Packet> packet, const Address&, const Address&, uint16_t)
        {
            ++*count;
            return socket->SendTo(packet, 0, peer) >= 0;
        }

        Socket* socket;
        Address peer;
        uint32_t* count;
    };

    NetDeviceContainer devices;
    for (const auto& [here, there] : {std::pair{a, b}, {b, a}})
    {
        const auto device = CreateObject<VirtualNetDevice>();
        device->SetAddress(Mac48Address::Allocate());
        device->SetNeedsArp(false);
        nodes.Get(here)->AddDevice(device);
        devices.Add(device);
        const Ptr<Socket> socket = Open(here, "ns3::UdpSocketFactory", PORT);
        socket->SetRecvCallback(
            Calling<Ptr<Socket>>([exit = PeekPointer(device),
                                  type = version == 4 ? 0x0800 : 0x86dd](const Ptr<Socket>& from) {
                exit->Receive(from->Recv(),
                              type,
                              exit->GetAddress(),
                              exit->GetAddress(),
                              NetDevice::PACKET_HOST);
            }));
        const auto entrance = Create<Entrance>();
        entrance->socket = PeekPointer(socket);
        entrance->peer = WithPort(AddressOf(there), PORT);
        entrance->count = &count;
        device->SetSendCallback(MakeCallback(&Entrance::Send, entrance));
    }
    Assign(devices);
}

Ptr<Socket>
Testbed::Open(uint32_t node, const char* factory, uint16_t port) const
{
    const Ptr<Socket> socket = Socket::CreateSocket(nodes.Get(node), TypeId::LookupByName(factory));
    socket->Bind(
        WithPort(version == 4 ? Address(Ipv4Address::GetAny()) : Address(Ipv6Address::GetAny()),
                 port));
    return socket;
}

Traffic&
Testbed::Udp(uint32_t from,
             const Address& to,
             uint32_t sink,
             double start,
             double stop,
             uint32_t size)
{
    const uint16_t port = FIRST_PORT + m_traffic.size();
    Traffic& traffic = m_traffic.emplace_back();
    Open(sink, "ns3::UdpSocketFactory", port)
        ->SetRecvCallback(Calling<Ptr<Socket>>([&traffic](const Ptr<Socket>& socket) {
            Address sender;
            const Ptr<Packet> packet = socket->RecvFrom(sender);
            traffic.duplicates += traffic.received.insert(NumberOf(*packet)).second ? 0 : 1;
            traffic.bytes += packet->GetSize();
            traffic.senders.insert(sender);
            if (traffic.echo)
            {
                socket->SendTo(packet, 0, sender);
            }
        }));
    traffic.socket = Open(from, "ns3::UdpSocketFactory", 0);
    traffic.socket->SetRecvCallback(Calling<Ptr<Socket>>(
        [&traffic](const Ptr<Socket>& socket) { traffic.echoes += socket->Recv() ? 1 : 0; }));
    Repeat(start, stop, [&traffic, size, peer = WithPort(to, port)] {
        std::vector<uint32_t> payload(size / 4, traffic.sent++);
        const bool refused =
            traffic.socket->SendTo(Create<Packet>(reinterpret_cast<uint8_t*>(payload.data()), size),
                                   0,
                                   peer) < 0;
        traffic.refused +=
            refused && traffic.socket->GetErrno() == Socket::ERROR_NOROUTETOHOST ? 1 : 0;
    });
    return traffic;
}

Traffic&
Testbed::Tcp(uint32_t from, uint32_t to, double start, double stop)
{
    const uint16_t port = FIRST_PORT + m_traffic.size();
    Traffic& traffic = m_traffic.emplace_back();
    const auto read = Calling<Ptr<Socket>>([&traffic](const Ptr<Socket>& socket) {
        while (socket->GetRxAvailable() > 0)
        {
            traffic.bytes += socket->Recv()->GetSize();
        }
    });
    const Ptr<Socket> listener = Open(to, "ns3::TcpSocketFactory", port);
    listener->Listen();
    listener->SetAcceptCallback(
        MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
        Calling<Ptr<Socket>, const Address&>(
            [read](const Ptr<Socket>& socket, const Address&) { socket->SetRecvCallback(read); }));
    traffic.socket = Open(from, "ns3::TcpSocketFactory", 0);
    At(start, [&traffic, peer = WithPort(AddressOf(to), port)] { traffic.socket->Connect(peer); });
    Repeat(start, stop, [&traffic] {
        ++traffic.sent;
        traffic.socket->Send(Create<Packet>(100));
    });
    return traffic;
}

void
Testbed::TracePackets()
{
    for (uint32_t node = 0; node < nodes.GetN(); ++node)
    {
        const auto record = [this, node](const Ptr<const Packet>& original,
                                         const auto& /* ip */,
                                         uint32_t interface) {
            const Ptr<Packet> packet = original->Copy();
            Ipv4Header v4;
            Ipv6Header v6;
            UdpHeader udp;
            version == 4 ? packet->RemoveHeader(v4) : packet->RemoveHeader(v6);
            if (interface != 0 && (version == 4 ? v4.GetProtocol() : v6.GetNextHeader()) == 17)
            {
                packet->RemoveHeader(udp);
                if (!IsUp(node))
                {
                    Refuse("node ", node, " received a packet while it was down");
                }
                visits[{udp.GetDestinationPort(), NumberOf(*packet)}].push_back(node);
            }
        };
        if (version == 4)
        {
            nodes.Get(node)->GetObject<Ipv4>()->TraceConnectWithoutContext(
                "Rx",
                Calling<Ptr<const Packet>, Ptr<Ipv4>, uint32_t>(record));
        }
        else
        {
            nodes.Get(node)->GetObject<Ipv6>()->TraceConnectWithoutContext(
                "Rx",
                Calling<Ptr<const Packet>, Ptr<Ipv6>, uint32_t>(record));
        }
    }
}
} // namespace ns3::supply::test

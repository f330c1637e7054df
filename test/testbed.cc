// SPDX-License-Identifier: GPL-2.0-only

#include "testbed.h"

#include "../helper/own-address.h"

#include "ns3/config.h"
#include "ns3/csma-helper.h"
#include "ns3/ipv4-list-routing-helper.h"
#include "ns3/ipv6-list-routing-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/udp-header.h"
#include "ns3/virtual-net-device.h"

#include <cmath>
#include <functional>

namespace ns3::supply::test
{
namespace
{
template <typename Ours, typename List, typename Static>
void
SetRouting(InternetStackHelper& stack, const Attributes& attributes, bool listed)
{
    Ours ours;
    for (const auto& [name, value] : attributes)
    {
        ours.Set(name, StringValue(value));
    }
    List list;
    list.Add(Static(), 0);
    list.Add(ours, 10);
    listed ? stack.SetRoutingHelper(list) : stack.SetRoutingHelper(ours);
}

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

Links
Line(uint32_t count)
{
    Links links;
    for (uint32_t node = 1; node < count; ++node)
    {
        links.emplace_back(node - 1, node);
    }
    return links;
}

void
At(double seconds, const std::function<void()>& action)
{
    using Action = std::function<void()>;
    Simulator::Schedule(
        Seconds(seconds) - Simulator::Now(),
        +[](const Action& run) { run(); },
        action);
}

void
RunUntil(double seconds)
{
    Simulator::Stop(Seconds(seconds) - Simulator::Now());
    Simulator::Run();
}

void
ForEachStack(const std::function<void(int, bool)>& check)
{
    for (int version : {4, 6})
    {
        for (bool listed : {false, true})
        {
            SetContext(Text("IPv", version, listed ? " in a list" : " alone"));
            check(version, listed);
        }
    }
}

Testbed::Testbed(uint32_t count,
                 const Links& links,
                 const Attributes& attributes,
                 const Options& options)
    : version(options.version)
{
    nodes.Create(count);
    for (uint32_t i = 0; i < count; ++i)
    {
        InternetStackHelper stack;
        if (options.routing)
        {
            options.routing(stack);
        }
        else if (options.plain.count(i) == 0 && version == 4)
        {
            SetRouting<SupplyRoutingHelper, Ipv4ListRoutingHelper, Ipv4StaticRoutingHelper>(
                stack,
                attributes,
                options.listed);
        }
        else if (options.plain.count(i) == 0)
        {
            SetRouting<Ipv6SupplyRoutingHelper, Ipv6ListRoutingHelper, Ipv6StaticRoutingHelper>(
                stack,
                attributes,
                options.listed);
        }
        stack.Install(nodes.Get(i));
        supplies.push_back(helper.AddSupply(Text('s', i), (i + 1) / 1000.0));
        helper.DependsOn(nodes.Get(i), {supplies.back()});
    }
    InternetStackHelper().AssignStreams(nodes, 0);
    for (const auto& [a, b] : links)
    {
        Link(a, b);
    }
}

Testbed::~Testbed()
{
    m_traffic.clear();
    Simulator::Destroy();
}

NetDeviceContainer
Testbed::Link(uint32_t a, uint32_t b)
{
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    link.SetChannelAttribute("Delay", StringValue("1ms"));
    NetDeviceContainer devices = link.Install(nodes.Get(a), nodes.Get(b));
    Assign(devices);
    return devices;
}

NetDeviceContainer
Testbed::Lan(const std::vector<uint32_t>& members)
{
    NodeContainer attached;
    for (uint32_t node : members)
    {
        attached.Add(nodes.Get(node));
    }
    CsmaHelper lan;
    lan.SetChannelAttribute("DataRate", StringValue("100Mbps"));
    lan.SetChannelAttribute("Delay", StringValue("10us"));
    NetDeviceContainer devices = lan.Install(attached);
    lan.AssignStreams(devices, 1000 + 10 * attached.Get(0)->GetId());
    return devices;
}

Address
Testbed::MakeAddress(uint32_t subnet, uint32_t host) const
{
    if (version == 4)
    {
        return Ipv4Address(10U << 24 | subnet << 8 | host);
    }
    return Ipv6Address(Text("fd00:", subnet, "::", host).c_str());
}

void
Testbed::Assign(const NetDeviceContainer& devices)
{
    ++m_subnets;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        const Ptr<Node> node = devices.Get(i)->GetNode();
        const uint32_t interface = version == 4
                                       ? node->GetObject<Ipv4>()->AddInterface(devices.Get(i))
                                       : node->GetObject<Ipv6>()->AddInterface(devices.Get(i));
        // IPv6's link-local address is to come first, and AODV needs an address before the
        // interface is up.
        if (version == 6)
        {
            SetInterface(node->GetId(), interface, true);
        }
        AddAddress(node->GetId(), interface, MakeAddress(m_subnets, i + 1));
        if (version == 4)
        {
            SetInterface(node->GetId(), interface, true);
        }
    }
}

void
Testbed::AddAddress(uint32_t node, uint32_t interface, const Address& address) const
{
    if (version == 4)
    {
        nodes.Get(node)->GetObject<Ipv4>()->AddAddress(interface,
                                                       {Ipv4Address::ConvertFrom(address), "/24"});
    }
    else
    {
        nodes.Get(node)->GetObject<Ipv6>()->AddAddress(
            interface,
            {Ipv6Address::ConvertFrom(address), Ipv6Prefix(64)});
    }
}

Address
Testbed::AddressOf(uint32_t node, uint32_t interface) const
{
    if (version == 4)
    {
        return nodes.Get(node)->GetObject<Ipv4>()->GetAddress(interface, 0).GetLocal();
    }
    return nodes.Get(node)->GetObject<Ipv6>()->GetAddress(interface, 1).GetAddress();
}

void
Testbed::SetInterface(uint32_t node, uint32_t interface, bool up) const
{
    const auto set = [&](const auto& ip) { up ? ip->SetUp(interface) : ip->SetDown(interface); };
    version == 4 ? set(nodes.Get(node)->GetObject<Ipv4>())
                 : set(nodes.Get(node)->GetObject<Ipv6>());
}

void
Testbed::SetDefaultRoute(uint32_t node, const Address& gateway) const
{
    if (version == 4)
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv4>())
            ->SetDefaultRoute(Ipv4Address::ConvertFrom(gateway), 1);
    }
    else
    {
        Ipv6StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv6>())
            ->SetDefaultRoute(Ipv6Address::ConvertFrom(gateway), 1);
    }
}

void
Testbed::AddRoute(uint32_t node, uint32_t subnet, const Address& gateway, uint32_t interface) const
{
    if (version == 4)
    {
        Ipv4StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv4>())
            ->AddNetworkRouteTo(Ipv4Address::ConvertFrom(MakeAddress(subnet, 0)),
                                "/24",
                                Ipv4Address::ConvertFrom(gateway),
                                interface);
    }
    else
    {
        Ipv6StaticRoutingHelper()
            .GetStaticRouting(nodes.Get(node)->GetObject<Ipv6>())
            ->AddNetworkRouteTo(Ipv6Address::ConvertFrom(MakeAddress(subnet, 0)),
                                Ipv6Prefix(64),
                                Ipv6Address::ConvertFrom(gateway),
                                interface);
    }
}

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

void
Testbed::Outage(uint32_t node, double from, double to) const
{
    injector->Fail(supplies[node], Seconds(from));
    injector->Repair(supplies[node], Seconds(to));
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

std::vector<Path>
Testbed::PathsOf(uint32_t from, uint32_t to) const
{
    std::vector<Path> paths;
    for (const NodeContainer& path : Routing(from)->GetRoute(nodes.Get(to)).paths)
    {
        paths.emplace_back();
        for (uint32_t i = 0; i < path.GetN(); ++i)
        {
            paths.back().push_back(path.Get(i)->GetId());
        }
    }
    return paths;
}
} // namespace ns3::supply::test

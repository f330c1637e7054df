// SPDX-License-Identifier: GPL-2.0-only

#include "routing-protocol.h"

#include "host-interfaces.h"
#include "model/ip/packet-log.h"
#include "model/supply/outages.h"
#include "path-tag.h"

#include "ns3/boolean.h"
#include "ns3/channel.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ipv6-routing-table-entry.h"
#include "ns3/output-stream-wrapper.h"
#include "ns3/simulator.h"

#include <optional>
#include <sstream>

namespace ns3::supply
{
namespace
{
/// For the log: the route's gateway, or the destination if it needs none.
template <typename F>
typename F::Address
FirstStopOf(const typename F::Route& route, const typename F::Header& header)
{
    return route.GetGateway().IsAny() ? header.GetDestination() : route.GetGateway();
}
} // namespace

template <typename F>
TypeId
RoutingProtocol<F>::GetTypeId()
{
    static TypeId tid =
        TypeId(F::VERSION == 4 ? "ns3::Ipv4SupplyRouting" : "ns3::Ipv6SupplyRouting")
            .SetParent<List>()
            .SetGroupName("SupplyRouting")
            .template AddConstructor<RoutingProtocol>()
            .AddTraceSource("NoRoute",
                            "A packet that the node sends itself got no route.",
                            MakeTraceSourceAccessor(&RoutingProtocol::refused),
                            "ns3::supply::RoutingProtocol::NoRouteCallback");
    return tid;
}

template <typename F>
void
RoutingProtocol<F>::SetIp(const Ptr<typename F::Ip>& ip)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    const auto node = ip->template GetObject<Node>();
    if (!node->template GetObject<SupplyRouting>())
    {
        node->AggregateObject(CreateObject<SupplyRouting>());
    }
    m_isAlone = PeekPointer(ip->GetRoutingProtocol()) == this;
    m_paths.ip = ip;
    m_paths.node = node->GetId();
    m_paths.settings = node->template GetObject<SupplyRouting>();
    std::vector<int>& versions = m_paths.settings->m_versions;
    versions.insert(F::VERSION == 4 ? versions.begin() : versions.end(), F::VERSION);
    m_paths.domain = Domain::Get(F::VERSION);
    m_paths.domain->Join(m_paths.node);
    LogIpDecisions<F>(g_log, m_paths.node, *ip);
    if constexpr (F::VERSION == 6)
    {
        // As in IPv4: forward, and accept packets that a backup path brings to another interface.
        ip->SetAttribute("IpForward", BooleanValue(true));
        ip->SetAttribute("StrongEndSystemModel", BooleanValue(false));
    }
}

/// It holds only the script's routes. Its own, to each subnet, would keep neighbours' packets off
/// their protected paths.
template <typename F>
Ptr<typename F::StaticRouting>
RoutingProtocol<F>::GetStaticRouting() const
{
    if (m_static || !m_isAlone)
    {
        return m_static;
    }
    m_static = CreateObject<typename F::StaticRouting>();
    if constexpr (F::VERSION == 4)
    {
        m_static->SetIpv4(m_paths.ip);
    }
    else
    {
        m_static->SetIpv6(m_paths.ip);
    }
    while (m_static->GetNRoutes() > 0)
    {
        m_static->RemoveRoute(0);
    }
    return m_static;
}

template <typename F>
uint32_t
RoutingProtocol<F>::GetNRoutingProtocols() const
{
    return List::GetNRoutingProtocols() + (m_isAlone ? 1 : 0);
}

template <typename F>
Ptr<typename F::Routing>
RoutingProtocol<F>::GetRoutingProtocol(uint32_t index, int16_t& priority) const
{
    priority = 0;
    if (m_isAlone && index == 0)
    {
        return GetStaticRouting();
    }
    return List::GetRoutingProtocol(index - (m_isAlone ? 1 : 0), priority);
}

template <typename F>
typename RoutingTap<F>::Protocols
RoutingProtocol<F>::ListMembers() const
{
    typename RoutingTap<F>::Protocols members(m_static ? 1 : 0, m_static);
    int16_t priority = 0;
    for (uint32_t i = 0; i < List::GetNRoutingProtocols(); ++i)
    {
        members.push_back(List::GetRoutingProtocol(i, priority));
    }
    return members;
}

/// A redirect's route would lead packets off their paths, so only a default route is kept.
template <typename F>
Ptr<typename F::Routing>
RoutingProtocol<F>::GetRouteKeeper(bool isDefault)
{
    return isDefault ? GetStaticRouting() : nullptr;
}

template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::FindStaticRoute(const Header& header,
                                    const Ptr<NetDevice>& device,
                                    bool isDefault) const
{
    if (!m_static || F::IsLinkLocal(header.GetDestination()))
    {
        return nullptr;
    }
    auto error = Socket::ERROR_NOTERROR;
    const Ptr<Route> route = m_static->RouteOutput(nullptr, header, device, error);
    return route && route->GetDestination().IsAny() == isDefault ? route : nullptr;
}

template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::FindBeforePaths(const Packet* packet,
                                    const Header& header,
                                    const Ptr<NetDevice>& device) const
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    Ptr<Route> route = FindStaticRoute(header, device, false);
    if (!route && m_paths.domain->GetTopology().vertices[m_paths.node].hasTunnel)
    {
        route = FindOnLink<F>(m_paths.ip, header.GetDestination(), device, Subnets::TUNNELS);
    }
    if (route && packet)
    {
        NS_LOG_LOGIC("node " << m_paths.node << " diverts packet " << packet->GetUid() << " to "
                             << FirstStopOf<F>(*route, header) << " by a static route or a tunnel");
    }
    return route;
}

/// A known node that has no path may still be a station of the same access point.
template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::FindAfterPaths(const Packet* packet,
                                   const Header& header,
                                   const Ptr<NetDevice>& device,
                                   bool hasTarget) const
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    const Subnets ifAlone = hasTarget ? Subnets::WIRELESS : Subnets::ALL;
    const Subnets subnets = m_isAlone ? ifAlone : Subnets::NONE;
    Ptr<Route> route = FindOnLink<F>(m_paths.ip, header.GetDestination(), device, subnets);
    if (!route)
    {
        route = FindStaticRoute(header, device, true);
    }
    if (route && packet)
    {
        NS_LOG_LOGIC("node " << m_paths.node << " passes packet " << packet->GetUid() << " to "
                             << FirstStopOf<F>(*route, header)
                             << " by a subnet or a default route");
    }
    return route;
}

template <typename F>
void
RoutingProtocol<F>::LogNoRoute(const Packet* packet, WhyDropped why) const
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyRouting");
    if (packet)
    {
        LogDrop(g_log, m_paths.node, *packet, why, m_isAlone && List::GetNRoutingProtocols() == 0);
    }
}

template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::RouteOutput(Ptr<Packet> packet,
                                const Header& header,
                                Ptr<NetDevice> device,
                                Socket::SocketErrno& error)
{
    PathTag stale; // An application may send on a packet that it received.
    if (packet)
    {
        packet->RemovePacketTag(stale);
    }
    const auto destination = header.GetDestination();
    const uint32_t node = m_paths.node;
    const std::optional<Target> target =
        destination.IsLocalhost() ? node : m_paths.domain->template Resolve<F>(node, destination);
    Ptr<Route> route;
    std::optional<SupplyRouting::DropReason> reason;
    if (target != node)
    {
        route = FindBeforePaths(PeekPointer(packet), header, device);
        if (!route && target)
        {
            route = m_paths.Originate(packet, header, *target, device, reason);
            if (route && this->connectFrom)
            {
                // The answers come to that address, which may have a route of its own.
                route->SetSource(*this->connectFrom);
            }
        }
        if (!route)
        {
            route = FindAfterPaths(PeekPointer(packet), header, device, target.has_value());
        }
        if (!route)
        {
            const bool isDown = reason == SupplyRouting::DROP_INTERFACE_DOWN;
            const WhyDropped why = target ? WhyDropped::NO_ROUTE : WhyDropped::UNKNOWN_DESTINATION;
            LogNoRoute(PeekPointer(packet), isDown ? WhyDropped::INTERFACE_DOWN : why);
            route = List::RouteOutput(packet, header, device, error);
        }
    }
    else if (Outages::Get().IsCrashed(node))
    {
        LogNoRoute(PeekPointer(packet), WhyDropped::CRASHED);
    }
    else
    {
        route = MakeRoute<F>(destination,
                             destination,
                             F::Address::GetLoopback(),
                             m_paths.ip->GetNetDevice(PathForwarding<F>::LOOPBACK));
    }
    error = route ? Socket::ERROR_NOTERROR : Socket::ERROR_NOROUTETOHOST;
    if (!route && packet)
    {
        if (reason)
        {
            m_paths.settings->m_drop(packet, *reason);
        }
        this->refused(header);
    }
    return route;
}

template <typename F>
bool
RoutingProtocol<F>::ForwardUnicast(const Input& input, std::optional<Target> target)
{
    const Packet* packet = PeekPointer(input.packet);
    Ptr<Route> route = FindBeforePaths(packet, input.header, nullptr);
    if (!route && target &&
        (m_paths.FollowLabel(input, *target) || m_paths.StartPath(input, *target)))
    {
        return true;
    }
    if (!route)
    {
        route = FindAfterPaths(packet, input.header, nullptr, target.has_value());
    }
    if (!route)
    {
        LogNoRoute(packet, target ? WhyDropped::NO_ROUTE : WhyDropped::UNKNOWN_DESTINATION);
        if (target)
        {
            m_paths.settings->m_drop(input.packet, SupplyRouting::DROP_NO_ROUTE);
        }
        return false;
    }
    const bool entersTunnel = !route->GetOutputDevice()->GetChannel();
    if (!entersTunnel || !m_paths.DropIfLaterCopy(*packet))
    {
        this->Forward(input.forward, input.device, route, input.packet, input.header);
    }
    return true;
}

template <typename F>
bool
RoutingProtocol<F>::RouteInput(Ptr<const Packet> packet,
                               const Header& header,
                               Ptr<const NetDevice> device,
                               Unicast forward,
                               Multicast multicast,
                               Local deliver,
                               Failure fail)
{
    const auto destination = header.GetDestination();
    const std::optional<Target> target =
        m_paths.domain->template Resolve<F>(m_paths.node, destination);
    const Input input{packet, header, device, forward, fail};
    // Nearly every packet ends here.
    if (target && target != m_paths.node && !m_static && m_paths.FollowLabel(input, *target))
    {
        return true;
    }
    const uint32_t interface = m_paths.ip->GetInterfaceForDevice(device);
    bool done = m_static && destination.IsMulticast() &&
                m_static->RouteInput(packet, header, device, forward, multicast, deliver, fail);
    if constexpr (F::VERSION == 4)
    { // IPv6 has already delivered what is local.
        // An announced network may hold this node's own broadcast address.
        const bool mayBeLocal = !target || target == m_paths.node || target >= FIRST_PREFIX;
        if (mayBeLocal && !deliver.IsNull() &&
            m_paths.ip->IsDestinationAddress(destination, interface))
        {
            deliver(packet, header, interface);
            return true;
        }
    }
    if (target != m_paths.node && !destination.IsMulticast())
    {
        if (m_paths.ip->IsForwarding(interface))
        {
            done = ForwardUnicast(input, target);
        }
        else
        {
            LogNoRoute(PeekPointer(packet), WhyDropped::NOT_FORWARDING);
        }
    }
    if (done || List::GetNRoutingProtocols() > 0)
    {
        return done || List::RouteInput(packet, header, device, forward, multicast, deliver, fail);
    }
    // IPv6 reports nothing when its only protocol declines. In a list, the callback is null.
    if (F::VERSION == 6 && !fail.IsNull() && !destination.IsMulticast())
    {
        fail(packet, header, Socket::ERROR_NOROUTETOHOST);
    }
    return false;
}

template <typename F>
void
RoutingProtocol<F>::InterfaceChanged(uint32_t interface, bool up)
{
    if (up)
    {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): the tap's own method is what calls this.
        List::NotifyInterfaceUp(interface);
    }
    else
    {
        // NOLINTNEXTLINE(bugprone-parent-virtual-call): the tap's own method is what calls this.
        List::NotifyInterfaceDown(interface);
        m_paths.wasEverDown = true;
        if (m_static)
        {
            m_static->NotifyInterfaceDown(interface);
        }
    }
    // Whether a new interface is to have an address is known once the script has finished with it.
    if (m_paths.domain->template ObserveInterface<F>(*m_paths.ip, m_paths.node, interface, up) &&
        F::VERSION == 6 && m_listenToRouters.IsExpired())
    {
        m_listenToRouters =
            Simulator::ScheduleNow(&ListenToRouters, m_paths.ip->template GetObject<Node>());
    }
}

template <typename F>
void
RoutingProtocol<F>::NotifyAddAddress(uint32_t interface, typename F::InterfaceAddress address)
{
    List::NotifyAddAddress(interface, address);
    m_paths.domain->InvalidateTopology();
}

template <typename F>
void
RoutingProtocol<F>::NotifyRemoveAddress(uint32_t interface, typename F::InterfaceAddress address)
{
    List::NotifyRemoveAddress(interface, address);
    m_paths.domain->InvalidateTopology();
}

template <typename F>
void
RoutingProtocol<F>::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const
{
    std::ostringstream out;
    out << "Node: " << m_paths.node << ", Time: " << Simulator::Now().As(unit) << ", Ipv"
        << F::VERSION << "SupplyRouting table\n";
    m_paths.PrintPaths(out);
    *stream->GetStream() << out.str() << std::endl;
    for (const auto& member : ListMembers())
    {
        member->PrintRoutingTable(stream, unit);
    }
}

template class RoutingProtocol<V4>;
template class RoutingProtocol<V6>;

using Ipv4SupplyRouting = RoutingProtocol<V4>;
using Ipv6SupplyRouting = RoutingProtocol<V6>;
NS_OBJECT_ENSURE_REGISTERED(Ipv4SupplyRouting);
NS_OBJECT_ENSURE_REGISTERED(Ipv6SupplyRouting);
} // namespace ns3::supply

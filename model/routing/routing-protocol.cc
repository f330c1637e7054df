// SPDX-License-Identifier: GPL-2.0-only

#include "routing-protocol.h"

#include "../supply/crashed-nodes.h"
#include "flow.h"
#include "next-hop.h"
#include "path-tag.h"

#include "ns3/boolean.h"
#include "ns3/simulator.h"

#include <iomanip>
#include <optional>
#include <sstream>

namespace ns3::supply
{
template <typename F>
TypeId
RoutingProtocol<F>::GetTypeId()
{
    static TypeId tid =
        TypeId(F::VERSION == 4 ? "ns3::Ipv4SupplyRouting" : "ns3::Ipv6SupplyRouting")
            .SetParent<typename F::Routing>()
            .SetGroupName("SupplyRouting")
            .template AddConstructor<RoutingProtocol>()
            .AddTraceSource("NoRoute",
                            "A packet that the node sends itself got no route.",
                            MakeTraceSourceAccessor(&RoutingProtocol::m_noRoute),
                            "ns3::supply::RoutingProtocol::NoRouteCallback");
    return tid;
}

template <typename F>
void
RoutingProtocol<F>::SetIp(const Ptr<typename F::Ip>& ip)
{
    const auto node = ip->template GetObject<Node>();
    if (!node->template GetObject<SupplyRouting>())
    {
        node->AggregateObject(CreateObject<SupplyRouting>());
    }
    m_ip = ip;
    m_node = node->GetId();
    m_settings = node->template GetObject<SupplyRouting>();
    m_settings->m_versions.insert(F::VERSION == 4 ? m_settings->m_versions.begin()
                                                  : m_settings->m_versions.end(),
                                  F::VERSION);
    m_domain = Domain::Get(F::VERSION);
    m_domain->Join(m_node);
    if constexpr (F::VERSION == 6)
    {
        // As in IPv4: forward, and accept packets that a backup path brings to another interface.
        ip->SetAttribute("IpForward", BooleanValue(true));
        ip->SetAttribute("StrongEndSystemModel", BooleanValue(false));
    }
}

template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::MakeRoute(const typename F::Address& source,
                              const typename F::Address& destination,
                              const typename F::Address& gateway,
                              uint32_t interface) const
{
    const auto route = Create<Route>();
    route->SetSource(source);
    route->SetDestination(destination);
    route->SetGateway(gateway);
    route->SetOutputDevice(m_ip->GetNetDevice(interface));
    return route;
}

/// For what needs no path: broadcasts, link-local addresses, and a bound socket's own subnet.
template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::RouteOnLink(const typename F::Address& destination,
                                const Ptr<NetDevice>& device) const
{
    for (uint32_t i = LOOPBACK + 1; i < m_ip->GetNInterfaces(); ++i)
    {
        const bool bound = device == m_ip->GetNetDevice(i);
        for (uint32_t k = 0; (bound || !device) && m_ip->IsUp(i) && k < m_ip->GetNAddresses(i); ++k)
        {
            const auto own = m_ip->GetAddress(i, k);
            bool matches =
                bound && (F::IsLinkLocal(destination) || own.IsInSameSubnet(destination));
            if constexpr (F::VERSION == 4)
            {
                matches = matches || (destination == own.GetBroadcast() &&
                                      own.GetMask().GetPrefixLength() < 31);
            }
            if (matches)
            {
                return MakeRoute(own.GetAddress(), destination, F::Address::GetAny(), i);
            }
        }
    }
    return nullptr;
}

template <typename F>
Ptr<typename F::Route>
RoutingProtocol<F>::RouteToNode(const Ptr<Packet>& packet,
                                const typename F::Address& destination,
                                uint32_t target,
                                const Ptr<NetDevice>& device)
{
    Flow& flow = m_domain->GetFlow(*m_settings, m_node, target);
    flow.Use();
    const std::vector<InstalledPath>& paths = flow.GetPaths();
    auto reason = SupplyRouting::DROP_NO_ROUTE;
    // Only a bound socket, or a duplicated flow's request without a packet, looks further.
    const size_t choices =
        device || flow.IsDuplicated() ? paths.size() : std::min<size_t>(paths.size(), 1);
    for (size_t i = 0; i < choices; ++i)
    {
        LabelledPath& path = *paths[(flow.GetActive() + i) % paths.size()].path;
        const uint32_t out = path.hops.front().out;
        if (device && device != m_ip->GetNetDevice(out))
        {
            continue;
        }
        if (!m_ip->IsUp(out))
        {
            reason = SupplyRouting::DROP_INTERFACE_DOWN;
            continue;
        }
        const Ptr<Route> shared = RouteOf<F>(*m_domain, path, *path.Find(m_node));
        auto source = F::FromKey(flow.GetSourceAddress());
        source = device || (F::VERSION == 6 && m_ip->GetInterfaceForAddress(source) < 0)
                     ? shared->GetSource()
                     : source;
        if (packet && flow.IsDuplicated() && !device)
        {
            // The packet is not whole yet. It comes back through RouteInput() to be copied.
            m_ip->SetForwarding(LOOPBACK, true);
            return MakeRoute(source, destination, F::Address::GetLoopback(), LOOPBACK);
        }
        if (packet)
        {
            PathTag().Apply(*packet, path, m_domain->GetTopology().distributed);
        }
        return MakeRoute(source, destination, shared->GetGateway(), out);
    }
    if (packet && !device)
    {
        m_settings->m_drop(packet, reason);
    }
    return nullptr;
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
    const std::optional<uint32_t> target =
        destination.IsLocalhost() ? m_node : m_domain->GetTopology().OwnerOf(F::ToKey(destination));
    Ptr<Route> route;
    if (target == m_node)
    {
        route = CrashedNodes::Get().Find(m_node)
                    ? nullptr
                    : MakeRoute(destination, destination, F::Address::GetLoopback(), LOOPBACK);
    }
    else if (target)
    {
        route = RouteToNode(packet, destination, *target, device);
    }
    route = route ? route : RouteOnLink(destination, device);
    error = route ? Socket::ERROR_NOTERROR : Socket::ERROR_NOROUTETOHOST;
    if (!route && packet)
    {
        m_noRoute(header);
    }
    return route;
}

template <typename F>
bool
RoutingProtocol<F>::Pass(LabelledPath& path,
                         const Ptr<const Packet>& packet,
                         const Header& header,
                         const Ptr<const NetDevice>& device,
                         const Unicast& forward,
                         const Failure& fail)
{
    LabelledPath::Entry* entry = path.Find(m_node);
    if (!entry)
    {
        return false;
    }
    if (m_wasEverDown && !m_ip->IsUp(path.hops[entry->hop].out))
    {
        m_settings->m_drop(packet, SupplyRouting::DROP_INTERFACE_DOWN);
        if (F::VERSION == 4 && !fail.IsNull())
        { // IPv6 reports such a drop itself.
            fail(packet, header, Socket::ERROR_NOROUTETOHOST);
            return true;
        }
    }
    const Ptr<Route>& route = RouteOf<F>(*m_domain, path, *entry);
    if (F::GetTtl(header) <= 1 && m_settings->m_holdTtl)
    {
        Header held = header;
        F::SetTtl(held, 2);
        this->Forward(forward, device, route, packet, held);
    }
    else
    {
        this->Forward(forward, device, route, packet, header);
    }
    return true;
}

/// Puts a packet on a path from here: one of this node's own that is to be duplicated, or one
/// from a node that does not run the protocol.
template <typename F>
bool
RoutingProtocol<F>::Admit(const Ptr<const Packet>& packet,
                          Header header,
                          const Ptr<const NetDevice>& device,
                          uint32_t target,
                          const Unicast& forward,
                          const Failure& fail)
{
    Flow& flow = m_domain->GetFlow(*m_settings, m_node, target);
    flow.Use();
    if (flow.GetPaths().empty())
    {
        m_settings->m_drop(packet, SupplyRouting::DROP_NO_ROUTE);
        return false;
    }
    if (device == m_ip->GetNetDevice(LOOPBACK))
    {
        F::SetTtl(header, std::min(F::GetTtl(header) + 1, 255)); // Looping back is no hop.
    }

    std::vector<PathPtr> paths{flow.GetPaths()[flow.GetActive()].path};
    PathTag tag;
    // A copy that another protocol has led off its path keeps its number.
    if (!packet->PeekPacketTag(tag) || tag.target != target)
    {
        tag = PathTag();
    }
    const bool duplicating = tag.sequence == 0 && flow.IsDuplicated();
    if (duplicating)
    {
        paths = {flow.GetPaths()[0].path, flow.GetPaths()[1].path};
        tag.sequence = flow.NextSequence();
        tag.origin = m_node;
        tag.size = packet->GetSize();
    }
    for (const PathPtr& path : paths)
    {
        const Ptr<Packet> copy = packet->Copy();
        tag.Apply(*copy, *path, m_domain->GetTopology().distributed);
        Pass(*path, copy, header, device, forward, fail);
        ++tag.copy;
    }
    return true;
}

template <typename F>
bool
RoutingProtocol<F>::RouteInput(Ptr<const Packet> packet,
                               const Header& header,
                               Ptr<const NetDevice> device,
                               Unicast forward,
                               Multicast,
                               [[maybe_unused]] Local deliver,
                               Failure fail)
{
    const std::optional<uint32_t> target =
        m_domain->GetTopology().OwnerOf(F::ToKey(header.GetDestination()));
    PathTag tag;
    if (target && packet->PeekPacketTag(tag) && tag.target == *target)
    {
        if (LabelledPath* path = tag.Resolve(m_domain->labels);
            path && Pass(*path, packet, header, device, forward, fail))
        {
            return true;
        }
    }
    const uint32_t interface = m_ip->GetInterfaceForDevice(device);
    if (!target || *target == m_node)
    {
        if constexpr (F::VERSION == 4)
        { // IPv6 has already delivered what is local.
            if (!deliver.IsNull() && m_ip->IsDestinationAddress(header.GetDestination(), interface))
            {
                deliver(packet, header, interface);
                return true;
            }
        }
    }
    else if (m_ip->IsForwarding(interface) && Admit(packet, header, device, *target, forward, fail))
    {
        return true;
    }
    // IPv6 reports nothing when its only protocol declines. In a list, the callback is null.
    if (F::VERSION == 6 && !fail.IsNull() && !header.GetDestination().IsMulticast())
    {
        fail(packet, header, Socket::ERROR_NOROUTETOHOST);
    }
    return false;
}

template <typename F>
void
RoutingProtocol<F>::NotifyInterfaceUp(uint32_t interface)
{
    const IpTopology::Interface* known = m_domain->PeekTopology().Find(m_node, interface);
    if (!known || !known->usable ||
        known->addresses != IpTopology::AddressesOf<F>(*m_ip, interface))
    {
        m_domain->InvalidateTopology();
    }
    m_domain->Observe({Element::INTERFACE, m_node, interface}, true);
}

template <typename F>
void
RoutingProtocol<F>::NotifyInterfaceDown(uint32_t interface)
{
    m_wasEverDown = true;
    m_domain->Observe({Element::INTERFACE, m_node, interface}, false);
}

template <typename F>
void
RoutingProtocol<F>::NotifyAddAddress(uint32_t, typename F::InterfaceAddress)
{
    m_domain->InvalidateTopology();
}

template <typename F>
void
RoutingProtocol<F>::NotifyRemoveAddress(uint32_t, typename F::InterfaceAddress)
{
    m_domain->InvalidateTopology();
}

template <typename F>
void
RoutingProtocol<F>::PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const
{
    std::ostringstream out;
    out << "Node: " << m_node << ", Time: " << Simulator::Now().As(unit) << ", Ipv" << F::VERSION
        << "SupplyRouting table\n"
        << std::left;
    const auto row = [&](const auto&... cells) {
        ((out << std::setw(F::VERSION == 4 ? 16 : 27) << Text(cells, ' ')), ...);
    };
    row("Destination", "Gateway", "Iface", "Label");
    out << "Use: path\n";
    for (const auto& [label, through] : m_domain->labels.PathsThrough(m_node))
    {
        LabelledPath& path = *through;
        const Flow* flow = m_domain->FindFlow(path.hops[0].node, path.target);
        for (size_t k = 0; flow && k < flow->GetPaths().size(); ++k)
        {
            if (flow->GetPaths()[k].path.get() != &path)
            {
                continue;
            }
            LabelledPath::Entry& entry = *path.Find(m_node);
            row(EndOf<F>(*m_domain, path),
                RouteOf<F>(*m_domain, path, entry)->GetGateway(),
                path.hops[entry.hop].out,
                label);
            out << (k == 0 ? "primary" : "backup")
                << (k == flow->GetActive() || flow->IsDuplicated() ? ", active:" : ":");
            for (uint32_t node : flow->GetPaths()[k].nodes)
            {
                out << ' ' << node;
            }
            out << '\n';
        }
    }
    *stream->GetStream() << out.str() << std::endl;
}

template class RoutingProtocol<V4>;
template class RoutingProtocol<V6>;

using Ipv4SupplyRouting = RoutingProtocol<V4>;
using Ipv6SupplyRouting = RoutingProtocol<V6>;
NS_OBJECT_ENSURE_REGISTERED(Ipv4SupplyRouting);
NS_OBJECT_ENSURE_REGISTERED(Ipv6SupplyRouting);
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "link-state-protocol.h"

#include "area.h"
#include "model/ip/on-link.h"
#include "model/ip/packet-log.h"
#include "model/supply/ns3-compat.h"
#include "model/supply/outages.h"
#include "model/supply/routing-tap.h"

#include "ns3/boolean.h"
#include "ns3/output-stream-wrapper.h"
#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"

#include <array>

namespace ns3::supply::linkstate
{
namespace
{
/// What one simulation's routers of one IP version share.
template <typename F>
struct World
{
    static World& Get()
    {
        return *SimulationSingleton<World>::Get();
    }

    NetworkView view{F::VERSION};
    Area area{view, [](const Ptr<Node>& node) { return node->GetObject<LinkStateRouting>(); }};
};

/// Gives the two IP versions' routing protocols one SetIp().
template <typename F>
class Base;

template <>
class Base<V4> : public Ipv4RoutingProtocol
{
  public:
    void SetIpv4(Ptr<Ipv4> ip) final
    {
        SetIp(ip);
    }

  protected:
    virtual void SetIp(const Ptr<Ipv4>& ip) = 0;
};

template <>
class Base<V6> : public Ipv6RoutingProtocol
{
  public:
    void SetIpv6(Ptr<Ipv6> ip) final
    {
        // As in IPv4: forward, accept packets on any interface, and send no redirect for a packet
        // that turns back.
        ip->SetAttribute("IpForward", BooleanValue(true));
        ip->SetAttribute("StrongEndSystemModel", BooleanValue(false));
        ip->SetAttribute("SendIcmpv6Redirect", BooleanValue(false));
        SetIp(ip);
    }

    void NotifyAddRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address) final
    {
    }

    void NotifyRemoveRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address) final
    {
    }

  protected:
    virtual void SetIp(const Ptr<Ipv6>& ip) = 0;
};

/// Of the addresses, the protocol and any ports. A socket without an address asks for its route
/// before the packet has ports, and fragments go without them.
template <typename F>
uint64_t
HashFlow(const typename F::Header& header, const Packet* packet)
{
    const uint8_t protocol = F::GetProtocol(header);
    bool hasPorts = packet && header.GetSource() != typename F::Header().GetSource() &&
                    (protocol == UDP_PROTOCOL || protocol == TCP_PROTOCOL);
    if constexpr (F::VERSION == 4)
    {
        hasPorts = hasPorts && header.IsLastFragment() && header.GetFragmentOffset() == 0;
    }
    std::array<uint8_t, 4> ports{};
    if (hasPorts)
    {
        packet->CopyData(ports.data(), ports.size());
    }
    uint64_t hash = protocol;
    for (uint8_t byte : ports)
    {
        hash = hash << 8 | byte;
    }
    for (const auto& address : {header.GetSource(), header.GetDestination()})
    {
        // The address that a header has by default differs between ns-3 releases.
        for (uint64_t word :
             address == typename F::Header().GetSource() ? AddressKey() : F::ToKey(address))
        {
            hash = (hash ^ word) * 0x9e3779b97f4a7c15;
            hash ^= hash >> 32;
        }
    }
    return hash;
}

template <typename F>
class Protocol : public Base<F>
{
  public:
    using Header = typename F::Header;
    using Route = typename F::Route;

    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId(F::VERSION == 4 ? "ns3::Ipv4LinkStateRouting" : "ns3::Ipv6LinkStateRouting")
                .SetParent<typename F::Routing>()
                .SetGroupName("SupplyRouting");
        return tid;
    }

    Ptr<Route> RouteOutput(Ptr<Packet> packet,
                           const Header& header,
                           Ptr<NetDevice> device,
                           Socket::SocketErrno& error) override
    {
        NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
        SegmentTag stale; // An application may send on a packet that it received.
        if (packet)
        {
            packet->RemovePacketTag(stale);
        }
        const auto destination = header.GetDestination();
        const std::optional<uint32_t> owner =
            destination.IsLocalhost() ? m_node : FindOwner(destination, nullptr);
        Ptr<Route> route;
        WhyDropped why = owner ? WhyDropped::NO_ROUTE : WhyDropped::UNKNOWN_DESTINATION;
        if (owner == m_node && Outages::Get().IsCrashed(m_node))
        {
            why = WhyDropped::CRASHED;
        }
        else if (owner == m_node)
        {
            route = MakeRoute<F>(destination,
                                 destination,
                                 F::Address::GetLoopback(),
                                 m_ip->GetNetDevice(0));
        }
        else if (const auto decision = Decide(packet, header, owner))
        {
            route = RouteOver(decision->arc, destination);
            if (!route)
            {
                why = WhyDropped::INTERFACE_DOWN;
            }
            else if (device && route->GetOutputDevice() != device)
            {
                route = nullptr;
            }
            else if (packet)
            {
                NS_LOG_LOGIC("node " << m_node << " sends packet " << packet->GetUid()
                                     << " to node " << m_area->links[decision->arc].to);
                if (decision->tag)
                {
                    packet->AddPacketTag(*decision->tag);
                }
            }
        }
        if (!route)
        {
            const Subnets subnets = m_isAlone && !owner ? Subnets::ALL : Subnets::NONE;
            route = FindOnLink<F>(m_ip, destination, device, subnets);
            if (route && packet)
            {
                NS_LOG_LOGIC("node " << m_node << " passes packet " << packet->GetUid() << " to "
                                     << destination << " by a subnet");
            }
        }
        if (!route && packet)
        {
            LogDrop(g_log, m_node, *packet, why, m_isAlone);
        }
        error = route ? Socket::ERROR_NOTERROR : Socket::ERROR_NOROUTETOHOST;
        return route;
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const Header& header,
                    Ptr<const NetDevice> device,
                    typename RoutingTap<F>::Unicast forward,
                    typename RoutingTap<F>::Multicast /* multicast */,
                    typename RoutingTap<F>::Local deliver,
                    typename RoutingTap<F>::Failure fail) override
    {
        NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
        const auto destination = header.GetDestination();
        const uint32_t interface = m_ip->GetInterfaceForDevice(device);
        if constexpr (F::VERSION == 4)
        { // IPv6 has already delivered what is local, and so has a list.
            if (m_isAlone && m_ip->IsDestinationAddress(destination, interface))
            {
                deliver(packet, header, interface);
                return true;
            }
        }
        if (destination.IsMulticast())
        {
            return false;
        }
        const std::optional<uint32_t> owner = FindOwner(destination, PeekPointer(packet));
        const auto decline = [&](WhyDropped why) {
            LogDrop(g_log, m_node, *packet, why, m_isAlone);
            // IPv6 reports nothing when its only protocol declines.
            if (F::VERSION == 6 && !fail.IsNull())
            {
                fail(packet, header, Socket::ERROR_NOROUTETOHOST);
            }
            return false;
        };
        if (!m_ip->IsForwarding(interface))
        {
            return decline(WhyDropped::NOT_FORWARDING);
        }
        const auto decision = Decide(packet, header, owner);
        if (!decision)
        {
            return decline(owner ? WhyDropped::NO_ROUTE : WhyDropped::UNKNOWN_DESTINATION);
        }
        const Ptr<Route> route = RouteOver(decision->arc, destination);
        if (!route)
        {
            return decline(WhyDropped::INTERFACE_DOWN);
        }
        NS_LOG_LOGIC("node " << m_node << " forwards packet " << packet->GetUid() << " to node "
                             << m_area->links[decision->arc].to);
        if (decision->tag)
        {
            const Ptr<Packet> copy = packet->Copy();
            SegmentTag old;
            copy->RemovePacketTag(old);
            copy->AddPacketTag(*decision->tag);
            packet = copy;
        }
        RoutingBase<F>::Forward(forward, device, route, packet, header);
        return true;
    }

    void NotifyInterfaceUp(uint32_t interface) override
    {
        m_area->view.template ObserveInterface<F>(*m_ip, m_node, interface, true);
    }

    void NotifyInterfaceDown(uint32_t interface) override
    {
        m_area->view.template ObserveInterface<F>(*m_ip, m_node, interface, false);
    }

    void NotifyAddAddress(uint32_t, typename F::InterfaceAddress) override
    {
        m_area->view.InvalidateTopology();
    }

    void NotifyRemoveAddress(uint32_t, typename F::InterfaceAddress) override
    {
        m_area->view.InvalidateTopology();
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        std::ostream& out = *stream->GetStream();
        out << "Node: " << m_node << ", Time: " << Simulator::Now().As(unit) << ", Ipv"
            << F::VERSION << "LinkStateRouting table\nNode\tGateway\tIface\n";
        m_area->Update();
        for (uint32_t node = 0; node < m_area->links.CountNodes(); ++node)
        {
            for (uint32_t arc : m_area->Find(m_node)->forwarder.ListNextHops(node))
            {
                out << node << '\t' << GatewayOf(m_area->links[arc]) << '\t'
                    << m_area->links[arc].out << '\n';
            }
        }
        out << std::endl;
    }

  private:
    void SetIp(const Ptr<typename F::Ip>& ip) override
    {
        NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
        m_ip = ip;
        m_node = ip->template GetObject<Node>()->GetId();
        m_isAlone = PeekPointer(ip->GetRoutingProtocol()) == this;
        m_area = &World<F>::Get().area;
        m_area->view.Join(m_node);
        m_area->Join(m_node);
        LogIpDecisions<F>(g_log, m_node, *ip);
    }

    void DoDispose() override
    {
        m_ip = nullptr;
        Base<F>::DoDispose();
    }

    /// @param packet may be null
    std::optional<uint32_t> FindOwner(const typename F::Address& address,
                                      const Packet* packet) const
    {
        const std::optional<uint32_t> owner = m_area->view.template Resolve<F>(m_node, address);
        m_area->Update();
        const auto& sharers = m_area->view.GetTopology().sharers;
        const auto shared = sharers.empty() ? sharers.end() : sharers.find(F::ToKey(address));
        return shared == sharers.end() || owner == m_node
                   ? owner
                   : m_area->Find(m_node)->forwarder.ChooseAmong(shared->second, packet);
    }

    std::optional<Forwarder::Decision> Decide(const Ptr<const Packet>& packet,
                                              const Header& header,
                                              std::optional<uint32_t> owner) const
    {
        return owner ? m_area->Find(m_node)->forwarder.Decide(
                           packet,
                           *owner,
                           HashFlow<F>(header, PeekPointer(packet)))
                     : std::nullopt;
    }

    typename F::Address GatewayOf(const Arc& arc) const
    {
        return m_area->view.GetTopology().template GatewayAt<F>(arc.to, arc.in);
    }

    /// The source is the same on every arc, so that new routes do not change a flow's identity.
    /// @return null if the interface is down
    Ptr<Route> RouteOver(uint32_t number, const typename F::Address& destination) const
    {
        const Arc& arc = m_area->links[number];
        if (!m_ip->IsUp(arc.out))
        {
            return nullptr;
        }
        const AddressKey source =
            m_area->view.GetTopology().AddressAt(m_node, IpTopology::NO_INTERFACE);
        return MakeRoute<F>(F::FromKey(source),
                            destination,
                            GatewayOf(arc),
                            m_ip->GetNetDevice(arc.out));
    }

    Ptr<typename F::Ip> m_ip;
    uint32_t m_node{0};
    bool m_isAlone{false}; ///< It is in no list.
    Area* m_area{nullptr}; ///< It lasts as long as the nodes do.
};
} // namespace

template <typename F>
Ptr<typename F::Routing>
MakeProtocol()
{
    return CreateObject<Protocol<F>>();
}

template Ptr<Ipv4RoutingProtocol> MakeProtocol<V4>();
template Ptr<Ipv6RoutingProtocol> MakeProtocol<V6>();
} // namespace ns3::supply::linkstate

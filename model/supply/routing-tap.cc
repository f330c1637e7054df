// SPDX-License-Identifier: GPL-2.0-only

#include "routing-tap.h"

#include "nix-guard.h"
#include "ns3-compat.h"

#include "ns3/loopback-net-device.h"

namespace ns3::supply
{
namespace
{
// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's callback.
void
ForwardFrom(Ipv4Address source,
            Ipv4RoutingProtocol::UnicastForwardCallback forward,
            Ptr<Ipv4Route> route,
            Ptr<const Packet> packet,
            const Ipv4Header& header)
{
    Ipv4Header restored = header;
    restored.SetSource(source);
    forward(route, packet, restored);
}

// NOLINTEND(performance-unnecessary-value-param)

/// The tap in front of a protocol that is none itself.
template <typename F>
class Wrapper : public RoutingTap<F>
{
  public:
    using Tap = RoutingTap<F>;
    using Routing = typename F::Routing;

    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId(F::VERSION == 4 ? "ns3::SupplyIpv4RoutingTap" : "ns3::SupplyIpv6RoutingTap")
                .SetParent<typename F::ListRouting>()
                .SetGroupName("SupplyRouting");
        return tid;
    }

    explicit Wrapper(const Ptr<typename F::L3>& ip)
        : m_ip(PeekPointer(ip)),
          m_inner(ip->GetRoutingProtocol()),
          m_list(DynamicCast<typename F::ListRouting>(m_inner)),
          m_nix(FindNix<F>(ip))
    {
    }

    Ptr<typename F::Route> RouteOutput(Ptr<Packet> packet,
                                       const typename F::Header& header,
                                       Ptr<NetDevice> device,
                                       Socket::SocketErrno& error) override
    {
        if (m_nix && packet)
        {
            StampNixVector(*packet);
        }
        const auto route = m_inner->RouteOutput(packet, header, device, error);
        if (!route && packet)
        {
            this->refused(header);
        }
        if (route && this->connectFrom)
        {
            // A copy, since a protocol may keep its routes.
            const auto own = Create<typename F::Route>(*route);
            own->SetSource(*this->connectFrom);
            return own;
        }
        return route;
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const typename F::Header& header,
                    Ptr<const NetDevice> device,
                    typename Tap::Unicast forward,
                    typename Tap::Multicast multicast,
                    typename Tap::Local deliver,
                    typename Tap::Failure fail) override
    {
        if constexpr (F::VERSION == 4)
        {
            if (this->keepsTcpSource && header.GetProtocol() == TCP_PROTOCOL &&
                DynamicCast<const LoopbackNetDevice>(device))
            {
                const auto restoring = MakeBoundCallback(&ForwardFrom, header.GetSource(), forward);
                return m_inner
                    ->RouteInput(packet, header, device, restoring, multicast, deliver, fail);
            }
        }
        if (!m_nix || !HasStaleNixVector(*packet) ||
            m_ip->GetInterfaceForAddress(header.GetDestination()) >= 0)
        {
            return m_inner->RouteInput(packet, header, device, forward, multicast, deliver, fail);
        }
        // Nix must not see the stale vector, so the packet is routed as if it started here.
        const Ptr<Packet> copy = packet->Copy();
        StampNixVector(*copy);
        auto error = Socket::ERROR_NOTERROR;
        if (const auto route = m_nix->RouteOutput(copy, header, nullptr, error))
        {
            this->Forward(forward, device, route, copy, header);
        }
        else
        {
            fail(packet, header, Socket::ERROR_NOROUTETOHOST);
        }
        return true;
    }

    void NotifyAddAddress(uint32_t interface, typename F::InterfaceAddress address) override
    {
        m_inner->NotifyAddAddress(interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, typename F::InterfaceAddress address) override
    {
        m_inner->NotifyRemoveAddress(interface, address);
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        m_inner->PrintRoutingTable(stream, unit);
    }

    void AddRoutingProtocol(Ptr<Routing> protocol, int16_t priority) override
    {
        NS_ABORT_MSG_UNLESS(m_list, "the node's routing protocol is not in a list");
        m_list->AddRoutingProtocol(protocol, priority);
    }

    uint32_t GetNRoutingProtocols() const override
    {
        return m_list ? m_list->GetNRoutingProtocols() : 1;
    }

    Ptr<Routing> GetRoutingProtocol(uint32_t index, int16_t& priority) const override
    {
        priority = 0;
        return m_list ? m_list->GetRoutingProtocol(index, priority) : m_inner;
    }

  private:
    void SetIp(const Ptr<typename F::Ip>& /* ip */) override
    {
        // The inner protocol has it already.
    }

    Ptr<Routing> GetRouteKeeper(bool /* isDefault */) override
    {
        return m_inner;
    }

    void InterfaceChanged(uint32_t interface, bool up) override
    {
        ExpireNixVectors();
        up ? m_inner->NotifyInterfaceUp(interface) : m_inner->NotifyInterfaceDown(interface);
    }

    typename Tap::Protocols ListMembers() const override
    {
        return {m_inner};
    }

    void DoDispose() override
    {
        m_inner = m_nix = nullptr;
        m_list = nullptr;
        F::ListRouting::DoDispose();
    }

    typename F::L3* m_ip; ///< It owns this.
    Ptr<Routing> m_inner;
    Ptr<typename F::ListRouting> m_list; ///< The same, if it is a list.
    Ptr<Routing> m_nix;
};
} // namespace

template <typename F>
Ptr<RoutingTap<F>>
RoutingTap<F>::Of(const Ptr<typename F::L3>& ip)
{
    const Ptr<typename F::Routing> top = ip->GetRoutingProtocol();
    if (!top || DynamicCast<RoutingTap>(top))
    {
        return DynamicCast<RoutingTap>(top);
    }
    const auto wrapper = CreateObject<Wrapper<F>>(ip);
    ip->SetRoutingProtocol(wrapper);
    if (top->template GetObject<Node>() && !ip->template GetObject<Wrapper<F>>())
    {
        // Scripts reach such a protocol with GetRoutingProtocol()->GetObject(), which then still
        // works.
        ip->AggregateObject(wrapper);
    }
    return wrapper;
}

template <typename F>
typename RoutingTap<F>::Protocols
RoutingTap<F>::ListAll(const Ptr<typename F::L3>& ip)
{
    Protocols protocols;
    if (ip->GetRoutingProtocol())
    {
        protocols.push_back(ip->GetRoutingProtocol());
    }
    // The list grows as it is read, so that lists within lists are opened too.
    for (size_t i = 0; i < protocols.size(); ++i)
    {
        if (const auto tap = DynamicCast<RoutingTap>(protocols[i]))
        {
            const Protocols members = tap->ListMembers();
            protocols.insert(protocols.end(), members.begin(), members.end());
        }
        else if (const auto list = DynamicCast<typename F::ListRouting>(protocols[i]))
        {
            int16_t priority = 0;
            for (uint32_t k = 0; k < list->GetNRoutingProtocols(); ++k)
            {
                protocols.push_back(list->GetRoutingProtocol(k, priority));
            }
        }
    }
    return protocols;
}

template <typename F>
void
RoutingTap<F>::NotifyInterfaceUp(uint32_t interface)
{
    if (!interceptState || !interceptState(interface, true))
    {
        InterfaceChanged(interface, true);
    }
}

template <typename F>
void
RoutingTap<F>::NotifyInterfaceDown(uint32_t interface)
{
    if (!interceptState || !interceptState(interface, false))
    {
        InterfaceChanged(interface, false);
    }
}

template class RoutingTap<V4>;
template class RoutingTap<V6>;
} // namespace ns3::supply

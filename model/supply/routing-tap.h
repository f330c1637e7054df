// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTING_TAP_H
#define SUPPLY_ROUTING_ROUTING_TAP_H

#include "ip-family.h"
#include "ns3-compat.h"

#include "ns3/traced-callback.h"

#include <functional>
#include <optional>

namespace ns3::supply
{
/// Gives the two IP versions' list routing one SetIp(), and one way to forward.
template <typename F>
class RoutingBase;

template <>
class RoutingBase<V4> : public Ipv4ListRouting
{
  public:
    void SetIpv4(Ptr<Ipv4> ip) final
    {
        Ipv4ListRouting::SetIpv4(ip);
        SetIp(ip);
    }

    static void Forward(const UnicastForwardCallback& forward,
                        const Ptr<const NetDevice>& /* from */,
                        const Ptr<Ipv4Route>& route,
                        const Ptr<const Packet>& packet,
                        const Ipv4Header& header)
    {
        forward(route, packet, header);
    }

  protected:
    virtual void SetIp(const Ptr<Ipv4>& ip) = 0;

    /// Only IPv6 learns routes by itself.
    virtual Ptr<Ipv4RoutingProtocol> GetRouteKeeper(bool isDefault) = 0;
};

template <>
class RoutingBase<V6> : public Ipv6ListRouting
{
  public:
    void SetIpv6(Ptr<Ipv6> ip) final
    {
        Ipv6ListRouting::SetIpv6(ip);
        SetIp(ip);
    }

    void NotifyAddRoute(Ipv6Address network,
                        Ipv6Prefix prefix,
                        Ipv6Address gateway,
                        uint32_t interface,
                        Ipv6Address source) final
    {
        Ipv6ListRouting::NotifyAddRoute(network, prefix, gateway, interface, source);
        if (const auto keeper = GetRouteKeeper(network.IsAny()))
        {
            keeper->NotifyAddRoute(network, prefix, gateway, interface, source);
        }
    }

    void NotifyRemoveRoute(Ipv6Address network,
                           Ipv6Prefix prefix,
                           Ipv6Address gateway,
                           uint32_t interface,
                           Ipv6Address source) final
    {
        Ipv6ListRouting::NotifyRemoveRoute(network, prefix, gateway, interface, source);
        if (const auto keeper = GetRouteKeeper(network.IsAny()))
        {
            keeper->NotifyRemoveRoute(network, prefix, gateway, interface, source);
        }
    }

    static void Forward(const UnicastForwardCallback& forward,
                        const Ptr<const NetDevice>& from,
                        const Ptr<Ipv6Route>& route,
                        const Ptr<const Packet>& packet,
                        const Ipv6Header& header)
    {
        forward(from, route, packet, header);
    }

  protected:
    virtual void SetIp(const Ptr<Ipv6>& ip) = 0;

    /// Who is told of a route that IPv6 has learnt, as from a router's advertisement; perhaps
    /// nobody.
    virtual Ptr<Ipv6RoutingProtocol> GetRouteKeeper(bool isDefault) = 0;
};

/**
 * A node's topmost routing protocol, with hooks for what ns-3 tells nobody else: that a socket got
 * no route, and that a script took down an interface that was down already.
 *
 * A protocol may be a tap itself, as RoutingProtocol is. Any other is wrapped in one, which passes
 * everything on. A tap is a list, so that ns-3's helpers still find the protocols in it.
 */
template <typename F>
class RoutingTap : public RoutingBase<F>
{
  public:
    using Header = typename F::Header;
    using Protocols = std::vector<Ptr<typename F::Routing>>;
    using Unicast = RouteInputArgument<typename F::Routing, 3>;
    using Multicast = RouteInputArgument<typename F::Routing, 4>;
    using Local = RouteInputArgument<typename F::Routing, 5>;
    using Failure = RouteInputArgument<typename F::Routing, 6>;

    /**
     * Wraps the stack's protocol if need be.
     * @return null if it has none
     */
    static Ptr<RoutingTap> Of(const Ptr<typename F::L3>& ip);

    /// The protocols that a stack has, with those in its lists. It wraps and creates nothing.
    static Protocols ListAll(const Ptr<typename F::L3>& ip);

    void NotifyInterfaceUp(uint32_t interface) final;
    void NotifyInterfaceDown(uint32_t interface) final;

    /// A packet that the node sends itself got no route.
    TracedCallback<const Header&> refused;

    /// While this is set, a TCP socket that connects gets it for its address. ns-3 overwrites even
    /// the address that a socket was bound to with that of its first route's interface.
    std::optional<typename F::Address> connectFrom;

    /// Whether a TCP segment keeps its source address while an IPv4 protocol holds it back to look
    /// for a route. AODV gives it that of the route's interface, and the peer then rejects it.
    bool keepsTcpSource{false};

    /// Hears first that an interface went up or down. If it returns true, no protocol does.
    std::function<bool(uint32_t interface, bool up)> interceptState;

  protected:
    virtual void InterfaceChanged(uint32_t interface, bool up) = 0;

    /// The protocols directly below this one.
    virtual Protocols ListMembers() const = 0;
};

extern template class RoutingTap<V4>;
extern template class RoutingTap<V6>;
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTING_TAP_H

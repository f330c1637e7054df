// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PASSIVE_ROUTING_H
#define SUPPLY_ROUTING_PASSIVE_ROUTING_H

#include "ip-family.h"
#include "ns3-compat.h"

namespace ns3::supply
{
/// Gives the two routing base classes one SetIp(), and one way to forward.
template <typename F>
class RoutingBase;

template <>
class RoutingBase<V4> : public Ipv4RoutingProtocol
{
  public:
    virtual void SetIp(const Ptr<Ipv4>& /* ip */)
    {
    }

    void SetIpv4(Ptr<Ipv4> ip) final
    {
        SetIp(ip);
    }

  protected:
    static void Forward(const UnicastForwardCallback& forward,
                        const Ptr<const NetDevice>& /* from */,
                        const Ptr<Ipv4Route>& route,
                        const Ptr<const Packet>& packet,
                        const Ipv4Header& header)
    {
        forward(route, packet, header);
    }
};

template <>
class RoutingBase<V6> : public Ipv6RoutingProtocol
{
  public:
    virtual void SetIp(const Ptr<Ipv6>& /* ip */)
    {
    }

    void SetIpv6(Ptr<Ipv6> ip) final
    {
        SetIp(ip);
    }

    void NotifyAddRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address) final
    {
    }

    void NotifyRemoveRoute(Ipv6Address, Ipv6Prefix, Ipv6Address, uint32_t, Ipv6Address) final
    {
    }

  protected:
    static void Forward(const UnicastForwardCallback& forward,
                        const Ptr<const NetDevice>& from,
                        const Ptr<Ipv6Route>& route,
                        const Ptr<const Packet>& packet,
                        const Ipv6Header& header)
    {
        forward(from, route, packet, header);
    }
};

/// A routing protocol that does nothing, for subclasses to override what they need.
template <typename F>
class PassiveRouting : public RoutingBase<F>
{
  public:
    using Unicast = RouteInputArgument<typename F::Routing, 3>;
    using Multicast = RouteInputArgument<typename F::Routing, 4>;
    using Local = RouteInputArgument<typename F::Routing, 5>;
    using Failure = RouteInputArgument<typename F::Routing, 6>;

    bool RouteInput(Ptr<const Packet>,
                    const typename F::Header&,
                    Ptr<const NetDevice>,
                    Unicast,
                    Multicast,
                    Local,
                    Failure) override
    {
        return false;
    }

    void NotifyInterfaceUp(uint32_t) override
    {
    }

    void NotifyInterfaceDown(uint32_t) override
    {
    }

    void NotifyAddAddress(uint32_t, typename F::InterfaceAddress) override
    {
    }

    void NotifyRemoveAddress(uint32_t, typename F::InterfaceAddress) override
    {
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper>, Time::Unit) const override
    {
    }
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PASSIVE_ROUTING_H

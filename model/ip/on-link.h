// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ON_LINK_H
#define SUPPLY_ROUTING_ON_LINK_H

#include "model/supply/ip-family.h"

namespace ns3::supply
{
/// A route as IP wants it. The gateway is the any address if the destination is on the link.
template <typename F>
Ptr<typename F::Route>
MakeRoute(const typename F::Address& source,
          const typename F::Address& destination,
          const typename F::Address& gateway,
          const Ptr<NetDevice>& device)
{
    const auto route = Create<typename F::Route>();
    route->SetSource(source);
    route->SetDestination(destination);
    route->SetGateway(gateway);
    route->SetOutputDevice(device);
    return route;
}

/// The interfaces whose subnets count.
enum class Subnets
{
    NONE, ///< Only broadcasts, and those of a socket's own device.
    TUNNELS,
    WIRELESS,
    ALL
};

/// The route to a destination that needs no router.
/// @param device if not null, the one that a socket is bound to
template <typename F>
Ptr<typename F::Route> FindOnLink(const Ptr<typename F::Ip>& ip,
                                  const typename F::Address& destination,
                                  const Ptr<NetDevice>& device,
                                  Subnets subnets);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ON_LINK_H

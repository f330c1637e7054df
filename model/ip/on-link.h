// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ON_LINK_H
#define SUPPLY_ROUTING_ON_LINK_H

#include "model/supply/device-kinds.h"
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
Ptr<typename F::Route>
FindOnLink(const Ptr<typename F::Ip>& ip,
           const typename F::Address& destination,
           const Ptr<NetDevice>& device,
           Subnets subnets)
{
    // The first interface is the loopback.
    for (uint32_t i = 1; i < ip->GetNInterfaces(); ++i)
    {
        const Ptr<NetDevice> own = ip->GetNetDevice(i);
        const bool bound = device == own;
        if ((device && !bound) || !ip->IsUp(i) ||
            (subnets == Subnets::TUNNELS && own->GetChannel()))
        {
            continue;
        }
        const bool counts = bound || subnets == Subnets::ALL || subnets == Subnets::TUNNELS ||
                            (subnets == Subnets::WIRELESS && IsWireless(own));
        for (uint32_t k = 0; k < ip->GetNAddresses(i); ++k)
        {
            const auto address = ip->GetAddress(i, k);
            // A DHCP client's 0.0.0.0/0 is no subnet, and a link-local address is on every link.
            bool matches = F::IsLinkLocal(destination) ? bound
                                                       : counts && !address.GetAddress().IsAny() &&
                                                             address.IsInSameSubnet(destination);
            if constexpr (F::VERSION == 4)
            {
                matches = matches || (destination == address.GetBroadcast() &&
                                      address.GetMask().GetPrefixLength() < 31);
            }
            else
            {
                matches = matches || (bound && destination.IsMulticast() &&
                                      address.GetAddress().IsLinkLocal() ==
                                          destination.IsLinkLocalMulticast());
            }
            if (matches)
            {
                return MakeRoute<F>(address.GetAddress(), destination, F::Address::GetAny(), own);
            }
        }
    }
    return nullptr;
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ON_LINK_H

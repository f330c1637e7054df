// SPDX-License-Identifier: GPL-2.0-only

#include "on-link.h"

#include "model/supply/device-kinds.h"

#include "ns3/channel.h"

namespace ns3::supply
{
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

template Ptr<Ipv4Route> FindOnLink<V4>(const Ptr<Ipv4>&,
                                       const Ipv4Address&,
                                       const Ptr<NetDevice>&,
                                       Subnets);
template Ptr<Ipv6Route> FindOnLink<V6>(const Ptr<Ipv6>&,
                                       const Ipv6Address&,
                                       const Ptr<NetDevice>&,
                                       Subnets);
} // namespace ns3::supply

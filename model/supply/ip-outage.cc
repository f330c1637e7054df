// SPDX-License-Identifier: GPL-2.0-only

#include "ip-outage.h"

#include "ip-family.h"

#include "ns3/arp-cache.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-routing-table-entry.h"
#include "ns3/ipv6-static-routing.h"
#include "ns3/loopback-net-device.h"
#include "ns3/ndisc-cache.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <functional>

namespace ns3::supply
{
namespace
{
using Undo = std::function<void()>;

// Static routing ignores a route that it already has.
Undo
SaveRoute(const Ptr<Ipv4StaticRouting>& routing, uint32_t index)
{
    return [routing, route = routing->GetRoute(index), metric = routing->GetMetric(index)] {
        routing->AddNetworkRouteTo(route.GetDestNetwork(),
                                   route.GetDestNetworkMask(),
                                   route.GetGateway(),
                                   route.GetInterface(),
                                   metric);
    };
}

Undo
SaveRoute(const Ptr<Ipv6StaticRouting>& routing, uint32_t index)
{
    return [routing, route = routing->GetRoute(index), metric = routing->GetMetric(index)] {
        routing->AddNetworkRouteTo(route.GetDestNetwork(),
                                   route.GetDestNetworkPrefix(),
                                   route.GetGateway(),
                                   route.GetInterface(),
                                   route.GetPrefixToUse(),
                                   metric);
    };
}

void
TakeDown(Ipv4L3Protocol& ip, uint32_t index)
{
    ip.SetDown(index);
    if (const Ptr<ArpCache> cache = ip.GetInterface(index)->GetArpCache())
    {
        cache->Flush();
    }
}

/// SetDown() erases the addresses. They go straight back, because ns-3 aborts on a delayed
/// solicitation whose source address is gone.
void
TakeDown(Ipv6L3Protocol& ip, uint32_t index)
{
    const Ptr<Ipv6Interface> interface = ip.GetInterface(index);
    std::vector<Ipv6InterfaceAddress> addresses;
    for (uint32_t i = 0; i < interface->GetNAddresses(); ++i)
    {
        addresses.push_back(interface->GetAddress(i));
    }
    ip.SetDown(index);
    for (const Ipv6InterfaceAddress& address : addresses)
    {
        interface->AddAddress(address);
    }
}

void
ForgetFailure(const Ipv4Interface& interface, Ipv4Address address)
{
    const Ptr<ArpCache> cache = interface.GetArpCache();
    ArpCache::Entry* entry = cache ? cache->Lookup(address) : nullptr;
    if (entry && (entry->IsDead() || entry->IsWaitReply()))
    {
        cache->Remove(entry);
    }
}

void
ForgetFailure(const Ipv6Interface& interface, const Ipv6Address& address)
{
    const Ptr<NdiscCache> cache = interface.GetNdiscCache();
    NdiscCache::Entry* entry = cache ? cache->Lookup(address) : nullptr;
    if (entry && entry->IsIncomplete())
    {
        cache->Remove(entry);
    }
}

template <typename F, typename StaticRouting>
class Outage : public IpOutage
{
  public:
    explicit Outage(const Ptr<typename F::L3>& ip)
        : m_ip(ip)
    {
        for (uint32_t i = 0; i < ip->GetNInterfaces(); ++i)
        {
            if (ip->IsUp(i) && !DynamicCast<LoopbackNetDevice>(ip->GetNetDevice(i)))
            {
                m_interfaces.push_back(i);
            }
        }
        for (const auto& protocol : RoutingProtocols<F>(ip))
        {
            const auto routing = DynamicCast<StaticRouting>(protocol);
            for (uint32_t i = 0; routing && i < routing->GetNRoutes(); ++i)
            {
                if (WasUp(routing->GetRoute(i).GetInterface()))
                {
                    m_routes.push_back(SaveRoute(routing, i));
                }
            }
        }
    }

    bool WasUp(uint32_t interface) const override
    {
        return std::binary_search(m_interfaces.begin(), m_interfaces.end(), interface);
    }

    void Begin() override
    {
        for (uint32_t i : m_interfaces)
        {
            TakeDown(*m_ip, i);
        }
    }

    void End() override
    {
        for (uint32_t i : m_interfaces)
        {
            m_ip->SetUp(i);
            for (uint32_t k = 0; m_ip->GetNetDevice(i)->NeedsArp() && k < m_ip->GetNAddresses(i);
                 ++k)
            {
                Announce(m_ip->GetAddress(i, k).GetAddress());
            }
        }
        for (const Undo& restore : m_routes)
        {
            restore();
        }
    }

  private:
    /// Does what a gratuitous ARP would. Neighbours that asked in vain during the outage would
    /// otherwise drop packets for this address for up to 100 s.
    static void Announce(const typename F::Address& address)
    {
        for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
        {
            const auto ip = (*node)->GetObject<typename F::L3>();
            for (uint32_t i = 0; ip && i < ip->GetNInterfaces(); ++i)
            {
                ForgetFailure(*ip->GetInterface(i), address);
            }
        }
    }

    Ptr<typename F::L3> m_ip;
    std::vector<uint32_t> m_interfaces; ///< Those that were up.
    std::vector<Undo> m_routes;
};

template <typename F, typename StaticRouting>
std::unique_ptr<IpOutage>
CreateFor(const Ptr<Node>& node)
{
    const auto ip = node->GetObject<typename F::L3>();
    return ip ? std::make_unique<Outage<F, StaticRouting>>(ip) : nullptr;
}
} // namespace

std::unique_ptr<IpOutage>
IpOutage::Create(const Ptr<Node>& node, int version)
{
    return version == 4 ? CreateFor<V4, Ipv4StaticRouting>(node)
                        : CreateFor<V6, Ipv6StaticRouting>(node);
}
} // namespace ns3::supply

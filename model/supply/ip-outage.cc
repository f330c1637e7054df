// SPDX-License-Identifier: GPL-2.0-only

#include "ip-outage.h"

#include "routing-tap.h"

#include "ns3/arp-cache.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ipv6-routing-table-entry.h"
#include "ns3/log.h"
#include "ns3/loopback-net-device.h"

#include <functional>
#include <list>
#include <set>

namespace ns3::supply
{
namespace
{
using Undo = std::function<void()>;

/// @return what adds the route again. Static routing ignores one that it already has.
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

/// Takes an interface down by the given means, without losing its addresses.
void
TakeDownKeepingAddresses(Ipv4Interface& interface, const std::function<void()>& takeDown)
{
    takeDown();
    if (const Ptr<ArpCache> cache = interface.GetArpCache())
    {
        cache->Flush();
    }
}

/// IPv6 erases them. They go straight back, because ns-3 aborts on a delayed solicitation whose
/// source address is gone.
void
TakeDownKeepingAddresses(Ipv6Interface& interface, const std::function<void()>& takeDown)
{
    std::vector<Ipv6InterfaceAddress> addresses;
    addresses.reserve(interface.GetNAddresses());
    for (uint32_t i = 0; i < interface.GetNAddresses(); ++i)
    {
        addresses.push_back(interface.GetAddress(i));
    }
    takeDown();
    for (const Ipv6InterfaceAddress& address : addresses)
    {
        interface.AddAddress(address);
    }
}

template <typename F>
class Outage : public IpOutage
{
  public:
    Outage(const Ptr<typename F::L3>& ip, IsOut isOut)
        : m_ip(ip),
          m_tap(RoutingTap<F>::Of(ip)),
          m_isOut(std::move(isOut))
    {
        m_tap->interceptState = [this](uint32_t interface, bool up) {
            return !m_isActing && Postpone(interface, up);
        };
    }

    ~Outage() override
    {
        m_tap->interceptState = nullptr;
    }

    bool WillBeUp(uint32_t interface) const override
    {
        return m_comingUp.count(interface) != 0;
    }

    void TakeDown() override
    {
        std::set<uint32_t> going;
        for (uint32_t i = 0; i < m_ip->GetNInterfaces(); ++i)
        {
            if (m_ip->IsUp(i) && IsHeld(i))
            {
                going.insert(i);
            }
        }
        SaveRoutes(going);
        m_comingUp.insert(going.begin(), going.end());
        m_isActing = true;
        for (uint32_t i : going)
        {
            LogChange(i, "goes down");
            TakeDownKeepingAddresses(*m_ip->GetInterface(i), [&] { m_ip->SetDown(i); });
        }
        m_isActing = false;
    }

    void BringUp() override
    {
        // A copy, because entries are erased on the way.
        for (uint32_t i : std::set<uint32_t>(m_comingUp))
        {
            if (!IsHeld(i))
            {
                LogChange(i, "comes up");
                m_ip->SetUp(i);
                m_comingUp.erase(i);
            }
        }
        for (const auto& [interface, restore] : m_routes)
        {
            if (!WillBeUp(interface))
            {
                restore();
            }
        }
        m_routes.remove_if([&](const auto& route) { return !WillBeUp(route.first); });
    }

  private:
    void LogChange(uint32_t interface, const char* change) const
    {
        NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyFailure");
        NS_LOG_INFO("node " << m_ip->GetNetDevice(interface)->GetNode()->GetId() << " IPv"
                            << F::VERSION << " interface " << interface << ' ' << change);
    }

    bool IsHeld(uint32_t interface) const
    {
        const Ptr<NetDevice> device = m_ip->GetNetDevice(interface);
        return m_isOut(*device) && !DynamicCast<LoopbackNetDevice>(device);
    }

    void SaveRoutes(const std::set<uint32_t>& interfaces)
    {
        for (const auto& protocol : RoutingTap<F>::ListAll(m_ip))
        {
            const auto routing = DynamicCast<typename F::StaticRouting>(protocol);
            for (uint32_t i = 0; routing && i < routing->GetNRoutes(); ++i)
            {
                if (const uint32_t interface = routing->GetRoute(i).GetInterface();
                    interfaces.count(interface) != 0)
                {
                    m_routes.emplace_back(interface, SaveRoute(routing, i));
                }
            }
        }
    }

    /**
     * Takes note of what a script has done to an interface that is held down, and undoes it for
     * now.
     * @return false if the interface is not held, so that the change stands
     */
    bool Postpone(uint32_t index, bool up)
    {
        if (!IsHeld(index))
        {
            return false;
        }
        if (up)
        {
            m_comingUp.insert(index);
            const auto interface = m_ip->GetInterface(index);
            TakeDownKeepingAddresses(*interface, [&] { interface->SetDown(); });
        }
        else
        {
            m_comingUp.erase(index);
            m_routes.remove_if([&](const auto& route) { return route.first == index; });
        }
        return true;
    }

    Ptr<typename F::L3> m_ip;
    Ptr<RoutingTap<F>> m_tap;
    IsOut m_isOut;
    bool m_isActing{false};        ///< So that the change is its own, and not a script's.
    std::set<uint32_t> m_comingUp; ///< The interfaces that are down only for this outage.
    std::list<std::pair<uint32_t, Undo>> m_routes; ///< Static ones, each with its interface.
};

template <typename F>
std::unique_ptr<IpOutage>
CreateFor(const Ptr<Node>& node, const IpOutage::IsOut& isOut)
{
    const auto ip = node->GetObject<typename F::L3>();
    return ip && ip->GetRoutingProtocol() ? std::make_unique<Outage<F>>(ip, isOut) : nullptr;
}
} // namespace

std::unique_ptr<IpOutage>
IpOutage::Create(const Ptr<Node>& node, int version, const IsOut& isOut)
{
    return version == 4 ? CreateFor<V4>(node, isOut) : CreateFor<V6>(node, isOut);
}
} // namespace ns3::supply

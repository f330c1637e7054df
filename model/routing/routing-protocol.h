// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTING_PROTOCOL_H
#define SUPPLY_ROUTING_ROUTING_PROTOCOL_H

#include "../supply/passive-routing.h"
#include "domain.h"

#include <memory>

namespace ns3::supply
{
class PathTag;

/// The protocol on one node: ns3::Ipv4SupplyRouting or ns3::Ipv6SupplyRouting.
template <typename F>
class RoutingProtocol : public PassiveRouting<F>
{
  public:
    using typename PassiveRouting<F>::Unicast;
    using typename PassiveRouting<F>::Multicast;
    using typename PassiveRouting<F>::Local;
    using typename PassiveRouting<F>::Failure;
    using Header = typename F::Header;
    using Route = typename F::Route;
    using NoRouteCallback = void (*)(const Header& header);

    static TypeId GetTypeId();

    void SetIp(const Ptr<typename F::Ip>& ip) override;
    Ptr<Route> RouteOutput(Ptr<Packet> packet,
                           const Header& header,
                           Ptr<NetDevice> device,
                           Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Header& header,
                    Ptr<const NetDevice> device,
                    Unicast forward,
                    Multicast,
                    Local deliver,
                    Failure fail) override;
    void NotifyInterfaceUp(uint32_t interface) override;
    void NotifyInterfaceDown(uint32_t interface) override;
    void NotifyAddAddress(uint32_t, typename F::InterfaceAddress) override;
    void NotifyRemoveAddress(uint32_t, typename F::InterfaceAddress) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override;

  private:
    Ptr<Route> RouteToNode(const Ptr<Packet>& packet,
                           const typename F::Address& destination,
                           uint32_t target,
                           const Ptr<NetDevice>& device);
    Ptr<Route> RouteOnLink(const typename F::Address& destination,
                           const Ptr<NetDevice>& device) const;
    Ptr<Route> MakeRoute(const typename F::Address& source,
                         const typename F::Address& destination,
                         const typename F::Address& gateway,
                         uint32_t interface) const;
    bool Admit(const Ptr<const Packet>& packet,
               Header header,
               const Ptr<const NetDevice>& device,
               uint32_t target,
               const Unicast& forward,
               const Failure& fail);
    /// \return false if this node is not on the path
    bool Pass(LabelledPath& path,
              const Ptr<const Packet>& packet,
              const Header& header,
              const Ptr<const NetDevice>& device,
              const Unicast& forward,
              const Failure& fail);

    static constexpr uint32_t LOOPBACK = 0; ///< ns-3 always creates this interface first.

    Ptr<typename F::Ip> m_ip;
    Ptr<SupplyRouting> m_settings;
    uint32_t m_node{0};
    bool m_wasEverDown{false}; ///< Any interface. Until then no packet needs to check.
    std::shared_ptr<Domain> m_domain;
    TracedCallback<const Header&> m_noRoute;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTING_PROTOCOL_H

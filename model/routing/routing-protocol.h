// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTING_PROTOCOL_H
#define SUPPLY_ROUTING_ROUTING_PROTOCOL_H

#include "model/ip/packet-log.h"
#include "path-forwarding.h"

#include "ns3/event-id.h"

namespace ns3::supply
{
/**
 * The protocol on one node: ns3::Ipv4SupplyRouting or ns3::Ipv6SupplyRouting. It decides what
 * serves a packet. In order: a static route that the script added, a tunnel's subnet, a labelled
 * path, the subnet of any other interface, and a static default route.
 *
 * Where it is the node's only protocol it stands in for ns-3's default list, and has the static
 * routing that scripts expect in that. In a script's own list it leaves static routes and subnets
 * to the others.
 */
template <typename F>
class RoutingProtocol : public RoutingTap<F>
{
  public:
    using typename RoutingTap<F>::Unicast;
    using typename RoutingTap<F>::Multicast;
    using typename RoutingTap<F>::Local;
    using typename RoutingTap<F>::Failure;
    using Header = typename F::Header;
    using Route = typename F::Route;
    using NoRouteCallback = void (*)(const Header& header);

    static TypeId GetTypeId();

    Ptr<Route> RouteOutput(Ptr<Packet> packet,
                           const Header& header,
                           Ptr<NetDevice> device,
                           Socket::SocketErrno& error) override;
    bool RouteInput(Ptr<const Packet> packet,
                    const Header& header,
                    Ptr<const NetDevice> device,
                    Unicast forward,
                    Multicast multicast,
                    Local deliver,
                    Failure fail) override;
    void NotifyAddAddress(uint32_t interface, typename F::InterfaceAddress address) override;
    void NotifyRemoveAddress(uint32_t interface, typename F::InterfaceAddress address) override;
    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override;
    uint32_t GetNRoutingProtocols() const override;
    Ptr<typename F::Routing> GetRoutingProtocol(uint32_t index, int16_t& priority) const override;

    /// Whether a static route of the script's takes packets for an address, in place of any path.
    bool Diverts(const typename F::Address& address) const
    {
        Header header;
        header.SetDestination(address);
        return PeekPointer(FindStaticRoute(header, nullptr, false)) != nullptr;
    }

  private:
    using List = typename F::ListRouting; ///< It holds only the protocols that a script adds.
    using Input = typename PathForwarding<F>::Input;

    void SetIp(const Ptr<typename F::Ip>& ip) override;
    Ptr<typename F::Routing> GetRouteKeeper(bool isDefault) override;
    void InterfaceChanged(uint32_t interface, bool up) override;
    typename RoutingTap<F>::Protocols ListMembers() const override;

    Ptr<typename F::StaticRouting> GetStaticRouting() const;
    Ptr<Route> FindStaticRoute(const Header& header,
                               const Ptr<NetDevice>& device,
                               bool isDefault) const;

    /**
     * A route that takes precedence over the paths.
     * @param packet for the log; may be null
     */
    Ptr<Route> FindBeforePaths(const Packet* packet,
                               const Header& header,
                               const Ptr<NetDevice>& device) const;

    /**
     * A route for a packet that no path serves.
     * @param packet for the log; may be null
     */
    Ptr<Route> FindAfterPaths(const Packet* packet,
                              const Header& header,
                              const Ptr<NetDevice>& device,
                              bool hasTarget) const;
    void LogNoRoute(const Packet* packet, WhyDropped why) const;
    bool ForwardUnicast(const Input& input, std::optional<Target> target);

    PathForwarding<F> m_paths;
    /// Made when a script first asks for it, so that until then no packet needs to look in it.
    mutable Ptr<typename F::StaticRouting> m_static;
    bool m_isAlone{false};
    EventId m_listenToRouters;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTING_PROTOCOL_H

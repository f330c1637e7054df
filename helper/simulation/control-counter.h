// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CONTROL_COUNTER_H
#define SUPPLY_ROUTING_CONTROL_COUNTER_H

#include "ns3/supply-protocol.h"

#include <list>

namespace ns3::supply
{
/// Counts a protocol's own packets from now on, once for each link that they cross.
class ControlCounter
{
  public:
    ControlCounter(const ProtocolUnderTest& protocol, int ipVersion);
    ControlCounter(const ControlCounter&) = delete;
    ControlCounter& operator=(const ControlCounter&) = delete;

    uint64_t packets{0};
    uint64_t bytes{0}; ///< With IP headers.

  private:
    /// One way out of a node.
    struct Outlet
    {
        ControlCounter* counter;
        /// A later fragment has no ports, and belongs to the packet before.
        bool lastWasOwn{false};
    };

    template <typename F>
    void Watch(const Ptr<Node>& node);
    static void OnWire(Outlet* outlet, Ptr<const Packet> packet);
    template <typename F>
    static void FromIp(Outlet* outlet,
                       Ptr<const Packet> packet,
                       Ptr<typename F::Ip> ip,
                       uint32_t interface);
    void Count(Outlet& outlet, const Packet& packet, uint32_t framing);

    const ProtocolUnderTest& m_protocol;
    int m_ipVersion;
    std::list<Outlet> m_outlets; ///< A list, since trace sources hold their addresses.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CONTROL_COUNTER_H

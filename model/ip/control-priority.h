// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CONTROL_PRIORITY_H
#define SUPPLY_ROUTING_CONTROL_PRIORITY_H

#include "model/supply/ip-family.h"

#include "ns3/point-to-point-net-device.h"
#include "ns3/simulation-singleton.h"
#include "ns3/traffic-control-layer.h"

#include <functional>
#include <map>
#include <memory>
#include <set>

namespace ns3::supply
{
/**
 * Lets routers' own packets go first on point-to-point links, as real routers do, so that a full
 * queue neither drops nor delays the news of a failure.
 *
 * None of ns-3's queue discs would do: those with bands share one limit among them, and the
 * device's own queue comes after any disc. So a gate stands between an interface and traffic
 * control. While there is a backlog, it takes a router's packets past the disc into a second queue
 * at the device, which is served before the first. The user's queues are left as they are, and
 * without a backlog every packet passes through them.
 */
class ControlPriority
{
  public:
    /// Is given a packet's IP protocol, and for UDP and TCP its source and destination ports.
    using Test = std::function<bool(uint8_t, uint16_t, uint16_t)>;

    static ControlPriority& Get()
    {
        return *SimulationSingleton<ControlPriority>::Get();
    }

    ControlPriority();
    ~ControlPriority();

    /// Declares that all packets of an IP protocol are routers' own.
    void AddProtocol(uint8_t protocol)
    {
        m_protocols.insert(protocol);
    }

    /// Puts the gate before one interface. Repeating it is harmless.
    template <typename F>
    void Cover(const Ptr<typename F::L3>& ip, uint32_t interface)
    {
        ip->GetInterface(interface)->SetTrafficControl(GetGate());
    }

    Test isOwn; ///< If it is set, it declares further packets to be routers' own.

  private:
    class Gate;
    class Lane;

    Ptr<TrafficControlLayer> GetGate();
    bool IsOwn(const QueueDiscItem& item) const;

    /// @return false if the packet is to take the usual way
    bool Expedite(const Ptr<NetDevice>& device, const Ptr<QueueDiscItem>& item);

    std::set<uint8_t> m_protocols;
    Ptr<TrafficControlLayer> m_gate;
    std::map<const NetDevice*, std::unique_ptr<Lane>> m_lanes; ///< Made at the first backlog.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CONTROL_PRIORITY_H

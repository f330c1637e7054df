// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RIG_H
#define SUPPLY_ROUTING_RIG_H

#include "protocol.h"
#include "study.h"

#include "ns3/socket.h"

#include <memory>

namespace ns3::supply
{
/// A study's network in the simulator, with one run's protocol installed and converged.
class Rig
{
  public:
    static constexpr uint16_t SINK_PORT = 9;

    /// Replaces any earlier simulation. \param block selects the protocols' random streams
    Rig(const Study& study, size_t run, uint64_t block);

    void RunFor(const Time& time) const;

    /// A socket of the study's transport, bound to a node's address. Port 0 takes any.
    Ptr<Socket> Open(uint32_t node, uint16_t port) const;

    /// Receives at each flow's target, over UDP or on every TCP connection.
    void Listen(const Callback<void, Ptr<Socket>>& onReadable);

    /// A node's index in the topology, from its id.
    uint32_t IndexOf(uint32_t id) const
    {
        return id - nodes.Get(0)->GetId();
    }

    const Study& study;
    std::unique_ptr<Protocol> protocol;
    SupplyNetworkHelper helper;
    NodeContainer nodes;
    uint64_t controlPackets{0}; ///< Since the warm-up.
    uint64_t controlBytes{0};

  private:
    void CheckRoutes(size_t run) const;
    void Accept(Ptr<Socket> socket, const Address& peer);
    void CountControl(Ptr<const Packet> packet);

    Callback<void, Ptr<Socket>> m_onReadable;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RIG_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PATH_TRACE_H
#define SUPPLY_ROUTING_PATH_TRACE_H

#include "helper/simulation/simulated-network.h"

#include "ns3/channel.h"

#include <functional>
#include <map>

namespace ns3::supply
{
/// Sees which way one flow's packets go, under any protocol, by listening to each node's IP.
class PathTrace
{
  public:
    /// One packet's way. Switches are not part of it.
    struct Way
    {
        NodeContainer nodes{};
        std::vector<Ptr<Channel>> links{};
    };

    /// @param getPort gives the port at the flow's source
    PathTrace(const SimulatedNetwork& network, size_t flow, std::function<uint16_t()> getPort);

    /// Stops.
    /// @return the way of the last packet that arrived; no nodes if none has
    Way Finish();

  private:
    template <typename F>
    void Watch();

    template <typename F>
    static void Leaving(PathTrace* self,
                        uint32_t node,
                        const typename F::Header& header,
                        Ptr<const Packet> packet,
                        uint32_t interface);
    template <typename F>
    static void Arriving(PathTrace* self,
                         uint32_t node,
                         const typename F::Header& header,
                         Ptr<const Packet> packet,
                         uint32_t interface);

    const SimulatedNetwork& m_network;
    size_t m_flow;
    std::function<uint16_t()> m_getPort;
    bool m_isFinished{false};
    std::map<uint64_t, Way> m_underWay; ///< By the packet's unique id.
    Way m_last;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PATH_TRACE_H

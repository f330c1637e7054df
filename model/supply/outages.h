// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OUTAGES_H
#define SUPPLY_ROUTING_OUTAGES_H

#include "node-outage.h"

#include "ns3/channel.h"
#include "ns3/simulation-singleton.h"

#include <memory>
#include <vector>

namespace ns3::supply
{
/**
 * The nodes of one simulation that have crashed, and its links that are cut. It applies each change
 * at the nodes concerned, and then makes it known through FailureSignals.
 */
class Outages
{
  public:
    static Outages& Get()
    {
        return *SimulationSingleton<Outages>::Get();
    }

    /// @param onDrop is given each packet that the crash destroys
    void Crash(uint32_t node, const DropSink& onDrop);
    void Restart(uint32_t node);

    /// @param onDrop is given each packet that the cut destroys
    void Cut(const Channel& channel, const DropSink& onDrop);
    void Mend(const Channel& channel);

    /// @return null if nothing at the node has ever failed
    NodeOutage* Find(uint32_t node) const
    {
        return node < m_nodes.size() ? m_nodes[node].get() : nullptr;
    }

    bool IsCrashed(uint32_t node) const
    {
        return Find(node) && Find(node)->IsCrashed();
    }

    /// A node's entry, which is created if need be.
    NodeOutage& At(uint32_t node);

    /// Whether a cut takes the IP interfaces at its ends down by itself. If not, whoever has
    /// changed this does so, with NodeOutage::HoldInterfaces().
    bool cutsReachIp{true};

  private:
    std::vector<std::unique_ptr<NodeOutage>> m_nodes; ///< By id.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OUTAGES_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CRASHED_NODES_H
#define SUPPLY_ROUTING_CRASHED_NODES_H

#include "crash.h"

#include "ns3/simulation-singleton.h"

namespace ns3::supply
{
/// The nodes of one simulation that are down.
class CrashedNodes
{
  public:
    static CrashedNodes& Get()
    {
        return *SimulationSingleton<CrashedNodes>::Get();
    }

    /// Crashes a node. @param onDrop is given each packet that the crash destroys
    void Add(uint32_t node, const DropSink& onDrop);

    /// Restarts it.
    void Remove(uint32_t node);

    /// @return null if the node is up
    Crash* Find(uint32_t node) const
    {
        return node < m_crashes.size() ? m_crashes[node].get() : nullptr;
    }

  private:
    std::vector<std::unique_ptr<Crash>> m_crashes; ///< By node.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CRASHED_NODES_H

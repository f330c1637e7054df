// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DAMAGE_H
#define SUPPLY_ROUTING_DAMAGE_H

#include "study.h"

#include <map>
#include <optional>

namespace ns3::supply
{
/// What is down at one moment of a run, and what follows from that.
class Damage
{
  public:
    Damage(const Study& study, size_t run);

    void SetNode(uint32_t node, bool up)
    {
        m_nodeUp[node] = up;
        m_parts.clear();
    }

    void SetSupply(uint32_t supply, bool up)
    {
        m_supplyUp[supply] = up;
    }

    /// Whether a path of running nodes joins a flow's ends.
    bool IsConnected(size_t flow);

    /**
     * The supplies that a flow's loss is shared among: those that are down and belong to a dead
     * node on its planned paths, or to the node that dropped the packet. For another protocol the
     * planned path is that of fewest hops.
     */
    SupplySet Culprits(size_t flow, std::optional<uint32_t> droppedAt = {}) const;

  private:
    const Study& m_study;
    std::vector<std::vector<Path>> m_paths;     ///< By flow.
    std::multimap<uint32_t, uint32_t> m_hosted; ///< The supplies that a node is.
    std::vector<bool> m_nodeUp;
    std::vector<bool> m_supplyUp;
    std::vector<uint32_t> m_parts; ///< By node, a node of its connected part; empty if stale.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DAMAGE_H

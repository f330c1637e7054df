// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DAMAGE_H
#define SUPPLY_ROUTING_DAMAGE_H

#include "study.h"

#include <map>
#include <optional>

namespace ns3::supply
{
/// What is down at one moment of a run, and what follows from that. It is worked out from the
/// graph, and never from packets, so that it can be compared with them.
class Damage
{
  public:
    /// Starts with what is down in the simulator now. The survey must outlive it.
    Damage(const Study& study, size_t run, const Survey& survey);

    void SetNode(uint32_t node, bool up);
    void SetSupply(uint32_t supply, bool up);

    bool IsAllUp() const
    {
        return m_nodesDown == 0;
    }

    /// Whether a path of running nodes joins a flow's ends.
    bool IsConnected(size_t flow);

    /// Whether the protocol has such a path to take: any, or for a flow that is tied, one of its
    /// own.
    bool HasWay(size_t flow);

    /**
     * The supplies that a flow's loss is shared among: those that are down and belong to a dead
     * node on its planned paths, or to the node that dropped the packet. For another protocol the
     * planned path is that of fewest hops.
     */
    SupplySet Culprits(size_t flow, std::optional<uint32_t> droppedAt = {}) const;

    /// By supply.
    const std::vector<bool>& GetSuppliesDown() const
    {
        return m_supplyDown;
    }

  private:
    bool IsUp(uint32_t vertex) const
    {
        return m_nodeUp[m_survey.nodeOf[vertex]];
    }

    void FindParts();
    bool Touches(uint32_t end, uint32_t part) const;

    const Survey& m_survey;
    const std::vector<Study::Routing>& m_routing; ///< By flow.
    std::vector<std::vector<Path>> m_paths;       ///< By flow, of vertices.
    std::multimap<uint32_t, uint32_t> m_hosted;   ///< The supplies that a node is.
    std::vector<bool> m_nodeUp;
    size_t m_nodesDown{0};
    std::vector<bool> m_supplyDown;
    /// By vertex, for those that run and forward: a vertex of its connected part. Empty if stale.
    std::vector<uint32_t> m_parts;
    std::vector<uint32_t> m_stack;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DAMAGE_H

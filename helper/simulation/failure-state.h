// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FAILURE_STATE_H
#define SUPPLY_ROUTING_FAILURE_STATE_H

#include "study.h"

#include <map>
#include <optional>
#include <set>
#include <vector>

namespace ns3::supply
{
/**
 * What is down at one moment of a run, and what follows from that. It is worked out from the graph,
 * and never from packets, so that it can be compared with them.
 *
 * Connection is answered for all flows by one search, which labels the connected parts of the
 * vertices that run and forward. Every inner vertex of a working path lies in one such part. So two
 * ends are connected just if a whole link joins them, or both have a whole link into the same part.
 * The search visits each vertex and link once, and is repeated only when it is needed after a node
 * or a link has changed. A question then looks only at the neighbours of the two ends.
 */
class FailureState
{
  public:
    /// Starts with what is down in the simulator now. Both arguments must outlive it.
    FailureState(const RunPlan& plan, const NetworkSnapshot& snapshot);

    // These take the simulator's ids. Nodes and supplies that a script has created since the
    // snapshot are ignored.
    void SetNode(uint32_t node, bool up);
    void SetSupply(uint32_t supply, bool up);
    void SetLink(uint32_t channel, bool up);

    /// Records that something has failed of itself, or has been repaired.
    void SetCause(Cause cause, bool up);

    /// Whether all nodes run and no link is cut. Supplies may still be down.
    bool IsAllUp() const
    {
        return m_nodesDown == 0 && m_cutChannels.empty();
    }

    /// Whether a working path joins a flow's source to any of its targets.
    bool IsConnected(size_t flow);

    /// Whether the protocol has such a path to take: any within its limits, or for a flow that
    /// is tied, one of its own. A connection needs its way back too.
    bool HasWay(size_t flow);

    /**
     * What a flow's loss is shared among: the failures behind the dead nodes and cut links on its
     * planned paths, and behind the node that dropped the packet. Failing those, the failures
     * behind that node's cut links. For another protocol the planned path is one of least weight,
     * or else of fewest hops. A connection's way back counts if that is broken.
     */
    std::set<Cause> Culprits(size_t flow, std::optional<uint32_t> droppedAt = {}) const;

    /// How many things have failed of themselves.
    size_t CountFailed() const
    {
        return m_failed.size();
    }

  private:
    bool IsUp(uint32_t vertex) const
    {
        return m_nodeUp[m_snapshot.nodeOf[vertex]];
    }

    bool IsCut(uint32_t link) const
    {
        return m_cutChannels.count(m_snapshot.channelOf[link]) != 0;
    }

    bool AreJoined(uint32_t a, uint32_t b) const;
    bool HasWholePath(const Route& route) const;
    bool AddCauses(const Cause& own,
                   uint32_t index,
                   bool needsReason,
                   std::set<Cause>& culprits) const;
    void BlameVertex(uint32_t vertex, std::set<Cause>& culprits) const;
    void BlameLink(uint32_t link, std::set<Cause>& culprits) const;
    void BlameRoute(const Route& route, std::set<Cause>& culprits) const;
    bool CanRelay(uint32_t vertex) const;
    void LabelPartOf(uint32_t first);
    void FindParts();
    bool AreConnected(uint32_t source, uint32_t target);
    bool HasWayWithinLimits(const Scenario::Flow& flow, const FlowRouting& routing) const;
    bool Touches(uint32_t end, uint32_t part) const;

    const NetworkSnapshot& m_snapshot;
    const std::vector<FlowRouting>& m_routing;  ///< By flow.
    std::vector<Route> m_routes;                ///< By flow, in the graph.
    std::multimap<uint32_t, uint32_t> m_hosted; ///< By node: the supplies that it is itself.
    std::vector<bool> m_nodeUp;
    size_t m_nodesDown{0};
    std::vector<bool> m_supplyDown;
    std::set<uint32_t> m_cutChannels;
    std::set<Cause> m_failed; ///< Of themselves.
    /// By vertex, for those that run and forward: a vertex of its connected part. Empty if stale.
    std::vector<uint32_t> m_parts;
    std::vector<uint32_t> m_stack; ///< For the search; kept to save allocations.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FAILURE_STATE_H

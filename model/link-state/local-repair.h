// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOCAL_REPAIR_H
#define SUPPLY_ROUTING_LOCAL_REPAIR_H

#include "link-table.h"
#include "spf-graph.h"
#include "supply-link-state.h"

#include <optional>

namespace ns3::supply::linkstate
{
/**
 * The ways round one dead link to one destination, which a real router computes in advance. The
 * router knows its own links and its installed database, and nothing of other repairs.
 *
 * Each of TI-LFA's is a shortest path of the network without what is protected, and so the path
 * that holds once the network has converged on that failure. Where there is none, it falls back on
 * protecting the link. Protection of the node gives way to that of the link where a parallel link
 * shows that the neighbour lives, or where a next hop of equal cost is left.
 *
 * Cost: up to two runs of Dijkstra's algorithm, or that of FindLikeliestRepair(). Source: RFC 9855.
 */
class LocalRepair
{
  public:
    /// What the router knows.
    struct Situation
    {
        const LinkTable& links;
        SpfGraph& graph;
        const Network::Description& model; ///< Of failures, on the topology's vertices and edges.
        uint32_t lost;                     ///< The arc that the packet would take.
        const std::vector<uint32_t>& dead; ///< All the router's arcs that are down, ascending.
        uint32_t destination;
    };

    /// @param kind any but NONE
    LocalRepair(LinkStateRouting::Repair kind, const Situation& at);

    /// The arcs that a flow takes; none if there is no way.
    /// @param graph the one that it was made for
    std::vector<uint32_t> GetPath(const SpfGraph& graph, uint64_t flow) const;

  private:
    uint32_t m_router;
    std::vector<uint32_t> m_likeliest;
    std::optional<SpfGraph::Paths> m_shortest; ///< If there is no likeliest.
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_LOCAL_REPAIR_H

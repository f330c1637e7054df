// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EQUAL_COST_ROUTING_H
#define SUPPLY_ROUTING_EQUAL_COST_ROUTING_H

#include "arc-graph.h"

namespace ns3::supply
{
/// By arc. Each is a whole number above 0, or infinite if it is down.
using Costs = std::vector<double>;

/**
 * The loads of a link-state network that has converged. Each router splits what it has for a
 * destination evenly over its links on shortest paths, parallel ones included. A demand whose ends
 * are cut apart loads nothing.
 *
 * One run of Dijkstra's algorithm backwards from a destination gives all distances to it. Going
 * through the nodes from the farthest to the nearest, each has then received all that it will pass
 * on. So a destination takes O(m log n) time for m arcs and n nodes, however many demands it has.
 */
class EqualCostRouting
{
  public:
    /// How one destination's traffic flows.
    struct Inflow
    {
        std::vector<double> distances;                  ///< By node.
        std::vector<std::pair<uint32_t, double>> loads; ///< The arcs that carry any, and how much.

        /// Adds its loads to a sum by arc, or with a factor of -1 takes them away.
        void AddTo(std::vector<double>& sums, double factor = 1) const;
    };

    /// The problem must outlive it.
    explicit EqualCostRouting(const CapacityProblem& problem);

    /// How many different targets the demands have.
    size_t CountDestinations() const
    {
        return m_demands.size();
    }

    /// @param destination a number below CountDestinations()
    /// @param inflow is overwritten
    void Route(size_t destination, const Costs& costs, Inflow& inflow);

    /// By destination.
    std::vector<Inflow> RouteAll(const Costs& costs);

    /// The loads by arc after some arcs have gone down. Only the destinations that used them are
    /// routed again.
    /// @param before by destination, with nothing down
    std::vector<double> AddUpLoads(const std::vector<Inflow>& before, const Costs& costs);

    /// How many arcs it has looked at so far.
    double CountWork() const
    {
        return m_work;
    }

    const Arcs& ListArcsFrom(uint32_t node) const
    {
        return m_outgoing[node];
    }

  private:
    const CapacityProblem& m_problem;
    ArcGraph m_graph;
    std::vector<std::vector<Demand>> m_demands; ///< By destination.
    std::vector<Arcs> m_outgoing;               ///< By node.
    std::vector<uint32_t> m_heads;              ///< By arc.
    std::vector<double> m_traffic;              ///< By node, for the destination in hand.
    double m_work{0};
};

/// Some costs with the arcs that are down in a state made infinite.
Costs CloseArcs(const CapacityProblem& problem, Costs costs, uint32_t state);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EQUAL_COST_ROUTING_H

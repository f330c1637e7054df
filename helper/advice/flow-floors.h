// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_FLOORS_H
#define SUPPLY_ROUTING_FLOW_FLOORS_H

#include "model/parallel/workers.h"

#include "ns3/supply-options.h"

namespace ns3::supply
{
/**
 * What the search for a feed needs to know of single flows, in today's network or a changed one.
 *
 * A flow's *failure* is the probability that its route from the first algorithm fails. Its *floor*
 * is a lower bound on that of any route of the same kind, path or pair, from the branch and bound.
 * For more paths it is the limit, and for a given route that route's own probability.
 * A heuristic may choose a worse route in a better network, but the best route only gets better.
 * That is why bounds on what a feed can do must come from floors.
 *
 * Once it is made, several threads may use it.
 */
class FlowFloors
{
  public:
    /// A flow's figures in the network as it is.
    struct Today
    {
        double failure;
        double floor;
    };

    /// Works those out. The scenario must outlive it.
    FlowFloors(const Scenario& scenario,
               const Network& network,
               const PlanOptions& options,
               const Workers& workers,
               const StagePart& progress);

    const Today& GetToday(size_t flow) const
    {
        return m_today[flow];
    }

    /// Whether the algorithm is itself the search that gives the floors.
    bool IsAlgorithmBest() const
    {
        return m_search.algorithm == m_best.algorithm && !HasFurtherPaths();
    }

    /// @return NaN if the route or its exact probability is beyond the work limit. That is no
    /// exception, since all ranks must learn of it.
    double FindFailure(const Network& network, size_t flow) const;

    double FindFloor(const Network& network, size_t flow) const;

    /// A bound on a flow's paths through a node, whatever that node's supplies. Such a path fails
    /// at least as often as the best way to the node from either end. It is 0 if those are unknown.
    double BoundThrough(uint32_t node, uint32_t flow) const;

  private:
    /// Whether a route may have more than two paths, as that of a script's own algorithm may.
    bool HasFurtherPaths() const;

    /// Fills m_fromEnd. That takes a search for each end and each node, and holds only for single
    /// paths. So it is left empty for pairs, and where ends outnumber flows.
    void BoundWaysFromEnds(const Network& network,
                           const Workers& workers,
                           const StagePart& progress);

    const Scenario& m_scenario;
    uint64_t m_workLimit;         ///< For one exact probability.
    RouteOptions m_search;        ///< The user's algorithm.
    RouteOptions m_best;          ///< The search that gives its floors.
    std::vector<bool> m_isUsable; ///< By flow: whatever paths it gives are a route.
    std::vector<Today> m_today;   ///< By flow.
    /// By end, then by node: a bound on any path between them, without the two themselves.
    std::vector<std::vector<double>> m_fromEnd;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_FLOORS_H

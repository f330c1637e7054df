// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_FLOORS_H
#define SUPPLY_ROUTING_FLOW_FLOORS_H

#include "model/parallel/workers.h"
#include "upgraded-network.h"

#include "ns3/supply-options.h"

#include <cmath>

namespace ns3::supply
{
/// Probabilities within this share are equal.
constexpr double SAME_SHARE = 1e-12;

/// A bound must be worse by this share to rule something out, and an upgrade must gain more. It is
/// far above rounding.
constexpr double CLEAR_SHARE = 1e-9;

/// All that a search for feeds or upgrades reads.
struct AdviceInput
{
    const Scenario& scenario;
    const Network& network;             ///< The scenario's, perhaps with hosts.
    const std::vector<double>& weights; ///< By flow.
    const PlanOptions& options;
    const Workers& workers;
};

/**
 * What the searches for upgrades need to know of single flows, in today's network or a better one.
 *
 * A flow's *failure* is the probability that its route from the first algorithm fails. An upgrade
 * can raise that: a heuristic may choose a worse route in a better network, and a new link may
 * tighten a stretch limit or force a pair's paths apart. So bounds come from the flow's *floor*,
 * which no upgrade raises. That is a lower bound, from the branch and bound, on any route of the
 * same kind, path or pair, under rules that no new link can tighten. For more paths it is the
 * limit.
 *
 * Once it is made, several threads may use it.
 */
class FlowFloors
{
  public:
    struct Floor
    {
        double value;
        /// The route that has it. Where there is none, any upgrade may have a part in the floor.
        std::optional<Route> route;
        /// It is also the failure, here and with any fewer upgrades that leave the route as it is.
        bool isFailure;
    };

    struct Failure
    {
        /// NaN if the route or its exact probability is beyond the work limit. That is no
        /// exception, since all ranks must learn of it.
        double value;
        /// The same, unless a search for the best route was left unproved. It is then that search's
        /// bound.
        double least;
    };

    /// The input must outlive it.
    /// @param upgrades all that may be made, or at least all with new links
    FlowFloors(const AdviceInput& input, const UpgradeList& upgrades, const StagePart& progress);

    /// The input's network, without any cascades that only sampling predicts, and without delays
    /// where no probability depends on them.
    const Network& GetNetwork() const
    {
        return m_network;
    }

    /// Whether the algorithm is the very search that gives the flow's floors.
    bool IsAlgorithmBest(size_t flow) const;

    /// Whether the algorithm seeks the best route of more than two paths, which only the flow's
    /// floor can prove.
    bool SeeksFurtherPaths(size_t flow) const;

    /// Whether the flow's floors are those of a single path.
    bool HasOnePath(size_t flow) const;

    FailingEnds GetEnds(size_t flow) const;

    Failure FindFailure(const Network& network, size_t flow) const;

    Floor FindFloor(const Network& network, size_t flow) const;

    /// What a floor depends on. The network must outlive the result.
    RouteFootprint FindFootprint(const Network& network, size_t flow, const Floor& floor) const;

    const AdviceInput& input;

  private:
    /// How a flow's floors allow for new links.
    struct Allowance
    {
        bool mayShare{false};         ///< Its paths need not be disjoint.
        bool isStretchDropped{false}; ///< Today's limit on the delay stands in for the stretch.
        double delayLimit{INFINITY};  ///< That limit.
        bool hasChoiceOfLinks{false}; ///< Its route is given, but not which of parallel links.
    };

    RouteOptions GetSearch(size_t flow) const;
    RouteOptions GetBestSearch(size_t flow) const;
    Allowance AllowForLinks(size_t flow, const Network& withAll, bool hasNewLinks) const;
    double Solve(const Network& network, size_t flow, const Route& route) const;

    Network m_network;
    std::vector<Allowance> m_allowances; ///< By flow.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_FLOORS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOADED_NETWORK_H
#define SUPPLY_ROUTING_LOADED_NETWORK_H

#include "flow-demand.h"
#include "model/capacity/capacity-problem.h"
#include "model/results/result-access.h"

namespace ns3::supply
{
/// A scenario with what its links can carry and what its flows send. It joins a study to
/// model/capacity, for choosing routes and for adding up the loads of any routes.
struct LoadedNetwork
{
    /**
     * A problem without demands.
     * @param causes if given, the problem also has a state for each single cause, and this gets the
     *        cause of each state but the first
     * @throws Error if it would have too many cells.
     */
    CapacityProblem MakeProblem(std::vector<Network::Event>* causes) const;

    /// Whether a problem with all single causes is within that limit.
    bool CanCoverCauses() const;

    /// Both directions of each reported link that has a capacity, without loads.
    std::vector<LinkLoad> ListLinks() const;

    /// Gives a run the loads that its routes plan, unless a flow has none, and its rows their
    /// bandwidths.
    /// @param withWorst whether to try each single cause too, if that can be done
    void AddPlannedLoads(Results& results, size_t run, bool withWorst) const;

    const Scenario& scenario;
    const Network& network;          ///< With the scenario's indices.
    std::vector<double> capacities;  ///< By arc. A link that is not point-to-point has no limit.
    std::vector<FlowDemand> demands; ///< By flow.
    size_t reportedLinks{SIZE_MAX};  ///< The results leave out all links after so many.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOADED_NETWORK_H

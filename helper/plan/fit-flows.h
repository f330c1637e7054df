// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FIT_FLOWS_H
#define SUPPLY_ROUTING_FIT_FLOWS_H

#include "loaded-network.h"
#include "model/parallel/workers.h"

namespace ns3::supply
{
/// The routes of all flows, chosen together.
struct FittedFlows
{
    std::vector<Route> routes; ///< By flow. One that is the algorithm's own keeps its claims.
    CapacityFit fit;           ///< Its expected loss is still to be filled in.
    std::vector<std::string> notes;
};

/**
 * Chooses all flows' routes with ChooseJointRoutes(), and puts its result in the terms of a plan.
 * @param lanes by flow: a number, the same for flows that must share a route. If it is empty, none
 *        must.
 * @param workers for the routes that the flows have alone; the joint search has one thread
 * @throws Error if a link has no capacity, or the problem is too large; or PlanningInterrupted.
 */
FittedFlows FitFlows(const LoadedNetwork& network,
                     const std::vector<size_t>& lanes,
                     Algorithm algorithm,
                     const PlanOptions& options,
                     const Workers& workers);

/// Records a run's fit, its planned loads and the notes on them, once its rows have their
/// evaluations.
void RecordFit(Results& results,
               size_t run,
               const LoadedNetwork& network,
               const FittedFlows& fitted);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FIT_FLOWS_H

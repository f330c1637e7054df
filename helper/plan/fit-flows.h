// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FIT_FLOWS_H
#define SUPPLY_ROUTING_FIT_FLOWS_H

#include "planned-loads.h"

namespace ns3::supply
{
/// The routes of all flows, chosen together.
struct FittedFlows
{
    std::vector<Route> routes; ///< By flow. One that is the algorithm's own keeps its claims.
    CapacityFit fit;           ///< Its expected loss is still to be filled in.
    Notes notes;
};

/**
 * Chooses all flows' routes with ChooseJointRoutes(), and puts its result in the terms of a plan.
 * The routes that the flows have alone are found on all workers; the joint search has one thread.
 * @throws Error if a link has no capacity, or the problem is too large; or PlanningInterrupted.
 */
FittedFlows FitFlows(const PlanInput& input, Algorithm algorithm);

/// AddPlannedLoads(), and for routes that were chosen together also the fit and the notes on it.
/// The rows must have their evaluations.
void AddLoads(const PlanInput& input,
              RunResults& planned,
              const std::optional<FittedFlows>& fitted,
              bool withWorst);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FIT_FLOWS_H

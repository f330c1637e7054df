// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLANNED_LOADS_H
#define SUPPLY_ROUTING_PLANNED_LOADS_H

#include "model/capacity/capacity-problem.h"
#include "model/results/result-access.h"
#include "model/results/run-results.h"
#include "model/scenario/single-causes.h"
#include "plan-input.h"

namespace ns3::supply
{
// Joins a plan to model/capacity, for choosing routes and for adding up the loads of any routes.

/// Whether a problem with all single causes is within the limit on its cells.
bool CanCoverCauses(const PlanInput& input);

/// @param option the one that needs the capacities, for the message
/// @throws Error if a link's is 0.
void CheckCapacities(const PlanInput& input, const char* option);

/**
 * A problem without demands.
 * @param causes if given, the problem also has a state for each single cause, and this gets the
 *        cause of each state but the first
 * @throws Error if it would have too many cells.
 */
CapacityProblem MakeCapacityProblem(const PlanInput& input, std::vector<SingleCause>* causes);

/// Both directions of each reported link that has a capacity, without loads.
std::vector<LinkLoad> ListLinks(const PlanInput& input);

/// Gives a run the loads that its routes plan, unless a flow has none, and its rows their
/// bandwidths.
/// @param withWorst whether to try each single cause too, if that can be done
void AddPlannedLoads(const PlanInput& input, RunResults& planned, bool withWorst);

/// To a tenth of a percent, and upwards, so that an overload does not read as 100%.
double ToPercentRoundedUp(double utilisation);

/// Says how many flows have only the default rate, if any has.
/// @param use what is done for that rate, as a clause
Notes NoteUnstatedDemands(const Scenario& scenario, const char* use);

/// Says if some links' capacity is not their own, or if half of the demands may be missing.
Notes NoteSourcesOfLoads(const Scenario& scenario, const DataRate& linkRate);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLANNED_LOADS_H

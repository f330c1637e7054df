// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RUN_PLAN_H
#define SUPPLY_ROUTING_RUN_PLAN_H

#include "simulated-network.h"

namespace ns3::supply
{
// Puts a built network to the planner. What is predicted must be what the protocol will install, so
// each flow's request comes from the attributes that its source really has.

/// The planner's input for one of a study's networks, without capacities. The arguments must
/// outlive it.
/// @param searched the snapshot's graph, or that graph as a protocol may use it
PlanInput MakePlanInput(const Study& study,
                        const NetworkSnapshot& snapshot,
                        const Network& searched);

/// A run's plan with a row for each flow, as yet without routes.
RunPlan MakeEmptyPlan(const Study& study, size_t run);

/// What a run's network shows before it runs: each flow's route as its source holds it, the
/// prediction, the loads, the settings, and the notes on them. Routes that are to fit are also
/// installed.
RunPlan PlanRun(const SimulatedNetwork& network);

/// Plans a later run on the first run's network, so that the worst case can strike its route, and
/// an interruption leaves it with one. Its searches are not repeated when it has a network of its
/// own.
RunPlan PlanAhead(const SimulatedNetwork& first, size_t run);

/// The route of the first flow in the first run that has any, or else that of the first algorithm.
/// It is in the snapshot's scenario.
Route GetFirstRoute(const Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RUN_PLAN_H

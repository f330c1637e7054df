// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_SERVICES_H
#define SUPPLY_ROUTING_FLOW_SERVICES_H

#include "helper/options/study-options.h"
#include "plan-input.h"

// How the planner treats what a flow asks for beyond joining two nodes: its constraints, targets
// and promise, and a route that it gives.
namespace ns3::supply
{
/// @throws Error, which names the flow, if the options cannot be combined with what one asks for.
void CheckServices(const PlanOptions& options, const Scenario& scenario);

/// Whether no route is left to be searched for, so that all algorithms would give the same run.
bool AreAllRoutesGiven(const PlanOptions& options, const Scenario& scenario);

/// Whether routes may have more than two paths. Those have no proof, so each flow then gets its
/// limit, to show how much could still be gained.
bool AllowsFurtherPaths(const PlanOptions& options);

inline bool
WantsLimits(const PlanOptions& options)
{
    return options.disconnection || AllowsFurtherPaths(options);
}

/// A flow's own paths as a route. If they are none, it has no paths, and a note says why.
/// @param network with the scenario's indices
Route MakeGivenRoute(const Scenario& scenario,
                     const Network& network,
                     const Scenario::Flow& flow,
                     const RouteOptions& limits);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_SERVICES_H

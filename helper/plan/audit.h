// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_AUDIT_H
#define SUPPLY_ROUTING_AUDIT_H

#include "plan-input.h"

// Sets a row's route beside another: beside the best one, or beside itself without maintenance.
namespace ns3::supply
{
/// Marks the rows whose routes were given, and gives those of flows with their own paths their
/// audit. Several rows of one flow share one search.
void AddAudits(const PlanInput& input,
               const std::vector<Results::Row*>& rows,
               const StagePart& progress);

/// Says in each row what the scenario's maintenance does to its route, if there is any.
/// @param rows none that reroutes
void AddMaintenance(const PlanInput& input,
                    const std::vector<Results::Row*>& rows,
                    const StagePart& progress);

/// What maintenance does to a flow that takes any path, from its limits without and with it.
Results::Maintenance CompareLimits(const Disconnection& before, const Disconnection& during);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_AUDIT_H

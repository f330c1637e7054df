// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLAN_H
#define SUPPLY_ROUTING_PLAN_H

#include "loaded-network.h"

namespace ns3::supply
{
/// What Plan() does, for any network: it routes each flow with each algorithm, evaluates the routes
/// and analyses them, without the simulator.
/// @param lanes see FitFlows()
Results MakePlan(const LoadedNetwork& loaded,
                 const std::vector<size_t>& lanes,
                 const PlanOptions& options);

/// Notes how many links' capacity is not their own.
void NoteDefaultCapacities(Results& results, const Scenario& scenario, const DataRate& linkRate);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLAN_H

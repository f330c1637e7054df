// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SOURCE_CHECK_H
#define SUPPLY_ROUTING_SOURCE_CHECK_H

#include "helper/plan/predictions.h"
#include "model/routing/route-choice.h"
#include "simulated-network.h"

#include "ns3/supply-routing.h"

namespace ns3::supply
{
/// @return null unless the node runs this module's protocol for that IP version
Ptr<SupplyRouting> FindSourceSettings(uint32_t node, int ipVersion);

/// How the source of one of a network's flows chooses its route.
/// @param settings from FindSourceSettings()
RouteChoice GetChoiceOfFlow(const SimulatedNetwork& network,
                            const SupplyRouting& settings,
                            size_t flow);

/// The request for a route as a node's protocol will choose it.
RouteRequest AskChoice(size_t flow, const RouteChoice& choice);

/// Records in a plan with routes whether each source keeps to its planned paths, and notes where
/// packets will do something that the prediction does not cover.
void CheckSources(const SimulatedNetwork& network, RunPlan& plan);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SOURCE_CHECK_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRAFFIC_CHECK_H
#define SUPPLY_ROUTING_TRAFFIC_CHECK_H

#include "helper/plan/flow-demand.h"

namespace ns3::supply
{
/// Warns of events that come after the traffic.
/// @throws Error if the flows' demands are out of range, or the options conflict with the events.
void CheckTraffic(const Scenario& scenario,
                  const std::vector<FlowDemand>& demands,
                  const SimulationOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRAFFIC_CHECK_H

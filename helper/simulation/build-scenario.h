// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BUILD_SCENARIO_H
#define SUPPLY_ROUTING_BUILD_SCENARIO_H

#include "supply-built-network.h"

#include "ns3/supply-options.h"

namespace ns3::supply
{
/// Does for a scenario what a NetworkBuilder does for a user's own network.
BuiltNetwork BuildScenario(const Scenario& scenario,
                           const SimulationOptions& options,
                           const InternetStackHelper& stack);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BUILD_SCENARIO_H

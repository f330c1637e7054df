// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BUILD_SCENARIO_H
#define SUPPLY_ROUTING_BUILD_SCENARIO_H

#include "ns3/supply-study.h"

namespace ns3::supply
{
/// What builds a scenario for a study. Both arguments must outlive it.
NetworkBuilder MakeBuilder(const Scenario& scenario, const SimulationOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BUILD_SCENARIO_H

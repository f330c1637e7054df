// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_SETTINGS_H
#define SUPPLY_ROUTING_LIVE_SETTINGS_H

#include "helper/live-attributes.h"
#include "simulated-network.h"

namespace ns3::supply
{
/// The attributes that a run's network really has. Those of a later run replace an earlier one's.
/// @param sources the settings of the flows' sources; if the first run has none, the defaults stand
/// in
/// @param plan the run's own, which must have its fit if it is to have one
Settings ReadSettings(const SimulatedNetwork& network, const Objects& sources, const RunPlan& plan);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_SETTINGS_H

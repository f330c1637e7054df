// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_SETTINGS_H
#define SUPPLY_ROUTING_LIVE_SETTINGS_H

#include "helper/live-attributes.h"
#include "simulated-network.h"

namespace ns3::supply
{
/// Records in the results the attributes that a run's network really has.
/// @param sources the settings of the flows' sources; if there are none, the defaults stand in
void RecordSettings(Study& study, const SimulatedNetwork& network, const Objects& sources);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_SETTINGS_H

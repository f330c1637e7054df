// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_H
#define SUPPLY_ROUTING_LOAD_H

#include "helper/options/flag-table.h"

namespace ns3::supply
{
/// Loads the scenario, with the warnings about flags among its own, and finds any given paths in
/// it.
Scenario Load(Command& command);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_H

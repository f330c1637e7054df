// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_UPGRADES_H
#define SUPPLY_ROUTING_LOAD_UPGRADES_H

#include "draft.h"

namespace ns3::supply
{
/// Gives a scenario the upgrades of the options' table and unit costs, or makes those that they say
/// to buy. It must have its topology, supplies and risks.
void LoadUpgrades(Draft& draft, const ScenarioOptions& options);

/// The rows with one name make one upgrade, wherever they stand, and their costs add up.
void ReadUpgrades(Draft& draft, Input& input, const ScenarioOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_UPGRADES_H

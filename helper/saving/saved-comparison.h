// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAVED_COMPARISON_H
#define SUPPLY_ROUTING_SAVED_COMPARISON_H

#include "ns3/supply-scenario.h"

#include <string>

// Compares a scenario with what its saved tables load as. A member that is added to the scenario
// belongs here first, so that saving refuses it until a table holds it.
namespace ns3::supply
{
/// Compares all that a figure or its marks can depend on, exactly.
/// @throws Error that names the first thing which differs.
void RequireSameScenario(const Scenario& saved, const Scenario& loaded);

/// For two that are otherwise the same.
/// @return a warning's text if any name differs, or else nothing
std::string DescribeChangedNames(const Scenario& saved, const Scenario& loaded);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAVED_COMPARISON_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ATTRIBUTE_DEFAULTS_H
#define SUPPLY_ROUTING_ATTRIBUTE_DEFAULTS_H

#include "ns3/supply-scenario.h"

#include <map>
#include <optional>

namespace ns3::supply
{
// A simulation gives what states no time to repair, battery or generator the defaults of its
// attributes. A plan does the same, so that both predict alike.

/// The scenario with those defaults filled in.
/// @param repairTime the mean for whatever is still without one, in seconds
/// @return nothing if all defaults are 0
std::optional<Scenario> ApplyDefaults(const Scenario& scenario,
                                      std::optional<double> repairTime = {});

/// The defaults that are not 0, under the names of their flags or else of their attributes.
std::map<std::string, std::string> ListDefaultSettings();

/// The seconds on battery of a node that states none.
double GetDefaultBattery();
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ATTRIBUTE_DEFAULTS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLAUSIBILITY_H
#define SUPPLY_ROUTING_PLAUSIBILITY_H

#include "ns3/supply-scenario.h"

namespace ns3::supply
{
// Warnings of what is legal, but more likely a mistake.

/// Warns if nodes are implausibly far from their nearest supplies, as they are when coordinates are
/// swapped or lack a sign. doc/formats.rst has the distances.
/// @param scenario one whose nodes and supplies all have positions
/// @param file that of the supplies
void WarnOfFarSupplies(const Scenario& scenario, const std::string& file);

/// Warns if one node's label is another's id.
void WarnOfClashingNames(const Topology& topology, const std::string& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLAUSIBILITY_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EARLY_WARNINGS_H
#define SUPPLY_ROUTING_EARLY_WARNINGS_H

#include "helper/simulation/simulated-network.h"

namespace ns3::supply
{
// What a user should hear before a study starts to measure, and not hours later.

/// Warns if a study will take hours, going by a count of its packets. Those of the protocols
/// themselves are left out.
/// @param first the network of the first run, which must be planned
void WarnIfStudyIsLong(const SimulatedNetwork& first);

/// Warns of a timeline that looks as if things were meant to fail in it, though none will.
void WarnIfNothingFails(const Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EARLY_WARNINGS_H

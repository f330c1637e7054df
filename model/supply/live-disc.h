// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_DISC_H
#define SUPPLY_ROUTING_LIVE_DISC_H

#include "cause.h"
#include "model/scenario/disc.h"

namespace ns3::supply
{
/// The simulation's supplies, links and nodes that a disc touches. A node's place is that of its
/// SupplyDependency, or on a plane that of its MobilityModel. A channel runs straight between each
/// two of its nodes.
std::vector<Cause> ListTouched(const Disc& disc);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_DISC_H

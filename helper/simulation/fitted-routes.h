// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FITTED_ROUTES_H
#define SUPPLY_ROUTING_FITTED_ROUTES_H

#include "network-snapshot.h"

#include "ns3/supply-routing.h"

namespace ns3::supply
{
// Gives the sources of a built network routes that were chosen together.

/// @throws OptionError unless the node runs this module's protocol, as a fitted flow's source must.
Ptr<SupplyRouting> GetSourceSettings(uint32_t node);

/// The protocol tells flows apart by their ends and the address that they send to.
/// @return by flow, the first flow that it cannot be told from
std::vector<size_t> ListLanes(const Scenario& scenario, const std::vector<Address>& addresses);

/// Gives each source its route.
/// @param routes by flow, in the snapshot's scenario
/// @param addresses by flow: the target's, or an invalid one if the route is for all of them
void InstallRoutes(const NetworkSnapshot& snapshot,
                   const std::vector<Route>& routes,
                   const std::vector<Address>& addresses);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FITTED_ROUTES_H

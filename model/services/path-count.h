// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PATH_COUNT_H
#define SUPPLY_ROUTING_PATH_COUNT_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/// @throws OptionError if the number of paths or the sla is out of range.
void CheckPathCount(const RouteOptions& options);

/**
 * The route of OPTIMAL_PAIR with the options' number of paths, or with the fewest that keep their
 * sla. Nodes to avoid and several targets must already be part of the network.
 * @return the route with its links
 */
Route FindBestPaths(const Network& network,
                    uint32_t source,
                    uint32_t target,
                    const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PATH_COUNT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OPTIMAL_ROUTE_H
#define SUPPLY_ROUTING_OPTIMAL_ROUTE_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * The path or pair of least failure probability within the delay limit, by the search of
 * branch-and-bound.h. If no disjoint pair keeps the delay limit, or passes the options' via node,
 * the paths may share anything.
 *
 * @param start one path or two, with their links. If they keep the limit, the result is no worse.
 * Two are disjoint if any two are.
 * @return no paths if none keeps the limit
 */
Route OptimalRoute(const Network& network, const Route& start, const RouteOptions& options);

/// Orders a route's paths, which have their links: by delay, and then as IsShorter() does.
void PutFasterFirst(const Network& network, Route& route);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OPTIMAL_ROUTE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OPTIMAL_ROUTE_H
#define SUPPLY_ROUTING_OPTIMAL_ROUTE_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * The path or pair of least failure probability, to a relative 1e-12, by branch and bound.
 * Exponential at worst; the work limit bounds time and memory.
 *
 * The search branches on whether a path visits a group of equally supplied nodes, so it never
 * tells apart paths that fail together. Its bound is the exact probability of the groups taken
 * plus a Relaxation of the rest.
 *
 * \param start one path or two, which the result is never worse than
 */
Route OptimalRoute(const Network& network,
                   const std::vector<Path>& start,
                   const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OPTIMAL_ROUTE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OPTIMAL_ROUTE_H
#define SUPPLY_ROUTING_OPTIMAL_ROUTE_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * The path or pair of least failure probability within the delay limit, to a relative 1e-12, by
 * branch and bound. Of equally reliable routes it takes the one of least total delay, and makes the
 * faster path the primary. Exponential at worst; the work limit bounds time and memory.
 *
 * A branch is a set of decisions about what each path visits. Its bound is a Relaxation. If no
 * disjoint pair keeps the delay limit, the two paths may share anything.
 *
 * @param start one path or two, with their links. If they keep the limit, the result is no worse.
 * @return no paths if none keeps the limit
 */
Route OptimalRoute(const Network& network, const Route& start, const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OPTIMAL_ROUTE_H

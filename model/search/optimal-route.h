// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OPTIMAL_ROUTE_H
#define SUPPLY_ROUTING_OPTIMAL_ROUTE_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * The path or pair of least failure probability within the delay limit, to a relative 1e-12, by
 * branch and bound. Of equally reliable routes it takes the one of least total delay, and makes the
 * faster path the primary. If no disjoint pair keeps the delay limit, the paths may share anything.
 *
 * Dijkstra's algorithm will not do, because what a node adds to a path depends on the supplies that
 * the path already has. So the search splits the routes into *branches*, by decisions about what
 * each path visits (decisions.h). It bounds the routes of a branch from below (relaxation.h),
 * evaluates the paths that the bound suggests (best-route.h), and splits on something that they
 * visit (branching.h). A split keeps every route, or its mirror image, in one of the halves, and a
 * branch is dropped only if it cannot hold a better route. So the best route seen is optimal once
 * no branch is left, and until then the least bound of those left holds for any route.
 *
 * Cost: the problem is NP-hard, as the paper shows, and the branches are at worst exponential in
 * the groups and parts. Each takes a few runs of Dijkstra's algorithm and of ExactProbability. The
 * work limit bounds time and memory.
 *
 * Source: the search is this module's own, and doc/searches.rst describes it.
 *
 * @param start one path or two, with their links. If they keep the limit, the result is no worse.
 * @return no paths if none keeps the limit
 */
Route OptimalRoute(const Network& network, const Route& start, const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OPTIMAL_ROUTE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_VIA_PATHS_H
#define SUPPLY_ROUTING_VIA_PATHS_H

#include "ns3/supply-route.h"

/*
 * Simple paths that pass a given node, the options' `via`.
 *
 * The best way there and the best way on may cross, so they cannot be found one after the other.
 * But a simple path through a node is two ways out of it that share no other node, one to each
 * end. That is a flow of two units at least cost, in which each node can carry one. A disjoint pair
 * is a flow of four. A path passes none of the options' targets before that node.
 *
 * Cost: one run of Dijkstra's algorithm for each unit.
 *
 * Source: successive shortest paths with potentials, which is standard.
 */
namespace ns3::supply
{
/// What a path has least of.
enum class Measure
{
    HOPS,
    LENGTH, ///< In Algorithm 2.
    DELAY
};

/// The least such path, with its links. It has no paths if there is none.
Route FindPathVia(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  const RouteOptions& options,
                  Measure measure);

/// The two of least total length that share only the nodes which lie on every way from an end to
/// that node. If there are no such two, it is the shortest path and the one that shares least with
/// it, and a note says so.
Route FindPairVia(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  const RouteOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_VIA_PATHS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLACEMENT_H
#define SUPPLY_ROUTING_PLACEMENT_H

#include "ns3/supply-topology.h"

#include <optional>

// Positions for what the files leave without one.
namespace ns3::supply
{
/**
 * Puts each node without a position at the centre of its neighbours that have one, working
 * outwards. A part of the network with no position at all goes to the centre of the rest.
 *
 * It is a breadth-first search from all nodes that have a position. A whole layer is worked out
 * before any of it is placed, so no node depends on another of its layer, and the order of visits
 * does not matter. For n nodes and m links it takes O((n + m) log(n + m)). The rule is this
 * project's own.
 *
 * @return how many were placed; none if no node has a position
 */
size_t PlaceAmongNeighbours(Topology& topology);

/// Random places, uniform in each coordinate between the nodes' least and greatest, or empty ones
/// if the nodes have no positions. Either all nodes must have one, or none.
std::vector<std::optional<Position>> Scatter(const Topology& topology, uint32_t count);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLACEMENT_H

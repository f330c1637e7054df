// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLACEMENT_H
#define SUPPLY_ROUTING_PLACEMENT_H

#include "ns3/random-variable-stream.h"
#include "ns3/supply-topology.h"

#include <cstdint>
#include <optional>
#include <vector>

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

/// A new uniform variable on a given stream, as it would be under a run number.
/// @param run if there is none, ns-3's holds
Ptr<UniformRandomVariable> StreamOfRun(int64_t number, std::optional<uint64_t> run);

/// Random places, uniform in each coordinate between the nodes' least and greatest, or empty ones
/// if the nodes have no positions. Either all nodes must have one, or none.
std::vector<std::optional<Position>> Scatter(const Topology& topology,
                                             uint32_t count,
                                             std::optional<uint64_t> run);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLACEMENT_H

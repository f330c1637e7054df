// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ASSIGNMENT_H
#define SUPPLY_ROUTING_ASSIGNMENT_H

#include "ns3/random-variable-stream.h"
#include "ns3/supply-network.h"
#include "ns3/supply-position.h"

// Rules that give nodes their supplies.
namespace ns3::supply
{
/// For each node its nearest supplies; ties go to the earlier supply. For supplies spread over an
/// area, a node costs about the square root of their number.
std::vector<SupplySet> NearestSupplies(const std::vector<Position>& nodes,
                                       const std::vector<Position>& supplies,
                                       uint32_t count);

/// A uniform number, from fewest to most, of distinct supplies chosen uniformly.
SupplySet RandomSupplies(UniformRandomVariable& random,
                         uint32_t supplies,
                         uint32_t fewest,
                         uint32_t most);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ASSIGNMENT_H

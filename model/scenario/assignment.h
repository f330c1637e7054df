// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ASSIGNMENT_H
#define SUPPLY_ROUTING_ASSIGNMENT_H

#include "supply-position.h"

#include "ns3/random-variable-stream.h"
#include "ns3/supply-network.h"

#include <vector>

// Rules that give nodes their supplies.
namespace ns3::supply
{
/**
 * For each node its nearest supplies; ties go to the earlier supply.
 *
 * Places become points in space, where straight lines order like distances on the Earth too. The
 * supplies are sorted along the axis on which they spread most. From a node's place in that order
 * the search walks outwards, each way until the gap on that axis alone exceeds the distance of the
 * farthest supply that it has chosen. None beyond can be nearer. This is a plain sweep, from no
 * particular source.
 *
 * Sorting s supplies takes O(s log s) time. A node then looks at all of them at worst, and at about
 * the square root of s times count if they are spread evenly over an area.
 * @throws Error if count is 0 or too large, or if geographic and planar places are mixed.
 */
std::vector<SupplySet> NearestSupplies(const std::vector<Position>& nodes,
                                       const std::vector<Position>& supplies,
                                       uint32_t count);

/**
 * A uniform number, from fewest to most, of distinct supplies chosen uniformly. A supply that is
 * drawn twice is drawn anew, which favours none.
 * @throws Error unless 1 <= fewest <= most <= supplies.
 */
SupplySet RandomSupplies(UniformRandomVariable& random,
                         uint32_t supplies,
                         uint32_t fewest,
                         uint32_t most);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ASSIGNMENT_H

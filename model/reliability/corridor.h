// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CORRIDOR_H
#define SUPPLY_ROUTING_CORRIDOR_H

#include "hazards.h"

#include <limits>

namespace ns3::supply
{
/**
 * The part of a network that one flow's simple paths can touch, renumbered in the same order.
 * Nodes with the same supplies fail together and form a group.
 */
struct Corridor
{
    static constexpr uint32_t NO_GROUP = std::numeric_limits<uint32_t>::max();

    /// Time: linear in the network. The ends must be connected.
    Corridor(const Network& network, uint32_t from, uint32_t to, bool endsFail);

    uint32_t Size() const
    {
        return original.size();
    }

    Path ToOriginal(Path path) const;

    /// A path of fewest hops that avoids the closed nodes, or none.
    Path AnyPath(const std::vector<uint8_t>& closed) const;

    /// The inner nodes of an open path that every other open path also visits.
    std::vector<uint32_t> Bottlenecks(const Path& path, std::vector<uint8_t> closed) const;

    std::vector<uint32_t> original;                ///< By node: its index in the network.
    std::vector<std::vector<uint32_t>> neighbours; ///< By node.
    std::vector<uint32_t> group;      ///< By node. The ends and nodes without supplies have none.
    std::vector<uint8_t> unavoidable; ///< By node. Includes the ends.
    uint32_t source{0};
    uint32_t target{0};
    std::vector<SupplySet> supplies; ///< By group, the likeliest to fail first.
    std::vector<double> failure;     ///< By group.
    std::vector<uint32_t> endGroups; ///< The ends' groups, if the ends count.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CORRIDOR_H

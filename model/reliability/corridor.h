// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CORRIDOR_H
#define SUPPLY_ROUTING_CORRIDOR_H

#include "hazards.h"

#include <limits>

namespace ns3::supply
{
/// A graph with two ends, in which vertices can be closed.
struct Passage
{
    uint32_t Size() const
    {
        return neighbours.size();
    }

    /// A path of fewest hops that avoids the closed vertices, or none. Linear time.
    Path AnyPath(const std::vector<uint8_t>& closed) const;

    /**
     * The inner vertices of an open path that every other open path also visits.
     *
     * It walks along the path, and floods whatever is off the path from each vertex. A vertex can
     * be avoided just if a flood from before it has touched the path beyond it. No vertex is
     * flooded twice, so the time is linear.
     */
    std::vector<uint32_t> Bottlenecks(const Path& path, std::vector<uint8_t> closed) const;

    /// By vertex: whether all paths visit it, as they do the ends. The ends must be connected.
    std::vector<uint8_t> FindUnavoidable() const;

    std::vector<std::vector<uint32_t>> neighbours; ///< By vertex.
    uint32_t source{0};
    uint32_t target{0};
};

/**
 * The nodes that simple paths between two nodes can visit, ascending; just the ends if there is no
 * path. With a link added between the ends, each such path closes a cycle. So these nodes are that
 * link's biconnected component, which Boost.Graph finds in linear time.
 * @param barred nodes that those paths may not pass
 */
std::vector<uint32_t> UsableNodes(const Network& network,
                                  uint32_t source,
                                  uint32_t target,
                                  const std::vector<uint32_t>& barred = {});

/**
 * The usable nodes of one flow, renumbered in the same order, for the integer programs.
 * Nodes with the same supplies fail together and form a group.
 */
struct Corridor : Passage
{
    static constexpr uint32_t NO_GROUP = std::numeric_limits<uint32_t>::max();

    /// Time: linear in the network. The ends must be connected.
    Corridor(const Network& network, uint32_t from, uint32_t to, bool endsFail);

    /// The same path in the network's own numbers.
    Path ToOriginal(Path path) const;

    std::vector<uint32_t> original;   ///< By node: its index in the network.
    std::vector<uint32_t> group;      ///< By node. The ends and nodes without supplies have none.
    std::vector<uint8_t> unavoidable; ///< By node. Includes the ends.
    std::vector<SupplySet> supplies;  ///< By group, the likeliest to fail first.
    std::vector<uint32_t> endGroups;  ///< The ends' groups, if the ends count.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CORRIDOR_H

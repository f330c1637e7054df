// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_TABLE_H
#define SUPPLY_ROUTING_LINK_TABLE_H

#include "model/ip/ip-topology.h"

#include <array>
#include <map>

namespace ns3::supply::linkstate
{
/// Two IP interfaces that reach each other without a router, in one direction. The opposite of arc
/// number a is a ^ 1.
struct Arc
{
    uint32_t from; ///< A node.
    uint32_t to;
    uint32_t out; ///< The interface at the former.
    uint32_t in;
    /// Of the topology: the two nodes, and the bridges between them. Empty if the arc is gone.
    Path vertices{};
    LinkPath edges{};
    std::vector<Element> parts{}; ///< All that must be up for it to work.
    double delay{0};              ///< In seconds.
};

/**
 * Each router's own links, which it knows as if they were configured. Routers do not see switches,
 * so a link here joins two IP interfaces, by the way over the fewest bridges. An arc keeps its
 * number for good, so that advertisements can name it.
 */
class LinkTable
{
  public:
    /**
     * Adds the arcs that are new, and marks those that are gone. It searches the bridged LAN behind
     * each interface, so a LAN of n nodes gives about n squared arcs.
     */
    void Update(const IpTopology& topology);

    const Arc& operator[](uint32_t arc) const
    {
        return m_arcs[arc];
    }

    uint32_t Size() const
    {
        return m_arcs.size();
    }

    uint32_t CountNodes() const
    {
        return m_byNode.size();
    }

    /// The arcs that leave a node, ascending.
    const std::vector<uint32_t>& From(uint32_t node) const
    {
        return m_byNode[node];
    }

  private:
    void AddAllBehind(const IpTopology& topology,
                      const std::vector<LinkPath>& edgesAt,
                      uint32_t node,
                      uint32_t first);
    void Add(const IpTopology& topology, const Path& vertices, const LinkPath& edges);

    std::vector<Arc> m_arcs;
    std::vector<std::vector<uint32_t>> m_byNode;
    /// By the nodes and interfaces at the two ends.
    std::map<std::array<uint32_t, 4>, uint32_t> m_numbers;
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_LINK_TABLE_H

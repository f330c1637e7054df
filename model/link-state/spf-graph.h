// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SPF_GRAPH_H
#define SUPPLY_ROUTING_SPF_GRAPH_H

#include "wire.h"

#include <memory>
#include <unordered_map>

namespace ns3::supply::linkstate
{
/**
 * The network as one database shows it, and the shortest paths in that. A link counts only if both
 * its ends advertise it, or if it leads to a node without the protocol. So the last advertisement
 * of a router that has crashed attracts no packets.
 *
 * Dijkstra's algorithm runs backwards from a destination, which gives every node's distance to it
 * at once. A link is a next hop if its cost and its neighbour's distance add up to the node's own.
 * Costs are at least 1, so the distance falls at each hop, and routers with the same database
 * cannot send a packet round in a loop. They can also share one graph, which changes no result.
 *
 * Cost: with n nodes and m links, a destination takes O(n + m log m) time on first use and O(n)
 * memory. Choosing a next hop takes a look at each of the node's links.
 */
class SpfGraph
{
  public:
    using Distances = std::vector<uint64_t>; ///< By node, to one destination.

    static constexpr uint64_t UNREACHABLE = UINT64_MAX;
    static constexpr uint32_t NO_NODE = UINT32_MAX;

    /// What a repair path must keep off.
    struct Avoided
    {
        std::vector<uint32_t> arcs{}; ///< Ascending.
        uint32_t node{NO_NODE};
    };

    /// Shortest paths to one destination.
    struct Paths
    {
        uint32_t destination;
        Avoided avoided;
        Distances distances;
    };

    explicit SpfGraph(std::shared_ptr<const Database> database)
        : m_database(std::move(database))
    {
    }

    const Database& GetDatabase() const
    {
        return *m_database;
    }

    /// Whether both ends advertise an arc from a node.
    bool Has(uint32_t from, uint32_t arc) const;

    /// The shortest paths to a destination, which are kept for the next call.
    const Paths& To(uint32_t destination);

    /// The shortest paths that keep off some arcs or a node. These are not kept.
    Paths ToAvoiding(uint32_t destination, Avoided avoided);

    /// The links by which a node's shortest paths leave.
    std::vector<const Advert::Entry*> ListNextHops(const Paths& paths, uint32_t node) const;

    /// The one of those that a flow takes.
    /// @param flow its hash
    /// @param dead arcs that are not to be taken
    /// @return null if there is none
    const Advert::Entry* Choose(const Paths& paths,
                                uint32_t node,
                                uint64_t flow,
                                const std::vector<uint32_t>& dead = {}) const;

    /// The arcs that a flow takes from a node on, if each router chooses by these paths.
    std::vector<uint32_t> Follow(const Paths& paths, uint32_t node, uint64_t flow) const;

  private:
    void ListIncoming();
    bool IsTwoWay(const Advert::Entry& entry) const;
    bool MayEnter(const Paths& paths, const Advert::Entry& entry) const;
    bool IsNextHop(const Paths& paths, uint32_t node, const Advert::Entry& entry) const;
    const Advert* Find(uint32_t node) const;

    std::shared_ptr<const Database> m_database;
    /// By node: the links that lead to it, each with the node that it leaves. Made on first use.
    std::vector<std::vector<std::pair<uint32_t, const Advert::Entry*>>> m_incoming;
    std::unordered_map<uint32_t, Paths> m_paths; ///< By destination.
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_SPF_GRAPH_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LABEL_TABLE_H
#define SUPPLY_ROUTING_LABEL_TABLE_H

#include "model/supply/ip-family.h"

#include <map>
#include <memory>
#include <tuple>
#include <unordered_map>

namespace ns3::supply
{
class Flow;

/// One IP hop: a node, its interface, and the next node's interface.
struct Hop
{
    uint32_t node;
    uint32_t out;
    uint32_t in;

    bool operator<(const Hop& other) const
    {
        return std::tie(node, out, in) < std::tie(other.node, other.out, other.in);
    }
};

/**
 * A path that packets follow by its label, with each node's next hop on it. Every node on the way
 * looks itself up here, so the hops are also in a small hash table by node. That is never full, so
 * a look-up ends at the node or at a free slot.
 */
class LabelledPath
{
  public:
    static constexpr uint32_t NO_NODE = UINT32_MAX;

    struct Entry
    {
        uint32_t node{NO_NODE};
        uint32_t hop{0};
        std::tuple<Ptr<Ipv4Route>, Ptr<Ipv6Route>> route; ///< Set on first use.
    };

    LabelledPath(uint32_t number, std::vector<Hop> way, uint32_t end);

    uint32_t NodeAfter(size_t hop) const
    {
        return hop + 1 < hops.size() ? hops[hop + 1].node : target;
    }

    /// Constant time, and as a rule one cache miss.
    /// @return null if the node does not forward here
    Entry* Find(uint32_t node)
    {
        Entry& entry = SlotOf(node);
        return entry.node == node ? &entry : nullptr;
    }

    const uint32_t label;
    const std::vector<Hop> hops;
    const uint32_t target;
    std::vector<Flow*> flows; ///< Those that use it, or once did.

  private:
    friend class LabelTable;

    Entry& SlotOf(uint32_t node)
    {
        for (uint64_t slot = node * 0x9e3779b97f4a7c15 >> 32;; ++slot)
        {
            Entry& entry = m_slots[slot & (m_slots.size() - 1)];
            if (entry.node == node || entry.node == NO_NODE)
            {
                return entry;
            }
        }
    }

    std::vector<Entry> m_slots; ///< Open addressing.
    bool m_idle{false};         ///< No flow held it at the last sweep.
};

using PathPtr = std::shared_ptr<LabelledPath>;

/**
 * All labelled paths. Forwarding by label, not by destination, lets two flows to one destination
 * part ways, and keeps packets on their old path while routes change, so none loops.
 *
 * Packets may still be on a path that no flow uses any more. So a path is removed only when two
 * successive sweeps, at least two minutes apart, both find it unused. A label is never given out
 * again.
 *
 * Cost: finding a label takes constant time on average. Adding a path takes O(log p) comparisons of
 * paths, for p paths in the table, and a sweep is linear in p.
 */
class LabelTable
{
  public:
    /// @return the one path with these hops
    PathPtr Intern(const std::vector<Hop>& hops, uint32_t target);

    /// The same hops in the other direction, for a reply.
    PathPtr Reverse(const LabelledPath& path);

    /// @return null if the label has expired
    LabelledPath* Find(uint32_t label) const
    {
        const auto found = m_byLabel.find(label);
        return found == m_byLabel.end() ? nullptr : found->second;
    }

    /// The paths on which a node forwards, by label.
    std::map<uint32_t, LabelledPath*> PathsThrough(uint32_t node) const;

    /// The routes over one hop, which all paths share so that they stay in the processor's cache.
    auto& SharedRoute(const Hop& hop, uint32_t next)
    {
        return m_routes[{hop, next}];
    }

    /// Forgets the routes, whose addresses may have changed.
    void ForgetRoutes();

  private:
    void Sweep();

    std::map<std::pair<uint32_t, std::vector<Hop>>, PathPtr> m_paths;
    std::unordered_map<uint32_t, LabelledPath*> m_byLabel;
    std::map<std::pair<Hop, uint32_t>, decltype(LabelledPath::Entry::route)> m_routes;
    uint32_t m_lastLabel{0};
    Time m_lastSweep;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LABEL_TABLE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LABEL_TABLE_H
#define SUPPLY_ROUTING_LABEL_TABLE_H

#include "../supply/ip-family.h"

#include <map>
#include <memory>
#include <unordered_map>

namespace ns3::supply
{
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

/// A path that packets follow by its label.
struct LabelledPath
{
    uint32_t NodeAfter(size_t hop) const
    {
        return hop + 1 < hops.size() ? hops[hop + 1].node : target;
    }

    uint32_t label;
    std::vector<Hop> hops;
    uint32_t target;
    bool idle; ///< No flow held it at the last sweep.
};

using PathPtr = std::shared_ptr<LabelledPath>;

/**
 * Every node's next hop for every label. Forwarding by label, not by destination, lets two flows
 * to one destination part ways, and keeps packets on their old path while routes change, so none
 * loops. A path outlives its last flow by at least two minutes.
 */
class LabelTable
{
  public:
    struct Entry
    {
        const LabelledPath* path;
        size_t hop;
        std::tuple<Ptr<Ipv4Route>, Ptr<Ipv6Route>> route; ///< Made on first use.
    };

    /// \return the one path with these hops
    PathPtr Intern(const std::vector<Hop>& hops, uint32_t target);

    PathPtr Reverse(const LabelledPath& path);

    /// Constant time. \return null if the node is not on the path
    Entry* Find(uint32_t label, uint32_t node)
    {
        const auto found = m_entries.find(Key(label, node));
        return found == m_entries.end() ? nullptr : &found->second;
    }

    /// The node's entries, by label.
    std::map<uint32_t, const Entry*> EntriesOf(uint32_t node) const;

    /// Forgets the routes, whose addresses may have changed.
    void ForgetRoutes();

  private:
    static uint64_t Key(uint32_t label, uint32_t node)
    {
        return uint64_t{label} << 32 | node;
    }

    void Sweep();

    std::map<std::pair<uint32_t, std::vector<Hop>>, PathPtr> m_paths;
    std::unordered_map<uint64_t, Entry> m_entries;
    uint32_t m_lastLabel{0};
    Time m_lastSweep;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LABEL_TABLE_H

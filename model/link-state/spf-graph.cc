// SPDX-License-Identifier: GPL-2.0-only

#include "spf-graph.h"

#include "ns3/assert.h"

#include <algorithm>
#include <queue>

namespace ns3::supply::linkstate
{
const Advert*
SpfGraph::Find(uint32_t node) const
{
    return node < m_database->size() ? PeekPointer((*m_database)[node]) : nullptr;
}

bool
SpfGraph::IsTwoWay(const Advert::Entry& entry) const
{
    const Advert* other = Find(entry.neighbour);
    return entry.isStub || (other && other->Find(entry.arc ^ 1));
}

bool
SpfGraph::Has(uint32_t from, uint32_t arc) const
{
    const Advert* advert = Find(from);
    const Advert::Entry* entry = advert ? advert->Find(arc) : nullptr;
    return entry && IsTwoWay(*entry);
}

bool
SpfGraph::MayEnter(const Paths& paths, const Advert::Entry& entry) const
{
    const Advert* other = Find(entry.neighbour);
    return (entry.neighbour == paths.destination || (other && other->forwards)) &&
           entry.neighbour != paths.avoided.node &&
           !std::binary_search(paths.avoided.arcs.begin(), paths.avoided.arcs.end(), entry.arc);
}

const SpfGraph::Paths&
SpfGraph::To(uint32_t destination)
{
    const auto known = m_paths.find(destination);
    return known != m_paths.end()
               ? known->second
               : m_paths.emplace(destination, ToAvoiding(destination, {})).first->second;
}

void
SpfGraph::ListIncoming()
{
    m_incoming.resize(m_database->size());
    for (uint32_t node = 0; node < m_database->size(); ++node)
    {
        const Advert* advert = Find(node);
        if (!advert)
        {
            continue;
        }
        for (const Advert::Entry& entry : advert->entries)
        {
            if (IsTwoWay(entry))
            {
                m_incoming.at(entry.neighbour).emplace_back(node, &entry);
            }
        }
    }
}

SpfGraph::Paths
SpfGraph::ToAvoiding(uint32_t destination, Avoided avoided)
{
    if (m_incoming.empty())
    {
        ListIncoming();
    }
    Paths paths{destination, std::move(avoided), Distances(m_incoming.size(), UNREACHABLE)};
    using Reached = std::pair<uint64_t, uint32_t>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
    if (destination < m_incoming.size())
    {
        paths.distances[destination] = 0;
        queue.emplace(0, destination);
    }
    while (!queue.empty())
    {
        const auto [distance, node] = queue.top();
        queue.pop();
        if (distance > paths.distances[node])
        {
            continue; // The node has since been reached by a shorter way.
        }
        for (const auto& [from, entry] : m_incoming[node])
        {
            if (distance + entry->cost < paths.distances[from] && MayEnter(paths, *entry))
            {
                paths.distances[from] = distance + entry->cost;
                queue.emplace(paths.distances[from], from);
            }
        }
    }
    return paths;
}

bool
SpfGraph::IsNextHop(const Paths& paths, uint32_t node, const Advert::Entry& entry) const
{
    const uint64_t rest = paths.distances[entry.neighbour];
    return rest != UNREACHABLE && rest + entry.cost == paths.distances[node] && IsTwoWay(entry) &&
           MayEnter(paths, entry);
}

std::vector<const Advert::Entry*>
SpfGraph::ListNextHops(const Paths& paths, uint32_t node) const
{
    std::vector<const Advert::Entry*> hops;
    if (!Find(node) || paths.distances[node] == UNREACHABLE)
    {
        return hops;
    }
    for (const Advert::Entry& entry : Find(node)->entries)
    {
        if (IsNextHop(paths, node, entry))
        {
            hops.push_back(&entry);
        }
    }
    return hops;
}

const Advert::Entry*
SpfGraph::Choose(const Paths& paths,
                 uint32_t node,
                 uint64_t flow,
                 const std::vector<uint32_t>& dead) const
{
    // Each link draws a lot for the flow, and the highest wins. So routers choose independently,
    // and the loss of one link moves only its own flows.
    const auto lotOf = [&](const Advert::Entry* entry) {
        uint64_t lot = flow + (entry->arc + 1) * 0x9e3779b97f4a7c15;
        lot = (lot ^ lot >> 30) * 0xbf58476d1ce4e5b9;
        return (lot ^ lot >> 27) * 0x94d049bb133111eb;
    };
    const Advert* advert = Find(node);
    if (!advert)
    {
        return nullptr;
    }
    const Advert::Entry* chosen = nullptr;
    for (const Advert::Entry& entry : advert->entries)
    {
        if (IsNextHop(paths, node, entry) && (!chosen || lotOf(&entry) > lotOf(chosen)) &&
            std::count(dead.begin(), dead.end(), entry.arc) == 0)
        {
            chosen = &entry;
        }
    }
    return chosen;
}

std::vector<uint32_t>
SpfGraph::Follow(const Paths& paths, uint32_t node, uint64_t flow) const
{
    std::vector<uint32_t> arcs;
    for (const Advert::Entry* hop = Choose(paths, node, flow); hop;
         hop = Choose(paths, hop->neighbour, flow))
    {
        arcs.push_back(hop->arc);
        NS_ASSERT_MSG(arcs.size() < paths.distances.size(), "a shortest path repeats no node");
    }
    return arcs;
}
} // namespace ns3::supply::linkstate

// SPDX-License-Identifier: GPL-2.0-only

#include "label-table.h"

#include "ns3/simulator.h"

namespace ns3::supply
{
PathPtr
LabelTable::Intern(const std::vector<Hop>& hops, uint32_t target)
{
    if (Simulator::Now() - m_lastSweep > Seconds(120))
    {
        Sweep();
    }
    PathPtr& path = m_paths[{target, hops}];
    if (!path)
    {
        path = std::make_shared<LabelledPath>(LabelledPath{++m_lastLabel, hops, target, false});
        for (size_t i = 0; i < hops.size(); ++i)
        {
            m_entries[Key(path->label, hops[i].node)] = {path.get(), i, {}};
        }
    }
    path->idle = false;
    return path;
}

PathPtr
LabelTable::Reverse(const LabelledPath& path)
{
    std::vector<Hop> hops;
    for (size_t i = path.hops.size(); i-- > 0;)
    {
        hops.push_back({path.NodeAfter(i), path.hops[i].in, path.hops[i].out});
    }
    return Intern(hops, path.hops.front().node);
}

void
LabelTable::Sweep()
{
    m_lastSweep = Simulator::Now();
    for (auto entry = m_paths.begin(); entry != m_paths.end();)
    {
        LabelledPath& path = *entry->second;
        if (entry->second.use_count() == 1 && std::exchange(path.idle, true))
        {
            for (const Hop& hop : path.hops)
            {
                m_entries.erase(Key(path.label, hop.node));
            }
            entry = m_paths.erase(entry);
        }
        else
        {
            ++entry;
        }
    }
}

std::map<uint32_t, const LabelTable::Entry*>
LabelTable::EntriesOf(uint32_t node) const
{
    std::map<uint32_t, const Entry*> entries;
    for (const auto& [hops, path] : m_paths)
    {
        if (const auto found = m_entries.find(Key(path->label, node)); found != m_entries.end())
        {
            entries[path->label] = &found->second;
        }
    }
    return entries;
}

void
LabelTable::ForgetRoutes()
{
    for (auto& [key, entry] : m_entries)
    {
        entry.route = {};
    }
}
} // namespace ns3::supply

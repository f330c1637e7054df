// SPDX-License-Identifier: GPL-2.0-only

#include "doubts.h"

#include "model/scenario/name-index.h"
#include "model/support/text.h"

namespace ns3::supply
{
std::optional<std::string>
ExplainLackOfRoute(const Results::Row& row)
{
    if (!row.route || !row.route->paths.empty() || !row.leastDelay)
    {
        return std::nullopt;
    }
    if (!row.route->notes.empty())
    {
        return "because it has no route. " + row.route->notes[0];
    }
    if (row.route->optimal)
    {
        return "because no path that it may take keeps the delay limit.";
    }
    return std::nullopt;
}

void
DoubtList::Add(size_t flow, Doubt doubt, const std::string& reason)
{
    if (m_results.rows[flow].doubts.insert(doubt).second)
    {
        Entry& entry = m_entries.try_emplace(doubt, Entry{flow, reason}).first->second;
        ++entry.flows;
    }
}

void
DoubtList::WriteNotes()
{
    if (m_entries.empty())
    {
        return;
    }

    const std::vector<std::string> labels = ListDistinctLabels(m_scenario.topology);
    const auto label = [&](uint32_t node) { return Shorten(labels[node], 24); };
    for (const auto& [doubt, entry] : m_entries)
    {
        const Scenario::Flow& ends = m_scenario.flows[entry.firstFlow];
        m_results.notes.Add(Text(m_results.run.GetName(),
                                 ", ",
                                 ends.name.empty() ? "" : Shorten(ends.name, 24) + ", ",
                                 label(ends.source),
                                 " to ",
                                 label(ends.target),
                                 ends.targets.size() > 1 ? " or another target" : "",
                                 ": ",
                                 entry.reason,
                                 entry.flows > 1
                                     ? Text(" This holds in kind for {} of the {} flows.",
                                            entry.flows,
                                            m_scenario.flows.size())
                                     : ""));
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "doubts.h"

#include "model/scenario/name-index.h"
#include "model/support/text.h"

#include <array>

namespace ns3::supply
{
bool
IsProvedRouteless(const Results::Row& row)
{
    return row.route && row.route->paths.empty() && row.route->optimal;
}

void
DoubtList::Add(size_t flow, Doubt doubt, const std::string& reason)
{
    if (m_study.RowOf(flow, m_run).doubts.insert(doubt).second)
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
    const Scenario& scenario = m_study.snapshot->scenario;
    const std::vector<std::string> labels = ListDistinctLabels(scenario.topology);
    const auto label = [&](uint32_t node) { return Shorten(labels[node], 24); };
    for (const auto& [doubt, entry] : m_entries)
    {
        const Scenario::Flow& ends = scenario.flows[entry.firstFlow];
        m_study.Note(Text(m_study.results.runs[m_run].GetName(),
                          ", ",
                          label(ends.source),
                          " to ",
                          label(ends.target),
                          ": ",
                          entry.reason,
                          entry.flows > 1 ? Text(" This holds in kind for ",
                                                 entry.flows,
                                                 " of the ",
                                                 scenario.flows.size(),
                                                 " flows.")
                                          : ""));
    }
}
} // namespace ns3::supply

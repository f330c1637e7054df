// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DOUBTS_H
#define SUPPLY_ROUTING_DOUBTS_H

#include "model/results/run-results.h"

#include <map>
#include <string>

namespace ns3::supply
{
/// Why a flow whose ends are connected has no route, as the end of a sentence.
/// @return nothing if it has one, or if the reason is unknown
std::optional<std::string> ExplainLackOfRoute(const Results::Row& row);

/// Marks flows of one run as doubtful, and explains each kind of doubt in one note.
class DoubtList
{
  public:
    DoubtList(const Scenario& scenario, RunResults& results)
        : m_scenario(scenario),
          m_results(results)
    {
    }

    /// @param reason a sentence on this flow; the note gives that of the first with each doubt
    void Add(size_t flow, Doubt doubt, const std::string& reason);

    /// Call it once, after the last Add().
    void WriteNotes();

  private:
    struct Entry
    {
        size_t firstFlow;
        std::string reason;
        size_t flows{0};
    };

    const Scenario& m_scenario;
    RunResults& m_results;
    std::map<Doubt, Entry> m_entries;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DOUBTS_H

// SPDX-License-Identifier: GPL-2.0-only

#include "table-writer.h"

#include "findings.h"
#include "model/support/text.h"
#include "route-facts.h"
#include "summary.h"
#include "supply-output.h"
#include "sweep-output.h"

#include <algorithm>
#include <set>
#include <sstream>

namespace ns3::supply
{
namespace
{
constexpr size_t WIDEST_CELL = 40;
constexpr size_t MOST_DETAILED_ROWS = 40;
constexpr size_t BRIEF_FLOWS = 3;
constexpr size_t BRIEF_WIDTH = 100;
constexpr size_t WORST_FLOWS = 10; ///< Those that are listed of many.

/// Control characters in names must not reach the terminal.
std::string
Printable(const std::string& text)
{
    return Shorten(text, SIZE_MAX);
}

void
WriteGrid(std::ostream& out, const Grid& grid)
{
    std::vector<size_t> widths(grid.rows[0].size());
    for (const auto& row : grid.rows)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], std::min(Width(row[i]), WIDEST_CELL));
        }
    }
    out << '\n' << grid.title << '\n';
    for (const auto& row : grid.rows)
    {
        std::string line;
        for (size_t i = 0; i < row.size(); ++i)
        {
            const bool isNote = grid.rows[0][i] == "note";
            const std::string cell = isNote ? row[i] : Shorten(row[i], WIDEST_CELL);
            const std::string padding(isNote ? 0 : widths[i] - Width(cell), ' ');
            line += Text("  ", i < grid.textColumns ? cell + padding : padding + cell);
        }
        out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
}

/// Breaks a text at spaces. Its later lines are indented as far as the lead reaches.
void
WriteWrapped(std::ostream& out, const std::string& lead, const std::string& text)
{
    std::string line;
    std::string indent = lead;
    std::istringstream words(Printable(text));
    for (std::string word; words >> word;)
    {
        if (!line.empty() && Width(indent) + Width(line) + 1 + Width(word) > BRIEF_WIDTH)
        {
            out << indent << line << '\n';
            indent.assign(Width(lead), ' ');
            line.clear();
        }
        line += (line.empty() ? "" : " ") + word;
    }
    out << indent << line << '\n';
}

void
RemoveColumns(Grid& grid, const std::set<std::string>& headings)
{
    for (size_t column = grid.rows[0].size(); column-- > 0;)
    {
        if (headings.count(grid.rows[0][column]) == 0)
        {
            continue;
        }
        for (Cells& row : grid.rows)
        {
            row.erase(row.begin() + static_cast<std::ptrdiff_t>(column));
        }
        grid.textColumns -= column < grid.textColumns ? 1 : 0;
    }
}

/// Each run's paths for the only flow.
void
WriteBriefPaths(std::ostream& out, const CauseNames& names, const Results& results)
{
    size_t widest = 0;
    for (const Results::Run& run : results.runs)
    {
        widest = std::max(widest, Width(run.GetName()));
    }
    for (const Results::Row& row : results.rows)
    {
        std::string name = Printable(results.runs[row.run].GetName());
        for (const auto& [what, value] : DescribePaths(names, row))
        {
            name.append(widest - std::min(widest, Width(name)), ' ');
            WriteWrapped(out,
                         Text("  ", name, "  ", what, std::string(8 - what.size(), ' ')),
                         value);
            name.clear();
        }
    }
}

void
WriteLong(std::ostream& out,
          const Scenario& given,
          const Results& results,
          const FlowTally& tally,
          const std::vector<size_t>& flows,
          bool allLinks)
{
    const Scenario scenario = WithDistinctLabels(results.built ? *results.built : given);
    const CauseNames names(scenario, CauseNames::LABELS);
    out << DescribeNetwork(scenario) << '\n';
    for (const std::string& line : DescribeInputs(given))
    {
        out << Printable(line) << '\n';
    }
    for (const Grid& grid : Summarise(names, results, tally, flows, allLinks))
    {
        WriteGrid(out, grid);
    }
    const bool isDetailed = tally.flows * tally.runs.size() <= MOST_DETAILED_ROWS;
    for (size_t i = 0; isDetailed && i < results.rows.size(); ++i)
    {
        const Results::Row& row = results.rows[i];
        const auto lines = DescribeRoute(names, row);
        out << (lines.empty() ? ""
                              : '\n' + NameRow(scenario, row.flow, results.runs[row.run]) + '\n');
        for (const auto& [what, value] : lines)
        {
            out << "  " << what << std::string(12 - what.size(), ' ') << Printable(value) << '\n';
        }
    }
    out << (isDetailed ? "\n" : "\nJSON and CSV have every flow, with its paths and cuts.\n");
    for (const std::string& remark : Remarks(scenario, results, tally))
    {
        out << Printable(remark) << '\n';
    }
    out << "Settings: " << Printable(DescribeSettings(results)) << '\n';
}

void
WriteShort(std::ostream& out,
           const Scenario& given,
           const Results& results,
           const FlowTally& tally,
           const std::vector<size_t>& flows)
{
    const Scenario scenario = WithDistinctLabels(results.built ? *results.built : given);
    const CauseNames names(scenario, CauseNames::LABELS);
    out << DescribeNetwork(scenario) << '\n';
    for (const std::string& line : DescribeInputs(given))
    {
        WriteWrapped(out, "", line);
    }
    Grid grid = FlowGrid(scenario, results, flows);
    RemoveColumns(grid,
                  {"trials",
                   "disconnected",
                   "delay ms",
                   "path ms",
                   "cut size",
                   "cuts",
                   "no route",
                   "node down",
                   "other"});
    if (scenario.flows.size() == 1)
    {
        RemoveColumns(grid, {"source", "target"});
        grid.title += " from " + NameFlow(scenario, 0);
    }
    WriteGrid(out, grid);
    if (Grid sweep = SweepGrid(names, results); sweep.rows.size() > 1)
    {
        RemoveColumns(sweep, {"lost", "in loops"});
        WriteGrid(out, sweep);
    }
    const auto hasPaths = [](const Results::Row& row) {
        return row.route && !row.route->paths.empty();
    };
    if (scenario.flows.size() == 1 &&
        std::any_of(results.rows.begin(), results.rows.end(), hasPaths))
    {
        out << "\nRoutes\n";
        WriteBriefPaths(out, names, results);
    }
    out << "\nFindings\n";
    for (const std::string& finding : ListFindings(names, results, tally))
    {
        WriteWrapped(out, "  - ", finding);
    }
    const Cells remarks = Remarks(scenario, results, tally);
    out << (remarks.empty() ? "" : "\nNotes\n");
    for (const std::string& remark : remarks)
    {
        WriteWrapped(out, "  - ", remark);
    }
}

/// Appends the rows and the limits of the flows at some places.
void
CopyFlows(const Results& from, const std::vector<size_t>& places, Results& to)
{
    to.runs.resize(from.runs.size());
    for (size_t place : places)
    {
        for (size_t run = 0; run < from.runs.size(); ++run)
        {
            to.rows.push_back(GetRow(from, place, run));
        }
        if (!from.disconnections.empty())
        {
            to.disconnections.push_back(from.disconnections.at(place));
        }
    }
}
} // namespace

void
TableWriter::Add(const Results& part)
{
    m_tally.Add(m_given, part);
    const size_t most = m_isBrief ? BRIEF_FLOWS : MANY_FLOWS;
    const size_t worst = m_isBrief ? BRIEF_FLOWS : WORST_FLOWS;
    // If all flows are few enough to be listed, neither choice leaves one out or moves one.
    const size_t kept = m_tally.flows > most ? worst : most;
    CopyFlows(part, ChooseFlows(part, kept, kept), m_listed);
    Results chosen;
    CopyFlows(m_listed, ChooseFlows(m_listed, kept, kept), chosen);
    m_listed = std::move(chosen);
}

void
TableWriter::Finish(Results results)
{
    results.rows = std::move(m_listed.rows);
    results.disconnections = std::move(m_listed.disconnections);
    const std::vector<size_t> flows = CountFlows(results) < m_tally.flows
                                          ? RankFlows(results)
                                          : ChooseFlows(results, SIZE_MAX, 0);
    if (m_isBrief)
    {
        WriteShort(m_out, m_given, results, m_tally, flows);
    }
    else
    {
        WriteLong(m_out, m_given, results, m_tally, flows, false);
    }
}

bool
ListsAllFlows(const Scenario& scenario)
{
    return scenario.flows.size() <= MANY_FLOWS;
}

void
WriteTable(std::ostream& out, const Scenario& scenario, const Results& results)
{
    const std::vector<size_t> flows = ChooseFlows(results, MANY_FLOWS, WORST_FLOWS);
    WriteLong(out, scenario, results, FlowTally(scenario, results), flows, false);
}

void
WriteFullTable(std::ostream& out, const Scenario& scenario, const Results& results)
{
    const std::vector<size_t> flows = ChooseFlows(results, SIZE_MAX, 0);
    WriteLong(out, scenario, results, FlowTally(scenario, results), flows, true);
}

void
WriteBrief(std::ostream& out, const Scenario& scenario, const Results& results)
{
    const std::vector<size_t> flows = ChooseFlows(results, BRIEF_FLOWS, BRIEF_FLOWS);
    WriteShort(out, scenario, results, FlowTally(scenario, results), flows);
}
} // namespace ns3::supply

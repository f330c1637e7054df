// SPDX-License-Identifier: GPL-2.0-only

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
Write(std::ostream& out, const Scenario& given, const Results& results, bool allFlows)
{
    const Scenario scenario = WithDistinctLabels(results.built ? *results.built : given);
    const CauseNames names(scenario, CauseNames::LABELS);
    out << DescribeNetwork(scenario) << '\n';
    for (const std::string& line : DescribeInputs(given))
    {
        out << Printable(line) << '\n';
    }
    const std::vector<size_t> flows =
        ChooseFlows(results, allFlows ? SIZE_MAX : MANY_FLOWS, WORST_FLOWS);
    for (const Grid& grid : Summarise(names, results, flows, allFlows))
    {
        WriteGrid(out, grid);
    }
    for (size_t i = 0; results.rows.size() <= MOST_DETAILED_ROWS && i < results.rows.size(); ++i)
    {
        const auto lines = DescribeRoute(names, results.rows[i]);
        out << (lines.empty() ? "" : '\n' + NameRow(scenario, results, results.rows[i]) + '\n');
        for (const auto& [what, value] : lines)
        {
            out << "  " << what << std::string(12 - what.size(), ' ') << Printable(value) << '\n';
        }
    }
    out << (results.rows.size() > MOST_DETAILED_ROWS
                ? "\nJSON and CSV have every flow, with its paths and cuts.\n"
                : "\n");
    for (const std::string& remark : Remarks(scenario, results))
    {
        out << Printable(remark) << '\n';
    }
    out << "Settings: " << Printable(DescribeSettings(results)) << '\n';
}
} // namespace

void
WriteTable(std::ostream& out, const Scenario& scenario, const Results& results)
{
    Write(out, scenario, results, false);
}

void
WriteFullTable(std::ostream& out, const Scenario& scenario, const Results& results)
{
    Write(out, scenario, results, true);
}

void
WriteBrief(std::ostream& out, const Scenario& given, const Results& results)
{
    const Scenario scenario = WithDistinctLabels(results.built ? *results.built : given);
    const CauseNames names(scenario, CauseNames::LABELS);
    out << DescribeNetwork(scenario) << '\n';
    for (const std::string& line : DescribeInputs(given))
    {
        WriteWrapped(out, "", line);
    }
    Grid grid = FlowGrid(scenario, results, ChooseFlows(results, BRIEF_FLOWS, BRIEF_FLOWS));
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
    for (const std::string& finding : ListFindings(names, results))
    {
        WriteWrapped(out, "  - ", finding);
    }
    const Cells remarks = Remarks(scenario, results);
    out << (remarks.empty() ? "" : "\nNotes\n");
    for (const std::string& remark : remarks)
    {
        WriteWrapped(out, "  - ", remark);
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "findings.h"
#include "model/support/text.h"
#include "part-writers.h"
#include "purchase-output.h"
#include "route-facts.h"
#include "terminal.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_DETAILED_ROWS = 40;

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
            WriteWrappedList(out,
                             Text("  ", name, "  ", what, std::string(8 - what.size(), ' ')),
                             value);
            name.clear();
        }
    }
}

void
WriteList(std::ostream& out, const char* title, const Cells& items)
{
    out << (items.empty() ? "" : Text('\n', title, '\n'));
    for (const std::string& item : items)
    {
        WriteWrapped(out, "  - ", item);
    }
}

/// What was studied, and then the answer.
void
WriteOpening(std::ostream& out, const StudyView& study)
{
    out << DescribeNetwork(study.scenario) << '\n';
    for (const std::string& line : DescribeInputs(study.given))
    {
        WriteWrappedList(out, "", line);
    }
    WriteList(out, "Findings", ListFindings(study));
}

void
WriteRoutes(std::ostream& out, const StudyView& study)
{
    if (study.tally.flows * study.runs.size() > MOST_DETAILED_ROWS)
    {
        out << "\nJSON and CSV have every flow, with its paths and cuts.\n";
        return;
    }
    bool hasAny = false;
    for (const Results::Row& row : study.results.rows)
    {
        const Facts lines = DescribeRoute(study.names, row, FindBreakers(study, row));
        out << (lines.empty() ? "" : '\n' + NameRow(study, row) + '\n');
        for (const auto& [what, value] : lines)
        {
            WriteWrappedList(out, Text("  ", what, std::string(12 - what.size(), ' ')), value);
            hasAny = true;
        }
    }
    if (hasAny)
    {
        out << '\n';
        WriteWrapped(out, "  ", ROUTE_LEGEND);
    }
}
} // namespace

void
WriteTable(std::ostream& out, const StudyView& study, bool allRows)
{
    WriteOpening(out, study);
    const std::vector<Grid> grids =
        Summarise(study, allRows ? Listing{SIZE_MAX, 0} : USUAL_LISTING, allRows);
    const auto writeGrids = [&](bool ofPaper) {
        for (const Grid& grid : grids)
        {
            if ((grid.kind == PAPER_TABLE) == ofPaper)
            {
                WriteGrid(out, grid);
            }
        }
    };
    writeGrids(false);
    WriteRoutes(out, study);
    writeGrids(true);
    WriteList(out, "Notes", Remarks(study));
    out << '\n';
    WriteWrapped(out, "Settings: ", DescribeSettings(study.results.settings));
}

void
WriteBrief(std::ostream& out, const StudyView& study)
{
    WriteOpening(out, study);
    const auto writeGrids = [&](const std::vector<Grid>& grids) {
        for (const Grid& grid : grids)
        {
            if (grid.rows.size() > 1)
            {
                WriteGrid(out, grid);
            }
        }
    };
    writeGrids(ServiceGrids(study, BRIEF_LISTING));
    writeGrids({FlowGrid(study, BRIEF_FLOW_TABLE, BRIEF_LISTING)});
    writeGrids(YearlyGrids(study, BRIEF_LISTING));
    writeGrids({SweepGrid(study, BRIEF_SWEEP_TABLE)});
    if (study.results.upgrades)
    {
        writeGrids(PurchaseGrids(study, BRIEF_LISTING, false));
    }
    const auto hasPaths = [](const Results::Row& row) { return row.route && !IsUnrouted(row); };
    // With purchases there is no room left on the screen, and those may change the routes.
    if (study.tally.flows == 1 && !study.results.upgrades &&
        std::any_of(study.results.rows.begin(), study.results.rows.end(), hasPaths))
    {
        out << "\nRoutes\n";
        WriteBriefPaths(out, study.names, study.results);
    }
    WriteList(out, "Notes", Remarks(study));
}
} // namespace ns3::supply

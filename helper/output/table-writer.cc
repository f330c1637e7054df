// SPDX-License-Identifier: GPL-2.0-only

#include "findings.h"
#include "model/support/text.h"
#include "part-writers.h"
#include "purchase-output.h"
#include "route-facts.h"
#include "terminal.h"

#include <algorithm>
#include <sstream>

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
            WriteWrapped(out,
                         Text("  ", name, "  ", what, std::string(8 - what.size(), ' ')),
                         value);
            name.clear();
        }
    }
}
} // namespace

void
WriteTable(std::ostream& out, const StudyView& study, bool allRows)
{
    out << DescribeNetwork(study.scenario) << '\n';
    for (const std::string& line : DescribeInputs(study.given))
    {
        out << Printable(line) << '\n';
    }
    for (const Grid& grid :
         Summarise(study, allRows ? Listing{SIZE_MAX, 0} : USUAL_LISTING, allRows))
    {
        WriteGrid(out, grid);
    }
    const bool isDetailed = study.tally.flows * study.runs.size() <= MOST_DETAILED_ROWS;
    for (size_t i = 0; isDetailed && i < study.results.rows.size(); ++i)
    {
        const auto lines = DescribeRoute(study.names, study.results.rows[i]);
        out << (lines.empty() ? "" : '\n' + NameRow(study, study.results.rows[i]) + '\n');
        for (const auto& [what, value] : lines)
        {
            out << "  " << what << std::string(12 - what.size(), ' ') << Printable(value) << '\n';
        }
    }
    out << (isDetailed ? "\n" : "\nJSON and CSV have every flow, with its paths and cuts.\n");
    for (const std::string& remark : Remarks(study))
    {
        out << Printable(remark) << '\n';
    }
    out << "Settings: " << Printable(DescribeSettings(study.results.settings)) << '\n';
}

void
WriteBrief(std::ostream& out, const StudyView& study)
{
    const auto writeList = [&](const char* title, const char* lead, const Cells& items) {
        out << title;
        for (const std::string& item : items)
        {
            WriteWrapped(out, lead, item);
        }
    };
    out << DescribeNetwork(study.scenario);
    writeList("\n", "", DescribeInputs(study.given));
    for (const Grid& grid : ServiceGrids(study, BRIEF_LISTING))
    {
        WriteGrid(out, grid);
    }
    const bool isOneFlow = study.tally.flows == 1;
    if (const Grid flows =
            FlowGrid(study, isOneFlow ? ONE_FLOW_TABLE : BRIEF_FLOW_TABLE, BRIEF_LISTING);
        flows.rows.size() > 1)
    {
        WriteGrid(out, flows);
    }
    for (const Grid& grid : YearlyGrids(study, BRIEF_LISTING))
    {
        WriteGrid(out, grid);
    }
    if (const Grid sweep = SweepGrid(study, BRIEF_SWEEP_TABLE); sweep.rows.size() > 1)
    {
        WriteGrid(out, sweep);
    }
    for (const Grid& grid :
         study.results.upgrades ? PurchaseGrids(study, BRIEF_LISTING, false) : std::vector<Grid>())
    {
        WriteGrid(out, grid);
    }
    const auto hasPaths = [](const Results::Row& row) { return row.route && !IsUnrouted(row); };
    if (isOneFlow && std::any_of(study.results.rows.begin(), study.results.rows.end(), hasPaths))
    {
        out << "\nRoutes\n";
        WriteBriefPaths(out, study.names, study.results);
    }
    writeList("\nFindings\n", "  - ", ListFindings(study));
    const Cells remarks = Remarks(study);
    writeList(remarks.empty() ? "" : "\nNotes\n", "  - ", remarks);
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "curves.h"
#include "design.h"
#include "experiment-data.h"
#include "experiment-text.h"
#include "helper/output/html.h"
#include "helper/output/terminal.h"
#include "model/support/text.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_CHARTS = 24; ///< Of one figure.
constexpr size_t MOST_EXPERIMENT_ROWS = 2000;
constexpr size_t MOST_SHOWN_NOTES = 40;

Cells
ListVerdicts(const Experiment& experiment, const std::vector<const FigureKind*>& kinds)
{
    Cells verdicts;
    for (const FigureKind* kind : kinds)
    {
        Append(verdicts, NameWinners(experiment, *kind));
    }
    return verdicts;
}

Cells
ListFirstNotes(const Experiment& experiment)
{
    Cells notes = experiment.notes;
    if (notes.size() > MOST_SHOWN_NOTES)
    {
        notes.resize(MOST_SHOWN_NOTES);
        notes.push_back(Text("JSON has all {} notes.", experiment.notes.size()));
    }
    return notes;
}

void
WriteExperimentTable(std::ostream& out, const Experiment& experiment, bool isBrief)
{
    const auto writeLines = [&](const Cells& lines) {
        out << (lines.empty() ? "" : "\n");
        for (const std::string& line : lines)
        {
            WriteWrapped(out, "- ", line);
        }
    };
    std::vector<const FigureKind*> kinds = ListFigures(experiment, true);
    kinds.resize(std::min(kinds.size(), isBrief ? 1 : SIZE_MAX));
    out << DescribeRuns(experiment) << '\n';
    for (const std::string& line : DescribeFirstRun(experiment))
    {
        WriteWrapped(out, "", line);
    }
    writeLines(ListMishaps(experiment));
    writeLines(ListVerdicts(experiment, kinds));
    for (const FigureKind* kind : kinds)
    {
        WriteGrid(out, MakeMeanGrid(experiment, *kind));
        if (const Grid grid = MakeDifferenceGrid(experiment, *kind);
            !isBrief && grid.rows.size() > 1)
        {
            WriteGrid(out, grid);
        }
    }
    writeLines(ListFirstNotes(experiment));
    if (!isBrief)
    {
        out << "\nJSON and CSV have each run, and further figures.\n";
        WriteWrapped(out, "Settings: ", DescribeExperimentSettings(experiment));
    }
}

/// @param written counts the charts of the page
void
WriteCharts(std::ostream& out,
            const Experiment& experiment,
            const FigureKind& kind,
            size_t& written)
{
    const auto charts = ListCharts(experiment, kind);
    for (size_t i = 0; i < std::min(charts.size(), MOST_CHARTS); ++i)
    {
        WriteChart(out, charts[i], Text("chart ", ++written));
    }
    if (charts.size() > MOST_CHARTS)
    {
        WriteParagraphs(out,
                        "quiet",
                        {Text("These are the first {} of {} charts.", MOST_CHARTS, charts.size())});
    }
}

/// Such as "Experiment of 120 runs under pair, shortest, varying rate".
std::string
NameExperiment(const Experiment& experiment)
{
    Cells contenders;
    for (const Experiment::Entry& entry : experiment.entries)
    {
        if (std::count(contenders.begin(), contenders.end(), NameEntry(entry)) == 0)
        {
            contenders.push_back(NameEntry(entry));
        }
    }
    const Cells factors =
        ConvertEach(experiment.vary, [](const auto& factor) { return factor.name; });
    return Text("Experiment of {}{}{}",
                Count(experiment.finished, "run"),
                contenders.empty() ? "" : " under " + JoinFirst(contenders, 4, ", ", " "),
                factors.empty() ? "" : ", varying " + JoinWithAnd(factors));
}

void
WriteExperimentReport(std::ostream& out, const Experiment& experiment)
{
    const std::vector<const FigureKind*> kinds = ListFigures(experiment, true);
    BeginPage(out, NameExperiment(experiment), "experiment");
    WriteParagraphs(out, "quiet", {DescribeRuns(experiment)}, "", ".");
    WriteParagraphs(out, "warning", ListMishaps(experiment));
    if (const Cells verdicts = ListVerdicts(experiment, kinds); !verdicts.empty())
    {
        out << "<div id=findings>\n";
        WriteParagraphs(out, "finding", verdicts);
        out << "</div>\n";
    }
    WriteParagraphs(out, "warning", experiment.warnings, "Warning: ");
    size_t charts = 0;
    for (const FigureKind* kind : kinds)
    {
        WriteCharts(out, experiment, *kind, charts);
    }
    WriteParagraphs(out, "quiet", ListFirstNotes(experiment));
    for (const FigureKind* kind : kinds)
    {
        WriteHtmlTable(out, MakeMeanGrid(experiment, *kind), MOST_EXPERIMENT_ROWS);
        if (const Grid grid = MakeDifferenceGrid(experiment, *kind); grid.rows.size() > 1)
        {
            WriteHtmlTable(out, grid, MOST_EXPERIMENT_ROWS);
        }
    }
    out << "<h2>Inputs and settings</h2>\n";
    WriteParagraphs(out, "quiet", DescribeFirstRun(experiment), "", ".");
    WriteParagraphs(out, "quiet", {DescribeExperimentSettings(experiment)});
    EndPage(out);
}
} // namespace

void
WriteExperiment(std::ostream& out, const Experiment& experiment, ExperimentFormat format)
{
    switch (format)
    {
    case ExperimentFormat::JSON:
        WriteExperimentJson(out, experiment);
        break;
    case ExperimentFormat::CSV:
        WriteExperimentCsv(out, experiment);
        break;
    case ExperimentFormat::REPORT:
        WriteExperimentReport(out, experiment);
        break;
    default:
        WriteExperimentTable(out, experiment, format == ExperimentFormat::BRIEF);
    }
}
} // namespace ns3::supply

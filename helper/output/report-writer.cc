// SPDX-License-Identifier: GPL-2.0-only

#include "figures.h"
#include "findings.h"
#include "html.h"
#include "report-assets.h"
#include "route-picker.h"
#include "summary.h"
#include "supply-output.h"

#include <algorithm>
#include <optional>
#include <sstream>
#include <utility>

namespace ns3::supply
{
namespace
{
using Rows = std::vector<const Results::Row*>;

constexpr size_t MOST_NAMED_ROWS = 32;
constexpr size_t MOST_DRAWN_ROWS = 300;
constexpr size_t MOST_TABLE_ROWS = 10'000; ///< A browser takes seconds for more.

/// The rows that have a figure to draw: those of one run, the least reliable first, or else all.
Rows
Select(const Results& results, std::optional<size_t> run)
{
    Rows rows;
    for (const Results::Row& row : results.rows)
    {
        if (row.run == run.value_or(row.run) && (row.route || row.trials))
        {
            rows.push_back(&row);
        }
    }
    const auto risk = [](const Results::Row* row) {
        return row->route ? row->evaluation.failureProbability : row->trials->failure.probability;
    };
    std::stable_sort(rows.begin(), rows.end(), [&](const auto* a, const auto* b) {
        return run && risk(a) > risk(b);
    });
    return rows;
}

void
WriteProbabilities(std::ostream& out, const StudyView& study)
{
    const Results& results = study.results;
    const bool named = results.rows.size() <= MOST_NAMED_ROWS;
    for (size_t run = 0; run < (named ? 1 : results.runs.size()); ++run)
    {
        const Rows all = Select(results, named ? std::nullopt : std::optional(run));
        Rows drawn(std::min(all.size(), MOST_DRAWN_ROWS));
        for (size_t i = 0; i < drawn.size(); ++i)
        {
            drawn[i] = all[i * all.size() / drawn.size()];
        }
        if (drawn.empty())
        {
            continue;
        }
        const std::string caption =
            named ? "Failure probability of each route."
                  : Text(results.runs[run].GetName(), ": ", drawn.size(), " of ", all.size()) +
                        " flows, evenly spaced from the least reliable to the most.";
        WriteFigure(out,
                    DrawProbabilities(study, drawn, named),
                    Text("probability-", run + 1),
                    caption);
    }
}

/// Two maps for each run: measured before and during the longest failure, or else planned with
/// nothing down and in each link's worst case.
void
WriteLoadMaps(std::ostream& out, const StudyView& study, const Layout& layout)
{
    size_t drawn = 0;
    const char* heading = "<h2>Load</h2>\n";
    for (const Results::Run& run : study.results.runs)
    {
        std::ostringstream maps;
        const auto draw = [&](const std::string& caption, const SteadyStretch& down, auto loadOf) {
            const std::string svg =
                DrawLoads(study.names, layout, run.links, ConvertEach(run.links, loadOf), down);
            WriteFigure(maps, svg, Text("load-", ++drawn), caption + " Traffic keeps right.");
        };
        const auto drawMeasured = [&](const char* when, const auto& stretch, auto member) {
            if (stretch)
            {
                draw(
                    Text("Measured ", when, ", from ", stretch->start, " to ", stretch->end, " s."),
                    *stretch,
                    [&](const LinkLoad& link) { return (link.*member)->measured; });
            }
        };
        drawMeasured("with nothing down", run.before, &LinkLoad::before);
        drawMeasured("during the longest failure", run.during, &LinkLoad::during);
        if (!run.total && !run.links.empty() && run.links[0].planned)
        {
            draw("Planned, with nothing down.", {}, [](const LinkLoad& link) {
                return *link.planned;
            });
        }
        if (!run.during && !run.links.empty() && run.links[0].plannedWorst)
        {
            draw("Planned, each link after the single failure that is worst for it.",
                 {},
                 [](const LinkLoad& link) { return *link.plannedWorst; });
        }
        if (!maps.str().empty())
        {
            out << std::exchange(heading, "") << "<details" << (drawn <= 2 ? " open" : "")
                << "><summary>" << Escape(run.GetName()) << "</summary>\n"
                << maps.str() << "</details>\n";
        }
    }
}

void
WritePurchases(std::ostream& out, const StudyView& study)
{
    out << "<h2>What to buy</h2>\n";
    WriteFigure(out,
                DrawPurchases(study.names, *study.results.upgrades),
                "upgrades",
                "Each purchase with the share by which it lowers the mean downtime, given those "
                "before.");
    WriteFigure(out,
                DrawSpending(study.scenario, *study.results.upgrades),
                "spending",
                "The least mean downtime of the sets that were tried, for what they cost. Only the "
                "last was searched for, so a smaller budget may do better than its point.");
}
} // namespace

void
WriteReport(std::ostream& out, const Scenario& given, const Results& results)
{
    const FlowTally tally = TallyWhole(given, results);
    const StudyView study(given, results, tally);
    const Scenario& scenario = study.scenario;
    const Layout layout(scenario);
    WriteHead(out);
    out << "<body><h1>Supply routing report</h1>\n";
    WriteParagraphs(out, "quiet", {DescribeNetwork(scenario)}, "", ".");
    out << "<div id=findings>\n";
    WriteParagraphs(out, "finding", ListFindings(study));
    out << "</div>\n";
    WriteParagraphs(out, "warning", ListWarnings(given, results), "Warning: ");
    WriteParagraphs(out, "quiet", Remarks(study));
    // The findings of a sweep rest on its table, and not on the timeline that is drawn next.
    const Grid sweep = SweepGrid(study, SWEEP_TABLE);
    if (sweep.rows.size() > 1)
    {
        WriteHtmlTable(out, sweep, MOST_TABLE_ROWS);
    }

    if (results.upgrades && !results.upgrades->chosen.empty())
    {
        WritePurchases(out, study);
    }
    if (results.runs.at(0).total)
    {
        out << "<h2>Delivery over time</h2>\n";
        WriteFigure(out,
                    DrawTimeline(study.names, results),
                    "delivery",
                    "Of what all flows sent at each time, the share that arrived.");
    }
    if (ShowsTraffic(scenario, results))
    {
        WriteLoadMaps(out, study, layout);
    }
    std::ostringstream probabilities;
    WriteProbabilities(probabilities, study);
    if (!probabilities.str().empty())
    {
        out << (results.rows[0].trials ? "<h2>Predicted against measured</h2>\n"
                                       : "<h2>Prediction</h2>\n")
            << probabilities.str();
    }
    const size_t mostFlows = std::max<size_t>(MOST_TABLE_ROWS / results.runs.size(), 1);
    const std::vector<size_t> weakest = ChooseFlows(results, tally.flows, {0, mostFlows});
    WriteRoutePicker(out, study, layout, weakest);
    if (results.advice && !results.advice->empty())
    {
        out << "<h2>Where new feeds would help</h2>\n";
        WriteFigure(out,
                    DrawAdvice(study.names, *results.advice),
                    "advice",
                    "Each with the share by which it lowers the mean failure probability, given "
                    "those before.");
    }
    out << "<p id=hint class=quiet hidden>Click a column's heading to sort a table"
        << (weakest.size() > 1 ? ", or a flow's row to see it on the map" : "") << ".</p>\n";
    for (const Grid& grid : Summarise(study, {mostFlows, mostFlows}, true))
    {
        if (grid.kind != SWEEP_TABLE)
        {
            WriteHtmlTable(out, grid, MOST_TABLE_ROWS);
        }
    }
    out << "<h2>Inputs and settings</h2>\n";
    WriteParagraphs(out, "quiet", DescribeInputs(given), "", ".");
    WriteParagraphs(out, "quiet", {DescribeSettings(results.settings)});
    out << "<script>" << REPORT_SCRIPT << "</script></body></html>\n";
}
} // namespace ns3::supply

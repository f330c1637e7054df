// SPDX-License-Identifier: GPL-2.0-only

#include "figures.h"
#include "findings.h"
#include "html.h"
#include "model/support/text.h"
#include "route-picker.h"
#include "summary.h"
#include "supply-output.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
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

/// The name of the topology's file without its extension, or nothing if none was read.
std::string
NameTopology(const Scenario& given)
{
    for (const Scenario::Input& input : given.provenance.inputs)
    {
        if (input.role == "topology")
        {
            return Shorten(std::filesystem::path(input.file).stem().string(), 40);
        }
    }
    return "";
}

/// Such as "Plan for 12 flows in Uunet, under pair, shortest".
std::string
NameStudy(const StudyView& study)
{
    const Results::Row& row = study.results.rows.at(0);
    const std::string topology = NameTopology(study.given);
    const Cells runs =
        ConvertEach(study.results.runs, [](const auto& run) { return run.GetName(); });
    return Text("{} {}{}, under {}",
                row.timeline        ? "Timeline"
                : row.trials        ? "Trials"
                : row.measuredYears ? "Years"
                                    : "Plan",
                study.tally.flows == 1 ? NameOnlyFlow(study.names)
                                       : Text("for ", study.tally.flows, " flows"),
                topology.empty() ? "" : " (" + topology + ')',
                JoinFirst(runs, 4, ", ", " "));
}

/// Writes the sections of figures, each only if the results have something for it.
class ReportFigures
{
  public:
    ReportFigures(std::ostream& out, const StudyView& study)
        : m_out(out),
          m_study(study)
    {
    }

    void WritePurchases()
    {
        if (const auto& purchases = m_results.upgrades; purchases && !purchases->chosen.empty())
        {
            m_heading = "What to buy";
            AddMap("upgrades", DrawPurchases(m_study.names, *purchases));
            AddChart("spending", [&](double width) {
                return DrawSpending(m_study.scenario, *purchases, width);
            });
        }
    }

    void WriteTimeline()
    {
        if (m_results.runs.at(0).total)
        {
            m_heading = "Delivery over time";
            AddChart("timeline",
                     [&](double width) { return DrawTimeline(m_study.names, m_results, width); });
        }
    }

    void WriteLoads(const Layout& layout)
    {
        m_heading = "Load";
        for (const Results::Run& run : m_results.runs)
        {
            AddFoldedMaps("load", run, DrawLoads(m_study.names, layout, run));
        }
    }

    void WriteProbabilities()
    {
        m_heading = m_results.rows[0].trials ? "Predicted against measured" : "Prediction";
        const bool named = m_results.rows.size() <= MOST_NAMED_ROWS;
        for (size_t run = 0; run < (named ? 1 : m_results.runs.size()); ++run)
        {
            const Rows all = Select(m_results, named ? std::nullopt : std::optional(run));
            Rows drawn(std::min(all.size(), MOST_DRAWN_ROWS));
            for (size_t i = 0; i < drawn.size(); ++i)
            {
                drawn[i] = all[i * all.size() / drawn.size()];
            }
            if (drawn.empty())
            {
                continue;
            }
            const std::string title =
                named ? "Failure probability of each route"
                      : Text("Failure probabilities under {}: {} of {} flows, evenly spaced from "
                             "the least reliable to the most",
                             m_results.runs[run].GetName(),
                             drawn.size(),
                             all.size());
            AddChart("probability", [&](double width) {
                return DrawProbabilities(m_study, title, drawn, named, width);
            });
        }
    }

    /// The rankings start with the most reliable run. The feeds come first if one of them gains
    /// more than anything in that run's ranking.
    void WriteHardening()
    {
        m_heading = "What to harden";
        std::multimap<double, const Results::Run*> ranked;
        for (const Results::Run& run : m_results.runs)
        {
            if (!run.importance.empty())
            {
                ranked.emplace(*run.meanFailure, &run);
            }
        }
        const auto& advice = m_results.advice;
        const bool hasAdvice = advice && !advice->empty();
        const bool isAdviceFirst =
            !ranked.empty() && DoesFeedGainMore(m_results, *ranked.begin()->second);
        if (isAdviceFirst)
        {
            AddMap("advice", DrawAdvice(m_study.names, m_results));
        }
        for (const auto& [mean, run] : ranked)
        {
            AddFoldedMaps("ranking", *run, {DrawRanking(m_study.names, *run)});
        }
        if (hasAdvice && !isAdviceFirst)
        {
            AddMap("advice", DrawAdvice(m_study.names, m_results));
        }
    }

  private:
    void WriteHeadingOnce()
    {
        if (m_heading)
        {
            m_out << "<h2>" << std::exchange(m_heading, nullptr) << "</h2>\n";
        }
    }

    std::string NameStem(const char* kind)
    {
        return Text(kind, ' ', ++m_counts[kind], ' ', NameTopology(m_study.given));
    }

    /// A saved figure leaves the page's warnings behind, so it must carry the gravest itself.
    void AddCaveats(Svg& svg) const
    {
        if (m_results.partial)
        {
            svg.Note("The study was interrupted, so this is partial.");
        }
        if (HoldsForAny(m_study.runs, [](const Subject& of) { return of.tally->guessed > 0; }) ||
            (m_results.upgrades && !m_results.upgrades->guesses.empty()))
        {
            svg.Note("The study rests on a guess; the report's notes say which.");
        }
    }

    void AddChart(const char* kind, const std::function<Svg(double)>& draw)
    {
        const auto drawWithCaveats = [&](double width) {
            Svg svg = draw(width);
            AddCaveats(svg);
            return svg;
        };
        WriteHeadingOnce();
        WriteChart(m_out, drawWithCaveats, NameStem(kind));
    }

    void AddMap(const char* kind, MapFigure map)
    {
        AddCaveats(map.frame);
        WriteHeadingOnce();
        WriteMap(m_out, map, NameStem(kind));
    }

    /// Of several runs' maps of one kind, only the first run's are open.
    void AddFoldedMaps(const char* kind, const Results::Run& run, std::vector<MapFigure> maps)
    {
        if (maps.empty())
        {
            return;
        }
        WriteHeadingOnce();
        m_out << "<details" << (m_counts[kind] == 0 ? " open" : "") << "><summary>"
              << Escape(run.GetName()) << "</summary>\n";
        for (MapFigure& map : maps)
        {
            AddMap(kind, std::move(map));
        }
        m_out << "</details>\n";
    }

    std::ostream& m_out;
    const StudyView& m_study;
    const Results& m_results{m_study.results};
    const char* m_heading{nullptr};         ///< The section's, until it has been written.
    std::map<std::string, size_t> m_counts; ///< Of the figures of each kind.
};
} // namespace

void
WriteReport(std::ostream& out, const Scenario& given, const Results& results)
{
    const FlowTally tally = TallyWhole(given, results);
    const StudyView study(given, results, tally);
    const Scenario& scenario = study.scenario;
    const Layout layout(scenario);
    BeginPage(out, NameStudy(study), "study");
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

    ReportFigures figures(out, study);
    figures.WritePurchases();
    figures.WriteTimeline();
    if (ShowsTraffic(scenario, results))
    {
        figures.WriteLoads(layout);
    }
    figures.WriteProbabilities();
    const size_t mostFlows = std::max<size_t>(MOST_TABLE_ROWS / results.runs.size(), 1);
    const std::vector<size_t> weakest = ChooseFlows(results, tally.flows, {0, mostFlows});
    WriteRoutePicker(out, study, layout, weakest, NameTopology(given));
    figures.WriteHardening();
    out << "<p id=hint class=quiet hidden>Click a column's heading to sort a table"
        << (results.rows.size() > 1 ? ", or a flow's row to see it on the map" : "") << ".</p>\n";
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
    EndPage(out);
}
} // namespace ns3::supply

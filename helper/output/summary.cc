// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "analysis-grids.h"
#include "model/support/text.h"
#include "sweep-output.h"
#include "traffic-grids.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <numeric>

namespace ns3::supply
{
namespace
{

constexpr size_t MOST_CULPRITS = 5;

Cells
TimelineHeader()
{
    return {"sent",
            "received",
            "delivered",
            "ceiling",
            "no route",
            "node down",
            "congestion",
            "other",
            "outage ms",
            "delay ms"};
}

Cells
TimelineCells(const Results::Timeline& timeline)
{
    const DeliveryStats& stats = timeline.stats;
    Cells cells{Text(stats.sent),
                Text(stats.received),
                FormatShare(stats.received, stats.sent),
                FormatShare(timeline.connected, stats.sent)};
    for (uint64_t lost : stats.lost)
    {
        cells.push_back(Text(lost));
    }
    Append(cells,
           {Milliseconds(stats.longestOutage.GetSeconds()),
            stats.received == 0 ? "-" : Milliseconds(stats.meanDelay.GetSeconds())});
    return cells;
}

Cells
TrialCells(const Results::Trials& trials)
{
    const auto& [count, hits, probability, low, high] = trials.failure;
    if (count == 0)
    {
        return {"-", "-", "0", "-", "-"};
    }
    return {FormatProbability(probability),
            FormatProbability(low) + " to " + FormatProbability(high),
            Text(count),
            trials.disconnected.hits == 0 ? "none seen"
                                          : FormatProbability(trials.disconnected.probability),
            trials.meanDelay ? Milliseconds(*trials.meanDelay) : "-"};
}

Cells
RouteCells(const Results::Row& row)
{
    Cells hops;
    for (const Path& path : row.route->paths)
    {
        hops.push_back(Text(path.size() - 1));
    }
    const std::vector<SupplySet>& cuts = row.evaluation.smallestCuts;
    return {hops.empty() ? "-" : boost::join(hops, "+"),
            cuts.empty() ? "-" : Text(cuts[0].size()),
            Text(cuts.size())};
}

std::string
PathDelays(const Results::Row& row)
{
    Cells delays;
    for (double delay : row.route ? row.route->delays : std::vector<double>())
    {
        delays.push_back(Milliseconds(delay));
    }
    return delays.empty() ? "-" : boost::join(delays, "/");
}

std::string
TimesLimit(const Results& results, const Results::Row& row)
{
    const std::optional<double> ratio = GetTimesLimit(results, row);
    const Disconnection& limit = results.disconnections[row.flow];
    return ratio ? Text(limit.high > 1.01 * limit.low ? "over "
                        : row.evaluation.exact        ? ""
                                                      : "about ",
                        FormatRatio(*ratio))
                 : "-";
}

Grid
RunGrid(const Scenario& scenario, const Results& results)
{
    Grid grid{"All flows", {{"routing"}}, 1};
    Append(grid.rows[0],
           results.runs[0].total ? TimelineHeader() : Cells{"mean measured", "mean disconnected"});
    Append(grid.rows[0], {"control packets/s", "control bit/s"});
    for (const Results::Run& run : results.runs)
    {
        double failure = 0;
        double disconnected = 0;
        bool ran = false;
        for (const Results::Row& row : results.rows)
        {
            if (row.trials && &results.runs[row.run] == &run)
            {
                failure +=
                    row.trials->failure.probability / static_cast<double>(scenario.flows.size());
                disconnected += row.trials->disconnected.probability /
                                static_cast<double>(scenario.flows.size());
                ran = row.trials->failure.trials > 0;
            }
        }
        Cells& cells = grid.rows.emplace_back(Cells{run.GetName()});
        Append(cells,
               run.total ? TimelineCells(*run.total)
               : ran     ? Cells{FormatProbability(failure), FormatProbability(disconnected)}
                         : Cells{"-", "-"});
        const double perSecond = run.seconds > 0 ? 1 / run.seconds : 0;
        Append(cells,
               {Fixed(static_cast<double>(run.controlPackets) * perSecond, 1),
                Fixed(8 * static_cast<double>(run.controlBytes) * perSecond, 0)});
    }
    return grid;
}

Grid
BlameGrid(const CauseNames& names, const Results& results)
{
    const bool onlySupplies =
        std::all_of(results.runs.begin(),
                    results.runs.end(),
                    [](const Results::Run& run) { return run.lossByOthers.empty(); }) &&
        names.network.HasOnlySupplies();
    Grid grid{onlySupplies ? "Supplies that account for the most loss"
                           : "Failures that account for the most loss",
              {{"routing", onlySupplies ? "supply" : "failure", "share of loss"}},
              2};
    for (const Results::Run& run : results.runs)
    {
        const std::vector<Results::Blame> ranked = RankCauses(run);
        const double all = std::accumulate(
            ranked.begin(),
            ranked.end(),
            run.otherLoss,
            [](double sum, const Results::Blame& blame) { return sum + blame.loss; });
        const auto add = [&](const std::string& name, double loss) {
            grid.rows.push_back({run.GetName(), name, Fixed(100 * loss / all, 1) + "%"});
        };
        for (size_t i = 0; i < std::min(ranked.size(), MOST_CULPRITS); ++i)
        {
            add(names.Describe(ranked[i].cause), ranked[i].loss);
        }
        if (run.otherLoss > 0)
        {
            add(onlySupplies ? "(no supply)" : "(nothing down on its way)", run.otherLoss);
        }
    }
    return grid;
}
} // namespace

Cells
ListNotes(const Results::Row& row, bool withFigures)
{
    Cells notes;
    if (row.route && row.route->paths.empty())
    {
        return {row.leastDelay && row.route->optimal ? "no route within the delay limit"
                                                     : "no route"};
    }
    if (row.route && row.route->paths.size() == 2 && !row.route->IsDisjoint())
    {
        notes.emplace_back(row.route->paths[0].size() == 2 ? "paths share their link"
                                                           : "paths share nodes");
    }
    if (row.route && !row.route->delays.empty() && row.leastDelay &&
        row.route->delays[0] > 2 * *row.leastDelay * (1 + 1e-9))
    {
        notes.push_back("primary over twice the least delay" +
                        (withFigures ? " (" + Milliseconds(*row.leastDelay) + " ms)" : ""));
    }
    if (row.route && row.route->optimal)
    {
        notes.emplace_back(*row.route->optimal ? "proved best" : "not proved best");
    }
    if (row.timeline && row.timeline->stats.lostInLoops > 0)
    {
        notes.push_back(withFigures
                            ? Text(row.timeline->stats.lostInLoops, " of the other losses in loops")
                            : "losses in loops");
    }
    if (!row.evaluation.exact)
    {
        notes.emplace_back("sampled");
    }
    if (!row.doubts.empty())
    {
        notes.push_back("DOUBT: " + boost::replace_all_copy(ListDoubts(row, ", "), "_", " "));
    }
    return notes;
}

Grid
FlowGrid(const Scenario& scenario, const Results& results, const std::vector<size_t>& flows)
{
    const Results::Row& first = results.rows.at(0);
    Grid grid{first.timeline ? "Delivery" : "Failure probability",
              {{"source", "target", "routing"}},
              3};
    Append(
        grid.rows[0],
        first.timeline ? TimelineHeader()
        : first.trials
            ? Cells{"predicted", "measured", "95% interval", "trials", "disconnected", "delay ms"}
            : Cells{"predicted", "hops", "cut size", "cuts"});
    if (flows.size() < scenario.flows.size())
    {
        grid.title += Text(": the worst ", flows.size(), " of ", scenario.flows.size(), " flows");
    }
    const bool hasLimit = !results.disconnections.empty();
    Append(grid.rows[0],
           hasLimit ? Cells{"path ms", "route x limit", "note"} : Cells{"path ms", "note"});
    for (size_t i = 0; i < flows.size() * results.runs.size(); ++i)
    {
        const Results::Row& row =
            GetRow(results, flows[i / results.runs.size()], i % results.runs.size());
        const Scenario::Flow& flow = scenario.flows[row.flow];
        grid.flows.push_back(row.flow);
        Cells& cells = grid.rows.emplace_back(Cells{scenario.topology.nodes[flow.source].label,
                                                    scenario.topology.nodes[flow.target].label,
                                                    results.runs[row.run].GetName()});
        if (!row.timeline)
        {
            cells.push_back(hasLimit && row.takesAnyPath
                                ? FormatDisconnection(results.disconnections[row.flow])
                            : row.route ? FormatProbability(row.evaluation.failureProbability)
                                        : "-");
        }
        Append(cells,
               row.timeline ? TimelineCells(*row.timeline)
               : row.trials ? TrialCells(*row.trials)
                            : RouteCells(row));
        cells.push_back(PathDelays(row));
        if (hasLimit)
        {
            cells.push_back(TimesLimit(results, row));
        }
        cells.push_back(boost::join(ListNotes(row, true), ", "));
    }
    return grid;
}

std::vector<size_t>
RankFlows(const Results& results)
{
    std::vector<double> badness(results.rows.size() / results.runs.size());
    for (const Results::Row& row : results.rows)
    {
        const double lost = row.timeline && row.timeline->stats.sent > 0
                                ? static_cast<double>(row.timeline->stats.GetLost()) /
                                      static_cast<double>(row.timeline->stats.sent)
                                : 0;
        badness[row.flow] = std::max({badness[row.flow],
                                      row.timeline ? lost : GetPrediction(results, row).value_or(0),
                                      row.trials ? row.trials->failure.probability : 0});
    }
    std::vector<size_t> flows(badness.size());
    std::iota(flows.begin(), flows.end(), 0);
    std::stable_sort(flows.begin(), flows.end(), [&](size_t a, size_t b) {
        return badness[a] > badness[b];
    });
    return flows;
}

std::vector<size_t>
ChooseFlows(const Results& results, size_t most, size_t worst)
{
    std::vector<size_t> flows = RankFlows(results);
    if (flows.size() > most)
    {
        flows.resize(worst);
    }
    else
    {
        std::sort(flows.begin(), flows.end());
    }
    return flows;
}

std::vector<Grid>
Summarise(const CauseNames& names,
          const Results& results,
          const std::vector<size_t>& flows,
          bool allLinks)
{
    const Scenario& scenario = names.scenario;
    std::vector<Grid> grids;
    const auto add = [&](Grid grid) {
        if (grid.rows.size() > 1)
        {
            grids.push_back(std::move(grid));
        }
    };
    add(CapacityGrid(results));
    add(UnderLoadGrid(results));
    if (scenario.flows.size() > MANY_FLOWS)
    {
        add(PredictionGrid(results));
    }
    add(FlowGrid(scenario, results, flows));

    const bool measured = results.rows[0].trials || results.rows[0].timeline;
    const bool compared =
        std::any_of(results.runs.begin(), results.runs.end(), [](const Results::Run& run) {
            return run.routing != "supply" || run.controlPackets > 0;
        });
    if (measured && (scenario.flows.size() > 1 || compared))
    {
        grids.push_back(RunGrid(scenario, results));
    }
    if (ShowsTraffic(scenario, results))
    {
        add(QualityGrid(scenario, results, flows));
        add(LinkGrid(names, results, allLinks));
    }
    add(SweepGrid(names, results));
    add(BlameGrid(names, results));
    add(LimitGrid(names, results, flows));
    add(ImportanceGrid(names, results));
    add(AdviceGrid(scenario, results));
    return grids;
}

} // namespace ns3::supply

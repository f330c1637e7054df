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
    const Disconnection& limit = *FindLimit(results, row);
    return ratio ? Text(limit.high > 1.01 * limit.low ? "over "
                        : row.evaluation.exact        ? ""
                                                      : "about ",
                        FormatRatio(*ratio))
                 : "-";
}

Grid
RunGrid(const Results& results, const FlowTally& tally)
{
    Grid grid{"All flows", {{"routing"}}, 1};
    Append(grid.rows[0],
           results.runs[0].total ? TimelineHeader() : Cells{"mean measured", "mean disconnected"});
    Append(grid.rows[0], {"control packets/s", "control bit/s"});
    for (size_t i = 0; i < results.runs.size(); ++i)
    {
        const Results::Run& run = results.runs[i];
        Cells& cells = grid.rows.emplace_back(Cells{run.GetName()});
        if (run.total)
        {
            Append(cells, TimelineCells(*run.total));
        }
        else
        {
            for (double mean : {tally.runs[i].meanMeasured, tally.runs[i].meanDisconnected})
            {
                cells.push_back(tally.runs[i].measured.count > 0 ? FormatProbability(mean) : "-");
            }
        }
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
                                ? FormatDisconnection(*FindLimit(results, row))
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

std::vector<Grid>
Summarise(const CauseNames& names,
          const Results& results,
          const FlowTally& tally,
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
        add(PredictionGrid(results, tally));
    }
    add(FlowGrid(scenario, results, flows));

    const bool measured = results.rows[0].trials || results.rows[0].timeline;
    const bool compared =
        std::any_of(results.runs.begin(), results.runs.end(), [](const Results::Run& run) {
            return run.routing != "supply" || run.controlPackets > 0;
        });
    if (measured && (scenario.flows.size() > 1 || compared))
    {
        grids.push_back(RunGrid(results, tally));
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

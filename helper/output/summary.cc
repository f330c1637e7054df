// SPDX-License-Identifier: GPL-2.0-only

#include "summary.h"

#include "../io/text.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>
#include <iomanip>
#include <numeric>

namespace ns3::supply
{
namespace
{
using Cells = std::vector<std::string>;

constexpr size_t MOST_CUTS = 12;
constexpr size_t MOST_CULPRITS = 5;

void
Append(Cells& cells, const Cells& more)
{
    cells.insert(cells.end(), more.begin(), more.end());
}

std::string
Fixed(double value, int decimals)
{
    return Text(std::fixed, std::setprecision(decimals), value);
}

/// Never 100% unless all.
std::string
Percent(uint64_t part, uint64_t whole)
{
    const double share = 100 * static_cast<double>(part) / static_cast<double>(whole);
    return whole == 0 ? "-" : Fixed(part < whole ? std::min(share, 99.99) : share, 2) + "%";
}

std::string
Milliseconds(double seconds)
{
    return Fixed(seconds * 1000, 2);
}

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
                Percent(stats.received, stats.sent),
                Percent(timeline.connected, stats.sent)};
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
NoteOn(const Results::Row& row)
{
    Cells notes;
    if (row.route && row.route->paths.empty())
    {
        return "no route";
    }
    if (row.route && row.route->paths.size() == 2 && !row.route->IsDisjoint())
    {
        notes.emplace_back("paths share nodes");
    }
    if (row.route && row.route->optimal)
    {
        notes.emplace_back(*row.route->optimal ? "proved best" : "not proved best");
    }
    if (!row.evaluation.exact)
    {
        notes.emplace_back("sampled");
    }
    if (!row.doubts.empty())
    {
        notes.push_back("DOUBT: " + boost::replace_all_copy(ListDoubts(row, ", "), "_", " "));
    }
    return boost::join(notes, ", ");
}

Grid
FlowGrid(const Scenario& scenario, const Results& results)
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
    grid.rows[0].emplace_back("note");
    for (const Results::Row& row : results.rows)
    {
        const Scenario::Flow& flow = scenario.flows[row.flow];
        Cells& cells = grid.rows.emplace_back(Cells{scenario.topology.nodes[flow.source].label,
                                                    scenario.topology.nodes[flow.target].label,
                                                    results.runs[row.run].GetName()});
        if (!row.timeline)
        {
            cells.push_back(row.route ? FormatProbability(row.evaluation.failureProbability) : "-");
        }
        Append(cells,
               row.timeline ? TimelineCells(*row.timeline)
               : row.trials ? TrialCells(*row.trials)
                            : RouteCells(row));
        cells.push_back(NoteOn(row));
    }
    return grid;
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
SupplyGrid(const Scenario& scenario, const Results& results)
{
    Grid grid{"Supplies that account for the most loss",
              {{"routing", "supply", "share of loss"}},
              2};
    for (const Results::Run& run : results.runs)
    {
        const double all =
            std::accumulate(run.lossBySupply.begin(), run.lossBySupply.end(), run.otherLoss);
        const std::vector<uint32_t> ranked = RankSupplies(run);
        for (size_t i = 0; i < std::min(ranked.size(), MOST_CULPRITS); ++i)
        {
            grid.rows.push_back({run.GetName(),
                                 scenario.supplies[ranked[i]].name,
                                 Fixed(100 * run.lossBySupply[ranked[i]] / all, 1) + "%"});
        }
        if (run.otherLoss > 0)
        {
            grid.rows.push_back(
                {run.GetName(), "(no supply)", Fixed(100 * run.otherLoss / all, 1) + "%"});
        }
    }
    return grid;
}
} // namespace

std::string
ListDoubts(const Results::Row& row, const char* separator)
{
    Cells names;
    for (Doubt doubt : row.doubts)
    {
        names.push_back(GetDoubtName(doubt));
    }
    return boost::join(names, separator);
}

std::string
FormatProbability(double probability)
{
    return probability == 0 || probability == 1
               ? Text(probability)
               : Text(std::scientific, std::setprecision(3), probability);
}

std::vector<uint32_t>
RankSupplies(const Results::Run& run)
{
    std::vector<uint32_t> ranked;
    for (uint32_t supply = 0; supply < run.lossBySupply.size(); ++supply)
    {
        if (run.lossBySupply[supply] > 0)
        {
            ranked.push_back(supply);
        }
    }
    std::stable_sort(ranked.begin(), ranked.end(), [&](uint32_t a, uint32_t b) {
        return run.lossBySupply[a] > run.lossBySupply[b];
    });
    return ranked;
}

std::vector<Grid>
Summarise(const Scenario& scenario, const Results& results)
{
    std::vector<Grid> grids{FlowGrid(scenario, results)};
    const bool measured = results.rows[0].trials || results.rows[0].timeline;
    const bool compared =
        std::any_of(results.runs.begin(), results.runs.end(), [](const Results::Run& run) {
            return run.routing != "supply" || run.controlPackets > 0;
        });
    if (measured && (scenario.flows.size() > 1 || compared))
    {
        grids.push_back(RunGrid(scenario, results));
    }
    if (Grid supplies = SupplyGrid(scenario, results); supplies.rows.size() > 1)
    {
        grids.push_back(std::move(supplies));
    }
    return grids;
}

std::string
DescribeNetwork(const Scenario& scenario)
{
    return Text(scenario.topology.nodes.size(),
                " nodes, ",
                scenario.topology.links.size(),
                " links, ",
                scenario.supplies.size(),
                " supplies");
}

std::string
DescribeSettings(const Results& results)
{
    Cells settings;
    for (const auto& [name, value] : results.settings)
    {
        settings.push_back(Text(name, '=', value));
    }
    return boost::join(settings, " ");
}

std::vector<std::string>
Remarks(const Results& results)
{
    Cells remarks(results.partial ? 1 : 0,
                  "PARTIAL: the run was interrupted, and these are the results so far.");
    Append(remarks, results.notes);
    for (const Results::Run& run : results.runs)
    {
        const std::string remark = Text(run.routing, ": ", run.knowledge);
        if (!run.knowledge.empty() && std::count(remarks.begin(), remarks.end(), remark) == 0)
        {
            remarks.push_back(remark);
        }
    }
    return remarks;
}

std::string
NameRow(const Scenario& scenario, const Results& results, const Results::Row& row)
{
    const Scenario::Flow& flow = scenario.flows[row.flow];
    return Text(Shorten(scenario.topology.nodes[flow.source].label, 24),
                " to ",
                Shorten(scenario.topology.nodes[flow.target].label, 24),
                ", ",
                results.runs[row.run].GetName());
}

std::vector<std::pair<std::string, std::string>>
DescribeRoute(const Scenario& scenario, const Results::Row& row)
{
    std::vector<std::pair<std::string, std::string>> lines;
    for (size_t k = 0; row.route && k < row.route->paths.size(); ++k)
    {
        Cells labels;
        for (uint32_t node : row.route->paths[k])
        {
            labels.push_back(scenario.topology.nodes[node].label);
        }
        lines.emplace_back(k == 0 ? "path" : "backup", boost::join(labels, " > "));
    }
    if (lines.empty())
    {
        return lines;
    }
    Cells cuts;
    for (const SupplySet& cut : row.evaluation.smallestCuts)
    {
        if (cuts.size() == MOST_CUTS)
        {
            cuts.push_back(Text("and ", row.evaluation.smallestCuts.size() - MOST_CUTS, " more"));
            break;
        }
        Cells names;
        for (uint32_t supply : cut)
        {
            names.push_back(scenario.supplies[supply].name);
        }
        cuts.push_back(boost::join(names, " + "));
    }
    lines.emplace_back("broken by", cuts.empty() ? "nothing" : boost::join(cuts, "; "));
    if (row.trials || row.timeline)
    {
        return lines;
    }

    if (const auto& smallest = row.evaluation.smallestCuts; !smallest.empty())
    {
        lines.emplace_back("indicators",
                           Text(row.route->paths.size() == 1
                                    ? Text("n_s^min = ", smallest[0].size())
                                    : Text("d = ", smallest[0].size() - 1),
                                ", m-bar = ",
                                smallest.size()));
    }
    for (const Bound& bound : row.evaluation.bounds)
    {
        lines.emplace_back(bound.name,
                           bound.holds ? Text(FormatProbability(bound.low),
                                              " to ",
                                              FormatProbability(bound.high),
                                              ", given ",
                                              bound.condition)
                                       : "does not apply: it needs " + bound.condition);
    }
    if (row.route->lowerBound)
    {
        lines.emplace_back(
            "optimum",
            Text("at least ",
                 FormatProbability(*row.route->lowerBound),
                 row.route->guarantee
                     ? Text("; this path is within a factor ", *row.route->guarantee, " of it")
                     : ""));
    }
    return lines;
}
} // namespace ns3::supply

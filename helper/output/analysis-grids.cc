// SPDX-License-Identifier: GPL-2.0-only

#include "analysis-grids.h"

#include "model/reliability/hazards.h"
#include "model/support/text.h"

#include <boost/algorithm/string/join.hpp>
#include <iomanip>
#include <numeric>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_RANKED = 10;

double
Median(std::vector<double> values)
{
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}
} // namespace

Grid
LimitGrid(const CauseNames& names, const Results& results, const std::vector<size_t>& flows)
{
    Grid grid{"The limit: no path joins the ends",
              {{"source", "target", "probability", "note"}},
              2};
    for (size_t i = 0; !results.disconnections.empty() && i < flows.size(); ++i)
    {
        const Disconnection& limit = results.disconnections[flows[i]];
        Cells cuts;
        for (const EventSet& cut : limit.likeliestCuts)
        {
            cuts.push_back(cut.empty() ? "nothing beyond what is certain"
                                       : Text(boost::join(names.Describe(cut), " + "),
                                              " (",
                                              std::scientific,
                                              std::setprecision(1),
                                              AllDown(names.network.GetEventProbabilities(), cut),
                                              ')'));
        }
        const std::string cause =
            !cuts.empty() ? (limit.cutsProved ? "likeliest cuts: " : "likeliest cuts found: ") +
                                boost::join(cuts, "; ")
            : limit.high == 0 ? "nothing can cut it"
                              : "no cut found within the work limit";
        const Scenario::Flow& ends = names.scenario.flows[GetRow(results, flows[i], 0).flow];
        grid.flows.push_back(GetRow(results, flows[i], 0).flow);
        grid.rows.push_back({names.scenario.topology.nodes[ends.source].label,
                             names.scenario.topology.nodes[ends.target].label,
                             FormatDisconnection(limit),
                             Shorten((limit.exact ? "exact; " : "bounds; ") + cause, SIZE_MAX)});
    }
    return grid;
}

Grid
ImportanceGrid(const CauseNames& names, const Results& results)
{
    Grid grid{"What matters most",
              {{"routing",
                "if this never failed",
                names.scenario.flows.size() > 1 ? "mean, weighted by packets" : "probability",
                "gain"}},
              2};
    for (const Results::Run& run : results.runs)
    {
        for (size_t i = 0; i < std::min(run.importance.size(), MOST_RANKED); ++i)
        {
            const auto [event, without] = run.importance[i];
            grid.rows.push_back({run.GetName(),
                                 names.Describe(names.network.GetEvent(event)),
                                 FormatProbability(without),
                                 FormatGain(*run.meanFailure, without)});
        }
    }
    return grid;
}

Grid
AdviceGrid(const Scenario& scenario, const Results& results)
{
    Grid grid{"New feeds that help most, each given those before",
              {{"node", "supply", "km", "before", "after", "gain"}},
              2};
    for (const auto& [node, supply, before, after] :
         results.advice.value_or(std::vector<Results::Feed>()))
    {
        const auto& from = scenario.topology.nodes[node].position;
        const auto& to = scenario.supplies[supply].position;
        grid.rows.push_back({scenario.topology.nodes[node].label,
                             scenario.supplies[supply].name,
                             from && to && from->geographic == to->geographic
                                 ? Fixed(Distance(*from, *to), 0)
                                 : "-",
                             FormatProbability(before),
                             FormatProbability(after),
                             FormatGain(before, after)});
    }
    return grid;
}

Grid
PredictionGrid(const Results& results, const FlowTally& tally)
{
    Grid grid{"Predictions over all flows, each counted once",
              {{"routing", "flows", "no route", "mean", "median", "worst"}},
              1};
    if (!results.disconnections.empty())
    {
        grid.rows[0].emplace_back("median x limit");
    }
    grid.rows[0].emplace_back("note");
    for (size_t run = 0; run < results.runs.size(); ++run)
    {
        const std::vector<double>& predictions = tally.runs[run].predictions;
        const std::vector<double>& ratios = tally.runs[run].timesLimit;
        const size_t unrouted = tally.runs[run].unrouted;
        const std::map<std::string, size_t>& notes = tally.runs[run].notes;
        if (predictions.empty() && notes.empty())
        {
            continue;
        }
        Cells& cells = grid.rows.emplace_back(
            Cells{results.runs[run].GetName(), Text(tally.flows), Text(unrouted)});
        Append(cells,
               predictions.empty()
                   ? Cells(3, "-")
                   : Cells{FormatProbability(
                               std::accumulate(predictions.begin(), predictions.end(), 0.0) /
                               static_cast<double>(predictions.size())),
                           FormatProbability(Median(predictions)),
                           FormatProbability(
                               *std::max_element(predictions.begin(), predictions.end()))});
        if (!results.disconnections.empty())
        {
            cells.push_back(ratios.empty() ? "-" : FormatRatio(Median(ratios)));
        }
        Cells counted;
        for (const auto& [note, count] : notes)
        {
            counted.push_back(Text(note, ": ", count));
        }
        cells.push_back(boost::join(counted, ", "));
    }
    return grid;
}
} // namespace ns3::supply

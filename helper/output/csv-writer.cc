// SPDX-License-Identifier: GPL-2.0-only

#include "csv-writer.h"

#include "csv-row.h"
#include "descriptions.h"
#include "model/support/text.h"
#include "supply-output.h"
#include "sweep-output.h"
#include "traffic-grids.h"

#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <utility>

namespace ns3::supply
{
namespace
{
std::string
ListCuts(const CauseNames& names, const std::vector<EventSet>& cuts)
{
    Cells described;
    for (const EventSet& cut : cuts)
    {
        described.push_back(boost::join(names.Describe(cut), " & "));
    }
    return boost::join(described, " | ");
}

/// @param hasImportance whether any row has
/// @return the offsets of the importance in the header and in the cells
std::pair<size_t, size_t>
AddAnalysis(CsvRow& record,
            const CauseNames& names,
            const Results& results,
            const Results::Row& row,
            bool hasImportance,
            bool isFirst)
{
    if (!results.disconnections.empty())
    {
        const Disconnection& limit = *FindLimit(results, row);

        record.AddNumber("disconnection_low", limit.low);
        record.AddNumber("disconnection_high", limit.high);
        record.AddFlag("disconnection_exact", limit.exact);
        record.AddIfAny("times_limit", GetTimesLimit(results, row));
        record.Add("predicted_by", row.takesAnyPath ? "disconnection" : "failure_probability");
        record.Add("likeliest_cuts", ListCuts(names, limit.likeliestCuts));
    }
    const std::pair offsets(record.header.size(), record.cells.size());
    if (hasImportance)
    {
        Cells parts;
        for (const auto& [event, without] :
             row.evaluation.importance.value_or(std::vector<Importance>()))
        {
            parts.push_back(names.Describe(names.network.GetEvent(event)) + " = " +
                            FromNumber(without));
        }
        record.Add("importance", boost::join(parts, " | "));
    }
    if (results.advice)
    {
        Cells parts;
        for (size_t i = 0; isFirst && i < results.advice->size(); ++i)
        {
            const Results::Feed& feed = (*results.advice)[i];
            parts.push_back(Text(names.scenario.topology.nodes[feed.node].id,
                                 " from ",
                                 names.scenario.supplies[feed.supply].name,
                                 ": ",
                                 FromNumber(feed.before),
                                 " to ",
                                 FromNumber(feed.after)));
        }
        record.Add("advice", boost::join(parts, " | "));
    }
    return offsets;
}

void
AddRoute(CsvRow& record, const CauseNames& names, const Results::Row& row)
{
    const Scenario& scenario = names.scenario;
    const bool ours = row.route.has_value();
    const Route route = row.route.value_or(Route());
    const std::vector<SupplySet>& cuts = row.evaluation.smallestCuts;
    record.Add("status", !ours ? "" : route.paths.empty() ? "no_route" : "ok");
    for (size_t k = 0; k < 2; ++k)
    {
        std::string ids;
        for (uint32_t node : k < route.paths.size() ? route.paths[k] : Path())
        {
            ids += Text(ids.empty() ? "" : " > ", scenario.topology.nodes[node].id);
        }
        record.Add(k == 0 ? "path" : "backup", ids);
    }
    record.AddFlag("disjoint", route.IsDisjoint(), route.paths.size() == 2);
    record.AddNumber("failure_probability", row.evaluation.failureProbability, ours);
    record.Add("method", !ours ? "" : row.evaluation.exact ? "exact" : "sampled");
    record.AddNumber("min_cut_size", cuts.empty() ? 0 : cuts[0].size(), !cuts.empty());
    record.AddNumber("min_cut_count", cuts.size(), ours);
    record.Add("min_cuts", ListCuts(names, cuts));
    record.AddFlag("optimal", route.optimal.value_or(false), route.optimal.has_value());
    record.AddIfAny("lower_bound", route.lowerBound);
}

void
AddLinks(CsvRow& record, const Results::Row& row)
{
    const Route route = row.route.value_or(Route());
    for (size_t k = 0; k < 2; ++k)
    {
        Cells links;
        for (uint32_t link : k < route.links.size() ? route.links[k] : LinkPath())
        {
            links.push_back(Text(link));
        }
        const std::string path = k == 0 ? "path" : "backup";
        record.Add(path + "_links", boost::join(links, " "));
        record.Add(path + "_delay", k < route.delays.size() ? FromNumber(route.delays[k]) : "");
    }
    record.AddIfAny("least_delay", row.leastDelay);
    record.Add("notes", boost::join(route.notes, " "));
}

void
AddTrials(CsvRow& record, const Results::Trials& trials)
{
    record.AddNumber("trials", trials.failure.trials);
    record.AddNumber("measured_failure_probability",
                     trials.failure.probability,
                     trials.failure.trials > 0);
    record.AddNumber("ci_low", trials.failure.low);
    record.AddNumber("ci_high", trials.failure.high);
    record.AddNumber("disconnected_probability",
                     trials.disconnected.probability,
                     trials.failure.trials > 0);
    record.AddIfAny("mean_delay", trials.meanDelay);
}

void
AddTimeline(CsvRow& record, const Results::Timeline& timeline)
{
    const DeliveryStats& stats = timeline.stats;
    for (const auto& [heading, count] : {std::pair{"sent", stats.sent},
                                         {"received", stats.received},
                                         {"duplicates", stats.duplicates},
                                         {"in_flight", stats.inFlight},
                                         {"sent_while_connected", timeline.connected}})
    {
        record.AddNumber(heading, count);
    }
    for (size_t cause = 0; cause < stats.lost.size(); ++cause)
    {
        record.AddNumber(Text("lost_", DeliveryStats::GetName(cause)), stats.lost[cause]);
    }
    record.AddNumber("longest_outage", stats.longestOutage.GetSeconds());
    record.AddNumber("mean_delay", stats.meanDelay.GetSeconds(), stats.received > 0);
}

/// What is said of a whole run stands in each of its rows.
void
AddTraffic(CsvRow& record, const Results& results, const Results::Row& row)
{
    const auto anyRun = [&](auto has) {
        return std::any_of(results.runs.begin(), results.runs.end(), has);
    };
    if (anyRun([](const Results::Run& run) { return !run.links.empty(); }))
    {
        record.AddIfAny("bandwidth", row.bandwidth);
    }
    if (row.timeline)
    {
        record.AddIfAny("goodput", row.timeline->goodput);
        for (const auto& [name, seconds] : ListDelayFigures(row.timeline->stats))
        {
            record.AddIfAny(name, seconds);
        }
        record.AddIfAny("reordered", CountReordered(results, row.timeline->stats));
    }
    const Results::Run& own = results.runs[row.run];
    if (anyRun([](const Results::Run& run) { return run.fit.has_value(); }))
    {
        const CapacityFit fit = own.fit.value_or(CapacityFit());
        record.AddFlag("fits", fit.fits, own.fit.has_value());
        for (const auto& [name, value] : {std::pair{"max_utilization", fit.maxUtilization},
                                          {"expected_loss", fit.expectedLoss},
                                          {"expected_loss_lower_bound", fit.lowerBound},
                                          {"max_demand_scale", fit.maxFactor}})
        {
            record.AddNumber(name, value, own.fit && std::isfinite(value));
        }
    }
    if (anyRun([](const Results::Run& run) { return run.underLoad.has_value(); }))
    {
        const Results::UnderLoad load = own.underLoad.value_or(Results::UnderLoad());
        for (const auto& [name, value] :
             {std::pair{"load_lost", load.lost.probability},
              {"load_lost_ci_low", load.lost.low},
              {"load_lost_ci_high", load.lost.high},
              {"load_lost_to_congestion", load.congested.probability},
              {"load_unsteady_trials", static_cast<double>(load.unsteady)}})
        {
            record.AddNumber(name, value, load.lost.trials > 0);
        }
    }
}
} // namespace

void
CsvWriter::Add(const Results& results)
{
    const Scenario& given = m_given;
    const Scenario& scenario = results.built ? *results.built : given;
    const CauseNames names(scenario, CauseNames::IDS);
    for (const Results::Row& row : results.rows)
    {
        if (row.evaluation.importance || (!m_hasImportance && row.route && row.evaluation.exact))
        {
            m_hasImportance = row.evaluation.importance.has_value();
        }
    }
    if (m_hasImportance)
    {
        Flush();
    }
    const std::string settings = DescribeSettings(results);
    for (const Results::Row& row : results.rows)
    {
        const Topology::Node& source = scenario.topology.nodes[scenario.flows[row.flow].source];
        const Topology::Node& target = scenario.topology.nodes[scenario.flows[row.flow].target];
        const Results::Run& run = results.runs[row.run];
        CsvRow record;
        for (const auto& [heading, text] : {std::pair{"source", source.id},
                                            {"target", target.id},
                                            {"source_label", source.label},
                                            {"target_label", target.label},
                                            {"routing", run.routing},
                                            {"algorithm", run.algorithm}})
        {
            record.Add(heading, text);
        }
        AddRoute(record, names, row);
        if (row.trials)
        {
            AddTrials(record, *row.trials);
        }
        if (row.timeline)
        {
            AddTimeline(record, *row.timeline);
        }
        if (row.trials || row.timeline)
        {
            record.AddNumber("control_bits_per_second",
                             8 * static_cast<double>(run.controlBytes) / run.seconds,
                             run.seconds > 0);
            record.AddFlag("partial", results.partial);
        }
        record.Add("settings", settings);
        if (row.trials || row.timeline)
        {
            record.Add("doubts", ListDoubts(row, " "));
        }
        AddLinks(record, row);
        // In the first row only, since they may be long.
        const bool isFirst = !std::exchange(m_hasRows, true);
        record.Add("inputs", isFirst ? boost::join(DescribeInputs(given), ". ") : "");
        const auto offsets =
            AddAnalysis(record, names, results, row, m_hasImportance.value_or(false), isFirst);
        if (row.timeline)
        {
            record.AddNumber("lost_in_loops", row.timeline->stats.lostInLoops);
        }
        if (!results.runs[0].sweep.empty())
        {
            // Over all flows, so the same in each row of a protocol.
            const SweepTotal total(run.sweep, {});
            record.AddIfAny("sweep_mean_outage", total.GetMeanOutage());
            record.AddNumber("sweep_worst_outage", total.sum.worstOutage, total.sum.flows > 0);
            record.AddNumber("sweep_unrecovered", total.sum.unrecovered, total.sum.flows > 0);
        }
        AddTraffic(record, results, row);
        if (m_hasImportance)
        {
            m_out << (isFirst ? record.header + '\n' : "") << record.cells << '\n';
            continue;
        }
        if (isFirst)
        {
            m_held.emplace_back(record.header, offsets.first);
        }
        m_held.emplace_back(record.cells, offsets.second);
    }
}

void
CsvWriter::Flush()
{
    for (auto& [line, offset] : m_held)
    {
        const char* cell = std::exchange(m_hasHeader, true) ? "," : ",importance";
        m_out << line.insert(offset, m_hasImportance.value_or(false) ? cell : "") << '\n';
    }
    m_held.clear();
}

void
WriteCsv(std::ostream& out, const Scenario& scenario, const Results& results)
{
    CsvWriter writer(out, scenario);
    writer.Add(results);
    writer.Flush();
}
} // namespace ns3::supply

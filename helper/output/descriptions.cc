// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"

#include "helper/io/lines.h"
#include "model/scenario/link-lengths.h"
#include "model/support/text.h"

#include <boost/algorithm/string.hpp>
#include <iomanip>

namespace ns3::supply
{
void
Append(Cells& cells, const Cells& more)
{
    cells.insert(cells.end(), more.begin(), more.end());
}

std::string
JoinWithAnd(Cells items)
{
    if (items.size() < 2)
    {
        return boost::join(items, "");
    }
    const std::string last = items.back();
    items.pop_back();
    return boost::join(items, ", ") + " and " + last;
}

std::string
Fixed(double value, int decimals)
{
    return Text(std::fixed, std::setprecision(decimals), value);
}

std::string
FormatRatio(double ratio)
{
    const std::string rounded = Text(std::setprecision(3), ratio);
    return ratio >= 999 && ratio < 1e6 ? Fixed(*ToNumber(rounded), 0) : rounded;
}

std::string
Milliseconds(double seconds)
{
    return Fixed(seconds * 1000, 2);
}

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

bool
HasTrials(const Results::Row& row)
{
    return row.trials && row.trials->failure.trials > 0;
}

const Results::Row&
GetRow(const Results& results, size_t flow, size_t run)
{
    return results.rows[flow * results.runs.size() + run];
}

std::optional<double>
GetPrediction(const Results& results, const Results::Row& row)
{
    if (row.takesAnyPath && !results.disconnections.empty())
    {
        return results.disconnections[row.flow].high;
    }
    return row.route ? std::optional(row.evaluation.failureProbability) : std::nullopt;
}

std::optional<double>
GetTimesLimit(const Results& results, const Results::Row& row)
{
    if (!row.route || row.takesAnyPath || results.disconnections.empty() ||
        results.disconnections[row.flow].high == 0)
    {
        return std::nullopt;
    }
    const double ratio = row.evaluation.failureProbability / results.disconnections[row.flow].high;
    return row.evaluation.exact ? std::max(ratio, 1.0) : ratio;
}

std::string
FormatDisconnection(const Disconnection& disconnection)
{
    const std::string low = FormatProbability(disconnection.low);
    const std::string high = FormatProbability(disconnection.high);
    return low == high ? low : low + " to " + high;
}

std::string
FormatShare(uint64_t part, uint64_t whole)
{
    if (whole == 0)
    {
        return "-";
    }
    const double share = 100 * static_cast<double>(part) / static_cast<double>(whole);
    return Fixed(part < whole ? std::min(share, 99.99) : share, 2) + "%";
}

std::string
FormatGain(double before, double after)
{
    const double percent = 100 * (1 - after / before);
    // Never 100% or 0% unless it is.
    return after == 0       ? "100%"
           : percent > 99.9 ? "over 99.9%"
           : percent < 0.1  ? "under 0.1%"
                            : Fixed(percent, 1) + "%";
}

std::vector<Results::Blame>
RankCauses(const Results::Run& run)
{
    std::vector<Results::Blame> ranked;
    for (uint32_t supply = 0; supply < run.lossBySupply.size(); ++supply)
    {
        if (run.lossBySupply[supply] > 0)
        {
            ranked.push_back({{Network::Event::SUPPLY, supply}, run.lossBySupply[supply]});
        }
    }
    ranked.insert(ranked.end(), run.lossByOthers.begin(), run.lossByOthers.end());
    std::stable_sort(
        ranked.begin(),
        ranked.end(),
        [](const Results::Blame& a, const Results::Blame& b) { return a.loss > b.loss; });
    return ranked;
}

std::string
DescribeNetwork(const Scenario& scenario)
{
    return Text(scenario.topology.nodes.size(),
                " nodes, ",
                scenario.topology.links.size(),
                " links, ",
                scenario.supplies.size(),
                " supplies",
                scenario.risks.empty() ? "" : ", " + Count(scenario.risks.size(), "risk"));
}

Cells
DescribeInputs(const Scenario& scenario)
{
    constexpr size_t MOST_IGNORED = 6;
    const Scenario::Provenance& provenance = scenario.provenance;
    Cells lines;
    for (const Scenario::Input& input : provenance.inputs)
    {
        Cells used;
        for (const auto& [heading, meaning] : input.used)
        {
            used.push_back(Normalise(heading) == Normalise(meaning)
                               ? meaning
                               : Quote(heading) + " as " + meaning);
        }
        Cells ignored;
        for (size_t i = 0; i < std::min(input.ignored.size(), MOST_IGNORED); ++i)
        {
            ignored.push_back(IsDigits(input.ignored[i]) ? "column " + input.ignored[i]
                                                         : Shorten(input.ignored[i], 30));
        }
        Cells parts(used.empty() ? 0 : 1, boost::join(used, ", "));
        if (!ignored.empty())
        {
            parts.push_back("ignored " + boost::join(ignored, ", ") +
                            (input.ignored.size() > ignored.size()
                                 ? Text(" and ", input.ignored.size() - ignored.size(), " more")
                                 : ""));
        }
        Append(parts, input.remarks);
        lines.push_back(Text("Read ",
                             input.file,
                             " (",
                             input.format,
                             ")",
                             parts.empty() ? "" : ": ",
                             boost::join(parts, "; ")));
    }
    Cells defaults;
    for (const auto& [count, all, kind] :
         {std::tuple{provenance.defaultSupplies, scenario.supplies.size(), " supplies"},
          {provenance.defaultLinks, scenario.topology.links.size(), " links"},
          {provenance.defaultNodes, scenario.topology.nodes.size(), " nodes"}})
    {
        if (count > 0)
        {
            defaults.push_back(Text(count, " of ", all, kind));
        }
    }
    if (!lines.empty())
    {
        lines.push_back(defaults.empty()
                            ? "No probability came from a default"
                            : "The default probability is used for " + boost::join(defaults, ", "));
    }
    return lines;
}

Cells
ListWarnings(const Scenario& given, const Results& results)
{
    Cells warnings = given.provenance.warnings;
    Append(warnings, results.warnings);
    return warnings;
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
Remarks(const Scenario& scenario, const Results& results)
{
    Cells remarks(results.partial ? 1 : 0,
                  "PARTIAL: the run was interrupted, and these are the results so far.");
    Append(remarks, results.notes);
    std::map<std::pair<size_t, std::string>, size_t>
        routeNotes; // How many of each run's routes have each.
    bool hasDelays = false;
    for (const Results::Row& row : results.rows)
    {
        hasDelays = hasDelays || (row.route && !row.route->delays.empty());
        for (const std::string& note : row.route ? row.route->notes : Cells())
        {
            ++routeNotes[{row.run, note}];
        }
    }
    for (const auto& [entry, count] : routeNotes)
    {
        const size_t flows = scenario.flows.size();
        remarks.push_back(Text(results.runs[entry.first].GetName(),
                               flows > 1 ? Text(", ", count, " of ", flows, " routes") : "",
                               ": ",
                               entry.second));
    }
    if (const size_t guessed = CountGuessedDelays(scenario.topology); guessed > 0 && hasDelays)
    {
        remarks.push_back(Text("Delays count 1 ms for each of the ",
                               guessed,
                               " links that have no delay and no length."));
    }
    const auto isBlamedBaseline = [](const Results::Run& run) {
        return run.algorithm.empty() && !RankCauses(run).empty();
    };
    if (std::any_of(results.runs.begin(), results.runs.end(), isBlamedBaseline))
    {
        remarks.emplace_back("A baseline's own path is not known, so its losses are blamed on what "
                             "failed along the path of fewest hops.");
    }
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
NameFlow(const Scenario& scenario, size_t flow)
{
    return Text(Shorten(scenario.topology.nodes[scenario.flows[flow].source].label, 60),
                " to ",
                Shorten(scenario.topology.nodes[scenario.flows[flow].target].label, 60));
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
} // namespace ns3::supply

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

Cells
ListNotes(const Results::Row& row, bool withFigures)
{
    Cells notes;
    if (IsUnrouted(row))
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

std::string
FormatProbability(double probability)
{
    return probability == 0 || probability == 1
               ? Text(probability)
               : Text(std::scientific, std::setprecision(3), probability);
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

Cells
Remarks(const Scenario& scenario, const Results& results, const FlowTally& tally)
{
    Cells remarks(results.partial ? 1 : 0,
                  "PARTIAL: the run was interrupted, and these are the results so far.");
    Append(remarks, results.notes);
    for (const auto& [entry, count] : tally.routeNotes)
    {
        const size_t flows = scenario.flows.size();
        remarks.push_back(Text(results.runs[entry.first].GetName(),
                               flows > 1 ? Text(", ", count, " of ", flows, " routes") : "",
                               ": ",
                               entry.second));
    }
    if (const size_t guessed = CountGuessedDelays(scenario.topology);
        guessed > 0 && tally.hasDelays)
    {
        remarks.push_back(Text("Delays count 1 ms for each of the ",
                               guessed,
                               " links that have no delay and no length."));
    }
    const auto isBlamedBaseline = [](const Results::Run& run) {
        return IsBaseline(run) && !RankCauses(run).empty();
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
NameRow(const Scenario& scenario, size_t flow, const Results::Run& run)
{
    return Text(Shorten(scenario.topology.nodes[scenario.flows[flow].source].label, 24),
                " to ",
                Shorten(scenario.topology.nodes[scenario.flows[flow].target].label, 24),
                ", ",
                run.GetName());
}
} // namespace ns3::supply

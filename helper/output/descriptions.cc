// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"

#include "helper/io/lines.h"
#include "model/results/result-access.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/services.h"
#include "model/support/text.h"
#include "yearly-queries.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>

namespace ns3::supply
{
namespace
{
/// Says along which path the baselines' losses are blamed, if any are.
Cells
ExplainBlameOfBaselines(const Results& results)
{
    bool isAnyBlamed = false;
    Cells weighted;
    for (const Results::Run& run : results.runs)
    {
        if (IsBaseline(run) && !RankCauses(run).empty())
        {
            isAnyBlamed = true;
            weighted.insert(weighted.end(), run.isBlamedByWeight ? 1 : 0, run.GetName());
        }
    }
    const std::string path = weighted.empty()
                                 ? "the path of fewest hops"
                                 : "a path of least weight under " + JoinWithAnd(weighted) +
                                       ", and of fewest hops under any other";
    return Cells(isAnyBlamed ? 1 : 0,
                 "A baseline's own path is not known, so its losses are blamed on what failed "
                 "along " +
                     path + '.');
}

/// Collects notes about runs, and says once what holds for several. Protocols of one family begin
/// their descriptions alike, so notes are compared sentence by sentence.
class RunNotes
{
  public:
    void Add(const std::string& run, const std::string& note)
    {
        for (size_t start = 0, end = 0; start < note.size(); start = end + 1)
        {
            end = std::min(note.find(". ", start), note.size() - 1) + 1;
            const auto [entry, isNew] = m_runs.try_emplace(note.substr(0, end));
            if (isNew)
            {
                m_order.emplace_back(entry->first, start);
            }
            if (std::count(entry->second.begin(), entry->second.end(), run) == 0)
            {
                entry->second.push_back(run);
            }
        }
    }

    Cells List() const
    {
        Cells notes;
        for (size_t i = 0; i < m_order.size(); ++i)
        {
            const auto& [text, start] = m_order[i];
            const Cells& runs = m_runs.at(text);
            if (start > 0 && m_order[i - 1].first == text.substr(0, start - 1) &&
                m_runs.at(m_order[i - 1].first) == runs)
            {
                notes.back() += ' ' + text.substr(start);
            }
            else
            {
                notes.push_back(JoinWithAnd(runs) + ": " + text.substr(start));
            }
        }
        return notes;
    }

  private:
    std::map<std::string, Cells> m_runs; ///< By a note's text up to the end of some sentence.
    /// Those texts as they came, each with the place at which its last sentence starts.
    std::vector<std::pair<std::string, size_t>> m_order;
};
} // namespace

Cells
ListDoubts(const Results::Row& row)
{
    return ConvertEach(row.doubts, GetDoubtName);
}

Cells
NameGuesses(const std::set<Guess>& guesses)
{
    return ConvertEach(guesses, [](Guess guess) { return std::string(GetGuessName(guess)); });
}

Cells
ListGuesses(const Results::Row& row)
{
    return NameGuesses(row.guesses);
}

std::string
MarkGuessedFailure(const Results::Row& row)
{
    Cells names = ListGuesses(row);
    names.erase(std::remove(names.begin(), names.end(), GetGuessName(Guess::DELAY)), names.end());
    return names.empty() ? "" : "guessed " + JoinWithAnd(names);
}

Cells
ListNotes(const Results::Row& row, bool withFigures)
{
    Cells notes;
    const Cells guesses(row.guesses.empty() ? 0 : 1, "guessed " + JoinWithAnd(ListGuesses(row)));
    if (IsUnrouted(row))
    {
        notes.emplace_back(row.leastDelay && row.route->optimal && row.route->notes.empty()
                               ? "no route within the delay limit"
                               : "no route");
        Append(notes, row.leastDelay ? guesses : Cells());
        return notes;
    }
    if (row.audit)
    {
        notes.emplace_back("given");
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
    if (row.wayBack)
    {
        notes.emplace_back("another way back");
    }
    if (row.route && row.route->optimal)
    {
        const bool isProvedInSteps = row.route->furtherPathsProved == true;
        const char* unproved = isProvedInSteps ? "proved path by path" : "not proved best";
        notes.emplace_back(*row.route->optimal ? "proved best" : unproved);
    }
    if (row.route && row.route->isSlaImpossible)
    {
        notes.emplace_back("sla out of reach");
    }
    if (!row.evaluation.hasAllSmallestCuts)
    {
        notes.emplace_back("not all cuts found");
    }
    Append(notes, guesses);
    if (row.timeline && row.timeline->stats.lostInLoops > 0)
    {
        notes.push_back(withFigures
                            ? Text(row.timeline->stats.lostInLoops, " of the other losses in loops")
                            : "losses in loops");
    }
    if (row.timeline && row.timeline->stats.lateFromLoops > 0)
    {
        notes.push_back((withFigures ? Text(row.timeline->stats.lateFromLoops, ' ') : "") +
                        "late from loops");
    }
    if (!row.evaluation.exact)
    {
        notes.emplace_back("sampled");
    }
    if (!row.doubts.empty())
    {
        notes.push_back("DOUBT: " +
                        boost::replace_all_copy(boost::join(ListDoubts(row), ", "), "_", " "));
    }
    return notes;
}

std::string
DescribeNetwork(const Scenario& scenario)
{
    const Topology& topology = scenario.topology;
    const size_t risks =
        std::count_if(scenario.risks.begin(), scenario.risks.end(), [](const Scenario::Risk& risk) {
            return !risk.isMaintenance && !risk.isState;
        });
    return Text(topology.nodes.size(), " nodes, ", topology.links.size(), " links, ") +
           Text(scenario.supplies.size(), " supplies") +
           (risks == 0 ? "" : ", " + Count(risks, "risk")) +
           (CountStates(scenario) == 0 ? "" : ", " + Count(CountStates(scenario), "state")) +
           (HasMaintenance(scenario) ? ", during maintenance" : "");
}

Cells
DescribeInputs(const Scenario& scenario)
{
    constexpr size_t MOST_IGNORED = 6;
    const Scenario::Provenance& provenance = scenario.provenance;
    Cells lines;
    for (const Scenario::Input& input : provenance.inputs)
    {
        const Cells used = ConvertEach(input.used, [](const auto& column) {
            const auto& [heading, meaning] = column;
            return Normalise(heading) == Normalise(meaning) ? meaning
                                                            : Quote(heading) + " as " + meaning;
        });
        const Cells ignored = ConvertEach(input.ignored, [](const std::string& heading) {
            return IsDigits(heading) ? "column " + heading : Shorten(heading, 30);
        });
        Cells parts(used.empty() ? 0 : 1, boost::join(used, ", "));
        if (!ignored.empty())
        {
            parts.push_back("ignored " + JoinFirst(ignored, MOST_IGNORED, ", ", " "));
        }
        Append(parts, input.remarks);
        lines.push_back("Read " + input.file + " (" + input.format + (parts.empty() ? ")" : "): ") +
                        boost::join(parts, "; "));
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
DescribeSettings(const std::map<std::string, std::string>& settings)
{
    const auto describe = [](const auto& setting) { return setting.first + '=' + setting.second; };
    return boost::join(ConvertEach(settings, describe), " ");
}

Cells
Remarks(const StudyView& study)
{
    const Results& results = study.results;
    const FlowTally& tally = study.tally;
    Cells remarks(results.partial ? 1 : 0,
                  "PARTIAL: the run was interrupted, and these are the results so far.");
    RunNotes ofRuns;
    for (const std::string& note : results.notes)
    {
        const auto run =
            std::find_if(results.runs.begin(), results.runs.end(), [&](const auto& own) {
                return boost::starts_with(note, own.GetName() + ": ");
            });
        if (run == results.runs.end())
        {
            remarks.push_back(note);
        }
        else
        {
            ofRuns.Add(run->GetName(), note.substr(run->GetName().size() + 2));
        }
    }
    for (const auto& [entry, count] : tally.routeNotes)
    {
        const std::string share =
            tally.flows > 1 ? Text(" ({} of {} routes)", count, tally.flows) : "";
        ofRuns.Add(results.runs[entry.first].GetName() + share, entry.second);
    }
    Append(remarks, ofRuns.List());
    if (const size_t guessed = CountGuessedDelays(study.scenario.topology);
        guessed > 0 && tally.hasDelays)
    {
        remarks.push_back(Text("Delays count 1 ms for each of the ", guessed) +
                          " links that have no delay and no length.");
    }
    const auto lacksVerdict = [&](const Results::Row& row) {
        return row.sla && row.trials && !PredictYear(results, row);
    };
    if (results.disconnections.empty() &&
        std::any_of(results.rows.begin(), results.rows.end(), lacksVerdict))
    {
        remarks.emplace_back(
            "Rerouting and baselines have no predicted year, so their promises are not "
            "judged. The option 'disconnection' predicts them by the limit.");
    }
    Append(remarks, ExplainBlameOfBaselines(results));
    RunNotes knowledge;
    for (const Results::Run& run : results.runs)
    {
        knowledge.Add(IsOwnProtocol(run) ? "This module's protocol" : run.routing, run.knowledge);
    }
    Append(remarks, knowledge.List());
    return remarks;
}

std::string
NameTargets(const CauseNames& names, size_t flow, size_t width)
{
    const Scenario::Flow& own = names.scenario.flows[flow];
    const auto name = [&](uint32_t node) { return Shorten(names.NameNode(node), width); };
    return boost::join(ConvertEach(ListTargets(own), name), " or ");
}

std::string
NameFlow(const CauseNames& names, size_t flow, size_t width)
{
    const Scenario::Flow& own = names.scenario.flows[flow];
    const std::string ends =
        Shorten(names.NameNode(own.source), width) + " to " + NameTargets(names, flow, width);
    return own.name.empty() ? ends : Shorten(own.name, width) + " (" + ends + ')';
}

std::string
NameOnlyFlow(const CauseNames& names)
{
    return (names.scenario.flows[0].name.empty() ? "from " : "for ") + NameFlow(names, 0);
}

std::string
NameDirection(const CauseNames& names, const LinkLoad& link)
{
    const bool isParallel = names.network.GetLinks(link.source, link.target).size() > 1;
    return names.NameNode(link.source) + " > " + names.NameNode(link.target) +
           (isParallel ? " (" + names.GetName({Network::Event::LINK, link.link}) + ')' : "");
}

std::string
NameAdvisedRun(const Results& results)
{
    const Results::Run* run = FindAdvisedRun(results);
    return run ? " under " + run->algorithm : "";
}

std::string
NameRow(const StudyView& study, const Results::Row& row)
{
    return NameFlow(study.names, row.flow, 24) + ", " + study.results.runs[row.run].GetName();
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "experiment-text.h"

#include "design.h"
#include "helper/options/flag.h"
#include "helper/output/descriptions.h"
#include "model/support/text.h"
#include "run-record.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <boost/algorithm/string/predicate.hpp>
#include <cctype>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_FAILURES = 20;
constexpr size_t MOST_NAMED_COMBINATIONS = 3;

using Comparisons = std::vector<const Experiment::Comparison*>;

std::string
Capitalise(std::string text)
{
    text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
    return text;
}

/// The names and the values of those factors that have one here.
std::pair<Cells, Cells>
ListValueCells(const Experiment& experiment, const Experiment::Values& values)
{
    std::pair<Cells, Cells> cells;
    for (const ExperimentOptions::Factor& factor : experiment.vary)
    {
        if (values.count(factor.name) != 0)
        {
            cells.first.push_back(factor.name);
            cells.second.push_back(values.at(factor.name));
        }
    }
    return cells;
}

/// A figure's comparisons, in groups that share their values.
std::vector<Comparisons>
GroupComparisons(const Experiment& experiment, const FigureKind& kind)
{
    std::vector<Comparisons> groups;
    for (const Experiment::Comparison& comparison : experiment.comparisons)
    {
        if (comparison.figure == kind.name && comparison.interval)
        {
            const bool isNew = groups.empty() || groups.back()[0]->values != comparison.values;
            (isNew ? groups.emplace_back() : groups.back()).push_back(&comparison);
        }
    }
    return groups;
}

/// The entry with the best mean, together with those that it does not beat.
std::set<size_t>
FindLeaders(const Experiment& experiment, const FigureKind& kind, const Comparisons& group)
{
    std::set<size_t> leaders;
    for (const Experiment::Comparison* comparison : group)
    {
        leaders.insert({comparison->first, comparison->second});
    }
    const double sign = kind.Is(FigureKind::LESS_IS_BETTER) ? 1 : -1;
    const size_t best = *std::min_element(leaders.begin(), leaders.end(), [&](size_t a, size_t b) {
        return sign * experiment.entries[a].Find(kind.name)->mean <
               sign * experiment.entries[b].Find(kind.name)->mean;
    });
    for (const Experiment::Comparison* comparison : group)
    {
        if (comparison->winner == best)
        {
            leaders.erase(comparison->first == best ? comparison->second : comparison->first);
        }
    }
    return leaders;
}

bool
HasDoubts(const Experiment::Entry& entry)
{
    return std::any_of(entry.cautions.begin(), entry.cautions.end(), [](const auto& caution) {
        return boost::starts_with(caution.first, DOUBT_MARK);
    });
}

/// The end of a sentence whose subject is the figure.
std::string
JudgeGroup(const Experiment& experiment, const FigureKind& kind, const Comparisons& group)
{
    const std::set<size_t> leaders = FindLeaders(experiment, kind, group);
    bool areTied = true;
    bool areAllLeaders = true;
    bool isDoubted = false;
    std::string caution;
    for (const Experiment::Comparison* comparison : group)
    {
        const size_t among = leaders.count(comparison->first) + leaders.count(comparison->second);
        areTied = areTied && (among < 2 || comparison->firstBetter + comparison->secondBetter == 0);
        areAllLeaders = areAllLeaders && among == 2;
        caution = caution.empty() && among > 0 ? comparison->caution : caution;
        isDoubted = isDoubted || HasDoubts(experiment.entries[comparison->first]) ||
                    HasDoubts(experiment.entries[comparison->second]);
    }
    const std::string names = JoinWithAnd(
        ConvertEach(leaders, [&](size_t entry) { return NameEntry(experiment.entries[entry]); }));
    const char* best = kind.Is(FigureKind::LESS_IS_BETTER) ? "lowest" : "highest";
    const std::string verdict = leaders.size() == 1
                                    ? Text("is {} under {}, beyond the noise", best, names)
                                : areTied ? Text("is the same under {} in every replication", names)
                                          : Text("shows no clear winner among {}", names);
    return Text(verdict,
                leaders.size() == 1 || areAllLeaders ? "" : ", though the rest do worse",
                caution.empty() || (areTied && areAllLeaders) ? "" : " (" + caution + ')',
                isDoubted && kind.Is(FigureKind::MEASURED) ? "; but some runs have doubts" : "");
}

Cells
ListEntryNotes(const Experiment& experiment,
               const Experiment::Entry& entry,
               const Experiment::Figure& figure)
{
    Cells notes(figure.isSkewed ? 1 : 0, "skewed");
    for (const auto& [caution, runNumbers] : entry.cautions)
    {
        const bool isAlways = runNumbers.size() == experiment.runNumbers.size();
        notes.push_back(caution + (isAlways ? "" : " in " + Count(runNumbers.size(), "run")));
    }
    return notes;
}

std::string
JudgePair(const Experiment& experiment, const Experiment::Comparison& comparison)
{
    const bool excludesZero = comparison.interval->low > 0 || comparison.interval->high < 0;
    const std::string verdict =
        comparison.winner ? NameEntry(experiment.entries[*comparison.winner]) + " is better"
        : comparison.firstBetter + comparison.secondBetter == 0 ? "no difference seen"
        : excludesZero                                          ? "no winner"
                                                                : "within the noise";
    // The findings have the rest of a caution.
    const std::string caution = comparison.caution.substr(0, comparison.caution.find(':'));
    const bool lacksRuns = excludesZero && !comparison.winner && comparison.canRank;
    return Text(verdict,
                lacksRuns ? "; too few replications" : "",
                caution.empty() ? "" : "; ",
                caution);
}
} // namespace

std::vector<const FigureKind*>
ListFigures(const Experiment& experiment, bool onlyShown)
{
    const std::vector<Experiment::Entry>& entries = experiment.entries;
    std::vector<const FigureKind*> kinds;
    for (const FigureKind& kind : GetFigureKinds())
    {
        const auto hasIt = [&](const Experiment::Entry& entry) { return entry.Find(kind.name); };
        if ((!onlyShown || kind.Is(FigureKind::SHOWN)) &&
            std::any_of(entries.begin(), entries.end(), hasIt))
        {
            kinds.push_back(&kind);
        }
    }
    return kinds;
}

std::string
DescribeRuns(const Experiment& experiment)
{
    const std::vector<uint64_t>& numbers = experiment.runNumbers;
    const size_t combinations = CountCombinations(experiment.vary);
    return Text(Count(combinations * numbers.size(), "run"),
                combinations > 1 ? Text(": ", combinations, " combinations, each") : "",
                numbers.size() > 1
                    ? Text(" with the run numbers {} to {}", numbers.front(), numbers.back())
                    : Text(" with the run number ", numbers.at(0)));
}

Cells
DescribeFirstRun(const Experiment& experiment)
{
    Cells lines = experiment.inputs;
    if (!lines.empty())
    {
        lines[0].insert(0, "In the first run: ");
    }
    return lines;
}

Cells
ListMishaps(const Experiment& experiment)
{
    Cells mishaps;
    if (experiment.partial)
    {
        mishaps.push_back(
            Text("PARTIAL: the experiment was interrupted, and these are the results of {}.",
                 Count(experiment.finished, "finished run")));
    }
    const std::vector<Experiment::Failure>& failures = experiment.failures;
    for (size_t i = 0; i < std::min(failures.size(), MOST_NAMED_FAILURES); ++i)
    {
        const auto& [values, runNumber, error] = failures[i];
        mishaps.push_back(Text("FAILED: the run with {}: {}",
                               DescribeRun(experiment.vary, values, runNumber),
                               error));
    }
    if (failures.size() > MOST_NAMED_FAILURES)
    {
        mishaps.push_back(Text("FAILED: {}, which JSON and CSV name",
                               Count(failures.size() - MOST_NAMED_FAILURES, "further run")));
    }
    return mishaps;
}

Cells
NameWinners(const Experiment& experiment, const FigureKind& kind)
{
    const std::vector<Comparisons> groups = GroupComparisons(experiment, kind);
    std::vector<std::pair<std::string, Cells>> verdicts; // Each with the values for which it holds.
    for (const Comparisons& group : groups)
    {
        const std::string verdict = JudgeGroup(experiment, kind, group);
        const auto same = std::find_if(verdicts.begin(), verdicts.end(), [&](const auto& known) {
            return known.first == verdict;
        });
        (same == verdicts.end() ? verdicts.emplace_back(verdict, Cells()) : *same)
            .second.push_back(DescribeValues(experiment.vary, group[0]->values));
    }
    return ConvertEach(verdicts, [&](const auto& verdict) {
        const Cells& where = verdict.second;
        const std::string scope =
            where[0].empty() ? "The"
            : where.size() > MOST_NAMED_COMBINATIONS && verdicts.size() == 1
                ? Text("In all {} combinations that were compared, the", where.size())
                : "With " + JoinFirst(where, MOST_NAMED_COMBINATIONS, ", or ", ", ") + ", the";
        return Text(scope, ' ', kind.title, ' ', verdict.first, '.');
    });
}

Grid
MakeMeanGrid(const Experiment& experiment, const FigureKind& kind)
{
    // A varied algorithm needs no column beside the one that names each entry.
    const auto addsToName = [&](const std::string& factor) {
        return std::any_of(experiment.entries.begin(),
                           experiment.entries.end(),
                           [&](const Experiment::Entry& entry) {
                               return entry.values.at(factor) != NameEntry(entry);
                           });
    };
    Cells factors;
    for (const ExperimentOptions::Factor& factor : experiment.vary)
    {
        Append(factors, Cells(addsToName(factor.name) ? 1 : 0, factor.name));
    }
    Grid grid{Capitalise(kind.title), {factors}, factors.size() + 1, true};
    Append(grid.rows[0], {"routed by", "runs", "mean", "95% interval", "note"});
    for (const Experiment::Entry& entry : experiment.entries)
    {
        const Experiment::Figure* figure = entry.Find(kind.name);
        if (!figure)
        {
            continue;
        }
        const auto& values = figure->replications;
        const std::optional<Interval>& interval = figure->interval;
        Cells row = ConvertEach(factors, [&](const auto& name) { return entry.values.at(name); });
        Append(row,
               {NameEntry(entry),
                Text(values.size() - std::count(values.begin(), values.end(), std::nullopt)),
                Text(entry.cautions.count(kind.tooLowIf) != 0 ? "over " : "",
                     kind.Format(figure->mean)),
                interval ? kind.Format(interval->low) + " to " + kind.Format(interval->high) : "-",
                boost::join(ListEntryNotes(experiment, entry, *figure), "; ")});
        grid.rows.push_back(row);
    }
    return grid;
}

Grid
MakeDifferenceGrid(const Experiment& experiment, const FigureKind& kind)
{
    const std::vector<Comparisons> groups = GroupComparisons(experiment, kind);
    const Cells factors =
        groups.empty() ? Cells() : ListValueCells(experiment, groups[0][0]->values).first;
    Grid grid{Text("Paired differences in the ", kind.title), {factors}, factors.size() + 2, true};
    Append(grid.rows[0],
           {"A", "B", "A - B", "95% interval", "A wins", "ties", "B wins", "verdict"});
    for (const Comparisons& group : groups)
    {
        for (const Experiment::Comparison* comparison : group)
        {
            Cells row = ListValueCells(experiment, comparison->values).second;
            Append(row,
                   {NameEntry(experiment.entries[comparison->first]),
                    NameEntry(experiment.entries[comparison->second]),
                    kind.FormatDifference(comparison->difference),
                    kind.FormatDifference(comparison->interval->low) + " to " +
                        kind.FormatDifference(comparison->interval->high),
                    Text(comparison->firstBetter),
                    Text(comparison->tied),
                    Text(comparison->secondBetter),
                    JudgePair(experiment, *comparison)});
            grid.rows.push_back(row);
        }
    }
    return grid;
}

std::string
DescribeExperimentSettings(const Experiment& experiment)
{
    std::string text = DescribeSettings(experiment.settings);
    for (const auto& [name, values] : experiment.vary)
    {
        text += Text(" vary=", name, '=', WriteItems(values));
    }
    return text;
}
} // namespace ns3::supply

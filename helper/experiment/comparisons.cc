// SPDX-License-Identifier: GPL-2.0-only

#include "comparisons.h"

#include "design.h"
#include "figure-kinds.h"
#include "model/support/text.h"
#include "sample.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// Entries that differ only in their protocol or algorithm.
struct Contest
{
    Experiment::Values values;
    std::vector<size_t> entries;
};

std::vector<Contest>
ListContests(const std::vector<Experiment::Entry>& entries)
{
    std::vector<Contest> contests;
    std::map<Experiment::Values, size_t> places;
    for (size_t i = 0; i < entries.size(); ++i)
    {
        Experiment::Values shared;
        std::copy_if(entries[i].values.begin(),
                     entries[i].values.end(),
                     std::inserter(shared, shared.end()),
                     [](const auto& value) { return !NamesContenders(value.first); });
        const auto [place, isNew] = places.emplace(shared, contests.size());
        std::vector<size_t>& members =
            (isNew ? contests.emplace_back(Contest{shared, {}}) : contests[place->second]).entries;
        // A baseline is the same under each value of a varied algorithm.
        if (std::none_of(members.begin(), members.end(), [&](size_t other) {
                return entries[other].routing == entries[i].routing &&
                       entries[other].algorithm == entries[i].algorithm;
            }))
        {
            members.push_back(i);
        }
    }
    return contests;
}

/// @param isCertain whether equal differences would be the same in any further replication
bool
IsBeyondNoise(const Sample& differences, bool isCertain, double risk)
{
    if (differences.count < 2 || differences.mean == 0)
    {
        return false;
    }
    if (!differences.HasSpread())
    {
        return isCertain || 2 * std::pow(0.5, differences.count) <= risk;
    }
    const Interval interval = *differences.FindInterval(risk);
    return differences.count >= 3 && (interval.low > 0 || interval.high < 0);
}

/// One figure of one entry.
struct Contender
{
    size_t index;
    const Experiment::Entry& entry;
    const std::vector<std::optional<double>>& values;
    const EntryTerms& terms;
};

/// @return nothing if no replication has the figure for both
std::optional<Experiment::Comparison>
ComparePair(const FigureKind& kind, const Contender& first, const Contender& second, double risk)
{
    Experiment::Comparison comparison{{}, kind.name, first.index, second.index};
    const auto favoursFirst = [&](double difference) {
        return (difference < 0) == kind.Is(FigureKind::LESS_IS_BETTER);
    };
    std::vector<double> differences;
    std::vector<double> ofFirst;
    bool metSameFailures = true;
    for (size_t i = 0; i < first.values.size(); ++i)
    {
        if (!first.values[i] || !second.values[i])
        {
            continue;
        }
        const bool isTied = AreTied(*first.values[i], *second.values[i]);
        differences.push_back(isTied ? 0 : *first.values[i] - *second.values[i]);
        ofFirst.push_back(*first.values[i]);
        ++(isTied                             ? comparison.tied
           : favoursFirst(differences.back()) ? comparison.firstBetter
                                              : comparison.secondBetter);
        metSameFailures = metSameFailures && first.terms.failures[i] == second.terms.failures[i];
    }
    if (differences.empty())
    {
        return std::nullopt;
    }
    const Sample sample(differences);
    comparison.difference = sample.mean;
    comparison.interval = sample.FindInterval();

    const bool isMeasured = kind.Is(FigureKind::MEASURED);
    if (isMeasured && !metSameFailures)
    {
        comparison.caution = "they met different failures, so that is no ranking";
        comparison.canRank = false;
        return comparison;
    }
    const Contender& better = favoursFirst(sample.mean) ? first : second;
    const Contender& worse = favoursFirst(sample.mean) ? second : first;
    const bool mayBeHigher = better.entry.cautions.count(kind.tooLowIf) != 0;
    if (mayBeHigher || worse.entry.cautions.count(kind.tooHighIf) != 0)
    {
        comparison.caution = Text("under {} {}, so that is no ranking",
                                  NameEntry((mayBeHigher ? better : worse).entry),
                                  mayBeHigher ? kind.tooLowIf : kind.tooHighIf);
        comparison.canRank = false;
        return comparison;
    }
    const bool isCertain =
        !isMeasured && !first.terms.isPlacedAtRandom && !Sample(ofFirst).HasSpread();
    if (IsBeyondNoise(sample, isCertain, risk))
    {
        comparison.winner = better.index;
    }
    if (isMeasured && first.terms.news != second.terms.news)
    {
        comparison.caution = Text("they were told of failures differently: {} {}, but {} {}",
                                  NameEntry(first.entry),
                                  first.terms.news,
                                  NameEntry(second.entry),
                                  second.terms.news);
    }
    return comparison;
}
} // namespace

std::vector<Experiment::Comparison>
CompareEntries(const std::vector<Experiment::Entry>& entries, const std::vector<EntryTerms>& terms)
{
    std::vector<Experiment::Comparison> comparisons;
    for (const Contest& contest : ListContests(entries))
    {
        for (const FigureKind& kind : GetFigureKinds())
        {
            std::vector<Contender> all;
            for (size_t i : contest.entries)
            {
                const Experiment::Figure* figure = entries[i].Find(kind.name);
                if (figure && kind.Is(FigureKind::LESS_IS_BETTER | FigureKind::MORE_IS_BETTER))
                {
                    all.push_back({i, entries[i], figure->replications, terms[i]});
                }
            }
            const auto count = static_cast<double>(all.size());
            for (size_t first = 0; first < all.size(); ++first)
            {
                for (size_t second = first + 1; second < all.size(); ++second)
                {
                    const double risk = 0.05 / (count * (count - 1) / 2);
                    if (const auto comparison = ComparePair(kind, all[first], all[second], risk))
                    {
                        comparisons.emplace_back(*comparison).values = contest.values;
                    }
                }
            }
        }
    }
    return comparisons;
}
} // namespace ns3::supply

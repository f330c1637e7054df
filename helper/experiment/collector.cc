// SPDX-License-Identifier: GPL-2.0-only

#include "collector.h"

#include "helper/output/formats.h"
#include "model/sampling/intervals.h"
#include "model/support/text.h"
#include "sample.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace ns3::supply
{
namespace
{
/// The text with one mark in place of each number.
std::string
MaskNumbers(const std::string& text)
{
    std::string masked;
    for (size_t i = 0; i < text.size();)
    {
        const bool isDigit = text[i] >= '0' && text[i] <= '9';
        masked += isDigit ? '#' : text[i];
        i = isDigit ? text.find_first_not_of("0123456789.e+-", i) : i + 1;
    }
    return masked;
}

Experiment::Figure
SumUpFigure(const FigureKind& kind,
            const std::vector<std::optional<FigureValue>>& replications,
            bool isPlacedAtRandom)
{
    Experiment::Figure figure{kind.name, {}};
    std::vector<double> values;
    std::vector<double> lows;
    std::vector<double> highs;
    for (const std::optional<FigureValue>& one : replications)
    {
        figure.replications.push_back(one ? std::optional(one->value) : std::nullopt);
        if (one)
        {
            values.push_back(one->value);
        }
        if (one && one->interval)
        {
            lows.push_back(one->interval->low);
            highs.push_back(one->interval->high);
        }
    }
    const Sample sample(values);
    figure.mean = sample.mean;
    figure.isSkewed = sample.IsSkewed();
    // Trials that never saw a failure all give 0, which does not make 0 certain.
    figure.interval = !sample.HasSpread() && lows.size() == values.size()
                          ? Interval{Sample(lows).mean, Sample(highs).mean}
                          : sample.FindInterval();
    if (!sample.HasSpread() && isPlacedAtRandom && kind.scale == FigureKind::SHARE &&
        !kind.Is(FigureKind::MEASURED))
    {
        // The placements that were not met may give any share, and this bounds how many they are.
        const double unmet = BinomialEstimate(values.size(), 0).high;
        figure.interval = {sample.mean * (1 - unmet), sample.mean * (1 - unmet) + unmet};
    }
    if (figure.interval)
    {
        const double most = kind.scale == FigureKind::AMOUNT ? HUGE_VAL : 1;
        figure.interval = {std::max(figure.interval->low, 0.0),
                           std::min(figure.interval->high, most)};
    }
    return figure;
}

/// Whether any figure that is shown has a property.
template <typename Property>
bool
HasShownFigure(const Experiment& experiment, Property property)
{
    for (const Experiment::Entry& entry : experiment.entries)
    {
        for (const Experiment::Figure& figure : entry.figures)
        {
            const FigureKind& kind = *FindFigureKind(figure.name);
            if (kind.Is(FigureKind::SHOWN) && property(kind, figure))
            {
                return true;
            }
        }
    }
    return false;
}

/// Whether entries that differ only in a factor exist, and all have the same figures.
bool
ChangesNothing(const Experiment& experiment, const std::string& factor)
{
    const auto areEqual = [](const Experiment::Figure& a, const Experiment::Figure& b) {
        return a.name == b.name && a.replications == b.replications;
    };
    std::map<std::pair<Experiment::Values, std::string>, const Experiment::Entry*> firsts;
    for (const Experiment::Entry& entry : experiment.entries)
    {
        Experiment::Values others = entry.values;
        others.erase(factor);
        const auto& first =
            firsts.try_emplace({others, NameEntry(entry)}, &entry).first->second->figures;
        if (!std::equal(first.begin(),
                        first.end(),
                        entry.figures.begin(),
                        entry.figures.end(),
                        areEqual))
        {
            return false;
        }
    }
    return firsts.size() < experiment.entries.size() && !NamesContenders(factor);
}
} // namespace

std::vector<std::string>
Collector::Messages::Add(size_t run, const std::vector<std::string>& messages)
{
    // Two messages of one run stay two, however alike they are.
    std::map<std::string, size_t> repeats;
    std::vector<std::string> added;
    for (size_t place = 0; place < messages.size(); ++place)
    {
        const std::string& text = messages[place];
        const std::string words = MaskNumbers(text);
        const auto [kept, isNew] =
            m_byWords.emplace(Text(repeats[words]++, ' ', words), Message{{run, place}, text});
        Message& message = kept->second;
        ++message.runs;
        message.varies = message.varies || message.text != text;
        if (run < message.first.first)
        {
            message.first = {run, place};
            message.text = text;
        }
        if (isNew)
        {
            added.push_back(text);
        }
    }
    return added;
}

std::vector<std::string>
Collector::Messages::List(const Design& design, size_t finished) const
{
    std::map<std::pair<size_t, size_t>, std::string> ordered;
    for (const auto& [words, message] : m_byWords)
    {
        const size_t run = message.first.first;
        const Experiment::Values values = GetValues(design.factors, design.GetCombination(run));
        ordered[message.first] =
            message.runs == finished && !message.varies
                ? message.text
                : Text("{} [in {} of {} runs, {} {}]",
                       message.text,
                       message.runs,
                       finished,
                       message.varies ? "with the numbers of" : "first with",
                       DescribeRun(design.factors, values, design.GetRunNumber(run)));
    }
    return ConvertEach(ordered, [](const auto& placed) { return placed.second; });
}

Collector::Collector(const Design& design)
    : m_design(design),
      m_isFinished(design.CountRuns())
{
}

void
Collector::AddPart(size_t run, size_t place, const RunRecord::Part& part)
{
    const size_t combination = m_design.GetCombination(run);
    const size_t replication = run % m_design.replications;
    const auto [kept, isNew] =
        m_series.try_emplace({combination, place, part.routing, part.algorithm});
    Series& series = kept->second;
    if (isNew)
    {
        series.entry = {GetValues(m_design.factors, combination), part.routing, part.algorithm, {}};
        series.terms = {part.news, std::vector<size_t>(m_design.replications)};
    }
    series.terms.failures[replication] = std::hash<std::string>()(part.failures);
    for (const std::string& caution : part.cautions)
    {
        series.entry.cautions[caution].push_back(m_design.GetRunNumber(run));
    }
    for (const auto& [name, value] : part.figures)
    {
        series.figures.try_emplace(name, m_design.replications).first->second[replication] = value;
    }
}

void
Collector::Add(size_t run, const RunRecord& record)
{
    for (size_t place = 0; place < record.parts.size(); ++place)
    {
        AddPart(run, place, record.parts[place]);
    }
    const auto placement = m_placements.emplace(m_design.GetCombination(run), record.placement);
    if (placement.first->second != record.placement)
    {
        m_movingPlacements.insert(m_design.GetCombination(run));
    }

    const auto& before = m_finished == 0 ? record.settings : m_settings;
    std::map<std::string, std::string> shared;
    std::set_intersection(before.begin(),
                          before.end(),
                          record.settings.begin(),
                          record.settings.end(),
                          std::inserter(shared, shared.end()));
    m_settings = std::move(shared);
    if (run < m_firstRun)
    {
        m_firstRun = run;
        m_inputs = record.inputs;
    }
    m_notes.Add(run, record.notes);
    for (const std::string& warning : m_warnings.Add(run, record.warnings))
    {
        Warn(warning);
    }
    m_isFinished[run] = true;
    ++m_finished;
}

void
Collector::AddFailure(size_t run, const std::string& error)
{
    m_errors[run] = error;
}

std::vector<std::string>
Collector::ListOwnNotes(const Experiment& experiment) const
{
    std::vector<std::string> notes;
    const auto addIf = [&](bool condition, const char* note) {
        if (condition)
        {
            notes.emplace_back(note);
        }
    };
    const auto isFlat = [&](const FigureKind& kind, const Experiment::Figure& figure) {
        return (kind.Is(FigureKind::MEASURED) || !m_movingPlacements.empty()) && figure.interval &&
               figure.interval->low == figure.interval->high;
    };
    const auto isSkewed = [](const FigureKind&, const Experiment::Figure& figure) {
        return figure.isSkewed;
    };
    addIf(m_design.replications == 1,
          "With one replication, nothing shows how much a figure depends on the run number, and no "
          "winner is named. An interval is that of the run's own trials or years.");
    addIf(m_design.replications == 2,
          "Two replications often agree by chance, so their intervals cannot be trusted.");
    addIf(!m_movingPlacements.empty(),
          "The supplies or dependencies are random, and differ between the replications, so an "
          "interval is for the mean over such placements. The option 'placementRun' holds one "
          "fixed.");
    addIf(!m_errors.empty(),
          "The means leave out the runs that failed, and are biased if those are unlike the rest.");
    addIf(experiment.partial && m_finished > 0,
          "Short runs finish first, so the means of an interrupted experiment may be biased.");
    addIf(HasShownFigure(experiment, isSkewed),
          "Where a figure is skewed, a few replications are far from the rest, and its interval is "
          "probably too narrow on their side. More replications mend that.");
    addIf(HasShownFigure(experiment, isFlat),
          "Where all replications gave the same, the interval has no width. That does not rule "
          "out an event too rare to have occurred in them.");
    for (const auto& [name, values] : m_design.factors)
    {
        if (ChangesNothing(experiment, name))
        {
            notes.push_back(Text("Varying ", name, " changed no figure."));
        }
    }
    return notes;
}

Experiment
Collector::Finish(const std::map<std::string, std::string>& settings) &&
{
    Experiment experiment;
    experiment.vary = m_design.factors;
    experiment.runNumbers.resize(m_design.replications);
    std::iota(experiment.runNumbers.begin(), experiment.runNumbers.end(), m_design.firstRunNumber);
    std::vector<EntryTerms> terms;
    terms.reserve(m_series.size());
    for (auto& [key, series] : m_series)
    {
        series.terms.isPlacedAtRandom = m_movingPlacements.count(std::get<0>(key)) != 0;
        for (const FigureKind& kind : GetFigureKinds())
        {
            if (const auto values = series.figures.extract(kind.name))
            {
                series.entry.figures.push_back(
                    SumUpFigure(kind, values.mapped(), series.terms.isPlacedAtRandom));
            }
        }
        for (auto& [caution, runNumbers] : series.entry.cautions)
        {
            std::sort(runNumbers.begin(), runNumbers.end());
        }
        experiment.entries.push_back(std::move(series.entry));
        terms.push_back(std::move(series.terms));
    }
    experiment.comparisons = CompareEntries(experiment.entries, terms);
    for (const auto& [run, error] : m_errors)
    {
        experiment.failures.push_back({GetValues(m_design.factors, m_design.GetCombination(run)),
                                       m_design.GetRunNumber(run),
                                       error});
    }
    experiment.finished = m_finished;
    experiment.partial = m_finished + m_errors.size() < m_design.CountRuns();

    experiment.settings = settings;
    experiment.settings.merge(m_settings);
    for (const ExperimentOptions::Factor& factor : m_design.factors)
    {
        experiment.settings.erase(factor.name);
    }
    experiment.settings["RngRun"] = Text(m_design.firstRunNumber);
    experiment.settings["replications"] = Text(m_design.replications);
    experiment.inputs = m_inputs;
    experiment.notes = ListOwnNotes(experiment);
    Append(experiment.notes, m_notes.List(m_design, m_finished));
    experiment.warnings = m_warnings.List(m_design, m_finished);
    return experiment;
}
} // namespace ns3::supply

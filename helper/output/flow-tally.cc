// SPDX-License-Identifier: GPL-2.0-only

#include "flow-tally.h"

#include "descriptions.h"
#include "yearly-queries.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
void
TallyYear(FlowTally& tally, const Results& part, const Results::Row& row)
{
    FlowTally::OfRun& run = tally.runs[row.run];
    const std::optional<PredictedYear> predicted = PredictYear(part, row);
    const YearlyDowntime* years = FindYears(row);
    tally.isAboutYears =
        tally.isAboutYears || row.sla || years || (predicted && predicted->outages);
    if (const std::optional<bool> isKept = predicted ? predicted->MeetsSla() : std::nullopt)
    {
        ++run.promised;
        run.kept += *isKept ? 1 : 0;
    }
    if (years && years->count > 0)
    {
        run.minutes.Add(row.flow, years->minutes);
        run.minutesLow += years->low / static_cast<double>(tally.flows);
        run.minutesHigh += years->high / static_cast<double>(tally.flows);
    }
}

void
TallyRow(FlowTally& tally,
         const Results& part,
         const Results::Row& row,
         const Conditions& conditions)
{
    FlowTally::OfRun& run = tally.runs[row.run];
    if (const std::optional<double> prediction = GetPrediction(part, row))
    {
        run.predicted.Add(row.flow, *prediction);
        run.predictions.push_back(*prediction);
    }
    if (const std::optional<double> prediction = GetComparablePrediction(part, row, conditions))
    {
        run.comparable.Add(row.flow, *prediction);
        run.hasBound |= row.takesAnyPath && !FindLimit(part, row)->exact;
        run.hasSample |= !row.takesAnyPath && !row.evaluation.exact;
        if (HasTrials(row))
        {
            tally.agreement.Add(row, *prediction);
        }
    }
    if (const std::optional<double> ratio = GetTimesLimit(part, row))
    {
        run.timesLimit.push_back(*ratio);
    }
    if (HasTrials(row))
    {
        const auto flows = static_cast<double>(tally.flows);
        run.measured.Add(row.flow, row.trials->failure.probability);
        run.meanMeasured += row.trials->failure.probability / flows;
        run.meanLow += row.trials->failure.low / flows;
        run.meanHigh += row.trials->failure.high / flows;
        run.meanDisconnected += row.trials->disconnected.probability / flows;
    }
    TallyYear(tally, part, row);
    if (row.maintenance)
    {
        ++run.effects[GetEffect(row)];
        run.hasEffectsOnPaths |= row.maintenance->pathsLeft.has_value();
    }
    run.unrouted += IsUnrouted(row) ? 1 : 0;
    run.guessed += row.guesses.size() > row.guesses.count(Guess::DELAY) ? 1 : 0;
    run.takeOvers += row.takesAnyPath ? 0 : row.takeOvers.value_or(0);
    run.doubted += row.doubts.empty() ? 0 : 1;
    for (const std::string& note : ListNotes(row, false))
    {
        ++run.notes[note];
    }
    if (row.route)
    {
        tally.hasDelays |= !row.route->delays.empty();
        for (const std::string& note : row.route->notes)
        {
            ++tally.routeNotes[{row.run, note}];
        }
    }
}

/// @param added in order already
template <typename IsBefore>
void
AddLeaders(FlowTally::Leaders& leaders,
           const std::vector<const Results::Row*>& added,
           IsBefore isBefore)
{
    constexpr size_t MOST = FlowTally::Leaders::MOST_KEPT;
    leaders.count += added.size();
    for (size_t i = 0; i < std::min(added.size(), MOST); ++i)
    {
        leaders.rows.push_back(*added[i]);
    }
    std::stable_sort(leaders.rows.begin(), leaders.rows.end(), isBefore);
    leaders.rows.resize(std::min(leaders.rows.size(), MOST));
}
} // namespace

void
FlowTally::Figure::Add(size_t flow, double value)
{
    ++count;
    sum += value;
    if (value > highest)
    {
        highest = value;
        weakest = flow;
    }
}

void
FlowTally::Agreement::Add(const Results::Row& row, double prediction)
{
    const Estimate& measured = row.trials->failure;
    ++compared;
    unseen += measured.hits == 0 ? 1 : 0;
    if (Covers(measured, prediction))
    {
        ++within;
        return;
    }
    const double ratio =
        prediction < measured.low ? prediction / measured.low : measured.high / prediction;
    if (ratio < missRatio)
    {
        worstMiss = row;
        missedPrediction = prediction;
        missRatio = ratio;
    }
}

void
FlowTally::Add(const Scenario& given, const Results& part)
{
    const Conditions conditions(part);
    flows = GetStudied(given, part).flows.size();
    runs.resize(part.runs.size());
    for (size_t place = 0; place < CountFlows(part); ++place)
    {
        bool lacksRoute = false;
        for (size_t run = 0; run < runs.size(); ++run)
        {
            const Results::Row& row = GetRow(part, place, run);
            TallyRow(*this, part, row, conditions);
            lacksRoute |= IsUnrouted(row);
        }
        unrouted += lacksRoute ? 1 : 0;
    }
    const std::vector<const Results::Row*> withAudit = ListAudited(part);
    beatable += std::count_if(withAudit.begin(), withAudit.end(), [](auto* row) {
        return GetGap(*row) > 1;
    });
    AddLeaders(audited, withAudit, HasWiderGap);
    AddLeaders(affected, ListAffected(part), IsHitHarder);
    for (const Disconnection& limit : part.disconnections)
    {
        meanLimit += limit.low / static_cast<double>(flows);
    }
}

FlowTally
TallyWhole(const Scenario& scenario, const Results& results)
{
    FlowTally tally;
    tally.Add(scenario, results);
    return tally;
}

bool
Covers(const Estimate& estimate, double probability)
{
    return estimate.low <= probability && probability <= estimate.high;
}
} // namespace ns3::supply

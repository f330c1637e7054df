// SPDX-License-Identifier: GPL-2.0-only

#include "yearly-findings.h"

#include "descriptions.h"
#include "model/support/text.h"
#include "run-scores.h"
#include "yearly-queries.h"

namespace ns3::supply
{
namespace
{
std::optional<Score>
ScoreYears(const Subject& of)
{
    const FlowTally::OfRun& tally = *of.tally;
    if (tally.minutes.count < of.names.scenario.flows.size())
    {
        return std::nullopt;
    }
    // Protocols that meet the same outages differ only by their convergence, which takes many
    // digits to show.
    const double mean = tally.minutes.GetMean();
    return Score{mean, FormatDuration(60 * mean) + " a year", tally.minutesLow, tally.minutesHigh};
}

std::string
DescribePromise(const Results::Row& row, const PredictedYear& year)
{
    std::string clause;
    if (const std::optional<bool> isKept = year.MeetsSla())
    {
        clause =
            Text(", which ", *isKept ? "keeps " : "misses ", FormatSla(*row.sla), " on average");
    }
    if (const std::string caveat = QualifyPromise(row, year); !caveat.empty())
    {
        clause += ", though " + caveat;
    }
    if (const YearlyDowntime* years = FindYears(row); years && years->slaMissed)
    {
        clause +=
            Text("; of the years that were simulated {}, the share that miss the promise is {}",
                 row.years ? "without packets" : "with packets",
                 FormatYearsMissed(*years->slaMissed));
    }
    return clause;
}

std::string
DescribeYearOfFlow(const Results& results, const Results::Row& row)
{
    const std::optional<PredictedYear> year = PredictYear(results, row);
    if (!year)
    {
        return "";
    }
    const std::string outages =
        year->outages ? " in " + FormatYearly(*year->outages) + " outages" : "";
    const std::string ends = row.endsDown > 0
                                 ? " That leaves out its two end routers, which are down for " +
                                       FormatDowntime(*row.endsDown) + " a year."
                                 : "";
    return Text("Under {} it is predicted to be down for {} a year{}{}.{}",
                results.runs[row.run].GetName(),
                FormatDowntime(year->failure),
                outages,
                DescribePromise(row, *year),
                ends);
}
} // namespace

std::string
CompareMeasuredYears(const StudyView& study, const std::string& scope)
{
    const Scores scores = ScoreRuns(study, ScoreYears);
    if (scores.empty() || study.results.partial)
    {
        return "";
    }
    return scope + ", the measured mean downtime is " + CompareScores(scores) + '.';
}

std::string
DescribeYear(const StudyView& study, size_t run)
{
    if (!study.tally.isAboutYears || study.results.rows.at(0).timeline)
    {
        return "";
    }
    if (study.tally.flows == 1)
    {
        return DescribeYearOfFlow(study.results, GetRow(study.results, 0, run));
    }
    const FlowTally::OfRun& tally = study.tally.runs[run];
    if (tally.comparable.count < study.tally.flows)
    {
        return "";
    }
    return Text("Under {} the flows are predicted to be down for a mean of {} a year{}{}.",
                study.results.runs[run].GetName(),
                FormatDowntime(tally.comparable.GetMean()),
                Conditions(study.results).endsFail ? "" : ", with their ends spared",
                tally.promised > 0 ? Text(", and {} of the {} with a promise keep it on average",
                                          tally.kept,
                                          tally.promised)
                                   : "");
}
} // namespace ns3::supply

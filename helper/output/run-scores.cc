// SPDX-License-Identifier: GPL-2.0-only

#include "run-scores.h"

#include "model/support/text.h"
#include "sweep-output.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
bool
HasLessBadness(const Score& a, const Score& b)
{
    return a.badness < b.badness;
}

/// "under a, b and c".
std::string
NameTied(const Results& results, const Scores& scores, const Score& with)
{
    Cells tied;
    for (const Score& score : scores)
    {
        if (score.text == with.text)
        {
            tied.push_back(results.runs[score.run].GetName());
        }
    }
    return "under " + JoinWithAnd(tied);
}
} // namespace

Scores
ScorePredictions(const FlowTally& tally)
{
    Scores scores;
    for (size_t run = 0; run < tally.runs.size(); ++run)
    {
        if (const FlowTally::OfRun& sums = tally.runs[run]; sums.comparable.count == tally.flows)
        {
            const double mean = sums.comparable.sum / static_cast<double>(tally.flows);
            const char* caveat = sums.hasBound ? " or less" : "";
            const std::string text =
                FormatProbability(mean) + (sums.hasSample ? " (sampled)" : caveat);
            scores.push_back({run, mean, text, sums.hasBound ? 0 : mean});
        }
    }
    return scores;
}

Scores
ScoreTrials(const FlowTally& tally)
{
    Scores scores;
    for (size_t run = 0; run < tally.runs.size(); ++run)
    {
        if (const FlowTally::OfRun& sums = tally.runs[run]; sums.measured.count == tally.flows)
        {
            const double mean = sums.measured.sum / static_cast<double>(tally.flows);
            const std::string text =
                FormatProbability(mean) + (mean == 0 ? " (no trial failed)" : "");
            // The means of the intervals' ends are wider apart than those of the mean's own
            // interval.
            scores.push_back({run, mean, text, sums.meanLow, sums.meanHigh});
        }
    }
    return scores;
}

Scores
ScoreTimelines(const Results& results)
{
    Scores scores;
    for (size_t run = 0; run < results.runs.size(); ++run)
    {
        const std::optional<Results::Timeline>& total = results.runs[run].total;
        if (total && total->stats.sent > 0)
        {
            const DeliveryStats& stats = total->stats;
            const double delivered =
                static_cast<double>(stats.received) / static_cast<double>(stats.sent);
            scores.push_back({run, -delivered, FormatShare(stats.received, stats.sent)});
        }
    }
    return scores;
}

Scores
ScoreOutages(const Results& results)
{
    Scores scores;
    for (size_t run = 0; run < results.runs.size() && results.runs[run].total; ++run)
    {
        const double seconds = results.runs[run].total->stats.longestOutage.GetSeconds();
        scores.push_back({run, seconds, Milliseconds(seconds) + " ms"});
    }
    return scores;
}

Scores
ScoreSweeps(const Results& results)
{
    Scores scores;
    for (size_t run = 0; run < results.runs.size(); ++run)
    {
        const SweepTotal total(results.runs[run].sweep, {});
        if (const std::optional<double> mean = total.GetMeanOutage())
        {
            const bool isLowerBound = total.sum.unrecovered > 0;
            scores.push_back({run,
                              *mean,
                              Milliseconds(*mean) + (isLowerBound ? " ms or more" : " ms"),
                              *mean,
                              isLowerBound ? HUGE_VAL : *mean});
        }
    }
    return scores;
}

Scores
ScoreUnderLoad(const Results& results)
{
    Scores scores;
    for (size_t run = 0; run < results.runs.size(); ++run)
    {
        const std::optional<Results::UnderLoad>& underLoad = results.runs[run].underLoad;
        if (underLoad && underLoad->lost.trials > 0)
        {
            const Estimate& lost = underLoad->lost;
            const bool isLowerBound = underLoad->unsteady > 0;
            const char* caveat = isLowerBound     ? " or more"
                                 : lost.hits == 0 ? " (no trial lost any)"
                                                  : "";
            scores.push_back({run,
                              lost.probability,
                              FormatProbability(lost.probability) + caveat,
                              lost.low,
                              isLowerBound ? 1 : lost.high});
        }
    }
    return scores;
}

const Score&
FindBest(const Scores& scores)
{
    return *std::min_element(scores.begin(), scores.end(), HasLessBadness);
}

std::string
CompareScores(const Results& results, const Scores& scores, const char* best, const char* worst)
{
    const auto [least, most] = std::minmax_element(scores.begin(), scores.end(), HasLessBadness);
    const std::string leaders = NameTied(results, scores, *least);
    if (least->text == most->text)
    {
        return least->text + " " + leaders;
    }
    return Text(best, ' ', leaders, ", at ", least->text, ", and ") +
           Text(worst, ' ', NameTied(results, scores, *most), ", at ", most->text) +
           (least->high >= most->low ? ", though that order is not certain" : "");
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "run-scores.h"

#include "model/support/text.h"
#include "sweep-output.h"

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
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

template <typename Figure>
Scores
ScoreMeans(const Results& results, const Figure& figureOf)
{
    const size_t flows = results.rows.size() / results.runs.size();
    Scores scores;
    for (size_t run = 0; run < results.runs.size(); ++run)
    {
        double sum = 0;
        size_t counted = 0;
        for (size_t flow = 0; flow < flows; ++flow)
        {
            const std::optional<double> figure = figureOf(GetRow(results, flow, run));
            sum += figure.value_or(0);
            counted += figure ? 1 : 0;
        }
        if (counted == flows)
        {
            const double mean = sum / static_cast<double>(flows);
            scores.push_back({run, mean, FormatProbability(mean)});
        }
    }
    return scores;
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

std::optional<double>
GetComparablePrediction(const Results& results, const Results::Row& row)
{
    if (row.takesAnyPath)
    {
        return results.disconnections.empty() ? std::nullopt : GetPrediction(results, row);
    }
    // Under a delay limit, rerouting takes neither any path nor only the planned ones.
    const auto protection = results.settings.find("protection");
    const bool reroutes =
        protection != results.settings.end() && boost::icontains(protection->second, "reroute");
    return reroutes ? std::nullopt : GetPrediction(results, row);
}

Scores
ScorePredictions(const Results& results)
{
    Scores scores = ScoreMeans(results, [&](const Results::Row& row) {
        return GetComparablePrediction(results, row);
    });
    for (Score& score : scores)
    {
        bool isBound = false;
        bool isSampled = false;
        for (size_t i = score.run; i < results.rows.size(); i += results.runs.size())
        {
            const Results::Row& row = results.rows[i];
            isBound = isBound || (row.takesAnyPath && !results.disconnections[row.flow].exact);
            isSampled = isSampled || (!row.takesAnyPath && !row.evaluation.exact);
        }
        score.text += isSampled ? " (sampled)" : isBound ? " or less" : "";
        score.low = isBound ? 0 : score.low;
    }
    return scores;
}

Scores
ScoreTrials(const Results& results)
{
    Scores scores = ScoreMeans(results, [](const Results::Row& row) {
        return HasTrials(row) ? std::optional(row.trials->failure.probability) : std::nullopt;
    });
    // The means of the intervals' ends are wider apart than those of the mean's own interval.
    const auto flows =
        static_cast<double>(results.rows.size()) / static_cast<double>(results.runs.size());
    for (Score& score : scores)
    {
        score.text += score.badness == 0 ? " (no trial failed)" : "";
        score.low = 0;
        score.high = 0;
        for (size_t i = score.run; i < results.rows.size(); i += results.runs.size())
        {
            score.low += results.rows[i].trials->failure.low / flows;
            score.high += results.rows[i].trials->failure.high / flows;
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

// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-findings.h"

#include "descriptions.h"
#include "model/capacity/capacity-problem.h"
#include "model/support/text.h"
#include "run-scores.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_CULPRITS = 3;

/// Ends a sentence that compares timelines, of which another run number may give another order.
std::string
EndWithCautionOfChance(const Results& results, const Scores& scores)
{
    const auto isTied = [&](const Score& score) { return score.text == scores[0].text; };
    return Conditions(results).isRandom && !std::all_of(scores.begin(), scores.end(), isTied)
               ? "; but that is one random timeline, and a ranking needs replications."
               : ".";
}

/// The share of a timeline's packets that arrived.
std::optional<Score>
ScoreTimeline(const Subject& of)
{
    if (!of.run->total || of.run->total->stats.sent == 0)
    {
        return std::nullopt;
    }
    const DeliveryStats& stats = of.run->total->stats;
    const double delivered = static_cast<double>(stats.received) / static_cast<double>(stats.sent);
    return Score{-delivered, FormatShare(stats.received, stats.sent)};
}

/// The longest outage of any flow in a timeline.
std::optional<Score>
ScoreOutage(const Subject& of)
{
    const double seconds = of.run->total ? of.run->total->stats.longestOutage.GetSeconds() : 0;
    return Score{seconds, FormatDuration(seconds)};
}

/// The mean outage over all causes of a sweep.
std::optional<Score>
ScoreSweep(const Subject& of)
{
    const SweepTotal total(of.run->sweep);
    if (!total.meanOutage)
    {
        return std::nullopt;
    }
    const double mean = *total.meanOutage;
    const std::string text = FormatDuration(mean);
    return total.sum.unrecovered > 0 ? Score{mean, text + " or more", mean, HUGE_VAL}
                                     : Score{mean, text};
}

/// The share of the demand that trials under load lost.
std::optional<Score>
ScoreUnderLoad(const Subject& of)
{
    if (!of.run->underLoad || of.run->underLoad->lost.trials == 0)
    {
        return std::nullopt;
    }
    const auto& [trials, hits, share, low, high] = of.run->underLoad->lost;
    const std::string text = FormatProbability(share);
    return of.run->underLoad->unsteady > 0 || of.run->underLoad->isUntrusted
               ? Score{share, text + " or more", low, 1}
               : Score{share, text + (hits == 0 ? " (no trial lost any)" : ""), low, high};
}

std::optional<Score>
ScoreUtilisation(const std::optional<double>& utilisation)
{
    return utilisation ? std::optional(Score{*utilisation, FormatUtilisation(*utilisation)})
                       : std::nullopt;
}

/// The highest planned utilisation with nothing down.
std::optional<Score>
ScoreBusiestLink(const Subject& of)
{
    return ScoreUtilisation(FindBusiestLink(*of.run, CapacityMode::PRIMARY));
}

/// The same after the worst single cause. Single paths have none, as they only drop what it hits.
std::optional<Score>
ScoreBusiestLinkInFailure(const Subject& of)
{
    const std::vector<Results::Row>& rows = of.results.rows;
    const bool failsOver = std::any_of(rows.begin(), rows.end(), [&](const Results::Row& row) {
        return &of.results.runs[row.run] == of.run && (!row.route || row.route->paths.size() > 1);
    });
    return failsOver ? ScoreUtilisation(FindBusiestLink(*of.run, CapacityMode::PROTECTED))
                     : std::nullopt;
}

std::string
DescribeJointFit(const Subject& of)
{
    const CapacityFit& fit = *of.run->fit;
    const char* denial =
        fit.isImpossible ? ", it is proved that no routes fit" : ", no routes were found that fit";
    const size_t unrouted = of.tally->unrouted;
    return "Under " + of.run->GetName() + (fit.fits ? ", the routes fit" : denial) +
           (fit.allowedUtilization < 1
                ? " within " + FormatUtilisation(fit.allowedUtilization) + " of"
                : "") +
           (fit.mode == CapacityMode::PROTECTED ? " the links after every single failure"
                                                : " the links while nothing is down") +
           (fit.fits
                ? ", with the busiest at " + FormatUtilisation(fit.maxUtilization)
                : "; " + FormatFactor(fit.maxFactor, std::floor) + " times the demands would fit") +
           (unrouted == 0 ? "." : ", leaving out " + Count(unrouted, "flow") + " without a route.");
}

std::string
NameWorstOverload(const StudyView& study)
{
    std::string sentence;
    double highest = 1 + LOAD_ROUNDING;
    for (const Results::Run& run : study.results.runs)
    {
        for (const LinkLoad& link : run.links)
        {
            if (const double share = link.planned.value_or(0) / link.capacity; share > highest)
            {
                highest = share;
                sentence = "Under " + run.GetName() + " the routes load " +
                           NameDirection(study.names, link) + " at " + FormatUtilisation(share) +
                           " with nothing down, and no prediction counts what its queue drops.";
            }
        }
    }
    return sentence;
}
} // namespace

bool
DidAllMeetTheSameFailures(const Results& results)
{
    const auto first = ListFailed(results.runs[0]);
    return std::all_of(results.runs.begin(), results.runs.end(), [&](const Results::Run& run) {
        return ListFailed(run) == first;
    });
}

std::string
CompareTimelines(const StudyView& study, const std::string& scope)
{
    const Scores scores = ScoreRuns(study, ScoreTimeline);
    if (scores.empty())
    {
        return "Nothing was sent.";
    }
    return scope + ", the measured share of the traffic that arrived is " +
           CompareScores(scores, "highest", "lowest") +
           (DidAllMeetTheSameFailures(study.results)
                ? EndWithCautionOfChance(study.results, scores)
                : "; but they met different failures, so that is no ranking.");
}

std::string
CompareOutages(const StudyView& study)
{
    const Results& results = study.results;
    const Scores scores = ScoreRuns(study, ScoreOutage);
    const auto hasOutage = [](const Score& score) { return score.badness > 0; };
    if (std::none_of(scores.begin(), scores.end(), hasOutage) || results.partial ||
        !results.runs[0].sweep.empty() || !DidAllMeetTheSameFailures(results))
    {
        return "";
    }
    return (Conditions(results).usesTcp ? "The longest stall is " : "The longest outage is ") +
           CompareScores(scores, "least", "greatest") + EndWithCautionOfChance(results, scores);
}

std::string
CompareSweeps(const StudyView& study)
{
    const Scores scores = ScoreRuns(study, ScoreSweep);
    const std::string sweep =
        scores.empty() ? "No cause in the sweep leaves a flow connected."
                       : "As each cause in the sweep fails in turn, the measured mean outage of "
                         "the flows that stay connected is " +
                             CompareScores(scores) + ".";
    // This finding takes the place of the timeline's, whose figures are shown all the same.
    return sweep + (DidAllMeetTheSameFailures(study.results)
                        ? ""
                        : " The timeline is no ranking, as the runs met different failures there.");
}

std::string
CompareUnderLoad(const StudyView& study)
{
    const Scores scores = ScoreRuns(study, ScoreUnderLoad);
    const std::string scope = Conditions(study.results).endsFail ? "" : " between working ends";
    return scores.empty() ? ""
                          : "Under load, the measured share that is lost of the demand" + scope +
                                " is " + CompareScores(scores) + '.';
}

std::string
DescribeFit(const StudyView& study)
{
    const Subject* chosen = nullptr; // One that does not fit matters most.
    for (const Subject& of : study.runs)
    {
        if (of.run->fit && (!chosen || (chosen->run->fit->fits && !of.run->fit->fits)))
        {
            chosen = &of;
        }
    }
    return chosen ? DescribeJointFit(*chosen) : NameWorstOverload(study);
}

std::string
CompareLinkStateLoads(const StudyView& study)
{
    const Scores whole = ScoreRuns(study, ScoreBusiestLink);
    const auto isLinkState = [](const Score& score) { return IsBaseline(*score.of->run); };
    if (std::none_of(whole.begin(), whole.end(), isLinkState) || WasMeasured(study.results))
    {
        return "";
    }
    const Scores failed = ScoreRuns(study, ScoreBusiestLinkInFailure);
    return "With nothing down, the planned load of the busiest link is " + CompareScores(whole) +
           (failed.empty()
                ? ""
                : Text("; after the worst single failure{} it is {}",
                       failed.size() < whole.size() ? ", among the routings that go round it," : "",
                       CompareScores(failed))) +
           '.';
}

std::string
CountCongestion(const StudyView& study)
{
    std::string sentence;
    uint64_t most = 0;
    for (const Results::Run& run : study.results.runs)
    {
        if (run.total && run.total->stats.lost[DeliveryStats::CONGESTION] > most)
        {
            most = run.total->stats.lost[DeliveryStats::CONGESTION];
            sentence = Text("Under ", run.GetName(), ", full queues dropped ", most, " of the ") +
                       Count(run.total->stats.GetLost(), "lost packet") + '.';
        }
    }
    return sentence;
}

std::string
NameCulprit(const StudyView& study)
{
    for (const Results::Run& run : study.results.runs)
    {
        const std::vector<Results::Blame> ranked = RankCauses(run);
        Cells tied;
        for (const Results::Blame& blame : ranked)
        {
            if (blame.loss >= ranked[0].loss * (1 - 1e-9) && blame.loss >= run.otherLoss)
            {
                tied.push_back(study.names.DescribeInFull(blame.cause));
            }
        }
        if (!tied.empty() && tied.size() <= MOST_NAMED_CULPRITS)
        {
            return "Under " + run.GetName() + ", the largest share of the loss is due to " +
                   JoinWithAnd(tied) + '.';
        }
    }
    return "";
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-findings.h"

#include "model/capacity/capacity-problem.h"
#include "model/results/result-access.h"
#include "model/support/text.h"
#include "run-scores.h"
#include "traffic-grids.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_CULPRITS = 3;

/// They need not, as under a worst case for each run's own route.
bool
DidAllMeetTheSameFailures(const Results& results)
{
    const auto listFailed = [](const Results::Run& run) {
        std::set<std::pair<Network::Event::Kind, uint32_t>> failed;
        for (const Scenario::Event& change : run.changes)
        {
            failed.emplace(change.kind, change.supply);
        }
        return failed;
    };
    const auto first = listFailed(results.runs[0]);
    return std::all_of(results.runs.begin(), results.runs.end(), [&](const Results::Run& run) {
        return listFailed(run) == first;
    });
}

std::string
DescribeJointFit(const Results::Run& run, size_t unrouted)
{
    const CapacityFit& fit = *run.fit;
    return Text(
        "Under ",
        run.GetName(),
        fit.fits           ? ", the routes fit"
        : fit.isImpossible ? ", it is proved that no routes fit"
                           : ", no routes were found that fit",
        fit.mode == CapacityMode::PROTECTED ? " the links after every single failure"
                                            : " the links while nothing is down",
        fit.fits ? ", with the busiest at " + FormatUtilisation(fit.maxUtilization)
                 : "; " + FormatFactor(fit.maxFactor, std::floor) + " times the demands would fit",
        unrouted == 0 ? "" : ", leaving out " + Count(unrouted, "flow") + " without a route",
        '.');
}

std::string
NameWorstOverload(const CauseNames& names, const Results& results)
{
    std::string sentence;
    double highest = 1 + LOAD_ROUNDING;
    for (const Results::Run& run : results.runs)
    {
        for (const LinkLoad& link : run.links)
        {
            if (const double utilisation = link.planned.value_or(0) / link.capacity;
                utilisation > highest)
            {
                highest = utilisation;
                sentence =
                    Text("Under ",
                         run.GetName(),
                         " the routes load ",
                         NameDirection(names, link),
                         " at ",
                         FormatUtilisation(utilisation),
                         " with nothing down, and no prediction counts what its queue drops.");
            }
        }
    }
    return sentence;
}
} // namespace

std::string
CompareTimelines(const Results& results, const std::string& scope)
{
    const Scores scores = ScoreTimelines(results);
    if (scores.empty())
    {
        return "Nothing was sent.";
    }
    return Text(scope,
                ", the measured share of the traffic that arrived is ",
                CompareScores(results, scores, "highest", "lowest"),
                DidAllMeetTheSameFailures(results)
                    ? "."
                    : "; but they met different failures, so that is no ranking.");
}

std::string
CompareOutages(const Results& results)
{
    const Scores scores = ScoreOutages(results);
    const bool hasAny = std::any_of(scores.begin(), scores.end(), [](const Score& score) {
        return score.badness > 0;
    });
    if (!hasAny || results.partial || !results.runs[0].sweep.empty() ||
        !DidAllMeetTheSameFailures(results))
    {
        return "";
    }
    return Text("The longest ",
                Conditions(results).usesTcp ? "stall" : "outage",
                " is ",
                CompareScores(results, scores, "least", "greatest"),
                '.');
}

std::string
CompareSweeps(const Results& results)
{
    const Scores scores = ScoreSweeps(results);
    return scores.empty() ? "No cause in the sweep leaves a flow connected."
                          : "As each cause in the sweep fails in turn, the measured mean outage of "
                            "the flows that stay connected is " +
                                CompareScores(results, scores) + ".";
}

std::string
CompareUnderLoad(const Results& results)
{
    const Scores scores = ScoreUnderLoad(results);
    return scores.empty() ? ""
                          : Text("Under load, the measured share that is lost of the demand",
                                 Conditions(results).endsFail ? "" : " between working ends",
                                 " is ",
                                 CompareScores(results, scores),
                                 '.');
}

std::string
DescribeFit(const CauseNames& names, const Results& results, const FlowTally& tally)
{
    const std::vector<Results::Run>& runs = results.runs;
    std::optional<size_t> chosen; // One that does not fit matters most.
    for (size_t run = 0; run < runs.size(); ++run)
    {
        if (runs[run].fit && (!chosen || (runs[*chosen].fit->fits && !runs[run].fit->fits)))
        {
            chosen = run;
        }
    }
    return chosen ? DescribeJointFit(runs[*chosen], tally.runs[*chosen].unrouted)
                  : NameWorstOverload(names, results);
}

std::string
CountCongestion(const Results& results)
{
    std::string sentence;
    uint64_t most = 0;
    for (const Results::Run& run : results.runs)
    {
        if (run.total && run.total->stats.lost[DeliveryStats::CONGESTION] > most)
        {
            most = run.total->stats.lost[DeliveryStats::CONGESTION];
            sentence = Text("Under ",
                            run.GetName(),
                            ", full queues dropped ",
                            most,
                            " of the ",
                            Count(run.total->stats.GetLost(), "lost packet"),
                            '.');
        }
    }
    return sentence;
}

std::string
NameCulprit(const CauseNames& names, const Results& results)
{
    for (const Results::Run& run : results.runs)
    {
        const std::vector<Results::Blame> ranked = RankCauses(run);
        Cells tied;
        for (const Results::Blame& blame : ranked)
        {
            if (blame.loss >= ranked[0].loss * (1 - 1e-9) && blame.loss >= run.otherLoss)
            {
                tied.push_back(names.DescribeInFull(blame.cause));
            }
        }
        if (!tied.empty() && tied.size() <= MOST_NAMED_CULPRITS)
        {
            return Text("Under ",
                        run.GetName(),
                        ", the largest share of the loss is due to ",
                        JoinWithAnd(tied),
                        '.');
        }
    }
    return "";
}
} // namespace ns3::supply

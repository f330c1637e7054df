// SPDX-License-Identifier: GPL-2.0-only

#include "trial-report.h"

#include "helper/simulation/doubts.h"
#include "model/sampling/intervals.h"
#include "model/scenario/cascade.h"
#include "model/support/message.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::supply
{
namespace
{
/// With fewer, the variance that an interval rests on is itself too uncertain.
constexpr double FEWEST_EFFECTIVE_HITS = 20;
/// Of an estimate, that a cut which was not found may have.
constexpr double MOST_MISSED_SHARE = 0.1;

Estimate
EstimateFromTrialHits(const Study& study, uint64_t trials, const Hits& hits)
{
    return study.options.rare ? WeightedEstimate(trials,
                                                 hits.count,
                                                 hits.weight,
                                                 hits.norm,
                                                 Sampler::LARGEST_WEIGHT)
                              : BinomialEstimate(trials, hits.count);
}

/// A rare-event interval knows only the hits that it has seen. It is too narrow if a likely cause
/// is one that the draws seldom produce.
/// @param missedCut how likely a cut can be that the draws do not aim at
/// @param unforeseen a cause that the network has and the draws ignore, if any
/// @return why a rare-event interval cannot be trusted, or nothing
std::string
FindReasonToDistrust(const Hits& hits,
                     const Estimate& estimate,
                     double missedCut,
                     const char* unforeseen)
{
    if (hits.count == 0)
    {
        return ""; // The interval then holds whatever the weights are.
    }
    if (hits.CountEffective() < FEWEST_EFFECTIVE_HITS)
    {
        return Text("its ",
                    hits.count,
                    " hits weigh like ",
                    std::fixed,
                    std::setprecision(1),
                    hits.CountEffective(),
                    " equal ones, which is too few; run more trials");
    }
    // What is this frequent shows in the draws that are left unchanged, whatever its cause.
    if (estimate.probability * static_cast<double>(estimate.trials) >
        FEWEST_EFFECTIVE_HITS * Sampler::LARGEST_WEIGHT)
    {
        return "";
    }
    if (missedCut > MOST_MISSED_SHARE * estimate.probability)
    {
        return Text("the search for the network's cuts was not finished, and may have missed one "
                    "with a probability of up to ",
                    std::setprecision(2),
                    missedCut);
    }
    return unforeseen
               ? Text("the draws do not aim at ", unforeseen, ", which may be a likelier cause")
               : "";
}

void
DoubtFailureInRehearsal(DoubtList& doubts, const Results::Row& row, Rehearsal::Outcome rehearsed)
{
    if (rehearsed == Rehearsal::DISCONNECTED)
    {
        doubts.Add(row.flow,
                   Doubt::FAILS_WITH_NOTHING_DOWN,
                   "it fails with nothing down, because no path joins its ends.");
    }
    else if (rehearsed == Rehearsal::FAILS)
    {
        doubts.Add(row.flow,
                   Doubt::FAILS_WITH_NOTHING_DOWN,
                   IsProvedRouteless(row)
                       ? "it fails with nothing down, because no path that it may take keeps the "
                         "delay limit."
                       : "it fails with nothing down, though a path joins its ends, so its figure "
                         "is not one of supplies. If the protocol does not learn addresses, name "
                         "one in the flow.");
    }
}

/// For where the packets did not do what the graph says that they should.
void
DoubtDelivery(DoubtList& doubts,
              size_t flow,
              Rehearsal::Outcome rehearsed,
              const Tally::OfFlow& sums)
{
    const std::string cause =
        " The protocol had not settled, or the network loses packets at random.";
    if (sums.recovered > 0)
    {
        doubts.Add(flow,
                   Doubt::NOT_SETTLED,
                   Text("it failed in {} trials though it had a path. Of {} that were given more "
                        "time, {} then delivered.{}",
                        sums.failedWithWay,
                        sums.retried,
                        sums.recovered,
                        cause));
    }
    else if (sums.failedWithWay > 0)
    {
        doubts.Add(flow,
                   Doubt::FAILS_WHILE_CONNECTED,
                   Text("it failed in {} trials though it had a path{}",
                        sums.failedWithWay,
                        sums.retried > 0 ? ", and 15 times the settling time did not help." : "."));
    }
    if (rehearsed == Rehearsal::DELIVERS_LATER)
    {
        doubts.Add(flow,
                   Doubt::NOT_SETTLED,
                   "with nothing down, it delivered only when it was given more time." + cause);
    }
    if (sums.arrivedDisconnected > 0)
    {
        doubts.Add(flow,
                   Doubt::ARRIVES_WHILE_DISCONNECTED,
                   Text("it delivered in {} trials that count as disconnected, so the network has "
                        "a way that the study cannot see.",
                        sums.arrivedDisconnected));
    }
}

/// @param cascades what to call them, or null if the network has none
void
DoubtRareIntervals(DoubtList& doubts,
                   const Results::Row& row,
                   const Tally::OfFlow& sums,
                   const FlowRouting& routing,
                   const std::map<double, double>& missedByLimit,
                   const char* cascades,
                   bool mayLoseAtRandom)
{
    if (sums.failedWithWay > 0)
    {
        doubts.Add(row.flow,
                   Doubt::UNTRUSTED_INTERVAL,
                   "the interval cannot be trusted: the draws aim at cuts, and something else "
                   "makes it fail too.");
    }
    // All cuts of a planned route are known, whatever the search found of the network's.
    const std::string againstFailure = FindReasonToDistrust(
        sums.failed,
        row.trials->failure,
        routing.isTied ? 0 : missedByLimit.at(routing.maxDelay),
        mayLoseAtRandom ? "losses to error models, radios or other traffic" : cascades);
    if (!againstFailure.empty())
    {
        doubts.Add(row.flow,
                   Doubt::UNTRUSTED_INTERVAL,
                   "the interval cannot be trusted: " + againstFailure + ".");
    }
    const std::string againstDisconnection = FindReasonToDistrust(sums.disconnected,
                                                                  row.trials->disconnected,
                                                                  missedByLimit.at(INFINITY),
                                                                  cascades);
    if (!againstDisconnection.empty())
    {
        doubts.Add(row.flow,
                   Doubt::UNTRUSTED_DISCONNECTED,
                   "the figure for disconnection cannot be trusted: " + againstDisconnection + ".");
    }
}

void
RecordSumsOfTrialRun(const NetworkSnapshot& snapshot, const Tally& total, RunResults& results)
{
    if (total.run.disturbed)
    {
        results.notes.Add(
            "Something other than the trials' draws took supplies down, such as a failure "
            "model of the script's. The prediction does not cover that.");
    }
    if (total.run.outOfStreams)
    {
        results.notes.Add(
            "The network creates many random variables while it runs, so the result may "
            "depend on the number of ranks.");
    }

    Results::Run& result = results.run;
    result.seconds = total.run.seconds;
    result.controlPackets = total.run.controlPackets;
    result.controlBytes = total.run.controlBytes;
    const auto divisor = static_cast<double>(std::max<uint64_t>(total.run.trials, 1));
    result.otherLoss = total.run.otherLoss / divisor;
    for (size_t event = 0; event < total.lossByEvent.size(); ++event)
    {
        Blame(result, snapshot, snapshot.causes[event], total.lossByEvent[event] / divisor);
    }
}
} // namespace

RunResults
ReportTrials(const Study& study,
             size_t run,
             const Rehearsal& rehearsal,
             const TrialSampling& sampling,
             const Tally& total)
{
    const char* cascades = MayCascade(study.snapshot->scenario) ? "cascades" : nullptr;
    RunResults results = study.PlanOf(run).results;
    DoubtList doubts(study.snapshot->scenario, results);
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Tally::OfFlow& sums = total.flows[flow];
        Results::Row& row = results.rows[flow];
        Results::Trials& outcome = row.trials.emplace();
        outcome.failure = EstimateFromTrialHits(study, total.run.trials, sums.failed);
        outcome.disconnected = EstimateFromTrialHits(study, total.run.trials, sums.disconnected);
        if (sums.deliveredWeight > 0)
        {
            outcome.meanDelay = sums.weightedDelay / sums.deliveredWeight;
        }
        DoubtFailureInRehearsal(doubts, row, rehearsal.flows[flow]);
        DoubtDelivery(doubts, flow, rehearsal.flows[flow], sums);
        if (study.options.rare)
        {
            DoubtRareIntervals(doubts,
                               row,
                               sums,
                               study.PlanOf(run).routing[flow],
                               sampling.missedCut[flow],
                               cascades,
                               rehearsal.mayLoseAtRandom);
        }
    }
    doubts.WriteNotes();
    RecordSumsOfTrialRun(*study.snapshot, total, results);
    return results;
}
} // namespace ns3::supply

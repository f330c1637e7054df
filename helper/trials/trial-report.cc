// SPDX-License-Identifier: GPL-2.0-only

#include "trial-report.h"

#include "distrust.h"
#include "helper/simulation/doubts.h"
#include "model/sampling/intervals.h"
#include "model/support/message.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace ns3::supply
{
namespace
{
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
        doubts.Add(
            row.flow,
            Doubt::FAILS_WITH_NOTHING_DOWN,
            "it fails with nothing down, " +
                ExplainLackOfRoute(row).value_or(
                    "though a path joins its ends, so its figure is not one of supplies. If the "
                    "protocol does not learn addresses, name one in the flow."));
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

/// @param unforeseen failures that follow from the draws and are no part of them, or null
void
DoubtRareIntervals(DoubtList& doubts,
                   const Results::Row& row,
                   const Tally::OfFlow& sums,
                   const FlowRouting& routing,
                   const std::map<double, double>& missedByLimit,
                   const char* unforeseen,
                   const Rehearsal& rehearsal)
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
        NameUnforeseenLosses(rehearsal, routing.unknown ? routing.unknown : unforeseen));
    if (!againstFailure.empty())
    {
        doubts.Add(row.flow,
                   Doubt::UNTRUSTED_INTERVAL,
                   "the interval cannot be trusted: " + againstFailure + ".");
    }
    const std::string againstDisconnection = FindReasonToDistrust(sums.disconnected,
                                                                  row.trials->disconnected,
                                                                  missedByLimit.at(INFINITY),
                                                                  unforeseen);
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
    RunResults results = study.PlanOf(run).results;
    DoubtList doubts(study.snapshot->scenario, results);
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Tally::OfFlow& sums = total.flows[flow];
        Results::Row& row = results.rows[flow];
        Results::Trials& outcome = row.trials.emplace();
        outcome.failure = EstimateFromTrialHits(study, total.run.trials, sums.failed);
        outcome.disconnected = EstimateFromTrialHits(study, total.run.trials, sums.disconnected);
        if (sums.arrivedDisconnected == 0)
        {
            ReconcileWithPart(outcome.failure, outcome.disconnected);
        }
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
                               NameUnforeseenFailures(study, total.run.disturbed),
                               rehearsal);
        }
    }
    doubts.WriteNotes();
    RecordSumsOfTrialRun(*study.snapshot, total, results);
    return results;
}
} // namespace ns3::supply

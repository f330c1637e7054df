// SPDX-License-Identifier: GPL-2.0-only

#include "load-trials.h"

#include "distrust.h"
#include "load-sampling.h"
#include "load-trial-runner.h"
#include "model/parallel/ranks.h"
#include "model/reliability/events.h"
#include "model/sampling/intervals.h"
#include "model/sampling/sampler.h"
#include "model/support/message.h"
#include "model/support/streams.h"
#include "tally.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr uint64_t TRIALS_PER_EXCHANGE = 256; ///< On each rank.

/// Sums over trials.
struct ShareSums
{
    void Add(const DemandShares& shares)
    {
        ++trials;
        unsteady += shares.isUnsteady ? 1 : 0;
        isDisturbed = isDisturbed || shares.isDisturbed;
        for (const auto& [hits, share] : {std::pair{&lost, shares.lost},
                                          {&congested, shares.congested},
                                          {&endsDown, shares.endsDown}})
        {
            hits->Add({share > 0 ? 1U : 0U, shares.weight * share, shares.weight * share});
        }
    }

    uint64_t trials{0};
    uint64_t unsteady{0};
    bool isDisturbed{false};
    Hits lost;
    Hits congested;
    Hits endsDown;
};

/// Turns the sums into the run's estimates.
Results::UnderLoad
EstimateShares(const Study& study,
               size_t run,
               const ShareSums& sums,
               const DemandShares& withNothingDown)
{
    const auto estimate = [&](const Hits& hits) {
        return WeightedEstimate(sums.trials,
                                hits.count,
                                hits.weight,
                                hits.norm,
                                study.options.rare ? Sampler::LARGEST_WEIGHT : 1);
    };
    Results::UnderLoad load{estimate(sums.lost),
                            estimate(sums.congested),
                            estimate(sums.endsDown),
                            withNothingDown.lost,
                            sums.unsteady};
    if (sums.unsteady > 0)
    {
        Warn("{}: under load, a queue was still filling in {} of {} trials, so the loss may be too "
             "low; give the load more time",
             study.NameOf(run),
             sums.unsteady,
             sums.trials);
    }
    // Flows that are left out are no part of the whole either.
    const double kept = study.endsFail ? 1 : 1 - load.endsDown.probability;
    for (Estimate* share : {&load.lost, &load.congested})
    {
        const auto ofKept = [&](double value) { return std::min(value / kept, 1.0); };
        *share = kept > 0 ? Estimate{share->trials,
                                     share->hits,
                                     ofKept(share->probability),
                                     ofKept(share->low),
                                     ofKept(share->high)}
                          : Estimate();
    }
    ReconcileWithPart(load.lost, load.congested);
    return load;
}

/// Why the interval of a run's loss cannot be trusted, or nothing.
std::string
DistrustLoss(const Study& study,
             size_t run,
             const Rehearsal& rehearsal,
             const LoadSampling& sampling,
             const ShareSums& sums,
             const Estimate& lost)
{
    if (!study.options.rare)
    {
        return FindReasonToDistrust(sums.lost, lost, 0, nullptr);
    }
    const char* unforeseen = Events::HasStates(study.snapshot->graph)
                                 ? "the states that overload a link"
                                 : NameUnforeseenFailures(study, sums.isDisturbed);
    for (const FlowRouting& routing : study.PlanOf(run).routing)
    {
        if (routing.unknown)
        {
            unforeseen = routing.unknown;
        }
        else if (!routing.isTied)
        {
            unforeseen = "overloads on other detours than the cheapest, evenly split";
        }
    }
    return FindReasonToDistrust(sums.lost,
                                lost,
                                sampling.missed[run],
                                NameUnforeseenLosses(rehearsal, unforeseen));
}

void
NoteMethod(const Study& study, Notes& notes)
{
    const double seconds = *study.options.load;
    notes.Add(Text("Under load, each trial counts the packets of {} s, after as long for the "
                   "queues to fill. {}",
                   seconds,
                   study.endsFail ? "Flows with an end down count as lost."
                                  : "Flows with an end down are left out."));
    double packets = 0;
    double bandwidth = 0;
    for (const FlowDemand& demand : study.demands)
    {
        packets += demand.rate;
        bandwidth += demand.bandwidth;
    }
    double slowest = INFINITY;
    for (const LinkLoad& link : study.PlanOf(0).results.run.links)
    {
        slowest = std::min(slowest, link.capacity);
    }
    // A full queue's bits, over those that the slowest link sends in that time.
    const double hidden =
        study.options.network.queueSize * (bandwidth / packets) / (slowest * seconds);
    if (study.given && hidden > 0.001)
    {
        notes.Add(Text("In that time a queue on the slowest link can absorb an overload of {}%, "
                       "and the losses of a smaller one are undercounted.",
                       std::round(1000 * hidden) / 10));
    }
}

/// Runs the trials of one run, which the ranks take in turn, and adds it to the results.
void
RunTrialsUnderLoad(const Study& study,
                   size_t run,
                   const Rehearsal& rehearsal,
                   const LoadSampling& sampling,
                   UniformRandomVariable& random,
                   uint64_t& nextStream,
                   LoadResults& results)
{
    Ranks& ranks = Ranks::Get();
    const uint64_t trials = study.options.trials;
    LoadTrialRunner loaded(study, run, rehearsal);
    SkipToStream(nextStream);
    const DemandShares withNothingDown =
        loaded.Try({std::vector<bool>(Events::GetProbabilities(study.snapshot->graph).size()), 1},
                   0,
                   0);
    // Each trial gets automatic streams of its own, so that it is the same on any rank.
    const uint64_t streamsPerTrial = 2 * (RngSeedManager::GetNextStreamIndex() - nextStream) + 1000;
    const auto runTrial = [&](uint64_t trial) {
        random.SetStream(TRIAL_STREAMS + static_cast<int64_t>(trial));
        const Sampler::Draw draw = sampling.sampler.Next([&] { return random.GetValue(); });
        if (!loaded.IsRepeatable())
        {
            SkipToStream(nextStream + (trial + 1) * streamsPerTrial);
        }
        DemandShares shares =
            loaded.Try(draw, trial + 1, static_cast<double>(trial) / static_cast<double>(trials));
        shares.weight = draw.weight;
        return shares;
    };

    ShareSums sums;
    const uint64_t batch = TRIALS_PER_EXCHANGE * ranks.GetCount();
    for (uint64_t first = 0; first < trials && !results.isPartial; first += batch)
    {
        const uint64_t count = std::min(batch, trials - first);
        std::vector<DemandShares> own(TRIALS_PER_EXCHANGE);
        for (uint64_t i = ranks.GetRank(); i < count; i += ranks.GetCount())
        {
            own[i / ranks.GetCount()] = runTrial(first + i);
        }
        // They are added in the order of the trials, so the sums do not depend on the ranks.
        const std::vector<DemandShares> all = ranks.Gather(own);
        for (uint64_t i = 0; i < count && !results.isPartial; ++i)
        {
            const size_t rank = i % ranks.GetCount();
            const DemandShares& shares = all[rank * own.size() + i / ranks.GetCount()];
            results.isPartial = !shares.isDone;
            if (shares.isDone)
            {
                sums.Add(shares);
            }
        }
    }
    const std::vector<uint64_t> used =
        ranks.Gather(std::vector{RngSeedManager::GetNextStreamIndex()});
    nextStream = loaded.IsRepeatable() ? *std::max_element(used.begin(), used.end()) + 2
                                       : nextStream + (trials + 1) * streamsPerTrial;
    Results::UnderLoad& load =
        results.runs.emplace_back(EstimateShares(study, run, sums, withNothingDown));
    if (const std::string reason = DistrustLoss(study, run, rehearsal, sampling, sums, load.lost);
        !reason.empty())
    {
        load.isUntrusted = true;
        results.notes.Add(Text("{}: under load, the interval of the loss cannot be trusted: {}.",
                               study.NameOf(run),
                               reason));
    }
    results.notes.Add(loaded.GetNotes());
}
} // namespace

LoadResults
RunLoadTrials(const Study& study, const std::vector<Rehearsal>& rehearsals, uint64_t& nextStream)
{
    LoadResults results;
    NoteMethod(study, results.notes);
    const LoadSampling sampling = PrepareLoadSampling(study);
    const auto random = Stream(TRIAL_STREAMS);
    for (size_t run = 0; run < rehearsals.size() && !results.isPartial; ++run)
    {
        RunTrialsUnderLoad(study, run, rehearsals[run], sampling, *random, nextStream, results);
    }
    return results;
}
} // namespace ns3::supply

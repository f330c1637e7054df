// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "fingerprint.h"
#include "load-trials.h"
#include "model/parallel/ranks.h"
#include "model/support/streams.h"
#include "trial-report.h"
#include "trial-run.h"
#include "trial-sampling.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// An automatic stream that every rank can still skip to. After an earlier study, the ranks have
/// used different numbers of them.
uint64_t
AgreeOnUnusedStream()
{
    const std::vector<uint64_t> used =
        Ranks::Get().Gather(std::vector{RngSeedManager::GetNextStreamIndex()});
    return *std::max_element(used.begin(), used.end()) + 2;
}
} // namespace

TrialResults
RunTrials(const Study& study, const std::vector<Rehearsal>& rehearsals)
{
    const TrialSampling sampling = PrepareSampling(study);
    Ranks::Get().Agree(TakeFingerprint(study, rehearsals));
    uint64_t nextStream = AgreeOnUnusedStream();

    TrialResults results;
    for (size_t run = 0; run < study.runs.size(); ++run)
    {
        // A run that an interruption left out is reported with no trials.
        Tally total(study.CountFlows(), study.snapshot->causes.size());
        if (!results.isPartial)
        {
            total = RunTrialsInBlocks(study, run, rehearsals[run], sampling.samplers, nextStream);
            results.isPartial = total.run.interrupted;
        }
        results.runs.push_back(ReportTrials(study, run, rehearsals[run], sampling, total));
        results.notes.Add(results.runs.back().notes);
    }
    if (study.options.load && !results.isPartial)
    {
        const LoadResults loaded = RunLoadTrials(study, rehearsals, nextStream);
        for (size_t run = 0; run < loaded.runs.size(); ++run)
        {
            results.runs[run].run.underLoad = loaded.runs[run];
        }
        results.notes.Add(loaded.notes);
        results.isPartial = loaded.isPartial;
    }
    if (!results.isPartial)
    {
        SkipToStream(nextStream); // So that what follows does not depend on the ranks either.
    }
    return results;
}
} // namespace ns3::supply

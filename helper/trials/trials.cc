// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "fingerprint.h"
#include "load-trials.h"
#include "model/parallel/ranks.h"
#include "model/support/message.h"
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

void
RunTrials(Study& study)
{
    std::vector<Rehearsal> rehearsals;
    std::string timing;
    for (size_t run = 0; run < study.results.runs.size(); ++run)
    {
        rehearsals.push_back(Rehearse(study, run));
        timing += rehearsals.back().summary + '\n';
        Require(!study.results.partial, "interrupted before the first trial");
    }
    const TrialSampling sampling = PrepareSampling(study);
    Ranks::Get().Agree(TakeFingerprint(study, timing));

    uint64_t nextStream = AgreeOnUnusedStream();
    for (size_t run = 0; run < study.results.runs.size(); ++run)
    {
        // A run that an interruption left out is reported with no trials.
        Tally total(study.CountFlows(), study.snapshot->causes.size());
        if (!study.results.partial)
        {
            total = RunTrialsInBlocks(study, run, rehearsals[run], sampling.samplers, nextStream);
            study.results.partial = total.run.interrupted;
        }
        ReportTrials(study, run, rehearsals[run], sampling, total);
    }
    if (study.options.load && !study.results.partial)
    {
        RunLoadTrials(study, rehearsals, nextStream);
    }
    if (!study.results.partial)
    {
        SkipToStream(nextStream); // So that what follows does not depend on the ranks either.
    }
}
} // namespace ns3::supply

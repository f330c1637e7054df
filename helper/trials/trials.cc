// SPDX-License-Identifier: GPL-2.0-only

#include "trials.h"

#include "load-trials.h"
#include "model/support/streams.h"
#include "rank-agreement.h"
#include "trial-report.h"
#include "trial-run.h"
#include "trial-sampling.h"

namespace ns3::supply
{
TrialResults
RunTrials(const Study& study, const std::vector<Rehearsal>& rehearsals)
{
    const TrialSampling sampling = PrepareSampling(study);

    uint64_t nextStream = AgreeOnStudy(study, rehearsals);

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

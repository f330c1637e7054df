// SPDX-License-Identifier: GPL-2.0-only

#include "trial-sampling.h"

#include "model/reliability/flow-network.h"
#include "model/reliability/likely-cuts.h"
#include "model/scenario/services.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr uint64_t CUT_SEARCH_STEPS = 50'000'000; ///< For each search; a few tenths of a second.

LikelyCuts
FindCutsToAimAt(const Study& study,
                const Scenario::Flow& ends,
                double maxDelay,
                const std::vector<uint32_t>& avoid = {})
{
    WorkBudget budget(CUT_SEARCH_STEPS);
    const FlowNetwork own(study.snapshot->graph, ends.target, ends.targets, avoid);
    return FindLikelyCuts(own.Get(),
                          ends.source,
                          own.GetTarget(),
                          study.endsFail,
                          GetSearchTolerance(study),
                          budget,
                          maxDelay);
}

void
AddRareSamplerOfFlow(const Study& study, size_t flow, TrialSampling& sampling)
{
    const Network& graph = study.snapshot->graph;
    const Scenario::Flow& ends = study.snapshot->scenario.flows[flow];
    std::map<double, double>& missedByLimit = sampling.missedCut.emplace_back();
    const LikelyCuts disconnecting = FindCutsToAimAt(study, ends, INFINITY);
    missedByLimit[INFINITY] = disconnecting.missed;
    Sampler::Guide guide{{}, disconnecting.cuts, false, GetFailingEnds(ends, study.endsFail)};
    for (const StudyRun& run : study.runs)
    {
        const FlowRouting& routing = run.plan.routing[flow];
        guide.reroutes = guide.reroutes || !routing.isTied;
        if (missedByLimit.count(routing.maxDelay) == 0)
        {
            const LikelyCuts slowing = FindCutsToAimAt(study, ends, routing.maxDelay);
            missedByLimit[routing.maxDelay] = slowing.missed;
            guide.delayCuts.push_back(slowing.cuts);
        }
        if (!routing.avoid.empty())
        {
            guide.delayCuts.push_back(
                FindCutsToAimAt(study, ends, routing.maxDelay, routing.avoid).cuts);
        }
        if (!routing.planned.paths.empty())
        {
            guide.routes.push_back(routing.planned);
        }
        if (routing.back && !routing.back->paths.empty())
        {
            guide.routes.push_back(*routing.back);
        }
    }
    if (guide.reroutes)
    {
        // A protocol that finds only some of the detours fails when the obvious ways are gone.
        RouteOptions pair;
        pair.algorithm = Algorithm::PAIR;
        pair.targets = ends.targets;
        guide.routes.push_back(FindRoute(graph, ends.source, ends.target, pair));
    }
    sampling.samplers.emplace_back(graph, guide);
}
} // namespace

double
GetSearchTolerance(const Study& study)
{
    return std::min(1e-3, 0.1 / static_cast<double>(study.options.trials));
}

TrialSampling
PrepareSampling(const Study& study)
{
    TrialSampling sampling;
    if (!study.options.rare)
    {
        sampling.samplers.emplace_back(study.snapshot->graph);
        return sampling;
    }
    const Workers workers = MakeWorkers(study.options.plan, false);
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        workers.ReportProgress("routes",
                               static_cast<double>(flow) / static_cast<double>(study.CountFlows()));
        AddRareSamplerOfFlow(study, flow, sampling);
    }
    return sampling;
}
} // namespace ns3::supply

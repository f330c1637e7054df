// SPDX-License-Identifier: GPL-2.0-only

#include "trial-sampling.h"

#include "model/reliability/cascade-hazards.h"
#include "model/reliability/flow-network.h"
#include "model/reliability/likely-cuts.h"
#include "model/sampling/cascade-sampler.h"
#include "model/scenario/services.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr uint64_t CUT_SEARCH_STEPS = 50'000'000; ///< For each search; a few tenths of a second.

/// @param graph the snapshot's, or that with the flow's ends exempt
LikelyCuts
FindCutsToAimAt(const Study& study,
                const Network& graph,
                const Scenario::Flow& ends,
                double maxDelay,
                const std::vector<uint32_t>& avoid = {})
{
    WorkBudget budget(CUT_SEARCH_STEPS);
    const FlowNetwork own(graph, ends.target, ends.targets, avoid);
    return FindLikelyCuts(own.Get(),
                          ends.source,
                          own.GetTarget(),
                          study.endsFail,
                          GetSearchTolerance(study),
                          budget,
                          maxDelay);
}

/// Adds the cuts that a pilot finds among the cascades that the hazards omit.
void
AimAtCascades(const Study& study,
              const Network& graph,
              const Scenario::Flow& ends,
              Sampler::Guide& guide)
{
    const EvaluationOptions& options = study.options.plan.evaluation;
    CascadeSampler pilot(graph,
                         study.endsFail ? Path() : ListSparedEnds(ends),
                         1,
                         options.cascadeSamples);
    const auto aimAt = [&](const Verdict& fails) {
        std::vector<EventSet>& cuts = guide.furtherCuts.emplace_back();
        for (const EventSet& cut : pilot.FindCuts(fails))
        {
            cuts.insert(cuts.end(), {cut, WithAllSteps(graph, cut)});
        }
    };
    aimAt(Disconnects(graph, ends.source, ListTargets(ends)));
    for (const Route& route : guide.routes)
    {
        aimAt(BreaksAny(graph, {route}));
    }
}

void
AddRareSamplerOfFlow(const Study& study, size_t flow, TrialSampling& sampling)
{
    const Network& graph = study.snapshot->graph;
    const Scenario::Flow& ends = study.snapshot->scenario.flows[flow];
    // The draws are of the graph's events, and exempt ends may give the steps other numbers.
    const std::optional<Network> exempt =
        ExemptEnds(graph,
                   study.endsFail || Events::HasChains(graph) ? Path() : ListSparedEnds(ends));
    const Network& own = exempt ? *exempt : graph;
    std::map<double, double>& missedByLimit = sampling.missedCut.emplace_back();
    const LikelyCuts disconnecting = FindCutsToAimAt(study, own, ends, INFINITY);
    missedByLimit[INFINITY] = disconnecting.missed;
    Sampler::Guide guide{{}, disconnecting.cuts, false, GetFailingEnds(ends, study.endsFail)};
    for (const StudyRun& run : study.runs)
    {
        const FlowRouting& routing = run.plan.routing[flow];
        guide.reroutes = guide.reroutes || !routing.isTied;
        if (missedByLimit.count(routing.maxDelay) == 0)
        {
            const LikelyCuts slowing = FindCutsToAimAt(study, own, ends, routing.maxDelay);
            missedByLimit[routing.maxDelay] = slowing.missed;
            guide.furtherCuts.push_back(slowing.cuts);
        }
        if (!routing.avoid.empty())
        {
            guide.furtherCuts.push_back(
                FindCutsToAimAt(study, own, ends, routing.maxDelay, routing.avoid).cuts);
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
    if (Events::OmitsCascades(own))
    {
        AimAtCascades(study, own, ends, guide);
    }
    guide.withEndsExempt = &own;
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

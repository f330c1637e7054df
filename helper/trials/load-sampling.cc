// SPDX-License-Identifier: GPL-2.0-only

#include "load-sampling.h"

#include "model/capacity/likely-losses.h"
#include "model/reliability/events.h"
#include "trial-sampling.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
constexpr uint64_t LOSS_SEARCH_STEPS = 400'000'000; ///< For each run; a few seconds.

constexpr double LOSS_SHARE = 0.45; ///< For the states that lose traffic, by their expected loss.
/// For the same with random arrivals. It is split evenly by the number of failures, so that an
/// overrated loss after one failure cannot hide a true one after two.
constexpr double QUEUE_SHARE = 0.25;
/// For single failures by their probability. These trust no model of the traffic.
constexpr double SINGLE_SHARE = Sampler::AIMED_SHARE - LOSS_SHARE - QUEUE_SHARE;

/// A run's demands and capacities in the snapshot's graph, and how it carries those demands.
std::pair<CapacityProblem, Carriage>
DescribeTraffic(const Study& study, const RunPlan& plan)
{
    const NetworkSnapshot& snapshot = *study.snapshot;
    const size_t arcs = 2 * snapshot.graph.Describe().links.size();
    CapacityProblem problem(snapshot.graph, std::vector<double>(arcs, INFINITY));
    Carriage carriage{{},
                      Costs(arcs, 1),
                      study.endsFail,
                      static_cast<double>(study.options.network.queueSize)};
    for (const LinkLoad& link : plan.results.run.links)
    {
        // A node whose link ends at its bridge is not that link's first vertex, but has its number.
        const uint32_t edge = snapshot.edgeOf[link.link];
        const uint32_t arc =
            2 * edge + (snapshot.nodeOf[problem.TailOf(2 * edge)] == link.source ? 0 : 1);
        problem.capacities[arc] = std::max(link.capacity, 1.0);
        carriage.costs[arc] = std::max(link.weight.value_or(1), 1.0);
    }
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Scenario::Flow& ends = snapshot.scenario.flows[flow];
        problem.demands.push_back({ends.source, ends.target, study.demands[flow].bandwidth});
        const FlowRouting& routing = plan.routing[flow];
        carriage.plans.push_back({problem.ListArcs(routing.planned), routing.isTied});
    }
    return {std::move(problem), std::move(carriage)};
}

/// @param share of the draws for this run, from 0 to 1
void
AimAtLosses(const Network& graph,
            const LikelyLosses& losses,
            double share,
            std::vector<Sampler::Aim>& aims)
{
    Sampler::Aim lost{share * LOSS_SHARE};
    Sampler::Aim single{share * SINGLE_SHARE};
    std::map<size_t, Sampler::Aim> queued; // By depth.
    for (const LikelyLosses::State& state : losses.states)
    {
        lost.sets.emplace_back(state.events, state.probability * state.lost);
        if (state.depth == 1)
        {
            single.sets.emplace_back(state.events, state.probability);
        }
        if (state.depth > 0 && state.probability * state.queued > 0)
        {
            queued[state.depth].sets.emplace_back(state.events, state.probability * state.queued);
        }
    }
    for (size_t i = 0; Events::HasStates(graph) && i < Events::Of(graph)->states.size(); ++i)
    {
        const uint32_t state = Events::Of(graph)->states[i].event;
        single.sets.emplace_back(EventSet{state}, graph.GetEventProbabilities()[state]);
    }
    aims.push_back(std::move(lost));
    aims.push_back(std::move(single));
    for (auto& [depth, aim] : queued)
    {
        aim.share = share * QUEUE_SHARE / static_cast<double>(queued.size());
        aims.push_back(std::move(aim));
    }
}
} // namespace

LoadSampling
PrepareLoadSampling(const Study& study)
{
    const Network& graph = study.snapshot->graph;
    if (!study.options.rare)
    {
        return {Sampler(graph)};
    }
    std::vector<Sampler::Aim> aims;
    std::vector<double> missed;
    for (const StudyRun& run : study.runs)
    {
        const auto [problem, carriage] = DescribeTraffic(study, run.plan);
        WorkBudget budget(LOSS_SEARCH_STEPS);
        const LikelyLosses losses =
            FindLikelyLosses(problem, carriage, GetSearchTolerance(study), budget);
        AimAtLosses(graph, losses, 1 / static_cast<double>(study.runs.size()), aims);
        missed.push_back(losses.missed);
    }
    return {Sampler(graph, aims), std::move(missed)};
}
} // namespace ns3::supply

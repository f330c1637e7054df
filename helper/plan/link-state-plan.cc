// SPDX-License-Identifier: GPL-2.0-only

#include "link-state-plan.h"

#include "helper/live-attributes.h"
#include "helper/protocols/built-in.h"
#include "model/capacity/link-costs.h"
#include "model/capacity/weight-tuning.h"
#include "model/scenario/services.h"
#include "model/scenario/stated-weights.h"
#include "planned-loads.h"

#include "ns3/data-rate.h"

#include <algorithm>
#include <iterator>

namespace ns3::supply
{
namespace
{
Costs
ToRouterCosts(const std::vector<double>& weights)
{
    const CostScale scale = CostScale::Fit(weights, MOST_ROUTER_COST);
    Costs costs(weights.size());
    std::transform(weights.begin(), weights.end(), costs.begin(), [&](double weight) {
        return scale.ToCost(weight);
    });
    return costs;
}

/// @param metric any but TUNED
std::vector<double>
ListWeights(const PlanInput& input, LinkStateRouting::Metric metric)
{
    if (metric == LinkStateRouting::WEIGHT)
    {
        return ListStatedWeights(input.scenario.topology);
    }
    const DataRate reference =
        AttributeOf<DataRateValue>(CreateObject<LinkStateRouting>(), "ReferenceBandwidth");
    std::vector<double> weights(input.capacities.size(), 1);
    for (size_t arc = 0; metric != LinkStateRouting::HOPS && arc < weights.size(); ++arc)
    {
        weights[arc] =
            metric == LinkStateRouting::DELAY
                ? WeighDelay(input.network.Describe().delays[arc / 2])
                : WeighRate(input.capacities[arc], static_cast<double>(reference.GetBitRate()));
    }
    return weights;
}

/// @param causes as for MakeCapacityProblem()
CapacityProblem
MakeProblemOfFlows(const PlanInput& input, std::vector<SingleCause>* causes)
{
    CapacityProblem problem = MakeCapacityProblem(input, causes);
    for (size_t flow = 0; flow < input.demands.size(); ++flow)
    {
        const Scenario::Flow& ends = input.scenario.flows[flow];
        problem.demands.push_back({ends.source, ends.target, input.demands[flow].bandwidth});
    }
    return problem;
}

/// The loads by state and then by arc.
std::vector<std::vector<double>>
RouteInAllStates(const PlanInput& input, const CapacityProblem& problem, const Costs& costs)
{
    const std::vector<EqualCostRouting::Inflow> inflows = EqualCostRouting(problem).RouteAll(costs);
    // Each task sorts all demands for itself, so it takes many states.
    constexpr uint32_t STATES_PER_TASK = 32;
    const size_t tasks = (problem.states + STATES_PER_TASK - 1) / STATES_PER_TASK;
    const auto route = [&](size_t task) {
        EqualCostRouting routing(problem);
        std::vector<std::vector<double>> own;
        for (size_t state = task * STATES_PER_TASK;
             state < problem.states && own.size() < STATES_PER_TASK;
             ++state)
        {
            own.push_back(routing.AddUpLoads(inflows, CloseArcs(problem, costs, state)));
        }
        return own;
    };
    std::vector<std::vector<double>> loads;
    for (auto& part : input.workers.Map({"loads"}, tasks, route))
    {
        std::move(part.begin(), part.end(), std::back_inserter(loads));
    }
    return loads;
}
} // namespace

std::vector<double>
ChooseWeights(const PlanInput& input)
{
    const LinkStateRouting::Metric metric = GetDefaultMetric();
    return metric == LinkStateRouting::TUNED ? FindTunedWeights(input) : ListWeights(input, metric);
}

std::vector<double>
FindTunedWeights(const PlanInput& input)
{
    Require(std::count(input.capacities.begin(), input.capacities.end(), INFINITY) == 0,
            "{} can be tuned only if all links are point-to-point",
            Option{"metric"});
    if (const Scenario::Flow* flow = FindFlow(input.scenario, HasTargets))
    {
        Refuse("{} cannot be tuned for {}, which has a list of targets",
               Option{"metric"},
               DescribeFlow(input.scenario, *flow));
    }
    CheckCapacities(input, "metric");
    std::vector<Costs> starts;
    for (const auto metric : {LinkStateRouting::HOPS,
                              LinkStateRouting::BANDWIDTH,
                              LinkStateRouting::DELAY,
                              LinkStateRouting::WEIGHT})
    {
        try
        {
            starts.push_back(ToRouterCosts(ListWeights(input, metric)));
        }
        catch (const Error&)
        {
            // The file has no weights that could be used, and tuning needs none.
        }
    }
    std::vector<SingleCause> causes;
    const bool isProtected = input.options.capacity == CapacityMode::PROTECTED;
    return TuneWeights(MakeProblemOfFlows(input, isProtected ? &causes : nullptr),
                       starts,
                       [&](double done) { input.workers.ReportProgress("weights", done); });
}

std::vector<Route>
FindLightestPaths(const PlanInput& input, const std::vector<double>& weights)
{
    const CapacityProblem problem = MakeCapacityProblem(input, nullptr);
    ArcGraph graph(problem);
    std::vector<Route> routes;
    for (const Scenario::Flow& flow : input.scenario.flows)
    {
        Arcs lightest;
        double least = INFINITY;
        for (uint32_t target : ListTargets(flow))
        {
            graph.FindCheapestPaths(flow.source, target, [&](uint32_t arc) {
                return weights[arc];
            });
            Arcs path = graph.GetPath(target);
            double weight = path.empty() ? INFINITY : 0;
            for (uint32_t arc : path)
            {
                weight += weights[arc];
            }
            if (weight < least)
            {
                least = weight;
                lightest = std::move(path);
            }
        }
        routes.push_back(problem.MakeRoute(problem.MakeFootprint(std::move(lightest), {})));
    }
    return routes;
}

void
AddWeights(const PlanInput& input, const std::vector<double>& weights, RunResults& planned)
{
    if (CostScale::Fit(weights, MOST_ROUTER_COST).error > 0)
    {
        planned.notes.Add("The weights have more digits than a router's costs, and are rounded. "
                          "Paths whose weights add up to the same may then not tie.");
    }
    planned.run.links = ListLinks(input);
    for (LinkLoad& link : planned.run.links)
    {
        link.weight = weights[ArcOf(input.scenario, link.link, link.source)];
    }
}

void
AddLinkStateLoads(const PlanInput& input, const std::vector<double>& weights, RunResults& planned)
{
    for (Results::Row& row : planned.rows)
    {
        row.bandwidth = input.demands[row.flow].bandwidth;
    }
    if (FindFlow(input.scenario, HasTargets))
    {
        planned.notes.Add("No link-state loads are planned, since a flow has a list of targets.");
        return;
    }
    const bool withWorst = CanCoverCauses(input);
    std::vector<SingleCause> causes;
    CapacityProblem problem = MakeProblemOfFlows(input, withWorst ? &causes : nullptr);
    problem.KeepDown(ListOutForMaintenance(input.scenario));
    const auto loads = RouteInAllStates(input, problem, ToRouterCosts(weights));
    double most = 0;
    for (LinkLoad& link : planned.run.links)
    {
        const uint32_t arc = ArcOf(input.scenario, link.link, link.source);
        link.planned = loads[0][arc];
        link.plannedWorst = withWorst ? link.planned : std::nullopt;
        for (size_t state = 1; state < loads.size(); ++state)
        {
            if (loads[state][arc] > *link.plannedWorst * (1 + LOAD_ROUNDING))
            {
                link.plannedWorst = loads[state][arc];
                link.worstCause = causes[state - 1].ToPublic();
            }
        }
        most = std::max(most, GetCoveredLoad(link, input.options.capacity) / link.capacity);
    }
    planned.notes.Add("Planned link-state loads split the traffic evenly over next hops of equal "
                      "cost, once the network has converged. Routers keep each flow on one path, "
                      "so it takes many small flows to come near that.");
    planned.notes.Add(NoteUnstatedDemands(input.scenario, "their loads are planned"));
    if (input.options.capacity != CapacityMode::IGNORED &&
        most > input.options.maxUtilization * (1 + LOAD_ROUNDING))
    {
        Warn("{}: under its weights the demands do not fit; the busiest link is at {}%",
             planned.run.GetName(),
             ToPercentRoundedUp(most));
    }
}

void
WarnOfUnusedWeights(const Topology& topology, bool hasTaker)
{
    if (!HasDifferentWeights(topology) ||
        (hasTaker && GetDefaultMetric() == LinkStateRouting::WEIGHT))
    {
        return;
    }
    Warn("the links' weights are not used, as {}; {}set the option 'metric' to weight, or have "
         "'columns' ignore them",
         hasTaker ? "the metric is " + GetMetricName(GetDefaultMetric())
                  : "only link-state and global routing take them",
         hasTaker ? "" : "choose one of those and ");
}
} // namespace ns3::supply

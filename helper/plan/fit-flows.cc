// SPDX-License-Identifier: GPL-2.0-only

#include "fit-flows.h"

#include "model/capacity/joint-routes.h"
#include "model/reliability/cascade.h"
#include "model/reliability/events.h"
#include "model/reliability/links.h"
#include "model/scenario/services.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
/// What a flow gets alone, from the algorithm and from the search that bounds it.
std::pair<Route, Route>
RouteAlone(const Network& network, const Demand& demand, const RouteOptions& options)
{
    Route own = FindRoute(network, demand.source, demand.target, options);
    Require(own.paths.size() <= 2,
            "{} fits at most two paths a flow, and '{}' gave {}",
            Option{"capacity"},
            GetName(options.algorithm),
            own.paths.size());
    RouteOptions search = options;
    search.algorithm = own.paths.size() == 2 ? Algorithm::OPTIMAL_PAIR : Algorithm::OPTIMAL;
    search.lpFile.clear();
    if (own.paths.empty() || search.algorithm == options.algorithm)
    {
        return {own, own};
    }
    return {std::move(own), FindRoute(network, demand.source, demand.target, search)};
}

/// Gives a problem a demand for each lane.
/// @return by flow, the demand that it is part of
std::vector<size_t>
AddDemands(CapacityProblem& problem, const PlanInput& input)
{
    std::map<size_t, size_t> byLane;
    std::vector<size_t> demandOf;
    for (size_t flow = 0; flow < input.demands.size(); ++flow)
    {
        const auto [entry, isNew] =
            byLane.emplace(input.lanes.empty() ? flow : input.lanes[flow], byLane.size());
        if (isNew)
        {
            problem.demands.push_back(
                {input.scenario.flows[flow].source, input.scenario.flows[flow].target, 0});
        }
        problem.demands[demandOf.emplace_back(entry->second)].bandwidth +=
            input.demands[flow].bandwidth;
    }
    return demandOf;
}

/// By demand. Demands with the same ends share one search.
std::vector<RoutesAlone>
RouteAllAlone(const CapacityProblem& problem, const RouteOptions& options, const Workers& workers)
{
    std::map<std::pair<uint32_t, uint32_t>, size_t> byEnds;
    std::vector<Demand> distinct;
    for (const Demand& demand : problem.demands)
    {
        if (byEnds.emplace(std::pair(demand.source, demand.target), distinct.size()).second)
        {
            distinct.push_back(demand);
        }
    }
    const auto routes = workers.Map({"routes"}, distinct.size(), [&](size_t i) {
        return RouteAlone(problem.network, distinct[i], options);
    });
    std::vector<RoutesAlone> alone;
    for (const Demand& demand : problem.demands)
    {
        const auto& [own, best] = routes[byEnds[{demand.source, demand.target}]];
        alone.push_back({own, best});
    }
    return alone;
}

/// What the reader must know of the demands and the capacities that were fitted.
Notes
NoteAssumptions(const PlanInput& input, const std::vector<RoutesAlone>& alone)
{
    Notes notes;
    const std::vector<Scenario::Flow>& flows = input.scenario.flows;
    notes.Add(NoteUnstatedDemands(input.scenario, "their routes are fitted"));
    const auto unlimited =
        std::count(input.capacities.begin(), input.capacities.end(), INFINITY) / 2;
    if (unlimited > 0)
    {
        notes.Add(Text(
            unlimited,
            " links are not point-to-point. Their capacity is not planned for, and they may be "
            "overloaded."));
    }
    if (alone.size() < flows.size())
    {
        notes.Add(
            "Flows with the same ends and address share a route, and the bounds hold only for such "
            "routes.");
    }
    const auto unrouted = std::count_if(alone.begin(), alone.end(), [](const RoutesAlone& of) {
        return of.own.paths.empty();
    });
    if (unrouted > 0)
    {
        notes.Add(Text(unrouted, " flows have no route. They load nothing, and count as lost."));
    }
    if (HasMaintenance(input.scenario))
    {
        notes.Add("The routes fit, or not, without the maintenance. The links' loads are with it.");
    }
    if (input.options.advise > 0)
    {
        notes.Add("The advice ignores capacity.");
    }
    return notes;
}

/// Names the links that stay too full.
std::string
DescribeMisfit(const Scenario& scenario, const Results::Run& run)
{
    constexpr size_t MOST_NAMED = 3;
    std::vector<std::pair<double, const LinkLoad*>> overloaded; // Each with its utilisation.
    for (const LinkLoad& link : run.links)
    {
        if (const double utilisation = GetCoveredLoad(link, run.fit->mode) / link.capacity;
            utilisation > run.fit->allowedUtilization * (1 + LOAD_ROUNDING))
        {
            overloaded.emplace_back(utilisation, &link);
        }
    }
    std::stable_sort(overloaded.begin(), overloaded.end(), [](const auto& a, const auto& b) {
        return a.first > b.first;
    });
    const std::string within =
        run.fit->allowedUtilization < 1
            ? Text(" within ", 100 * run.fit->allowedUtilization, "% of the links")
            : "";
    std::string text =
        run.fit->isImpossible
            ? "the demands cannot fit" + within + ", which is proved."
            : "no routes were found that fit the demands" + within + ", though some may exist.";
    for (size_t i = 0; i < std::min(overloaded.size(), MOST_NAMED); ++i)
    {
        const LinkLoad& link = *overloaded[i].second;

        text += Text("{}{} to {} at {}%",
                     i == 0 ? " The best routes found load " : ", ",
                     scenario.topology.nodes[link.source].label,
                     scenario.topology.nodes[link.target].label,
                     ToPercentRoundedUp(overloaded[i].first));
    }
    return text + (overloaded.size() > MOST_NAMED
                       ? Text(", and overload ", overloaded.size() - MOST_NAMED, " more.")
                       : ".");
}
} // namespace

FittedFlows
FitFlows(const PlanInput& input, Algorithm algorithm)
{
    const PlanOptions& options = input.options;
    CheckCapacities(input, "capacity");
    std::vector<SingleCause> causes;
    CapacityProblem problem =
        MakeCapacityProblem(input, options.capacity == CapacityMode::PROTECTED ? &causes : nullptr);
    for (double& capacity : problem.capacities)
    {
        capacity *= options.maxUtilization;
    }
    const std::vector<size_t> demandOf = AddDemands(problem, input);
    RouteOptions search = options.route;
    search.algorithm = algorithm;
    const std::vector<RoutesAlone> alone = RouteAllAlone(problem, search, input.workers);
    if (options.capacity == CapacityMode::PROTECTED &&
        std::any_of(alone.begin(), alone.end(), [](const RoutesAlone& of) {
            return of.own.paths.size() == 1;
        }))
    {
        Warn(GetName(algorithm),
             " gives single paths, which have no failover, and which protected cannot move; choose "
             "an algorithm that gives pairs, such as optimal-pair");
    }
    const Heartbeat heartbeat = [&](double done) {
        input.workers.ReportProgress("capacity", done);
    };
    const JointRoutes joint = ChooseJointRoutes(problem, alone, search, heartbeat);
    heartbeat(1);

    FittedFlows fitted{{}, {options.capacity}, NoteAssumptions(input, alone)};
    double bandwidth = 0;
    for (size_t flow = 0; flow < demandOf.size(); ++flow)
    {
        bandwidth += input.demands[flow].bandwidth;
        const auto& [own, best] = alone[demandOf[flow]];
        Route& route = fitted.routes.emplace_back(joint.routes[demandOf[flow]]);
        if (route.links == own.links && route.paths == own.paths)
        {
            route = own;
            if (HasMaintenance(input.scenario))
            {
                route.optimal.reset();
                route.guarantee.reset();
            }
            continue;
        }
        ++fitted.fit.moved;
        CompleteRoute(input.network, search, route);
        route.lowerBound = best.lowerBound;
        route.notes.emplace_back(
            "It was chosen together with all other flows' routes, and is not the algorithm's own.");
    }
    // The joint search knows states only as risks, and no spared ends in a cascade.
    const bool hasBounds =
        !Events::HasStates(input.network) && !MayCascade(input.network.Describe());
    for (size_t flow = 0; Events::HasStates(input.network) && flow < demandOf.size(); ++flow)
    {
        Route& route = fitted.routes[flow];
        route.optimal.reset();
        route.lowerBound.reset();
        route.guarantee.reset();
    }
    CapacityFit& fit = fitted.fit;
    fit.fits = joint.utilisation <= 1 + LOAD_ROUNDING;
    fit.isImpossible = joint.leastPossible > 1 + LOAD_ROUNDING;
    NS_ASSERT_MSG(!fit.fits || !fit.isImpossible, "what fits is not proved impossible");
    fit.allowedUtilization = options.maxUtilization;
    fit.maxUtilization = joint.utilisation * options.maxUtilization;
    fit.lowerBound = hasBounds ? joint.leastLoss / bandwidth : 0;
    fit.maxFactor = joint.leastFound > 0 ? 1 / joint.leastFound : INFINITY;
    fit.maxFactorBound = joint.leastPossible > 0 ? 1 / joint.leastPossible : INFINITY;
    return fitted;
}

void
AddLoads(const PlanInput& input,
         RunResults& planned,
         const std::optional<FittedFlows>& fitted,
         bool withWorst)
{
    AddPlannedLoads(input, planned, withWorst);
    if (!fitted)
    {
        return;
    }

    double loss = 0;
    double bandwidth = 0;
    for (const Results::Row& row : planned.rows)
    {
        bandwidth += *row.bandwidth;
        loss += *row.bandwidth * row.evaluation.failureProbability;
    }
    CapacityFit& fit = planned.run.fit.emplace(fitted->fit);
    fit.expectedLoss = loss / bandwidth;
    fit.lowerBound = std::min(fit.lowerBound, fit.expectedLoss); // For rounding.

    planned.notes.Add(fitted->notes);
    if (!fit.fits)
    {
        Warn(planned.run.GetName(), ": ", DescribeMisfit(input.scenario, planned.run));
    }
}
} // namespace ns3::supply

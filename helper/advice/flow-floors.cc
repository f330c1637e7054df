// SPDX-License-Identifier: GPL-2.0-only

#include "flow-floors.h"

#include "helper/options/study-options.h"
#include "model/reliability/cascade-hazards.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/reliability/states.h"
#include "model/scenario/services.h"
#include "model/search/algorithms.h"

#include "ns3/supply-disconnection.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// Sampling would be too slow and too rough to tell two sets of upgrades apart.
Network
WithoutSampledCascades(const Network& network)
{
    if (!Events::OmitsCascades(network))
    {
        return network;
    }
    Network::Description description = network.Describe();
    description.simulator.reset();
    for (Network::Coupling& coupling : description.couplings)
    {
        coupling.reaches.clear();
    }
    if (Network listed(description); !Events::OmitsCascades(listed))
    {
        return listed;
    }
    description.couplings.clear();
    return Network(std::move(description));
}

bool
IsSearchForBest(const RouteOptions& search)
{
    return search.algorithm == Algorithm::OPTIMAL || search.algorithm == Algorithm::OPTIMAL_PAIR;
}

/// Whether a route may have more than two paths, as that of a script's own algorithm may.
bool
HasFurtherPaths(const RouteOptions& search)
{
    return IsRegistered(search.algorithm) ||
           (search.algorithm == Algorithm::OPTIMAL_PAIR && search.paths > 2);
}

/// The search for the best route of the kind that an algorithm gives. It must allow any path or
/// pair that the algorithm may return.
RouteOptions
BestOfKind(RouteOptions options)
{
    const Algorithm algorithm = options.algorithm;
    if (IsSearchForBest(options))
    {
        return options;
    }
    options.algorithm = algorithm == Algorithm::PAIR || algorithm == Algorithm::ILP_PAIR
                            ? Algorithm::OPTIMAL_PAIR
                            : Algorithm::OPTIMAL;
    options.disjoint = algorithm == Algorithm::PAIR || options.disjoint;
    options.paths = 2;
    options.sla.reset();
    options.maxDelay.reset();
    options.maxStretch.reset();
    return options;
}

/// Without delays a search for the best route need not tell equally reliable ones apart, which
/// takes a good part of its time.
Network
WithoutIdleDelays(const Network& network, const AdviceInput& input)
{
    RouteOptions search = input.options.route;
    search.algorithm = input.options.algorithms[0];
    if (!IsSearchForBest(search) || HasFurtherPaths(search) || input.options.pathsBySla ||
        search.maxDelay || search.maxStretch || FindFlow(input.scenario, HasGivenRoute) ||
        Events::HasStates(network))
    {
        return network;
    }
    Network::Description description = network.Describe();
    description.delays.clear();
    return Network(std::move(description));
}

/// A flow's own paths with their links, or no paths if they are no route. The flow's row says why.
Route
TakeGivenRoute(const Network& network, const Scenario::Flow& flow)
{
    try
    {
        Route route{flow.paths, {}, {}, {}, flow.links};
        CheckRoute(network, flow.source, ListTargets(flow), route.paths);
        route.links = flow.links.empty() ? ChooseLinks(network, route.paths) : flow.links;
        CheckLinks(network, route.paths, route.links);
        return route;
    }
    catch (const Error&)
    {
        return {};
    }
}

/// The links of a route that have no parallel one.
std::vector<LinkPath>
KeepUnavoidableLinks(const Network& network, std::vector<LinkPath> links)
{
    const auto hasParallel = [&](uint32_t link) {
        const auto [a, b] = network.Describe().links[link];
        return network.GetLinks(a, b).size() > 1;
    };
    for (LinkPath& path : links)
    {
        path.erase(std::remove_if(path.begin(), path.end(), hasParallel), path.end());
    }
    return links;
}
} // namespace

FlowFloors::FlowFloors(const AdviceInput& of,
                       const UpgradeList& upgrades,
                       const StagePart& progress)
    : input(of),
      m_network(WithoutIdleDelays(WithoutSampledCascades(of.network), of)),
      m_allowances(of.scenario.flows.size())
{
    UpgradeList withLinks;
    std::copy_if(upgrades.begin(),
                 upgrades.end(),
                 std::back_inserter(withLinks),
                 [](const Upgrade* upgrade) { return !upgrade->links.empty(); });
    const Network withAll = BoundingNetwork(m_network, withLinks).network;
    m_allowances = input.workers.Map(progress, m_allowances.size(), [&](size_t flow) {
        return AllowForLinks(flow, withAll, !withLinks.empty());
    });
}

FlowFloors::Allowance
FlowFloors::AllowForLinks(size_t flow, const Network& withAll, bool hasNewLinks) const
{
    const Scenario::Flow& own = input.scenario.flows[flow];
    Allowance allowance;
    if (HasGivenRoute(own))
    {
        const std::vector<LinkPath> links = TakeGivenRoute(withAll, own).links;
        allowance.hasChoiceOfLinks =
            own.links.empty() && KeepUnavoidableLinks(withAll, links) != links;
        return allowance;
    }
    if (!hasNewLinks || HasFurtherPaths(GetSearch(flow)))
    {
        return allowance;
    }
    const RouteOptions best = GetBestSearch(flow);
    allowance.isStretchDropped = best.maxStretch.has_value();
    allowance.delayLimit = DelayLimit(m_network, own.source, own.target, best);
    // A pair shares nodes only where it must. One that is disjoint today stays so under the same
    // limits, but any other may be made to share less, or be let share more.
    allowance.mayShare = !HasOnePath(flow) && best.disjoint &&
                         (best.maxStretch || HasTargets(own) ||
                          !FindRoute(m_network, own.source, own.target, best).IsDisjoint());
    return allowance;
}

RouteOptions
FlowFloors::GetSearch(size_t flow) const
{
    RouteOptions search =
        MakeSearch(input.options, input.scenario.flows[flow], input.options.algorithms[0]);
    search.lpFile.clear();
    return search;
}

RouteOptions
FlowFloors::GetBestSearch(size_t flow) const
{
    RouteOptions best = BestOfKind(GetSearch(flow));
    const Allowance& allowance = m_allowances[flow];
    best.disjoint = best.disjoint && !allowance.mayShare;
    if (allowance.isStretchDropped)
    {
        best.maxStretch.reset();
        best.maxDelay = allowance.delayLimit;
    }
    return best;
}

bool
FlowFloors::IsAlgorithmBest(size_t flow) const
{
    const Allowance& allowance = m_allowances[flow];
    if (HasGivenRoute(input.scenario.flows[flow]))
    {
        return !allowance.hasChoiceOfLinks;
    }
    const RouteOptions search = GetSearch(flow);
    return IsSearchForBest(search) && !HasFurtherPaths(search) && !allowance.mayShare &&
           !allowance.isStretchDropped;
}

bool
FlowFloors::SeeksFurtherPaths(size_t flow) const
{
    const RouteOptions search = GetSearch(flow);
    return !HasGivenRoute(input.scenario.flows[flow]) && IsSearchForBest(search) &&
           HasFurtherPaths(search);
}

bool
FlowFloors::HasOnePath(size_t flow) const
{
    if (const Scenario::Flow& own = input.scenario.flows[flow]; HasGivenRoute(own))
    {
        return own.paths.size() == 1;
    }
    const RouteOptions search = GetSearch(flow);
    const RouteOptions best = BestOfKind(search);
    return !HasFurtherPaths(search) && (best.algorithm == Algorithm::OPTIMAL || best.paths == 1);
}

FailingEnds
FlowFloors::GetEnds(size_t flow) const
{
    return GetFailingEnds(input.scenario.flows[flow], input.options.route.endsFail);
}

double
FlowFloors::Solve(const Network& network, size_t flow, const Route& route) const
{
    if (route.paths.empty())
    {
        return 1;
    }
    const Scenario::Flow& own = input.scenario.flows[flow];
    const std::optional<Network> exempt =
        ExemptEnds(network, ListUncountedEnds(own.source, own.target, GetEnds(flow)));
    const Network& used = exempt ? *exempt : network;
    if (Events::OmitsCascades(used))
    {
        return NAN; // New feeds have given its cascades too many causes to list.
    }
    WorkBudget budget(input.options.evaluation.workLimit);
    return SolveRoute(used, RouteHazards(used, route.paths, GetEnds(flow), route.links), budget)
        .value_or(NAN);
}

FlowFloors::Failure
FlowFloors::FindFailure(const Network& network, size_t flow) const
{
    const Scenario::Flow& own = input.scenario.flows[flow];
    try
    {
        const RouteOptions search = GetSearch(flow);
        const Route route = HasGivenRoute(own) ? TakeGivenRoute(network, own)
                                               : FindRoute(network, own.source, own.target, search);
        const bool seeksBest = route.optimal && !route.paths.empty() && IsSearchForBest(search) &&
                               !HasFurtherPaths(search);
        const double value =
            seeksBest && *route.optimal ? route.lowerBound.value() : Solve(network, flow, route);
        return {value, seeksBest ? std::min(route.lowerBound.value_or(0), value) : value};
    }
    catch (const Error&)
    {
        return {NAN, 0}; // An integer program can be too hard for its solver once a feed is added.
    }
}

FlowFloors::Floor
FlowFloors::FindFloor(const Network& network, size_t flow) const
{
    const Scenario::Flow& own = input.scenario.flows[flow];
    if (HasGivenRoute(own))
    {
        Route route = TakeGivenRoute(network, own);
        if (m_allowances[flow].hasChoiceOfLinks)
        {
            route.links = KeepUnavoidableLinks(network, route.links);
        }
        const double failure = Solve(network, flow, route);
        const bool isKnown = !std::isnan(failure);
        return {isKnown ? failure : 0, std::move(route), isKnown && IsAlgorithmBest(flow)};
    }
    const RouteOptions best = GetBestSearch(flow);
    if (HasFurtherPaths(GetSearch(flow)))
    {
        return {FindDisconnection(network, own.source, own.target, best).low, std::nullopt, false};
    }
    Route route = FindRoute(network, own.source, own.target, best);
    const bool isProved = route.paths.empty() || route.optimal == true;
    const double value = route.paths.empty() ? 1 : route.lowerBound.value_or(0);
    return {value, std::move(route), isProved && IsAlgorithmBest(flow)};
}

RouteFootprint
FlowFloors::FindFootprint(const Network& network, size_t flow, const Floor& floor) const
{
    return {network, floor.route ? &*floor.route : nullptr, GetEnds(flow)};
}
} // namespace ns3::supply

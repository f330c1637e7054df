// SPDX-License-Identifier: GPL-2.0-only

#include "model/reliability/events.h"
#include "model/reliability/flow-network.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/reliability/search-graphs.h"
#include "model/reliability/shortest-paths.h"
#include "model/search/algorithms.h"
#include "model/search/via-paths.h"
#include "model/support/message.h"
#include "path-count.h"

#include "ns3/supply-route.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
Route
RefuseRoute(const char* cause)
{
    Route route;
    route.notes.emplace_back(cause);
    return route;
}

/// The same request in its plainest form, in which the via node is none of the ends.
RouteOptions
Simplify(const Network& network, uint32_t source, uint32_t target, RouteOptions options)
{
    // A stretch is measured in the whole network, which the search may not get to see.
    if (options.maxStretch && (!options.targets.empty() || !options.avoid.empty()))
    {
        options.maxDelay = DelayLimit(network, source, target, options);
        options.maxStretch.reset();
    }
    if (options.via && IsAmong(*options.via, options.targets))
    {
        // A path ends at the first target that it meets.
        std::copy_if(options.targets.begin(),
                     options.targets.end(),
                     std::back_inserter(options.avoid),
                     [&](uint32_t node) { return node != options.via; });
        options.via.reset();
    }
    if (options.via == source || options.via == target)
    {
        options.via.reset();
    }
    return options;
}

/// Why a flow with constraints has no route.
const char*
ExplainNoRoute(const Network& network,
               const FlowNetwork& own,
               uint32_t source,
               uint32_t target,
               const RouteOptions& options)
{
    const FlowNetwork whole(network, target, options.targets);
    if (FewestHops(whole.Get(), source, whole.GetTarget()).empty())
    {
        return "No path joins its ends.";
    }
    if (FewestHops(own.Get(), source, own.GetTarget()).empty())
    {
        return "Every path passes a node that it must avoid.";
    }
    if (!options.via ||
        !FindPathVia(own.Get(), source, own.GetTarget(), options, Measure::HOPS).paths.empty())
    {
        return "No path within its constraints keeps the delay limit.";
    }
    return FindPathVia(whole.Get(), source, whole.GetTarget(), options, Measure::HOPS).paths.empty()
               ? "No path can pass its via node without visiting some node twice."
               : "Every path through its via node passes a node that it must avoid.";
}

/// @return the route with its links
Route
FindWithinConstraints(const Network& network,
                      uint32_t source,
                      uint32_t target,
                      const RouteOptions& asked)
{
    const auto isAvoided = [&](uint32_t node) { return IsAmong(node, asked.avoid); };
    const std::vector<uint32_t> ends = asked.targets.empty() ? std::vector{target} : asked.targets;
    if (isAvoided(source) || std::all_of(ends.begin(), ends.end(), isAvoided))
    {
        return RefuseRoute("It must avoid one of its own ends.");
    }
    if (asked.via && isAvoided(*asked.via))
    {
        return RefuseRoute("It must avoid its own via node.");
    }
    RouteOptions options = Simplify(network, source, target, asked);
    const FlowNetwork own(network,
                          target,
                          options.targets,
                          options.avoid,
                          ListSparedEnds(source, target, options));
    options.avoid.clear();
    if (IsRegistered(options.algorithm))
    {
        options.targets.clear(); // It may pass its options on, with a network that has a sink.
    }
    Route route = options.algorithm == Algorithm::OPTIMAL_PAIR
                      ? FindBestPaths(own.Get(), source, own.GetTarget(), options)
                      : RunAlgorithm(own.Get(), source, own.GetTarget(), options);
    own.EndAtFirstTarget(route);
    if (!route.paths.empty() &&
        (Events::OmitsCascades(network) || Events::OmitsCascades(own.Get())))
    {
        // Cascades only add failures, so a lower bound still holds.
        route.optimal = route.optimal ? std::optional(false) : std::nullopt;
        route.furtherPathsProved = route.furtherPathsProved ? std::optional(false) : std::nullopt;
        route.guarantee.reset();
        route.notes.emplace_back("It was chosen without the cascades that only sampling predicts.");
    }
    if (route.isSlaImpossible && !route.paths.empty())
    {
        const bool isLimited =
            !asked.avoid.empty() || asked.via || asked.maxDelay || asked.maxStretch;
        route.notes.push_back(Text("No routing {}can keep its sla, with any number of paths.",
                                   isLimited ? "within its constraints and delay limits " : ""));
    }
    if (route.paths.empty() && (!asked.avoid.empty() || asked.via) &&
        !IsRegistered(options.algorithm))
    {
        const bool isViaTarget = asked.via && IsAmong(*asked.via, asked.targets);
        route.notes.insert(route.notes.begin(),
                           isViaTarget ? "No path within its constraints ends at its via node."
                                       : ExplainNoRoute(network, own, source, target, options));
    }
    return route;
}
} // namespace

Route
FindRoute(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    CheckNodesOfService(network, source, target, options);
    CheckDelayLimits(options);
    CheckPathCount(options);
    const Network::Description& description = network.Describe();
    const bool hasDelays = description.delays.size() == description.links.size();
    Require(hasDelays || (!options.maxDelay && !options.maxStretch),
            "a delay limit needs a network that states its links' delays");
    if (options.via && !TakesVia(options.algorithm))
    {
        Refuse("the algorithm '", GetName(options.algorithm), "' cannot route through a via node");
    }

    const Network& normal = SearchGraphs::InNormalOperation(network);
    Route route = FindWithinConstraints(normal, source, target, options);
    if (&normal != &network && !route.paths.empty())
    {
        // The algorithm's claims are about the network without its maintenance.
        route.optimal.reset();
        route.lowerBound.reset();
        route.guarantee.reset();
    }
    CompleteRoute(network, options, route);
    return route;
}
} // namespace ns3::supply

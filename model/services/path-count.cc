// SPDX-License-Identifier: GPL-2.0-only

#include "path-count.h"

#include "model/disconnection/limit.h"
#include "model/reliability/events.h"
#include "model/reliability/hazard-evaluation.h"
#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/reliability/search-graphs.h"
#include "model/search/algorithms.h"
#include "model/search/best-route.h"
#include "model/search/further-paths.h"
#include "model/support/message.h"
#include "model/years/year-tally.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// @param count 1 or 2
Route
FindOptimal(const Network& network,
            uint32_t source,
            uint32_t target,
            RouteOptions options,
            uint32_t count)
{
    options.algorithm = count == 1 ? Algorithm::OPTIMAL : Algorithm::OPTIMAL_PAIR;
    return RunAlgorithm(network, source, target, options);
}

/// Without the cascades that the hazards omit, since the searches do not know those either.
double
GetKnownFailure(const Network& network, const Route& route, const RouteOptions& options)
{
    return EvaluateHazards(network, {route}, {options.endsFail}).failureProbability;
}

/// AddFurtherPaths(), also under states. Those get independent risks in their place, and no proof.
Route
AddPathsTo(const Network& network, const Route& pair, const RouteOptions& options, double enough)
{
    if (!Events::HasStates(network))
    {
        return AddFurtherPaths(network, pair, options, enough);
    }
    Route route = pair;
    double failure = GetKnownFailure(network, pair, options);
    RouteOptions fewer = options;
    for (fewer.paths = 3; fewer.paths <= options.paths && failure > enough; ++fewer.paths)
    {
        const Route more =
            AddFurtherPaths(SearchGraphs::WithoutExclusion(network), route, fewer, -1);
        if (const double own = GetKnownFailure(network, more, options); own < failure * (1 - TIE))
        {
            route = more;
            failure = own;
        }
    }
    route.optimal = failure == 0;
    route.lowerBound.reset();
    route.furtherPathsProved = failure == 0;
    return route;
}

Route
FindFewestPaths(const Network& network,
                uint32_t source,
                uint32_t target,
                const RouteOptions& options)
{
    const double allowance = GetAllowance(*options.sla);
    const auto keepsPromise = [&](const Route& route) {
        return GetKnownFailure(network, route, options) <= allowance;
    };
    Route route;
    for (uint32_t count = 1; count <= std::min(options.paths, 2U); ++count)
    {
        route = FindOptimal(network, source, target, options, count);
        if (route.paths.empty() || keepsPromise(route))
        {
            route.isSlaImpossible = route.paths.empty() && allowance < 1;
            return route;
        }
    }
    RouteOptions forLimit;
    forLimit.endsFail = options.endsFail;
    forLimit.workLimit = options.workLimit;
    route.isSlaImpossible = FindLimitOfHazards(network, source, target, forLimit).low > allowance;
    if (!route.isSlaImpossible && options.paths > 2)
    {
        Route more = AddPathsTo(network, route, options, allowance);
        if (keepsPromise(more))
        {
            return more;
        }
        // The limit knows nothing of a via node or a delay limit, but that search does.
        route.isSlaImpossible = *more.optimal;
        route = route.isSlaImpossible ? route : more;
    }
    if (!route.isSlaImpossible)
    {
        route.notes.push_back(
            Text("No route of up to {} paths was found that keeps its sla.", options.paths));
    }
    return route;
}

Route
FindInOneDirection(const Network& network,
                   uint32_t source,
                   uint32_t target,
                   const RouteOptions& options)
{
    if (options.sla)
    {
        return FindFewestPaths(network, source, target, options);
    }
    const Route route = FindOptimal(network, source, target, options, std::min(options.paths, 2U));
    return options.paths > 2 && !route.paths.empty() ? AddPathsTo(network, route, options, -1)
                                                     : route;
}
} // namespace

void
CheckPathCount(const RouteOptions& options)
{
    Require(options.paths >= 1 && options.paths <= MOST_PATHS,
            Option{"paths"},
            " must be from 1 to 6");
    const double sla = options.sla.value_or(0);
    Require(sla >= 0 && sla <= 1, Option{"sla"}, " must be from 0 to 1");
}

Route
FindBestPaths(const Network& network, uint32_t source, uint32_t target, const RouteOptions& options)
{
    // More than two paths are not proved the best, so the two directions could end up with
    // different ones, and a connection would then fail with either.
    if (options.paths <= 2 || source < target || !options.targets.empty())
    {
        return FindInOneDirection(network, source, target, options);
    }
    Route route = FindInOneDirection(network, target, source, options);
    ReversePaths(route.paths, route.links);
    return route;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "optimal-route.h"

#include "best-route.h"
#include "branch-and-bound.h"
#include "heuristics.h"
#include "model/reliability/bounds.h"
#include "model/reliability/links.h"
#include "model/reliability/shortest-paths.h"
#include "via-paths.h"

#include <cmath>
#include <utility>

namespace ns3::supply
{
namespace
{
/// Any legal route, by a search that settles the conflicts of the fastest paths one by one.
/// @return none if there is none, or if the budget runs out first
std::vector<Path>
FindRouteInTime(const Stretches& stretches,
                const Decider& decider,
                size_t count,
                WorkBudget& budget)
{
    std::vector<Sides> stack{Sides(count, decider.Undecided())};
    // The first round is made even without a budget, and needs only one of two mirror images.
    for (bool symmetric = true; !stack.empty() && (symmetric || !budget.IsSpent());
         symmetric = false)
    {
        Sides sides = std::move(stack.back());
        stack.pop_back();
        if (!decider.Propagate(sides))
        {
            continue;
        }
        std::vector<Path> paths = FastestPaths(stretches, sides);
        const std::vector<Conflict> conflicts = decider.Conflicts(paths);
        if (conflicts.empty())
        {
            return paths;
        }
        const auto& [which, parts] = conflicts[0];
        for (size_t i = symmetric && parts[0] == parts[1] ? 1 : 0; i < 2; ++i)
        {
            stack.emplace_back(sides)[which[i]].closed[parts[i]] = 1;
        }
    }
    return {};
}
} // namespace

void
PutFasterFirst(const Network& network, Route& route)
{
    const auto isBefore = [&](size_t a, size_t b) {
        const double first = DelayOf(network, route.links[a]);
        const double second = DelayOf(network, route.links[b]);
        return first < second * (1 - TIE) ||
               (first <= second * (1 + TIE) && IsShorter(network, route.paths[a], route.paths[b]));
    };
    // Ties to within rounding are no strict order, which std::sort() would need.
    for (size_t next = 1; next < route.paths.size(); ++next)
    {
        for (size_t k = next; k > 0 && isBefore(k, k - 1); --k)
        {
            std::swap(route.paths[k], route.paths[k - 1]);
            std::swap(route.links[k], route.links[k - 1]);
        }
    }
}

Route
OptimalRoute(const Network& network, const Route& start, const RouteOptions& options)
{
    const uint32_t source = start.paths[0].front();
    const uint32_t target = start.paths[0].back();
    const size_t count = start.paths.size();
    const double delayLimit = DelayLimit(network, source, target, options);
    WorkBudget budget = WorkBudget::OfTask(options.workLimit);
    const Stretches stretches = Stretches::OfFlow(network, source, target, options);
    const Groups groups(network, stretches, options.endsFail, budget);
    std::vector<Path> paths = stretches.ToParts(start);
    const bool isDisjoint =
        count == 2 && options.disjoint &&
        Decider(stretches, groups, true, delayLimit, budget).Conflicts(paths).empty();
    const Decider decider(stretches, groups, isDisjoint, delayLimit, budget);

    if (options.via && !decider.IsInTime(paths))
    {
        // The search below could run out of work before it knew that no path is in time.
        const std::vector<Path> fastest =
            stretches.ToParts(FindPathVia(network, source, target, options, Measure::DELAY));
        if (!decider.IsInTime(fastest))
        {
            return {};
        }
        paths = isDisjoint ? paths : std::vector(count, fastest[0]);
    }
    if (!decider.IsInTime(paths))
    {
        paths = FindRouteInTime(stretches, decider, count, budget);
    }
    if (paths.empty() && isDisjoint)
    {
        RouteOptions sharing = options;
        sharing.disjoint = false;
        Route route = OptimalRoute(network, start, sharing);
        if (!route.paths.empty() && !decider.Conflicts(stretches.ToParts(route)).empty())
        {
            route.optimal = *route.optimal && !budget.IsSpent();
            route.notes.emplace_back(budget.IsSpent() ? "By the work limit no disjoint pair had "
                                                        "been found that keeps the delay limit."
                                                      : "No disjoint pair keeps the delay limit.");
        }
        return route;
    }
    if (paths.empty())
    {
        return {};
    }

    // Algorithm 2's bound holds for each path, and two paths' failures are positively correlated.
    const Route reliable = count == 1 ? start : ReliableRoute(network, source, target);
    const double bound =
        std::pow(LowerBound(network, reliable.paths[0], reliable.links[0], options.endsFail),
                 count);
    const Searched found = Search({stretches, groups, decider, budget}, paths, bound);
    Route route = stretches.ToRoute(found.paths);
    route.optimal = found.isOptimal;
    route.lowerBound = found.lowerBound;
    route.notes = options.disjoint ? start.notes : route.notes;
    if (found.isOptimal && !found.isFastest)
    {
        route.notes.emplace_back(
            "No route is more reliable, but at the work limit one as reliable may be faster.");
    }
    PutFasterFirst(network, route);
    return route;
}
} // namespace ns3::supply

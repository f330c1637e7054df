// SPDX-License-Identifier: GPL-2.0-only

#include "supply-evaluation.h"

#include "both-ways.h"
#include "bounds.h"
#include "events.h"
#include "exact-probability.h"
#include "frequency.h"
#include "links.h"
#include "model/support/message.h"
#include "rounding.h"
#include "route-check.h"
#include "sampled-probability.h"
#include "smallest-cuts.h"

#include "ns3/assert.h"

#include <algorithm>
#include <tuple>

namespace ns3::supply
{
namespace
{
/// Leaves out the events that are no causes, and those whose loss would change no more than
/// rounding does.
std::vector<Importance>
RankByImportance(const Network& network, const Without& without, double with)
{
    std::vector<Importance> ranked;
    for (const auto& [event, probability] : without)
    {
        NS_ASSERT_MSG(IsRoughlyAtMost(probability, with), "a route is no worse without an event");
        if (event < network.GetEventProbabilities().size() && probability < with * (1 - 1e-13))
        {
            ranked.push_back({event, probability});
        }
    }
    std::sort(ranked.begin(), ranked.end(), [](const Importance& a, const Importance& b) {
        return std::tie(a.failureProbability, a.event) < std::tie(b.failureProbability, b.event);
    });
    return ranked;
}

/// How often a primary that has a backup breaks.
std::optional<double>
CountFailovers(const Network& network,
               const Ways& ways,
               ExactProbability& solver,
               WorkBudget& budget)
{
    bool hasBackup = false;
    for (const std::vector<Hazards>& route : ways)
    {
        for (size_t i = 0; route.size() > 1 && i < route[0].size(); ++i)
        {
            solver.Add(route[0][i], 1);
        }
        hasBackup = hasBackup || route.size() > 1;
    }
    if (!hasBackup)
    {
        return 0;
    }
    const std::optional<double> failure = solver.Solve(1, budget);
    return failure ? CountOutages(network, solver.GetWithout(), *failure) : std::nullopt;
}

/// What is certainly down is no failure that is still to come, so the cuts leave it out. A route
/// that it breaks alone keeps the cuts that it would have with everything up.
SmallestCuts
NameCutsToCome(const Network& network, Ways ways, SmallestCuts withAllUp)
{
    const std::vector<double>& probabilities = Events::GetProbabilities(network);
    const auto isCertain = [&](uint32_t event) { return probabilities[event] == 1; };
    bool hasCertain = false;
    for (std::vector<Hazards>& route : ways)
    {
        for (Hazards& path : route)
        {
            for (EventSet& hazard : path)
            {
                const auto end = std::remove_if(hazard.begin(), hazard.end(), isCertain);
                hasCertain = hasCertain || end != hazard.end();
                hazard.erase(end, hazard.end());
            }
        }
    }
    if (!hasCertain)
    {
        return withAllUp;
    }
    SmallestCuts toCome = FindSmallestCuts(network, ways);
    return toCome.cuts.empty() || toCome.cuts[0].empty() ? withAllUp : toCome;
}

[[maybe_unused]] bool
IsWithinBounds(double probability, const std::vector<Bound>& bounds)
{
    return std::all_of(bounds.begin(), bounds.end(), [&](const Bound& bound) {
        return IsRoughlyAtMost(bound.low, probability) && IsRoughlyAtMost(probability, bound.high);
    });
}

/// The same route with its links.
/// @throws Error if the network has no such route.
Route
CheckAndLink(const Network& network, const Route& given, const EvaluationOptions& options)
{
    Route route;
    route.paths = given.paths;
    CheckPaths(network, route.paths, {}, options.targetsFail);
    route.links = given.links.empty() ? ChooseLinks(network, route.paths) : given.links;
    CheckLinks(network, route.paths, route.links);
    return route;
}

/// The paper's bounds are for one route. A connection fails at least as often as either of its two,
/// and at most as often as both together.
Bound
BoundBothWays(const Network& network, const std::vector<Route>& routes, bool endsFail)
{
    const auto boundOf = [&](const Route& route) {
        return Bounds(network, route.paths, route.links, endsFail, {})[0];
    };
    Bound bound = boundOf(routes[0]);
    const Bound back = boundOf(routes[1]);
    bound.low = std::max(bound.low, back.low);
    bound.high = std::min(1.0, bound.high + back.high);
    return bound;
}

/// @param routes one or two that must all work, with their links
Evaluation
EvaluateInSeries(const Network& network,
                 const std::vector<Route>& routes,
                 const EvaluationOptions& options)
{
    if (!(options.epsilon >= 1e-4 && options.epsilon < 1 && options.delta > 0 && options.delta < 1))
    {
        Refuse("epsilon must be at least 0.0001, delta above 0, and both below 1");
    }
    const FailingEnds ends(options.endsFail, options.endsFail || options.targetsFail);
    Evaluation result;
    size_t mostPaths = 2;
    Ways ways;
    std::vector<Path> paths;
    for (const Route& route : routes)
    {
        if (route.paths.empty())
        {
            result.importance =
                options.importance ? std::optional(std::vector<Importance>()) : std::nullopt;
            return result;
        }
        ways.push_back(RouteHazards(network, route.paths, ends, route.links));
        mostPaths = std::max(mostPaths, route.paths.size());
        paths.insert(paths.end(), route.paths.begin(), route.paths.end());
    }

    // Each path beyond two doubles the states, and so the limit.
    const size_t doublings = mostPaths - 2;
    WorkBudget budget =
        WorkBudget::OfTask(std::min(options.workLimit, UINT64_MAX >> doublings) << doublings);
    ExactProbability solver(network);
    const bool countsOutages = !Events::GetEndRates(network).empty() && !options.sample;
    if (options.importance || countsOutages)
    {
        solver.KeepDiagram();
    }
    // Importance comes from the exact method, even if the probability is to be sampled.
    bool isSolved = false;
    if (!options.sample || options.importance)
    {
        const std::optional<double> exact = solver.SolveWays(ways, budget);
        isSolved = exact.has_value();
        result.failureProbability = exact.value_or(1);
    }
    const double failure = result.failureProbability;
    const Without without =
        isSolved && (options.importance || countsOutages) ? solver.GetWithout() : Without();
    if (isSolved && options.importance)
    {
        result.importance = RankByImportance(network, without, failure);
    }
    result.outagesAYear =
        isSolved && countsOutages ? CountOutages(network, without, failure) : std::nullopt;
    if (result.outagesAYear)
    {
        result.failoversAYear = CountFailovers(network, ways, solver, budget);
        result.bootSecondsAYear = AddUpBootTimes(network, paths, ends, without, failure);
    }
    result.exact = isSolved && !options.sample;
    if (!result.exact)
    {
        result.failureProbability =
            SampleProbability(Events::GetProbabilities(network),
                              ways,
                              options.epsilon,
                              options.delta,
                              options.seed,
                              options.sample ? Draws::PAPER : Draws::ENOUGH);
    }
    SmallestCuts smallest = FindSmallestCuts(network, ways);
    result.bounds = routes.size() == 1
                        ? Bounds(network, paths, routes[0].links, ends, smallest.cuts)
                        : std::vector{BoundBothWays(network, routes, options.endsFail)};
    smallest = NameCutsToCome(network, std::move(ways), std::move(smallest));
    result.smallestCuts = std::move(smallest.cuts);
    result.hasAllSmallestCuts = smallest.isComplete;
    NS_ASSERT_MSG(!result.exact || IsWithinBounds(result.failureProbability, result.bounds),
                  "every bound holds the exact probability");
    return result;
}
} // namespace

Evaluation
Evaluate(const Network& network, const std::vector<Path>& paths, const EvaluationOptions& options)
{
    Route route;
    route.paths = paths;
    return EvaluateRoute(network, route, options);
}

Evaluation
EvaluateRoute(const Network& network, const Route& route, const EvaluationOptions& options)
{
    return EvaluateInSeries(network, {CheckAndLink(network, route, options)}, options);
}

Evaluation
EvaluateBothWays(const Network& network,
                 const Route& out,
                 const Route& back,
                 const EvaluationOptions& options)
{
    return EvaluateInSeries(
        network,
        {CheckAndLink(network, out, options), CheckAndLink(network, back, options)},
        options);
}
} // namespace ns3::supply

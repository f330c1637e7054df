// SPDX-License-Identifier: GPL-2.0-only

#include "hazard-evaluation.h"

#include "bounds.h"
#include "events.h"
#include "exact-probability.h"
#include "frequency.h"
#include "links.h"
#include "many-risks.h"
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

/// What is asked of the methods below.
struct Question
{
    const Network& network;
    const std::vector<Route>& routes;
    const EvaluationOptions& options;
    FailingEnds ends{options.endsFail, options.endsFail || options.targetsFail};
    Ways ways{};
    std::vector<Path> paths{};         ///< Of all routes.
    std::vector<StateClass> classes{}; ///< For the ways' events.
    uint64_t workLimit{0};             ///< For each exact method.
};

/// The exact probability, the importance and the frequencies, where no state touches the routes.
std::optional<double>
SolveByDiagram(const Question& asked, Evaluation& result)
{
    const Network& network = asked.network;
    WorkBudget budget = WorkBudget::OfTask(asked.workLimit);
    ExactProbability solver(network);
    const bool countsOutages = !Events::GetEndRates(network).empty() && !asked.options.sample;
    const bool needsWithout = asked.options.importance || countsOutages;
    if (needsWithout)
    {
        solver.KeepDiagram();
    }
    const std::optional<double> failure = solver.SolveWays(asked.ways, budget);
    if (!failure || !needsWithout)
    {
        return failure;
    }
    const Without without = solver.GetWithout();
    if (asked.options.importance)
    {
        result.importance = RankByImportance(network, without, *failure);
    }
    result.outagesAYear = countsOutages ? CountOutages(network, without, *failure) : std::nullopt;
    if (result.outagesAYear)
    {
        result.failoversAYear = CountFailovers(network, asked.ways, solver, budget);
        result.bootSecondsAYear =
            AddUpBootTimes(network, asked.paths, asked.ends, without, *failure);
    }
    return failure;
}

/// By whichever exact method suits. A state has no duration, so it leaves no frequencies.
std::optional<StateMixture>
SolveExactly(const Question& asked, Evaluation& result)
{
    WorkBudget budget(asked.workLimit);
    if (asked.classes.size() > 1)
    {
        Without without;
        const auto mixture = SolveUnderStates(asked.network,
                                              asked.ways,
                                              asked.classes,
                                              budget,
                                              asked.options.importance ? &without : nullptr);
        if (mixture && asked.options.importance)
        {
            result.importance = RankByImportance(asked.network, without, mixture->probability);
        }
        return mixture;
    }
    std::optional<double> failure = SolveByDiagram(asked, result);
    if (!failure)
    {
        failure = SolveUnderManyRisks(asked.network, asked.routes, asked.ends, budget);
    }
    return failure ? std::optional(StateMixture{*failure, *failure}) : std::nullopt;
}

/// Each class has its share of the chance of an error, so their mean keeps the guarantee.
StateMixture
SampleEachClass(const Question& asked)
{
    const EvaluationOptions& options = asked.options;
    std::vector<double> probabilities = Events::GetProbabilities(asked.network);
    const auto count = static_cast<double>(asked.classes.size());
    StateMixture mixture;
    uint64_t seed = options.seed;
    for (const StateClass& states : asked.classes)
    {
        const Forcing forcing(probabilities, states.forced);
        mixture.Add(states,
                    SampleProbability(probabilities,
                                      asked.ways,
                                      options.epsilon,
                                      options.delta / count,
                                      seed++,
                                      options.sample && count == 1 ? Draws::PAPER : Draws::ENOUGH));
    }
    return mixture;
}

/// The paper's bounds know no states, so the upper one allows for all that touch the routes.
std::vector<Bound>
ListBounds(const Question& asked, const std::vector<EventSet>& smallestCuts)
{
    const bool hasStates = asked.classes.size() > 1;
    std::vector<Bound> bounds =
        asked.routes.size() == 1
            ? Bounds(asked.network,
                     asked.paths,
                     asked.routes[0].links,
                     asked.ends,
                     hasStates ? std::vector<EventSet>() : smallestCuts)
            : std::vector{BoundBothWays(asked.network, asked.routes, asked.options.endsFail)};
    for (size_t c = 1; c < asked.classes.size(); ++c)
    {
        bounds[0].high = std::min(1.0, bounds[0].high + asked.classes[c].probability);
    }
    return bounds;
}
} // namespace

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

Evaluation
EvaluateHazards(const Network& network,
                const std::vector<Route>& routes,
                const EvaluationOptions& options,
                StateMixture* mixture)
{
    if (!(options.epsilon >= 1e-4 && options.epsilon < 1 && options.delta > 0 && options.delta < 1))
    {
        Refuse("epsilon must be at least 0.0001, delta above 0, and both below 1");
    }
    Evaluation result;
    Question asked{network, routes, options};
    size_t mostPaths = 2;
    for (const Route& route : routes)
    {
        if (route.paths.empty())
        {
            result.importance =
                options.importance ? std::optional(std::vector<Importance>()) : std::nullopt;
            return result;
        }
        asked.ways.push_back(RouteHazards(network, route.paths, asked.ends, route.links));
        mostPaths = std::max(mostPaths, route.paths.size());
        asked.paths.insert(asked.paths.end(), route.paths.begin(), route.paths.end());
    }
    // Each path beyond two doubles the states of the diagram, and so the limit.
    const size_t doublings = mostPaths - 2;
    asked.workLimit = std::min(options.workLimit, UINT64_MAX >> doublings) << doublings;
    asked.classes =
        GroupStates(network, Events::HasStates(network) ? ListEvents(asked.ways) : EventSet());

    // Importance comes from the exact method, even if the probability is to be sampled.
    const std::optional<StateMixture> exact =
        !options.sample || options.importance ? SolveExactly(asked, result) : std::nullopt;
    result.exact = exact && !options.sample;
    const StateMixture found = result.exact ? *exact : SampleEachClass(asked);
    result.failureProbability = found.probability;
    if (mixture)
    {
        *mixture = found;
    }

    SmallestCuts smallest = FindSmallestCuts(network, asked.ways);
    result.bounds = ListBounds(asked, smallest.cuts);
    smallest = NameCutsToCome(network, std::move(asked.ways), std::move(smallest));
    result.smallestCuts = std::move(smallest.cuts);
    result.hasAllSmallestCuts = smallest.isComplete;
    NS_ASSERT_MSG(!result.exact || IsWithinBounds(result.failureProbability, result.bounds),
                  "every bound holds the exact probability");
    return result;
}
} // namespace ns3::supply

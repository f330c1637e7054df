// SPDX-License-Identifier: GPL-2.0-only

#include "supply-evaluation.h"

#include "bounds.h"
#include "events.h"
#include "exact-probability.h"
#include "frequency.h"
#include "links.h"
#include "model/support/message.h"
#include "rounding.h"
#include "route-check.h"
#include "sampled-probability.h"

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

std::optional<double>
CountFailovers(const Network& network,
               const std::vector<Hazards>& route,
               ExactProbability& solver,
               WorkBudget& budget)
{
    if (route.size() == 1)
    {
        return 0;
    }
    for (const EventSet& hazard : route[0])
    {
        solver.Add(hazard, 1);
    }
    const std::optional<double> failure = solver.Solve(1, budget);
    return failure ? CountOutages(network, solver.GetWithout(), *failure) : std::nullopt;
}

[[maybe_unused]] bool
IsWithinBounds(double probability, const std::vector<Bound>& bounds)
{
    return std::all_of(bounds.begin(), bounds.end(), [&](const Bound& bound) {
        return IsRoughlyAtMost(bound.low, probability) && IsRoughlyAtMost(probability, bound.high);
    });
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
    const std::vector<Path>& paths = route.paths;
    CheckPaths(network, paths);
    const std::vector<LinkPath> links =
        route.links.empty() ? ChooseLinks(network, paths) : route.links;
    CheckLinks(network, paths, links);
    if (!(options.epsilon >= 1e-4 && options.epsilon < 1 && options.delta > 0 && options.delta < 1))
    {
        Refuse("epsilon must be at least 0.0001, delta above 0, and both below 1");
    }
    Evaluation result;
    if (paths.empty())
    {
        result.importance =
            options.importance ? std::optional(std::vector<Importance>()) : std::nullopt;
        return result;
    }
    const std::vector<Hazards> hazards = RouteHazards(network, paths, options.endsFail, links);
    WorkBudget budget(options.workLimit);
    ExactProbability solver(network);
    const bool countsOutages = !Events::GetEndRates(network).empty() && !options.sample;
    if (options.importance || countsOutages)
    {
        solver.KeepDiagram();
    }
    // Importance comes from the exact method, even if the probability is to be sampled.
    std::optional<double> exact =
        options.sample && !options.importance ? std::nullopt : solver.Solve(hazards, budget);
    const Without without =
        exact && (options.importance || countsOutages) ? solver.GetWithout() : Without();
    if (exact && options.importance)
    {
        result.importance = RankByImportance(network, without, *exact);
    }
    result.outagesAYear =
        exact && countsOutages ? CountOutages(network, without, *exact) : std::nullopt;
    if (result.outagesAYear)
    {
        result.failoversAYear = CountFailovers(network, hazards, solver, budget);
        result.bootSecondsAYear = AddUpBootTimes(network, paths, options.endsFail, without, *exact);
    }
    if (options.sample)
    {
        exact.reset();
    }
    result.exact = exact.has_value();
    result.failureProbability =
        exact ? *exact
              : SampleProbability(Events::GetProbabilities(network),
                                  hazards,
                                  options.epsilon,
                                  options.delta,
                                  options.seed,
                                  options.sample ? Draws::PAPER : Draws::ENOUGH);
    result.smallestCuts = NameSmallestCuts(network, hazards);
    result.bounds = Bounds(network, paths, links, options.endsFail, result.smallestCuts);
    NS_ASSERT_MSG(!result.exact || IsWithinBounds(result.failureProbability, result.bounds),
                  "every bound holds the exact probability");
    return result;
}
} // namespace ns3::supply

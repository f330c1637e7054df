// SPDX-License-Identifier: GPL-2.0-only

#include "predict.h"

#include "model/disconnection/limit.h"
#include "model/reliability/cascade-hazards.h"
#include "model/reliability/flow-network.h"
#include "model/reliability/hazard-evaluation.h"
#include "model/sampling/cascade-sampler.h"
#include "model/sampling/intervals.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>

namespace ns3::supply
{
namespace
{
/// If the states are a sample: the interval that its size leaves. It allows for a state that the
/// sample has missed, in which the failure is certain.
/// @param excess what sampled cascades add. Nothing is known of how the states share it.
std::optional<Interval>
FindIntervalOfStates(const Network& network, const StateMixture& mixture, double excess)
{
    const uint64_t samples = network.Describe().stateSamples;
    if (samples == 0)
    {
        return std::nullopt;
    }
    const auto count = static_cast<double>(samples);
    const double mean = mixture.probability + excess;
    const double usual = std::min(mixture.withoutStates, mixture.probability);
    // The second term keeps a square that has underflowed, or a mean that is only rounding, in
    // order.
    const double deviation = std::max(std::sqrt(mixture.meanSquare + excess), mean - usual);
    const auto [low, high] = FindIntervalOfMean(samples,
                                                count * (mean - usual),
                                                std::sqrt(count) * deviation,
                                                1 - usual);
    return Interval{std::min(usual + low, mean),
                    std::clamp(usual + high, std::min(mean, 1.0), 1.0)};
}

/// Widens an interval round a figure that includes the estimate of some cascades by their own.
Interval
WidenByCascades(const Interval& interval, const Estimate& excess, double least)
{
    return {std::clamp(interval.low - (excess.probability - excess.low), least, 1.0),
            std::min(1.0, interval.high + (excess.high - excess.probability)),
            true};
}

/// Keeps the smallest of the hazards' cuts and those that sampling has found.
void
MergeSmallestCuts(const Network& network, const std::vector<EventSet>& found, Evaluation& result)
{
    std::vector<EventSet> cuts;
    cuts.reserve(found.size());
    for (const EventSet& cut : found)
    {
        cuts.push_back(ToCauses(network, cut));
    }
    // A supply that only cascades stop has the probability 0, and must not hide their causes.
    std::copy_if(
        result.smallestCuts.begin(),
        result.smallestCuts.end(),
        std::back_inserter(cuts),
        [&](const EventSet& cut) { return AllDown(network.GetEventProbabilities(), cut) > 0; });
    std::stable_sort(cuts.begin(), cuts.end(), [](const EventSet& a, const EventSet& b) {
        return a.size() < b.size();
    });
    result.smallestCuts.clear();
    std::set<EventSet> seen;
    for (const EventSet& cut : cuts)
    {
        if (cut.size() == cuts[0].size() && seen.insert(cut).second)
        {
            result.smallestCuts.push_back(cut);
        }
    }
    result.hasAllSmallestCuts = false;
}

/// Keeps the likeliest of the hazards' cuts and those that sampling has found.
void
MergeLikeliestCuts(const Network& network, const std::vector<EventSet>& found, Disconnection& limit)
{
    std::set<std::pair<double, EventSet>>
        all; // With minus the probability, so the likeliest is first.
    for (size_t i = 0; i < limit.likeliestCuts.size(); ++i)
    {
        all.emplace(-limit.cutProbabilities[i], limit.likeliestCuts[i]);
    }
    for (const EventSet& cut : found)
    {
        all.emplace(-AllDown(Events::GetProbabilities(network), cut), ToCauses(network, cut));
    }
    limit.likeliestCuts.clear();
    limit.cutProbabilities.clear();
    for (const auto& [negated, cut] : all)
    {
        const auto isPart = [&whole = cut](const EventSet& other) {
            return Contains(whole, other);
        };
        if (limit.likeliestCuts.size() < NAMED_CUTS &&
            negated <= RAREST_NAMED_CUT * all.begin()->first &&
            std::none_of(limit.likeliestCuts.begin(), limit.likeliestCuts.end(), isPart))
        {
            limit.likeliestCuts.push_back(cut);
            limit.cutProbabilities.push_back(-negated);
        }
    }
    limit.cutsProved = false;
}

/// @param routes one or two that must all work, with their links
Evaluation
EvaluateInSeries(const Network& given,
                 const std::vector<Route>& routes,
                 const EvaluationOptions& options)
{
    const auto hasNoPath = [](const Route& route) { return route.paths.empty(); };
    if (std::any_of(routes.begin(), routes.end(), hasNoPath))
    {
        return EvaluateHazards(given, routes, options);
    }
    const Path& first = routes[0].paths[0];
    const Path spared =
        ListUncountedEnds(first.front(),
                          first.back(),
                          {options.endsFail, options.endsFail || options.targetsFail});
    const std::optional<Network> exempt = ExemptEnds(given, spared);
    const Network& network = exempt ? *exempt : given;
    StateMixture mixture;
    Evaluation result = EvaluateHazards(network, routes, options, &mixture);
    if (!Events::OmitsCascades(network))
    {
        result.interval = FindIntervalOfStates(network, mixture, 0);
        return result;
    }

    CascadeSampler sampler(network, spared, options.seed, options.cascadeSamples);
    const Verdict isBroken = BreaksAny(network, routes);
    const std::vector<EventSet> cuts = sampler.FindCuts(isBroken);
    const Estimate excess = sampler.EstimateExcess(isBroken, cuts);
    MergeSmallestCuts(network, cuts, result);
    const double failure = std::min(1.0, result.failureProbability + excess.probability);
    result.interval = WidenByCascades(FindIntervalOfStates(network, mixture, excess.probability)
                                          .value_or(Interval{failure, failure}),
                                      excess,
                                      mixture.withoutStates);
    result.failureProbability = failure;
    result.exact = false;
    result.bounds.resize(1);
    result.bounds[0].high = 1;
    result.importance.reset();
    result.outagesAYear = result.failoversAYear = result.bootSecondsAYear = std::nullopt;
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

Disconnection
FindDisconnection(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  const RouteOptions& options)
{
    return FindDisconnection(network, source, target, options, EvaluationOptions());
}

Disconnection
FindDisconnection(const Network& network,
                  uint32_t source,
                  uint32_t target,
                  const RouteOptions& options,
                  const EvaluationOptions& sampling)
{
    CheckNodesOfService(network, source, target, options);
    const Path spared = ListSparedEnds(source, target, options);
    const std::optional<Network> exempt = ExemptEnds(network, spared);
    const Network& own = exempt ? *exempt : network;
    StateMixture upper;
    Disconnection limit = FindLimitOfHazards(own, source, target, options, &upper);
    if (!Events::HasStates(own))
    {
        upper = {limit.high, limit.high};
    }

    std::optional<Estimate> excess;
    if (Events::OmitsCascades(own))
    {
        CascadeSampler sampler(own, spared, sampling.seed, sampling.cascadeSamples);
        const Verdict isCutOff =
            Disconnects(own, source, options.targets.empty() ? Path{target} : options.targets);
        const std::vector<EventSet> cuts = sampler.FindCuts(isCutOff);
        excess = sampler.EstimateExcess(isCutOff, cuts);
        MergeLikeliestCuts(own, cuts, limit);
    }
    const double added = excess ? excess->probability : 0;
    limit.interval = FindIntervalOfStates(own, upper, added);
    if (limit.interval)
    {
        limit.interval->low = std::max(0.0, limit.interval->low - (limit.high - limit.low));
    }
    if (excess)
    {
        limit.interval = WidenByCascades(
            limit.interval.value_or(Interval{limit.low + added, limit.high + added}),
            *excess,
            0);
        limit.low = limit.interval->low;
        limit.high = limit.interval->high;
        limit.exact = false;
        limit.outagesAYear.reset();
    }
    return limit;
}
} // namespace ns3::supply

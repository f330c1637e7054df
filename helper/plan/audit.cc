// SPDX-License-Identifier: GPL-2.0-only

#include "audit.h"

#include "flow-services.h"
#include "model/reliability/cascade-hazards.h"
#include "model/reliability/events.h"
#include "model/reliability/route-check.h"
#include "model/reliability/search-graphs.h"
#include "model/results/result-access.h"
#include "model/scenario/services.h"
#include "model/services/predict.h"
#include "predictions.h"

#include <algorithm>
#include <map>

namespace ns3::supply
{
namespace
{
/// Two probabilities that are within this factor differ only by rounding.
constexpr double ROUNDED_APART = 1 + 1e-9;

/// Evaluates a route through the scenario without any maintenance.
/// @param options from GetEvaluationOptions()
Evaluation
EvaluateNormally(const PlanInput& input,
                 const Scenario::Flow& flow,
                 const Route& route,
                 const std::optional<Route>& back,
                 EvaluationOptions options)
{
    const Network& normal = SearchGraphs::InNormalOperation(input.network);
    options.importance = false;
    options.targetsFail = HasTargets(flow);
    return back ? EvaluateBothWays(normal, route, *back, options)
                : EvaluateRoute(normal, route, options);
}

uint32_t
CountPathsLeft(const PlanInput& input, const Scenario::Flow& flow, const Route& route)
{
    const std::optional<Network> exempt =
        ExemptEnds(input.network, input.endsFail ? Path() : ListSparedEnds(flow));
    const Network& network = exempt ? *exempt : input.network;
    const auto isCertain = [&](const EventSet& hazard) {
        return AllDown(Events::GetProbabilities(network), hazard) == 1;
    };
    uint32_t left = 0;
    for (const Hazards& path :
         RouteHazards(network, route.paths, GetFailingEnds(flow, input.endsFail), route.links))
    {
        left += std::none_of(path.begin(), path.end(), isCertain) ? 1 : 0;
    }
    return left;
}
} // namespace

void
AddAudits(const PlanInput& input, const std::vector<Results::Row*>& rows, const StagePart& progress)
{
    std::vector<const Results::Row*> firsts;
    std::map<size_t, size_t> places; // By flow: that of its first row among those.
    for (Results::Row* row : rows)
    {
        const bool hasOwn = row->route && HasGivenRoute(input.scenario.flows[row->flow]);
        row->isGiven = hasOwn || (row->route && !input.options.paths.empty());
        if (hasOwn && places.emplace(row->flow, firsts.size()).second)
        {
            firsts.push_back(row);
        }
    }
    if (firsts.empty())
    {
        return;
    }
    const EvaluationOptions options = GetEvaluationOptions(input);
    const auto found = input.workers.Map(progress, firsts.size(), [&](size_t i) {
        const Scenario::Flow& flow = input.scenario.flows[firsts[i]->flow];
        RouteOptions search = WithService(input.options.route, flow);
        search.algorithm = Algorithm::OPTIMAL_PAIR;
        search.endsFail = input.endsFail;
        search.paths = std::min(flow.paths.size(), MOST_PATHS);
        const Network& normal = SearchGraphs::InNormalOperation(input.network);
        const Route best = FindRoute(normal, flow.source, flow.target, search);
        const auto findFailure = [&](const Route& route) {
            return EvaluateNormally(input, flow, route, {}, options).failureProbability;
        };
        return std::tuple(best, findFailure(best), findFailure(*firsts[i]->route));
    });
    for (Results::Row* row : rows)
    {
        if (const auto place = places.find(row->flow); row->route && place != places.end())
        {
            const auto& [best, ofBest, ofGiven] = found[place->second];
            row->audit = {best, ofBest, ofGiven};
        }
    }
}

void
AddMaintenance(const PlanInput& input,
               const std::vector<Results::Row*>& rows,
               const StagePart& progress)
{
    if (!HasMaintenance(input.scenario))
    {
        return;
    }
    std::vector<Results::Row*> tied;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(tied), [](const Results::Row* row) {
        return row->route && !row->route->paths.empty();
    });
    const EvaluationOptions options = GetEvaluationOptions(input);
    const auto found = input.workers.Map(progress, tied.size(), [&](size_t i) {
        const Results::Row& row = *tied[i];
        const Scenario::Flow& flow = input.scenario.flows[row.flow];
        const Evaluation normal = EvaluateNormally(input, flow, *row.route, row.wayBack, options);
        const double before = normal.failureProbability;
        const double during = row.evaluation.failureProbability;
        const uint32_t left =
            std::min(CountPathsLeft(input, flow, *row.route),
                     row.wayBack ? CountPathsLeft(input, flow, *row.wayBack) : UINT32_MAX);
        // Two samples of one probability can be this far apart.
        const bool exact = normal.exact && row.evaluation.exact;
        const double doubt = exact ? ROUNDED_APART : 1 + 2 * options.epsilon;
        const bool isWorse = HasSampledCascades(normal) && row.evaluation.interval
                                 ? row.evaluation.interval->low > normal.interval->high
                                 : during > before * doubt;
        const bool losesService = (left == 0 || during == 1) && before < 1;
        return Results::Maintenance{before, during, left, losesService, isWorse, exact};
    });
    for (size_t i = 0; i < tied.size(); ++i)
    {
        tied[i]->maintenance = found[i];
    }
}

Results::Maintenance
CompareLimits(const Disconnection& before, const Disconnection& during)
{
    return {before.high,
            during.high,
            std::nullopt,
            during.low == 1 && before.high<1, during.low> before.high * ROUNDED_APART,
            before.exact && during.exact};
}
} // namespace ns3::supply

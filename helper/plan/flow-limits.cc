// SPDX-License-Identifier: GPL-2.0-only

#include "flow-limits.h"

#include "audit.h"
#include "model/reliability/events.h"
#include "model/reliability/search-graphs.h"
#include "model/results/result-access.h"
#include "model/scenario/services.h"
#include "model/services/predict.h"
#include "predictions.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// @param isNormal whether to leave out any maintenance; the cuts are then of no use
Disconnection
FindFlowLimit(const PlanInput& input,
              const Scenario::Flow& flow,
              bool isNormal,
              const EvaluationOptions& sampling)
{
    RouteOptions options = WithService(input.options.route, flow);
    options.endsFail = input.endsFail;
    const auto findIn = [&](const Network& network) {
        return FindDisconnection(isNormal ? SearchGraphs::InNormalOperation(network) : network,
                                 flow.source,
                                 flow.target,
                                 options,
                                 sampling);
    };
    if (!input.simulated)
    {
        return findIn(input.network);
    }
    const ForwardingGraph& graph = input.simulated->graph;
    const std::optional<Network> spared = input.endsFail ? std::nullopt : graph.SpareEnds(flow);
    Disconnection found = findIn(spared ? *spared : graph.GetGraph());
    for (EventSet& cut : found.likeliestCuts)
    {
        cut = graph.ToScenario(cut);
    }
    return found;
}

/// A route that reaches its limit is the best, though no search has proved that.
void
BoundByLimit(const Network& network, Results::Row& row, double limit)
{
    if (row.route && row.route->optimal == false && !HasSampledCascades(row.evaluation) &&
        (row.route->furtherPathsProved || Events::HasStates(network)))
    {
        const double failure = row.evaluation.failureProbability;
        limit = std::max(limit, row.route->lowerBound.value_or(0));
        row.route->optimal = row.evaluation.exact && failure <= limit * (1 + 1e-12);
        row.route->lowerBound = row.evaluation.exact ? std::min(limit, failure) : limit;
    }
}
} // namespace

void
AddFlowLimits(const PlanInput& input, Results& part, size_t first, size_t end)
{
    const std::vector<Scenario::Flow>& flows = input.scenario.flows;
    const EvaluationOptions sampling = GetEvaluationOptions(input);
    const auto findAll = [&](const char* stage, bool isNormal) {
        return input.workers.Map(
            StagePart::Of(stage, first, end, flows.size()),
            end - first,
            [&](size_t i) { return FindFlowLimit(input, flows[first + i], isNormal, sampling); });
    };
    part.disconnections = findAll("disconnection", false);
    const auto takesAnyPath = [](const Results::Row& row) { return row.takesAnyPath; };
    const bool compares = HasMaintenance(input.scenario) &&
                          std::any_of(part.rows.begin(), part.rows.end(), takesAnyPath);
    const std::vector<Disconnection> normal =
        compares ? findAll("normal limits", true) : std::vector<Disconnection>();
    for (Results::Row& row : part.rows)
    {
        const Disconnection& limit = part.disconnections[row.flow - first];
        BoundByLimit(input.network, row, limit.low);
        if (compares && row.takesAnyPath)
        {
            row.maintenance = CompareLimits(normal[row.flow - first], limit);
        }
    }
}
} // namespace ns3::supply

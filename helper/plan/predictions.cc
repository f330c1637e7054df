// SPDX-License-Identifier: GPL-2.0-only

#include "predictions.h"

#include "flow-services.h"
#include "model/reliability/links.h"
#include "model/scenario/services.h"
#include "model/search/algorithms.h"
#include "model/services/predict.h"

#include "ns3/assert.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
/// Evaluates a route, and completes what it claims.
Evaluation
Assess(const Network& network,
       Route& route,
       const RouteRequest& request,
       const EvaluationOptions& options)
{
    const auto isBy = [&](Algorithm algorithm) {
        return request.search && request.search->algorithm == algorithm;
    };
    // These algorithms find a path if there is one, so finding none is a proof.
    const bool searched = isBy(Algorithm::OPTIMAL) || isBy(Algorithm::OPTIMAL_PAIR);
    if (route.paths.empty() && searched)
    {
        route.optimal = true;
    }
    if (route.paths.empty() && (searched || isBy(Algorithm::RELIABLE)))
    {
        route.lowerBound = 1;
    }
    Evaluation evaluation = EvaluateRoute(network, route, options);
    if (route.lowerBound && evaluation.exact)
    {
        route.lowerBound =
            std::min(*route.lowerBound, evaluation.failureProbability); // For rounding.
    }
    return evaluation;
}

bool
VisitsNoNodeTwice(Path path)
{
    std::sort(path.begin(), path.end());
    return std::adjacent_find(path.begin(), path.end()) == path.end();
}

/// An evaluation in the forwarding graph, with the scenario's numbers for its events.
Evaluation
NameInScenario(const ForwardingGraph& graph, Evaluation evaluation)
{
    for (EventSet& cut : evaluation.smallestCuts)
    {
        cut = graph.ToScenario(cut);
    }
    for (size_t i = 0; evaluation.importance && i < evaluation.importance->size(); ++i)
    {
        uint32_t& event = (*evaluation.importance)[i].event;
        event = graph.ToScenario(EventSet{event})[0];
    }
    return evaluation;
}

/// Assess() for a route through the forwarding graph.
/// @return the route and its evaluation in the scenario's terms
std::pair<Route, Evaluation>
AssessInGraph(const PlanInput& input,
              Route route,
              const RouteRequest& request,
              const EvaluationOptions& options)
{
    // Among nodes, an end's own bridge is spared with it. But a path may cross one node twice,
    // by two of its bridges, and only the graph can express that.
    const ForwardingGraph& graph = input.simulated->graph;
    if (Route named = graph.ToScenario(route);
        std::all_of(named.paths.begin(), named.paths.end(), VisitsNoNodeTwice))
    {
        Evaluation evaluation = Assess(input.network, named, request, options);
        return {std::move(named), std::move(evaluation)};
    }

    Evaluation evaluation = Assess(graph.GetGraph(), route, request, options);
    return {graph.ToScenario(std::move(route)), NameInScenario(graph, std::move(evaluation))};
}
} // namespace

EvaluationOptions
GetEvaluationOptions(const PlanInput& input)
{
    EvaluationOptions options = input.options.evaluation;
    options.endsFail = input.endsFail;
    options.seed = RngSeedManager::GetRun() << 32 ^ RngSeedManager::GetSeed();
    return options;
}

void
SearchThroughMemo(const PlanInput& input,
                  std::vector<RouteRequest>& requests,
                  const StagePart& progress)
{
    std::vector<RouteMemo::Request> searches;
    bool allowsThreads = true;
    for (const RouteRequest& request : requests)
    {
        if (!request.known)
        {
            const Scenario::Flow& ends = input.scenario.flows[request.flow];
            searches.push_back({ends.source, ends.target, *request.search});
            if (request.isReversed)
            {
                std::swap(searches.back().source, searches.back().target);
            }
            allowsThreads = allowsThreads && !IsRegistered(request.search->algorithm);
        }
    }
    if (searches.empty())
    {
        return;
    }
    const Workers workers = allowsThreads ? input.workers : input.workers.OnOneThread();
    const auto onWorkers = [&](size_t count, const std::function<Route(size_t)>& search) {
        return workers.Map(progress, count, search);
    };
    std::vector<Route> routes =
        input.simulated->memo.FindAll(input.simulated->searched, searches, onWorkers);
    NS_ASSERT_MSG(routes.size() == searches.size(), "each request has its route");

    auto next = routes.begin();
    for (RouteRequest& request : requests)
    {
        if (request.known)
        {
            continue;
        }
        Route& route = request.known.emplace(std::move(*next++));
        if (input.simulated->graph.HasExemptNodes() || request.search->endsFail != input.endsFail)
        {
            // The algorithm proved its claims under other failures than the study's.
            route.optimal.reset();
            route.lowerBound.reset();
            route.guarantee.reset();
        }
    }
}

RouteRequest
MakeRequest(const PlanInput& input,
            size_t flow,
            std::optional<Algorithm> algorithm,
            const std::optional<FittedFlows>& fitted)
{
    RouteRequest request{flow};
    const Scenario::Flow& own = input.scenario.flows[flow];
    if (HasGivenRoute(own))
    {
        request.known = MakeGivenRoute(input.scenario, input.network, own, input.options.route);
        request.isInScenario = true;
        return request;
    }
    if (!algorithm)
    {
        request.known = Route{input.options.paths, {}, {}, {}};
        request.isInScenario = true;
        CompleteRoute(input.network, input.options.route, *request.known);
        return request;
    }
    request.search = MakeSearch(input.options, own, *algorithm);
    if (fitted)
    {
        NS_ASSERT_MSG(fitted->routes.size() == input.scenario.flows.size(),
                      "each flow has a route, perhaps without paths");
        request.known = fitted->routes[flow];
        request.isInScenario = true;
    }
    return request;
}

std::vector<Prediction>
Predict(const PlanInput& input, std::vector<RouteRequest> requests, StagePart progress)
{
    if (input.simulated)
    {
        SearchThroughMemo(input, requests, progress);
        progress.stage = "predictions";
    }
    const EvaluationOptions common = GetEvaluationOptions(input);

    const auto isInGraph = [&](const RouteRequest& request) {
        return input.simulated && !request.isInScenario;
    };
    auto assessed = input.workers.Map(progress, requests.size(), [&](size_t i) {
        const RouteRequest& request = requests[i];
        const Scenario::Flow& ends = input.scenario.flows[request.flow];
        EvaluationOptions options = common;
        options.targetsFail = HasTargets(ends);
        Route route = request.known
                          ? *request.known
                          : FindRoute(input.network, ends.source, ends.target, *request.search);
        if (isInGraph(request))
        {
            return AssessInGraph(input, std::move(route), request, options);
        }
        Evaluation evaluation = Assess(input.network, route, request, options);
        return std::pair(std::move(route), std::move(evaluation));
    });

    std::vector<Prediction> predictions;
    predictions.reserve(requests.size());
    for (size_t i = 0; i < requests.size(); ++i)
    {
        predictions.push_back({std::move(assessed[i].first),
                               std::move(assessed[i].second),
                               isInGraph(requests[i]) ? std::move(*requests[i].known) : Route()});
    }
    return predictions;
}

std::vector<Evaluation>
PredictBothWays(const PlanInput& input,
                const std::vector<size_t>& flows,
                const std::vector<std::pair<Route, Route>>& ways)
{
    const EvaluationOptions options = GetEvaluationOptions(input);
    const ForwardingGraph& graph = input.simulated->graph;
    return input.workers.Map({"ways back"}, flows.size(), [&](size_t i) {
        const std::optional<Network> spared =
            input.endsFail ? std::nullopt : graph.SpareEnds(input.scenario.flows[flows[i]]);
        const Network& network = spared ? *spared : graph.GetGraph();
        return NameInScenario(graph,
                              EvaluateBothWays(network, ways[i].first, ways[i].second, options));
    });
}

std::vector<double>
FindLeastDelays(const PlanInput& input)
{
    // One search serves all flows from one source.
    const std::vector<Scenario::Flow>& flows = input.scenario.flows;
    std::map<uint32_t, std::vector<size_t>> bySource;
    for (size_t flow = 0; flow < flows.size(); ++flow)
    {
        bySource[flows[flow].source].push_back(flow);
    }
    const std::vector<std::pair<uint32_t, std::vector<size_t>>> groups(bySource.begin(),
                                                                       bySource.end());
    const Network& network = input.simulated ? input.simulated->graph.GetGraph() : input.network;
    const auto found = input.workers.Map({"routes", 0, 0}, groups.size(), [&](size_t i) {
        const std::vector<double> toAll = LeastDelays(network, groups[i].first);
        std::vector<double> own;
        for (size_t flow : groups[i].second)
        {
            double& least = own.emplace_back(INFINITY);
            for (uint32_t target : ListTargets(flows[flow]))
            {
                least = std::min(least, toAll[target]);
            }
        }
        return own;
    });

    std::vector<double> delays(flows.size());
    for (size_t i = 0; i < groups.size(); ++i)
    {
        for (size_t k = 0; k < found[i].size(); ++k)
        {
            delays[groups[i].second[k]] = found[i][k];
        }
    }
    return delays;
}

Results::Row
MakeRow(size_t flow, const std::vector<double>& leastDelays)
{
    Results::Row row{flow, 0, {}, {}, {}, {}};
    if (std::isfinite(leastDelays[flow]))
    {
        row.leastDelay = leastDelays[flow];
    }
    return row;
}
} // namespace ns3::supply

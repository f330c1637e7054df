// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PREDICTIONS_H
#define SUPPLY_ROUTING_PREDICTIONS_H

#include "fit-flows.h"

namespace ns3::supply
{
/// How one flow gets its route in one run.
struct RouteRequest
{
    size_t flow;
    std::optional<RouteOptions> search{}; ///< What chooses the route, unless it is given.
    std::optional<Route> known{};         ///< The route, if no search is left to do.
    /// The route is in the scenario's terms. Otherwise it is in the forwarding graph's, if any.
    bool isInScenario{false};
    bool isReversed{false}; ///< It is for the way from the flow's target to its source.
};

/// What planning gives for a request.
struct Prediction
{
    Route route; ///< Through the scenario.
    Evaluation evaluation;
    Route inGraph{}; ///< The same route through the forwarding graph, if it was asked for there.
};

/// The request of a flow that is routed as the input's options say.
/// @param algorithm none stands for the options' given paths; a flow's own come before either
/// @param fitted the routes of all flows, if they have been chosen together
RouteRequest MakeRequest(const PlanInput& input,
                         size_t flow,
                         std::optional<Algorithm> algorithm,
                         const std::optional<FittedFlows>& fitted);

/// The input's options, with its word on whether ends fail, and a seed from ns-3's.
EvaluationOptions GetEvaluationOptions(const PlanInput& input);

/// Finds and evaluates a route for each request, on all of the input's workers. Every route and
/// every prediction in any results comes from here.
std::vector<Prediction> Predict(const PlanInput& input,
                                std::vector<RouteRequest> requests,
                                StagePart progress);

/// Does a simulation's searches through its memo, so that the protocol will install the very
/// routes that are predicted for, without searching again. Each request's route is then known.
void SearchThroughMemo(const PlanInput& input,
                       std::vector<RouteRequest>& requests,
                       const StagePart& progress);

/// Evaluates a simulation's connections, which need both of their ways.
/// @param ways for each of the flows, its way out and its way back in the forwarding graph
std::vector<Evaluation> PredictBothWays(const PlanInput& input,
                                        const std::vector<size_t>& flows,
                                        const std::vector<std::pair<Route, Route>>& ways);

/// By flow: the delay of the fastest path to any target, which is infinite if no path joins its
/// ends.
std::vector<double> FindLeastDelays(const PlanInput& input);

/// A flow's row, as yet without a route.
Results::Row MakeRow(size_t flow, const std::vector<double>& leastDelays);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PREDICTIONS_H

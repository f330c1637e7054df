// SPDX-License-Identifier: GPL-2.0-only

#include "route-recorder.h"

#include "helper/plan/plan-steps.h"

#include "ns3/assert.h"

#include <algorithm>
#include <tuple>

namespace ns3::supply
{
namespace
{
bool
VisitsNoNodeTwice(Path path)
{
    std::sort(path.begin(), path.end());
    return std::adjacent_find(path.begin(), path.end()) == path.end();
}

/// @param nodes the network of the snapshot's scenario
std::pair<Route, Evaluation>
AssessAmongNodes(const NetworkSnapshot& snapshot,
                 const Network& nodes,
                 const Planned& planned,
                 const EvaluationOptions& options)
{
    const auto algorithm = planned.search ? std::optional(planned.search->algorithm) : std::nullopt;
    // Among nodes, an end's own bridge is spared with it. But a path may cross one node twice,
    // by two of its bridges, and only the graph can express that.
    if (Route named = snapshot.ToScenario(planned.route);
        std::all_of(named.paths.begin(), named.paths.end(), VisitsNoNodeTwice))
    {
        Evaluation evaluation = Assess(nodes, named, algorithm, options);
        return {std::move(named), std::move(evaluation)};
    }
    Route route = planned.route;
    Evaluation evaluation = Assess(snapshot.graph, route, algorithm, options);
    for (EventSet& cut : evaluation.smallestCuts)
    {
        cut = snapshot.Renumber(cut);
    }
    for (size_t i = 0; evaluation.importance && i < evaluation.importance->size(); ++i)
    {
        uint32_t& event = (*evaluation.importance)[i].event;
        event = snapshot.scenarioEvents[event];
    }
    return {snapshot.ToScenario(route), std::move(evaluation)};
}

/// Evaluates some routes on all threads.
/// @param assess is given a route's number, the network of the snapshot's scenario, and the options
template <typename AssessOne>
std::vector<std::pair<Route, Evaluation>>
AssessOnThreads(const Study& study, const NetworkSnapshot& snapshot, size_t count, AssessOne assess)
{
    const Network nodes = snapshot.scenario.ToNetwork();
    const EvaluationOptions options = GetEvaluationOptions(study.options.plan, study.endsFail);
    const Workers workers(study.options.plan, false);
    const auto task = [&](size_t i) { return assess(i, nodes, options); };
    return workers.Map("routes", count, task, 0); // The study reports its own progress from 0.
}
} // namespace

void
RecordRoutes(Study& study, size_t run, const NetworkSnapshot& snapshot, std::vector<Planned> routes)
{
    for (auto& [flow, route, search] : routes)
    {
        if (snapshot.hasExemptNodes || (search && search->endsFail != study.endsFail))
        {
            // The algorithm proved its claims under other failures than the study's.
            route.optimal.reset();
            route.lowerBound.reset();
            route.guarantee.reset();
        }
        study.routing[run][flow].planned = route;
    }
    const auto assess = [&](size_t i, const Network& nodes, const EvaluationOptions& options) {
        return AssessAmongNodes(snapshot, nodes, routes[i], options);
    };
    auto assessed = AssessOnThreads(study, snapshot, routes.size(), assess);
    for (size_t i = 0; i < routes.size(); ++i)
    {
        Results::Row& row = study.RowOf(routes[i].flow, run);
        std::tie(row.route, row.evaluation) = std::move(assessed[i]);
    }
}

void
RecordScenarioRoutes(Study& study,
                     size_t run,
                     const NetworkSnapshot& snapshot,
                     const std::vector<Route>& routes)
{
    NS_ASSERT_MSG(routes.size() == study.CountFlows(),
                  "each flow has a route, perhaps without paths");
    const Algorithm algorithm = ParseAlgorithm(study.results.runs[run].algorithm);
    const auto assess = [&](size_t flow, const Network& nodes, const EvaluationOptions& options) {
        Route route = routes[flow];
        Evaluation evaluation = Assess(nodes, route, algorithm, options);
        return std::pair(std::move(route), std::move(evaluation));
    };
    auto assessed = AssessOnThreads(study, snapshot, routes.size(), assess);
    for (size_t flow = 0; flow < routes.size(); ++flow)
    {
        Results::Row& row = study.RowOf(flow, run);
        std::tie(row.route, row.evaluation) = std::move(assessed[flow]);
    }
}
} // namespace ns3::supply

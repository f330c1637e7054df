// SPDX-License-Identifier: GPL-2.0-only

#include "plan.h"

#include "analysis.h"
#include "fit-flows.h"
#include "helper/advice/advice.h"
#include "helper/options/study-options.h"
#include "model/parallel/packing.h"
#include "model/parallel/ranks.h"
#include "model/reliability/links.h"
#include "model/search/algorithms.h"
#include "model/support/message.h"
#include "plan-steps.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sstream>

namespace ns3::supply
{
namespace
{
/// A hash of the network, the flows and the options, by which ranks notice that they were given
/// different plans.
uint64_t
TakeFingerprint(const LoadedNetwork& loaded, const PlanOptions& options)
{
    const Scenario& scenario = loaded.scenario;
    Network::Description parts = loaded.network.Describe();
    std::vector<double> capacities = loaded.capacities;
    Packer packer;
    packer(parts.supplies,
           parts.links,
           parts.probabilities,
           parts.linkProbabilities,
           parts.nodeProbabilities,
           parts.delays,
           capacities);
    for (Network::Risk& risk : parts.risks)
    {
        packer(risk.probability, risk.supplies, risk.nodes, risk.links);
    }
    std::ostringstream text;
    text << std::hexfloat << std::string_view(packer.bytes.data(), packer.bytes.size());
    for (const Scenario::Flow& flow : scenario.flows)
    {
        text << flow.source << ' ' << flow.target << ' ' << flow.rate.value_or(0) << ' '
             << flow.bandwidth.value_or(0) << ' ' << flow.packetSize.value_or(0) << ' ';
    }
    // Advice depends on where things are.
    const auto addPlace = [&](const std::optional<Position>& place) {
        text << (place ? place->x : 0) << ' ' << (place ? place->y : 0) << ' ';
    };
    for (const Topology::Node& node : scenario.topology.nodes)
    {
        addPlace(node.position);
    }
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        addPlace(supply.position);
    }
    text << SummarisePlanOptions(options);
    return std::hash<std::string>()(text.str());
}

/// By arc.
std::vector<double>
ListCapacities(const Scenario& scenario, const PlanOptions& options)
{
    Require(options.linkRate.GetBitRate() > 0, Option{"linkRate"}, " must be above 0");
    std::vector<double> capacities;
    for (const Topology::Link& link : scenario.topology.links)
    {
        // A simulated device has a whole number.
        capacities.insert(
            capacities.end(),
            2,
            std::round(link.rate.value_or(static_cast<double>(options.linkRate.GetBitRate()))));
    }
    return capacities;
}

/// Says what the loads are, for a plan that has them.
void
NoteLoads(Results& results, const Scenario& scenario, const PlanOptions& options)
{
    if (!results.runs.empty() && !results.runs[0].links.empty())
    {
        results.settings["linkRate"] = Text(options.linkRate.GetBitRate(), "bps");
        NoteDefaultCapacities(results, scenario, options.linkRate);
    }
}

/// Routes and evaluates each flow in each run.
/// @param algorithms by run; none stands for the options' given paths
/// @param fitted by run, if the routes have been chosen together
std::vector<Results::Row>
PlanEachRow(const LoadedNetwork& loaded,
            const std::vector<std::optional<Algorithm>>& algorithms,
            const std::vector<FittedFlows>& fitted,
            const PlanOptions& options,
            const Workers& workers)
{
    NS_ASSERT_MSG(fitted.empty() || fitted.size() == algorithms.size(),
                  "all runs are fitted, or none");
    const std::vector<Scenario::Flow>& flows = loaded.scenario.flows;
    const auto findRoute = [&](size_t flow, size_t run) -> Route {
        if (!fitted.empty())
        {
            return fitted[run].routes[flow];
        }
        RouteOptions search = options.route;
        if (algorithms[run])
        {
            search.algorithm = *algorithms[run];
            return FindRoute(loaded.network, flows[flow].source, flows[flow].target, search);
        }
        Route given{options.paths, {}, {}, {}};
        CompleteRoute(loaded.network, search, given);
        return given;
    };
    const EvaluationOptions evaluating = GetEvaluationOptions(options, options.route.endsFail);
    // The tasks go run by run. Flow by flow, a rank could get only the slowest algorithm's.
    auto planned = workers.Map("routes", flows.size() * algorithms.size(), [&](size_t task) {
        const size_t run = task / flows.size();
        Route route = findRoute(task % flows.size(), run);
        Evaluation evaluation = Assess(loaded.network, route, algorithms[run], evaluating);
        return std::pair(std::move(route), std::move(evaluation));
    });
    std::vector<Results::Row> rows;
    rows.reserve(planned.size());
    for (size_t flow = 0; flow < flows.size(); ++flow)
    {
        for (size_t run = 0; run < algorithms.size(); ++run)
        {
            auto& [route, evaluation] = planned[run * flows.size() + flow];
            rows.push_back({flow, run, std::move(route), std::move(evaluation), {}, {}});
        }
    }
    return rows;
}
} // namespace

void
NoteDefaultCapacities(Results& results, const Scenario& scenario, const DataRate& linkRate)
{
    const std::vector<Topology::Link>& links = scenario.topology.links;
    if (const auto count = std::count_if(links.begin(),
                                         links.end(),
                                         [](const Topology::Link& link) { return !link.rate; });
        count > 0)
    {
        results.notes.push_back(Text(count,
                                     " of ",
                                     links.size(),
                                     " links state no capacity, and have the link rate of ",
                                     static_cast<double>(linkRate.GetBitRate()) / 1e6,
                                     " Mbps in each direction."));
    }
}

Results
MakePlan(const LoadedNetwork& loaded, const std::vector<size_t>& lanes, const PlanOptions& options)
{
    const Scenario& scenario = loaded.scenario;
    const Network& network = loaded.network;
    RequireFlows(scenario);
    CheckPlanOptions(options);
    CheckAdvice(scenario, options);
    std::vector<std::optional<Algorithm>> algorithms(options.algorithms.begin(),
                                                     options.algorithms.end());
    if (!options.paths.empty())
    {
        CheckGivenPaths(scenario, options.paths);
        algorithms = {std::nullopt};
    }
    const Workers workers(options, options.useRanks);
    if (options.useRanks && Ranks::Get().GetCount() > 1)
    {
        Ranks::Get().Agree(TakeFingerprint(loaded, options));
    }

    Results results;
    for (const std::optional<Algorithm>& algorithm : algorithms)
    {
        Results::Run& run = results.runs.emplace_back();
        run.routing = "supply";
        run.algorithm = algorithm ? GetName(*algorithm) : GIVEN_PATHS;
    }
    std::vector<FittedFlows> fitted;
    if (options.capacity != CapacityMode::IGNORED)
    {
        for (Algorithm algorithm : options.algorithms)
        {
            fitted.push_back(FitFlows(loaded, lanes, algorithm, options, workers));
        }
    }
    results.rows = PlanEachRow(loaded, algorithms, fitted, options, workers);
    AddLeastDelays(results, scenario, network, workers);
    for (size_t run = 0; run < algorithms.size(); ++run)
    {
        if (!fitted.empty())
        {
            RecordFit(results, run, loaded, fitted[run]);
        }
        else if (HasBandwidths(scenario))
        {
            loaded.AddPlannedLoads(results, run, true);
        }
    }
    const auto findDisconnection = [&](const Scenario::Flow& flow) {
        return FindDisconnection(network, flow.source, flow.target, options.route);
    };
    Analyse(results, {scenario, network, findDisconnection}, options, loaded.demands, workers);
    NotePredictions(results, scenario, options);
    results.settings = ListPlanSettings(options);
    return results;
}

Results
Plan(const Scenario& scenario, const PlanOptions& options)
{
    const InterruptionScope scope;
    WarningLog log;
    try
    {
        const Network network = scenario.ToNetwork();
        const bool weighsFlows = options.capacity != CapacityMode::IGNORED ||
                                 HasBandwidths(scenario) || options.evaluation.importance ||
                                 options.advise > 0;
        const std::vector<FlowDemand> demands =
            weighsFlows ? ListDemands(scenario, {}, 4) : std::vector<FlowDemand>();
        Results results =
            MakePlan({scenario, network, ListCapacities(scenario, options), demands}, {}, options);
        NoteLoads(results, scenario, options);
        results.warnings = std::move(log.warnings);
        return results;
    }
    catch (const Ranks::SharedError&)
    {
        throw;
    }
    catch (const std::exception& error)
    {
        if (options.useRanks)
        {
            Ranks::Get().Fail(error.what()); // The others are waiting for this rank's flows.
        }
        throw;
    }
}

Results
PlanInParts(const Scenario& scenario,
            const PlanOptions& options,
            const std::function<void(const Results& part)>& receive)
{
    Results results = Plan(scenario, options);
    receive(results);
    results.rows.clear();
    results.disconnections.clear();
    return results;
}
} // namespace ns3::supply

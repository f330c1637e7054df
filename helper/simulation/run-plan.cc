// SPDX-License-Identifier: GPL-2.0-only

#include "run-plan.h"

#include "fitted-routes.h"
#include "helper/plan/audit.h"
#include "helper/plan/guesses.h"
#include "helper/plan/link-state-plan.h"
#include "helper/plan/predictions.h"
#include "helper/plan/yearly-figures.h"
#include "helper/protocols/built-in.h"
#include "live-settings.h"
#include "live-weights.h"
#include "model/routing/route-choice.h"
#include "model/scenario/services.h"
#include "model/search/algorithms.h"
#include "source-check.h"
#include "way-back.h"

#include "ns3/assert.h"
#include "ns3/boolean.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
/// The settings of each source that runs this module's protocol, once each.
Objects
ListSettingsOfSources(const Scenario& scenario, int ipVersion)
{
    Objects sources;
    std::set<uint32_t> seen;
    for (const Scenario::Flow& flow : scenario.flows)
    {
        if (!seen.insert(flow.source).second)
        {
            continue;
        }
        if (const Ptr<SupplyRouting> settings = FindSourceSettings(flow.source, ipVersion))
        {
            sources.emplace_back(settings);
        }
    }
    return sources;
}

/// Trials must spare the ends or not for all runs alike. The options decide, unless a script has
/// set the opposite on all of a run's sources.
bool
DecideWhetherEndsFail(const Study& study, const Objects& sources)
{
    const bool asked = study.options.plan.route.endsFail;
    const auto differs = [&](const Ptr<Object>& settings) {
        return AttributeOf<BooleanValue>(settings, "EndsFail") != asked;
    };
    const bool isOverruled =
        !sources.empty() && std::all_of(sources.begin(), sources.end(), differs);
    return isOverruled ? !asked : study.endsFail;
}

/// The input for a network that is in the simulator now, and so can tell its capacities.
PlanInput
ReadPlanInput(const SimulatedNetwork& network, const Network& searched)
{
    const Study& study = network.study;
    PlanInput input = MakePlanInput(study, network.GetSnapshot(), searched);
    input.capacities = network.GetSnapshot().ReadCapacities();
    input.demands = network.demands;
    if (study.options.plan.capacity != CapacityMode::IGNORED)
    {
        input.lanes = ListLanes(input.scenario, network.GetRouteAddresses());
    }
    if (study.isAsGiven)
    {
        // The results are then in the given scenario's terms. That lacks the stubs of isolated
        // nodes, which are the last links to be built.
        NS_ASSERT_MSG(study.given, "results without a built scenario are for a given one");
        input.reportedLinks = study.given->topology.links.size();
    }
    return input;
}

/// Chooses a run's routes together, if the options ask for that. An earlier fit of the run serves
/// again if the same nodes forward.
void
FitRoutes(const PlanInput& input, const StudyRun& run, RunPlan& plan)
{
    if (input.options.capacity == CapacityMode::IGNORED || !run.algorithm)
    {
        return;
    }
    plan.hosts = input.network.Describe().hosts;
    const bool isKnown = run.plan.fitted && run.plan.hosts == plan.hosts;
    plan.fitted = isKnown ? *run.plan.fitted : FitFlows(input, *run.algorithm);
}

/// A request for each flow, as the study's options would route it.
std::vector<RouteRequest>
AskOptions(const PlanInput& input, const StudyRun& run, const RunPlan& plan)
{
    std::vector<RouteRequest> requests;
    requests.reserve(input.scenario.flows.size());
    for (size_t flow = 0; flow < input.scenario.flows.size(); ++flow)
    {
        requests.push_back(MakeRequest(input, flow, run.algorithm, plan.fitted));
    }
    return requests;
}

/// A request for each flow whose source runs this module's protocol, as that source will route it.
std::vector<RouteRequest>
AskSources(const PlanInput& input, const SimulatedNetwork& network)
{
    std::vector<RouteRequest> requests;
    for (size_t flow = 0; flow < input.scenario.flows.size(); ++flow)
    {
        const Scenario::Flow& own = input.scenario.flows[flow];
        if (const Ptr<SupplyRouting> settings = FindSourceSettings(own.source, network.ipVersion))
        {
            const RouteChoice choice = GetChoiceOfFlow(network, *settings, flow);
            RouteRequest& request = requests.emplace_back(AskChoice(flow, choice));
            if (HasGivenRoute(own))
            {
                // Only the scenario can tell what is wrong with the paths that were given.
                request.search.reset();
                request.known = request.known.value_or(Route());
                request.known->notes = MakeRequest(input, flow, {}, {}).known->notes;
            }
        }
    }
    return requests;
}

void
AddPredictions(const PlanInput& input, const std::vector<RouteRequest>& requests, RunPlan& plan)
{
    std::vector<Prediction> predictions = Predict(input, requests, {"routes"});
    for (size_t i = 0; i < requests.size(); ++i)
    {
        const size_t flow = requests[i].flow;
        plan.results.rows[flow].route = std::move(predictions[i].route);
        plan.results.rows[flow].evaluation = std::move(predictions[i].evaluation);
        plan.routing[flow].planned = std::move(predictions[i].inGraph);
    }
}

/// A script may have given each source another algorithm, so a run may be named after several.
std::string
NameAlgorithms(const Scenario& scenario, const std::vector<RouteRequest>& requests)
{
    std::set<std::string> names;
    for (const RouteRequest& request : requests)
    {
        if (!HasGivenRoute(scenario.flows[request.flow]))
        {
            names.insert(request.search ? GetName(request.search->algorithm) : GIVEN_PATHS);
        }
    }
    return names.empty() ? GIVEN_PATHS : boost::join(names, "|");
}

/// @return a request for each flow that has a route
std::vector<RouteRequest>
PlanRoutes(const PlanInput& input, const SimulatedNetwork& network, RunPlan& plan)
{
    const StudyRun& run = network.study.runs[network.run];
    FitRoutes(input, run, plan);
    if (plan.fitted)
    {
        InstallRoutes(network.GetSnapshot(), plan.fitted->routes, network.GetRouteAddresses());
    }
    std::vector<RouteRequest> requests =
        plan.fitted ? AskOptions(input, run, plan) : AskSources(input, network);
    AddPredictions(input, requests, plan);
    if (!requests.empty())
    {
        plan.results.run.algorithm = NameAlgorithms(input.scenario, requests);
    }
    CheckSources(network, plan);
    if (network.study.options.tcp)
    {
        CountWaysBack(input, network, plan);
    }
    return requests;
}

/// Weights that differ take a baseline off the path of fewest hops, where a loss would be blamed on
/// a bystander.
void
PlanBlameByWeight(const PlanInput& input,
                  const NetworkSnapshot& snapshot,
                  const std::vector<double>& weights,
                  RunPlan& plan)
{
    if (std::adjacent_find(weights.begin(), weights.end(), std::not_equal_to<>()) == weights.end())
    {
        return;
    }
    plan.results.run.isBlamedByWeight = true;
    std::vector<Route> routes = FindLightestPaths(input, weights);
    for (size_t flow = 0; flow < routes.size(); ++flow)
    {
        // A network with weights has no bridges, so only its links have other numbers in the graph.
        for (LinkPath& links : routes[flow].links)
        {
            std::transform(links.begin(), links.end(), links.begin(), [&](uint32_t link) {
                return snapshot.edgeOf[link];
            });
        }
        plan.routing[flow].lightest = std::move(routes[flow]);
    }
}

/// Gives the links of a protocol that routes by weights those, and the loads that they plan.
void
PlanWeightedLoads(const PlanInput& input,
                  const SimulatedNetwork& network,
                  const std::vector<double>& weights,
                  bool hasDemands,
                  RunPlan& plan)
{
    const bool splitsTraffic = IsLinkState(network.protocol.GetName());
    AddPlannedLoads(input, plan.results, false);
    AddWeights(input, weights, plan.results);
    if (splitsTraffic && hasDemands)
    {
        AddLinkStateLoads(input, weights, plan.results);
    }
    else if (!splitsTraffic && GetDefaultMetric() == LinkStateRouting::TUNED)
    {
        plan.results.notes.Add(network.protocol.GetName() +
                               " takes one of several next hops of equal cost, whereas the weights "
                               "were tuned for a split over all.");
    }
}

/// Adds a run's fit if it has one, and its planned loads if the study has a use for them.
/// @param weights by arc, if the protocol routes by any
void
PlanLoads(const PlanInput& input,
          const SimulatedNetwork& network,
          const std::vector<double>& weights,
          RunPlan& plan)
{
    const Study& study = network.study;
    const SimulationOptions& options = study.options;
    const bool hasDemands = HasDemands(input.scenario, options.plan);
    if (!hasDemands && (options.trials > 0 || options.plan.years > 0) && !options.load)
    {
        return;
    }

    // Bulk flows have no demand to plan with.
    const bool isBulk = options.traffic == TrafficPattern::BULK;
    if (!weights.empty())
    {
        PlanWeightedLoads(input, network, weights, hasDemands && !isBulk, plan);
    }
    else if (isBulk && !plan.fitted)
    {
        plan.results.run.links = ListLinks(input);
    }
    else
    {
        AddLoads(input, plan.results, plan.fitted, hasDemands);
    }
    if (hasDemands && options.tcp)
    {
        plan.results.notes.Add(
            "Planned loads leave out TCP's acknowledgements, and what it sends again.");
    }
    if (hasDemands && study.given)
    {
        plan.results.notes.Add(NoteSourcesOfLoads(*study.given, options.network.linkRate));
    }
}
} // namespace

PlanInput
MakePlanInput(const Study& study, const NetworkSnapshot& snapshot, const Network& searched)
{
    // Each rank of a study plans all of it, since each must build the whole network.
    const PlanOptions& options = study.options.plan;
    PlanInput input{snapshot.scenario,
                    snapshot.AmongNodes(searched),
                    {},
                    study.demands,
                    options,
                    MakeWorkers(options, false, &snapshot.scenario),
                    study.endsFail};
    input.simulated.emplace(PlanInput::Simulated{snapshot, searched, *study.memo});
    input.hasRegion = study.options.region.has_value();
    return input;
}

RunPlan
MakeEmptyPlan(const Study& study, size_t run)
{
    RunPlan plan{};
    plan.results.run.routing = study.PlanOf(run).results.run.routing;
    plan.results.run.algorithm = study.PlanOf(run).results.run.algorithm;
    plan.results.run.lossBySupply.resize(study.snapshot->scenario.supplies.size());
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        plan.results.rows.push_back(MakeRow(flow, study.leastDelays));
        plan.results.rows.back().takesAnyPath = !study.runs[run].isOwn;
    }
    plan.routing.resize(study.CountFlows());
    return plan;
}

RunPlan
PlanRun(const SimulatedNetwork& network)
{
    const Study& study = network.study;
    const Objects sources = ListSettingsOfSources(study.snapshot->scenario, network.ipVersion);
    const bool hasRoutes = !sources.empty() || study.runs[network.run].isOwn;
    RunPlan plan = MakeEmptyPlan(study, network.run);
    plan.results.notes = network.notes;
    plan.results.run.knowledge = network.protocol.Describe(NodeContainer::GetGlobal());
    if (!network.telling.sentence.empty())
    {
        plan.results.notes.Add(network.protocol.GetName() + ": " + network.telling.sentence);
    }
    plan.results.run.news = network.telling.news;
    if (GetDefaultMetric() != LinkStateRouting::HOPS && !hasRoutes &&
        !MayTakeWeights(study.runs[network.run]))
    {
        plan.results.notes.Add(network.protocol.GetName() +
                               " takes no weights, and counts hops whatever the metric is.");
    }

    PlanInput input = ReadPlanInput(network,
                                    hasRoutes ? Domain::Get(network.ipVersion)->GetNetwork(nullptr)
                                              : network.GetSnapshot().graph);
    input.endsFail = plan.endsFail = DecideWhetherEndsFail(study, sources);
    const std::vector<RouteRequest> requests =
        hasRoutes ? PlanRoutes(input, network, plan) : std::vector<RouteRequest>();
    std::vector<Results::Row*> rows;
    for (Results::Row& row : plan.results.rows)
    {
        rows.push_back(&row);
        const FlowRouting& routing = plan.routing[row.flow];
        row.takesAnyPath = routing.IsUnrestricted();
        if (const Ptr<SupplyRouting> settings =
                FindSourceSettings(input.scenario.flows[row.flow].source, network.ipVersion))
        {
            row.failoverTime = GetFailoverTime(settings);
        }
    }
    AddPromises(input, plan.results.rows);
    AddAudits(input, rows, {"audit"});
    std::vector<Results::Row*> tied;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(tied), [&](const Results::Row* row) {
        return plan.routing[row->flow].isTied;
    });
    AddMaintenance(input, tied, {"maintenance"});
    if (!hasRoutes &&
        (FindFlow(input.scenario, HasGivenRoute) || FindFlow(input.scenario, IsConstrained)))
    {
        plan.results.notes.Add(network.protocol.GetName() +
                               " heeds no flow's given paths, or nodes to avoid or to pass.");
    }
    MarkGuesses(input, requests, rows, {"guesses"});
    const std::vector<double> weights = ReadWeights(network);
    PlanBlameByWeight(input, network.GetSnapshot(), weights, plan);
    PlanLoads(input, network, weights, plan);
    plan.settings = ReadSettings(network, sources, plan);
    if (!network.links.guessed.empty())
    {
        plan.results.notes.Add(
            Text("Devices of the type {} state no delay or speed, so the waiting times for them "
                 "are guessed. Predictions and disconnection take each of their channels for a "
                 "wire that joins all its devices.",
                 boost::join(network.links.guessed, ", ")));
    }
    return plan;
}

RunPlan
PlanAhead(const SimulatedNetwork& first, size_t run)
{
    RunPlan plan = MakeEmptyPlan(first.study, run);
    if (const StudyRun& later = first.study.runs[run]; later.algorithm)
    {
        const PlanInput input = ReadPlanInput(first, first.GetSnapshot().graph);
        FitRoutes(input, later, plan);
        AddPredictions(input, AskOptions(input, later, plan), plan);
    }
    return plan;
}

Route
GetFirstRoute(const Study& study)
{
    for (const StudyRun& run : study.runs)
    {
        if (const std::optional<Route>& route = run.plan.results.rows[0].route)
        {
            return *route;
        }
    }
    const PlanOptions& options = study.options.plan;
    const auto algorithm =
        options.paths.empty() ? std::optional(options.algorithms[0]) : std::nullopt;
    const PlanInput input = MakePlanInput(study, *study.snapshot, study.snapshot->graph);
    return Predict(input, {MakeRequest(input, 0, algorithm, {})}, {"routes", 0, 0})[0].route;
}
} // namespace ns3::supply

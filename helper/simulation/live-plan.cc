// SPDX-License-Identifier: GPL-2.0-only

#include "live-plan.h"

#include "helper/advice/advice.h"
#include "helper/live-attributes.h"
#include "helper/plan/plan-steps.h"
#include "live-fit.h"
#include "live-settings.h"
#include "model/reliability/links.h"
#include "model/routing/diversion.h"
#include "model/routing/route-choice.h"
#include "model/search/algorithms.h"
#include "model/support/input-limits.h"
#include "model/support/text.h"
#include "route-recorder.h"

#include "ns3/assert.h"
#include "ns3/boolean.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <cmath>
#include <set>

namespace ns3::supply
{
namespace
{
/// @return null unless the node runs this module's protocol for that IP version
Ptr<SupplyRouting>
SettingsOf(uint32_t node, int ipVersion)
{
    const auto settings = NodeList::GetNode(node)->GetObject<SupplyRouting>();
    return settings && Domain::Get(ipVersion)->IsMember(node) ? settings : nullptr;
}

void
CheckTraffic(const Scenario& scenario,
             const std::vector<FlowDemand>& demands,
             const SimulationOptions& options)
{
    double messages = 0;
    for (const FlowDemand& demand : demands)
    {
        Require(demand.rate >= LEAST_RATE && demand.rate <= MOST_RATE,
                "a flow's bandwidth makes ",
                demand.rate,
                " packets a second, which is not from ",
                LEAST_RATE,
                " to ",
                MOST_RATE,
                "; see ",
                Option{"packetSize"});
        messages += demand.rate * (options.load ? 2 * *options.load : options.duration);
    }
    const bool isRandom =
        options.traffic == TrafficPattern::POISSON || options.traffic == TrafficPattern::ON_OFF;
    Require(!isRandom || (options.trials > 0 && !options.load) || messages <= MOST_RANDOM_MESSAGES,
            "random ",
            Option{"traffic"},
            " is limited to ",
            MOST_RANDOM_MESSAGES,
            " packets, and this would be ",
            messages);
    Require(options.trials == 0 || scenario.events.empty(),
            Option{"trials"},
            " conflicts with ",
            Option{"events"},
            ", which make a timeline");
    const auto late =
        std::count_if(scenario.events.begin(),
                      scenario.events.end(),
                      [&](const Scenario::Event& event) { return event.time > options.duration; });
    if (late > 0)
    {
        Warn(late,
             " of ",
             scenario.events.size(),
             " events come after the traffic ends at ",
             options.duration,
             " s; give a longer duration");
    }
}

void
LayOutResults(Study& study, const SimulatedNetwork& network)
{
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    study.demands = network.demands;
    CheckTraffic(snapshot.scenario, study.demands, study.options);
    CheckAdvice(snapshot.scenario, study.options.plan);
    study.snapshot = snapshot;
    if (!study.given || !snapshot.Matches(*study.given))
    {
        study.results.built = snapshot.scenario;
    }
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        for (size_t run = 0; run < study.results.runs.size(); ++run)
        {
            study.results.rows.push_back({flow, run, {}, {}, {}, {}});
        }
    }
    for (Results::Run& run : study.results.runs)
    {
        run.lossBySupply.resize(snapshot.scenario.supplies.size());
    }
    study.routing.assign(study.results.runs.size(),
                         std::vector<Study::Routing>(study.CountFlows()));
    AddLeastDelays(study.results,
                   snapshot.scenario,
                   snapshot.graph,
                   Workers(study.options.plan, false));
}

/// Trials must spare the ends or not for all runs alike. The options decide, unless a script has
/// set the opposite on all of a run's sources.
void
AdoptEndsFail(Study& study, const Objects& sources)
{
    const auto differs = [&](const Ptr<Object>& settings) {
        return AttributeOf<BooleanValue>(settings, "EndsFail") != study.options.plan.route.endsFail;
    };
    if (!sources.empty() && std::all_of(sources.begin(), sources.end(), differs))
    {
        study.endsFail = !study.options.plan.route.endsFail;
    }
}

/// A stretch is relative to the fastest path that is left, so only a limit in seconds can leave a
/// connected flow without a route.
void
LimitRerouting(Study& study, Study::Routing& routing, const RouteOptions& options)
{
    const bool keepsLimit =
        options.algorithm == Algorithm::OPTIMAL || options.algorithm == Algorithm::OPTIMAL_PAIR;
    if (keepsLimit && options.maxDelay)
    {
        routing.maxDelay = *options.maxDelay * (1 + 1e-12); // Sums of delays are rounded.
        study.Note("Rerouting keeps the delay limit, so a flow also fails while only slower paths "
                   "are left.");
    }
    else if (!keepsLimit && (options.maxDelay || options.maxStretch))
    {
        study.Note("Only optimal and optimal-pair keep the delay limit. The paths that others take "
                   "after rerouting are not checked against it.");
    }
}

/// Searches on all cores, unless a node has an algorithm of the script's.
std::vector<Route>
FindRequestedRoutes(Study& study,
                    const Network& network,
                    const std::vector<RouteMemo::Request>& requests)
{
    // Workers looks for such an algorithm in the options. They are numbered after those built in.
    PlanOptions options = study.options.plan;
    for (const RouteMemo::Request& request : requests)
    {
        options.algorithms[0] = std::max(options.algorithms[0], request.options.algorithm);
    }
    const Workers workers(options, false);
    return study.memo->FindAll(network,
                               requests,
                               [&](size_t count, const std::function<Route(size_t)>& search) {
                                   return workers.Map("routes", count, search);
                               });
}

/// The route of each flow whose source runs this module's protocol, as that source will find it.
std::vector<Planned>
AskSources(Study& study, const SimulatedNetwork& network)
{
    Domain& domain = *Domain::Get(network.ipVersion);
    std::vector<Planned> planned;
    std::vector<RouteMemo::Request> requests;
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Scenario::Flow& ends = network.GetSnapshot().scenario.flows[flow];
        const Ptr<SupplyRouting> settings = SettingsOf(ends.source, network.ipVersion);
        if (!settings)
        {
            continue;
        }
        const RouteChoice choice(domain, *settings, ends.source, ends.target);
        if (choice.IsGiven())
        {
            planned.push_back(Planned{flow, choice.Find(nullptr), {}});
        }
        else
        {
            planned.push_back(Planned{flow, {}, choice.GetOptions()});
            requests.push_back({ends.source, ends.target, choice.GetOptions()});
        }
    }
    std::vector<Route> routes = FindRequestedRoutes(study, domain.GetNetwork(nullptr), requests);
    NS_ASSERT_MSG(routes.size() == requests.size(), "each request has its route");
    auto next = routes.begin();
    for (Planned& entry : planned)
    {
        if (entry.search)
        {
            entry.route = std::move(*next++);
        }
    }
    return planned;
}

/// Records whether a source keeps to its planned paths, and notes where the prediction then
/// differs.
void
RecordProtectionOfSource(Study& study,
                         Study::Routing& routing,
                         const Ptr<SupplyRouting>& settings,
                         const RouteChoice& choice,
                         bool isFitted)
{
    const std::string protection = AttributeOf<StringValue>(settings, "Protection");
    if (isFitted && protection != "Failover")
    {
        Warn("the routes were fitted for failover; duplicating and rerouting put other loads "
             "on the links, which may not fit");
    }
    routing.isTied = protection != "Reroute";
    if (routing.isTied)
    {
        return;
    }
    LimitRerouting(study, routing, choice.GetOptions());
    if (study.options.trials > 0 &&
        (!study.options.plan.disconnection || std::isfinite(routing.maxDelay)))
    {
        study.Note("The prediction is for the planned paths. Rerouting can do better.");
    }
}

/// The run's own network has the last word, over whatever PlanAhead() has recorded.
void
ReplaceRoutesOfRun(Study& study, size_t run, const SimulatedNetwork& network)
{
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        study.RowOf(flow, run).route.reset();
        study.RowOf(flow, run).evaluation = {};
        study.routing[run][flow] = {};
    }
    if (network.fitted)
    {
        RecordFittedRoutes(study, run, network, *network.fitted);
    }
    else
    {
        RecordRoutes(study, run, network.GetSnapshot(), AskSources(study, network));
    }
}

void
PlanRoutes(Study& study, size_t run, const SimulatedNetwork& network)
{
    ReplaceRoutesOfRun(study, run, network);
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    Results::Run& result = study.results.runs[run];
    std::set<std::string> algorithms; // A script may have given each source another.
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Scenario::Flow& ends = snapshot.scenario.flows[flow];
        const Ptr<SupplyRouting> settings = SettingsOf(ends.source, network.ipVersion);
        if (!settings)
        {
            study.Note(
                "A flow whose source does not run this module's protocol has no prediction.");
            continue;
        }
        const RouteChoice choice(*Domain::Get(network.ipVersion),
                                 *settings,
                                 ends.source,
                                 ends.target);
        if (FindDiversion(study.RowOf(flow, run).route->paths, network.GetTargetAddress(flow)))
        {
            study.Note("Static routes take packets off the planned paths. The prediction does not "
                       "cover that.");
        }
        algorithms.insert(network.fitted     ? result.algorithm
                          : choice.IsGiven() ? GIVEN_PATHS
                                             : GetName(choice.GetOptions().algorithm));
        RecordProtectionOfSource(study,
                                 study.routing[run][flow],
                                 settings,
                                 choice,
                                 network.fitted != nullptr);
    }
    if (!algorithms.empty())
    {
        result.algorithm = boost::join(algorithms, "|");
    }
    if (study.options.trials > 0 && study.options.tcp && study.options.plan.paths.empty())
    {
        study.Note("The prediction is for one direction. TCP also needs the route "
                   "back, which may differ where routes tie.");
    }
}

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
        if (const Ptr<SupplyRouting> settings = SettingsOf(flow.source, ipVersion))
        {
            sources.emplace_back(settings);
        }
    }
    return sources;
}
} // namespace

void
PlanRun(Study& study, size_t run, const SimulatedNetwork& network)
{
    if (!study.snapshot)
    {
        LayOutResults(study, network);
    }
    const Objects sources = ListSettingsOfSources(study.snapshot->scenario, network.ipVersion);
    AdoptEndsFail(study, sources);
    RecordSettings(study, network, sources);
    Results::Run& result = study.results.runs[run];
    result.knowledge = network.protocol.Describe(NodeContainer::GetGlobal());
    if (!sources.empty() || !result.algorithm.empty())
    {
        PlanRoutes(study, run, network);
    }
    RecordPlannedLoads(study, run, network);
    if (!network.links.guessed.empty())
    {
        study.Note(Text(
            "Devices of the type ",
            boost::join(network.links.guessed, ", "),
            " state no delay or speed, so the waiting times for them are guessed. Predictions and "
            "disconnection take each of their channels for a wire that joins all its devices."));
    }
}

void
PlanAhead(Study& study, size_t run, const SimulatedNetwork& network)
{
    if (study.IsFitted(run))
    {
        RecordFittedRoutes(study,
                           run,
                           network,
                           FitRun(study, run, network, network.GetSnapshot().graph));
        return;
    }
    const std::string& algorithm = study.results.runs[run].algorithm;
    if (algorithm.empty() || algorithm == GIVEN_PATHS)
    {
        return;
    }
    RouteOptions search = study.options.plan.route;
    search.algorithm = ParseAlgorithm(algorithm);
    std::vector<RouteMemo::Request> requests;
    for (const Scenario::Flow& flow : study.snapshot->scenario.flows)
    {
        requests.push_back({flow.source, flow.target, search});
    }
    std::vector<Planned> planned;
    for (Route& route : FindRequestedRoutes(study, study.snapshot->graph, requests))
    {
        planned.push_back({planned.size(), std::move(route), search});
    }
    RecordRoutes(study, run, *study.snapshot, std::move(planned));
}

Route
GetFirstRoute(Study& study)
{
    for (size_t run = 0; run < study.results.runs.size(); ++run)
    {
        if (const std::optional<Route>& route = study.RowOf(0, run).route)
        {
            return *route;
        }
    }
    if (const std::vector<Path>& paths = study.options.plan.paths; !paths.empty())
    {
        return {paths, {}, {}, {}, ChooseLinks(study.snapshot->scenario.ToNetwork(), paths)};
    }
    RouteOptions search = study.options.plan.route;
    search.algorithm = study.options.plan.algorithms[0];
    const NetworkSnapshot& snapshot = *study.snapshot;
    const Scenario::Flow& ends = snapshot.scenario.flows[0];
    return snapshot.ToScenario(study.memo->Find(snapshot.graph, ends.source, ends.target, search));
}
} // namespace ns3::supply

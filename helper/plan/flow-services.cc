// SPDX-License-Identifier: GPL-2.0-only

#include "flow-services.h"

#include "model/reliability/links.h"
#include "model/reliability/route-check.h"
#include "model/scenario/services.h"
#include "model/search/algorithms.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
bool
BreaksConstraints(const Scenario::Flow& flow, const Path& path)
{
    const auto isAvoided = [&](uint32_t node) { return IsAmong(node, flow.avoid); };
    return std::any_of(path.begin(), path.end(), isAvoided) ||
           !IsAmong(flow.via.value_or(flow.source), path);
}

void
CheckServicesUnderCapacity(const Scenario& scenario)
{
    using Test = bool (*)(const Scenario::Flow&);
    for (const auto& [test, what] : {std::pair<Test, const char*>{HasGivenRoute, "a given path"},
                                     {IsConstrained, "nodes to avoid or to pass"},
                                     {HasTargets, "a list of targets"}})
    {
        if (const Scenario::Flow* flow = FindFlow(scenario, test))
        {
            Refuse("{} chooses all routes together, and cannot do so for {}, which has {}",
                   Option{"capacity"},
                   DescribeFlow(scenario, *flow),
                   what);
        }
    }
}
} // namespace

void
CheckServices(const PlanOptions& options, const Scenario& scenario)
{
    if (options.capacity != CapacityMode::IGNORED)
    {
        CheckServicesUnderCapacity(scenario);
    }
    // A flow with a given route counts too, since it may reroute.
    const Scenario::Flow* withVia =
        FindFlow(scenario, [](const Scenario::Flow& flow) { return flow.via.has_value(); });
    for (Algorithm algorithm : options.algorithms)
    {
        if (withVia && !TakesVia(algorithm))
        {
            Refuse("{}: {} cannot route through a via node, which {} has",
                   Option{"algorithms"},
                   GetName(algorithm),
                   DescribeFlow(scenario, *withVia));
        }
    }
    Require(!options.pathsBySla || options.sla ||
                FindFlow(scenario, [](const Scenario::Flow& flow) { return flow.sla.has_value(); }),
            "{} is sla, but no flow has one; give the flows a column sla, or give {}",
            Option{"paths"},
            Option{"sla"});
    Require(options.advise == 0 || !HasMaintenance(scenario),
            "{} is for a network in normal operation, and conflicts with {}",
            Option{"advise"},
            Option{"down"});
    if (!options.paths.empty())
    {
        const Scenario::Flow& flow = scenario.flows[0];
        Require(!HasGivenRoute(flow) && !IsConstrained(flow) && !HasTargets(flow),
                "paths cannot be given in the options for a flow with its own paths, constraints "
                "or targets; give them in its row");
    }
}

bool
AreAllRoutesGiven(const PlanOptions& options, const Scenario& scenario)
{
    return !options.paths.empty() ||
           (!scenario.flows.empty() &&
            std::all_of(scenario.flows.begin(), scenario.flows.end(), HasGivenRoute));
}

bool
AllowsFurtherPaths(const PlanOptions& options)
{
    return options.pathsBySla || options.route.paths > 2;
}

Route
MakeGivenRoute(const Scenario& scenario,
               const Network& network,
               const Scenario::Flow& flow,
               const RouteOptions& limits)
{
    Route route{flow.paths, {}, {}, {}, flow.links};
    try
    {
        CheckRoute(network, flow.source, ListTargets(flow), route.paths, [&](uint32_t node) {
            return Quote(scenario.topology.nodes[node].label);
        });
        if (!route.links.empty())
        {
            CheckLinks(network, route.paths, route.links);
        }
    }
    catch (const Error& error)
    {
        route = {};
        route.notes.push_back(Text("What was given is no route: ", error.what(), '.'));
        return route;
    }
    CompleteRoute(network, WithService(limits, flow), route);
    if (std::any_of(route.paths.begin(), route.paths.end(), [&](const Path& path) {
            return BreaksConstraints(flow, path);
        }))
    {
        route.notes.emplace_back("A given path passes a node to avoid, or misses the via node.");
    }
    return route;
}
} // namespace ns3::supply

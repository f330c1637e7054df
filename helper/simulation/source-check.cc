// SPDX-License-Identifier: GPL-2.0-only

#include "source-check.h"

#include "fitted-routes.h"
#include "helper/live-attributes.h"
#include "helper/plan/flow-services.h"
#include "model/routing/diversion.h"
#include "model/routing/route-choice.h"

#include "ns3/node-list.h"

namespace ns3::supply
{
namespace
{
/// A stretch is relative to the fastest path that is left, so only a limit in seconds can leave a
/// connected flow without a route.
void
LimitRerouting(const RouteOptions& options, FlowRouting& routing, Notes& notes)
{
    const bool keepsLimit =
        options.algorithm == Algorithm::OPTIMAL || options.algorithm == Algorithm::OPTIMAL_PAIR;
    if (keepsLimit && options.maxDelay)
    {
        routing.maxDelay = *options.maxDelay * (1 + 1e-12); // Sums of delays are rounded.
        notes.Add("Rerouting keeps the delay limit, so a flow also fails while only slower paths "
                  "are left.");
    }
    else if (!keepsLimit && (options.maxDelay || options.maxStretch))
    {
        notes.Add("Only optimal and optimal-pair keep the delay limit. The paths that others take "
                  "after rerouting are not checked against it.");
    }
}

void
CheckProtection(const SimulationOptions& options,
                const Ptr<SupplyRouting>& settings,
                const RouteOptions& search,
                size_t flow,
                RunPlan& plan)
{
    const auto protection = EnumOf<SupplyRouting::Protection>(settings, "Protection");
    if (plan.fitted && protection != SupplyRouting::FAILOVER)
    {
        Warn("the routes were fitted for failover; duplicating and rerouting put other loads "
             "on the links, which may not fit");
    }
    FlowRouting& routing = plan.routing[flow];
    routing.isTied = protection != SupplyRouting::REROUTE;
    if (routing.isTied)
    {
        return;
    }
    LimitRerouting(search, routing, plan.results.notes);
    routing.avoid = search.avoid;
    routing.via = search.via;
    if (options.trials > 0 && (!WantsLimits(options.plan) || !routing.IsUnrestricted()))
    {
        plan.results.notes.Add("The prediction is for the planned paths. Rerouting can do better.");
    }
}

/// Reads fitted routes back, since only a source knows its paths through the graph, with their
/// bridges.
void
ReadFittedRoutes(const SimulatedNetwork& network, RunPlan& plan)
{
    const std::vector<Address> addresses = network.GetRouteAddresses();
    for (size_t flow = 0; flow < addresses.size(); ++flow)
    {
        const Scenario::Flow& ends = network.GetSnapshot().scenario.flows[flow];
        const SupplyRouting& settings = *GetSourceSettings(ends.source);
        const RouteChoice choice(*Domain::Get(network.ipVersion),
                                 settings,
                                 ends.source,
                                 ends.target,
                                 {},
                                 RouteChoice::NumberOf(settings, addresses[flow]));
        plan.routing[flow].planned = choice.Find(nullptr);

        const RouteOptions own = choice.GetOptions();
        const RouteOptions& used = network.study.options.plan.route;
        if ((own.maxDelay && !used.maxDelay) || (own.maxStretch && !used.maxStretch) ||
            own.endsFail != used.endsFail)
        {
            plan.results.notes.Add(
                "The routes were fitted under the study's options. The sources' own "
                "MaxDelay, MaxStretch and EndsFail were not heeded.");
        }
    }
}
} // namespace

Ptr<SupplyRouting>
FindSourceSettings(uint32_t node, int ipVersion)
{
    const auto settings = NodeList::GetNode(node)->GetObject<SupplyRouting>();
    return settings && Domain::Get(ipVersion)->IsMember(node) ? settings : nullptr;
}

RouteChoice
GetChoiceOfFlow(const SimulatedNetwork& network, const SupplyRouting& settings, size_t flow)
{
    const Scenario::Flow& ends = network.GetSnapshot().scenario.flows[flow];
    const Address& address = network.GetTargetAddress(flow);
    Domain& domain = *Domain::Get(network.ipVersion);
    return {domain,
            settings,
            ends.source,
            ends.targets.empty() ? ends.target : *domain.ResolveAddress(ends.source, address),
            {},
            RouteChoice::NumberOf(settings, address)};
}

RouteRequest
AskChoice(size_t flow, const RouteChoice& choice)
{
    return choice.IsGiven() ? RouteRequest{flow, {}, choice.Find(nullptr)}
                            : RouteRequest{flow, choice.GetOptions()};
}

void
CheckSources(const SimulatedNetwork& network, RunPlan& plan)
{
    if (plan.fitted)
    {
        ReadFittedRoutes(network, plan);
    }
    const SimulationOptions& options = network.study.options;
    Notes& notes = plan.results.notes;
    for (const Results::Row& row : plan.results.rows)
    {
        const Scenario::Flow& ends = network.GetSnapshot().scenario.flows[row.flow];
        const Ptr<SupplyRouting> settings = FindSourceSettings(ends.source, network.ipVersion);
        if (!settings)
        {
            notes.Add("A flow whose source does not run this module's protocol has no prediction.");
            plan.routing[row.flow].unknown = "the route of a source without the protocol";
            continue;
        }
        if (FindDiversion(row.route->paths, network.GetTargetAddress(row.flow)))
        {
            notes.Add("Static routes take packets off the planned paths. The prediction does not "
                      "cover that.");
            plan.routing[row.flow].unknown = "the static routes that its packets take";
        }
        const RouteChoice choice = GetChoiceOfFlow(network, *settings, row.flow);
        CheckProtection(options, settings, choice.GetOptions(), row.flow, plan);
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "way-back.h"

#include "helper/live-attributes.h"
#include "helper/plan/predictions.h"
#include "model/routing/diversion.h"
#include "model/routing/route-choice.h"
#include "source-check.h"

#include <algorithm>
#include <set>

namespace ns3::supply
{
namespace
{
/// A route's paths without their order or direction, on which its fate does not depend.
std::set<std::set<uint32_t>>
ListLinkSets(const Route& route)
{
    std::set<std::set<uint32_t>> paths;
    for (const LinkPath& links : route.links)
    {
        paths.emplace(links.begin(), links.end());
    }
    return paths;
}

/// A request for the way back of each flow whose target keeps to planned paths. A target that
/// reroutes has a way back whenever there is a way out.
std::vector<RouteRequest>
AskTargets(const SimulatedNetwork& network, RunPlan& plan)
{
    std::vector<RouteRequest> requests;
    for (const Results::Row& row : plan.results.rows)
    {
        if (!row.route || row.route->paths.empty())
        {
            continue;
        }
        const Scenario::Flow& ends = network.GetSnapshot().scenario.flows[row.flow];
        const Ptr<SupplyRouting> settings = FindSourceSettings(ends.target, network.ipVersion);
        if (!settings)
        {
            plan.routing[row.flow].unknown = "TCP's way back";
            plan.results.notes.Add("A target that does not run this module's protocol has an "
                                   "unknown way back, so its flow's prediction leaves that out.");
        }
        else if (EnumOf<SupplyRouting::Protection>(settings, "Protection") !=
                 SupplyRouting::REROUTE)
        {
            const RouteChoice choice(
                *Domain::Get(network.ipVersion),
                *settings,
                ends.target,
                ends.source,
                {},
                RouteChoice::NumberOf(*settings, network.GetSourceAddress(row.flow)));
            RouteRequest& request = requests.emplace_back(AskChoice(row.flow, choice));
            request.isReversed = true;
        }
    }
    return requests;
}

/// What an algorithm has proved of the way out holds for a connection only if the way back adds
/// nothing. Its lower bound holds in any case.
void
SetConnection(Results::Row& row, Route back, Evaluation both)
{
    if (both.failureProbability > row.evaluation.failureProbability * (1 + 1e-12))
    {
        row.route->optimal.reset();
        row.route->guarantee.reset();
    }
    row.wayBack = Route{std::move(back.paths), {}, {}, {}, back.links, back.delays};
    row.evaluation = std::move(both);
}
} // namespace

void
CountWaysBack(const PlanInput& input, const SimulatedNetwork& network, RunPlan& plan)
{
    std::vector<RouteRequest> requests = AskTargets(network, plan);
    SearchThroughMemo(input, requests, {"ways back"});
    std::vector<size_t> flows;
    std::vector<std::pair<Route, Route>> ways;
    for (RouteRequest& request : requests)
    {
        FlowRouting& routing = plan.routing[request.flow];
        const Route& back = *request.known;
        if (FindDiversion(network.GetSnapshot().ToScenario(back).paths,
                          network.GetSourceAddress(request.flow)))
        {
            routing.unknown = "the static routes that TCP's answers take";
            plan.results.notes.Add("Static routes take TCP's answers off the planned way back. "
                                   "The prediction does not cover that.");
        }
        if (!routing.isTied || ListLinkSets(back) != ListLinkSets(routing.planned))
        {
            routing.back = back;
        }
        if (ListLinkSets(back) != ListLinkSets(routing.planned))
        {
            flows.push_back(request.flow);
            ways.emplace_back(routing.planned, back);
        }
    }
    std::vector<Evaluation> both = PredictBothWays(input, flows, ways);
    for (size_t i = 0; i < flows.size(); ++i)
    {
        SetConnection(plan.results.rows[flows[i]],
                      network.GetSnapshot().ToScenario(ways[i].second),
                      std::move(both[i]));
    }
    if (!flows.empty())
    {
        plan.results.notes.Add(
            Text("{}: TCP's way back is another route than its way out for {} of {} flows. The "
                 "prediction counts both, and so can be above that of a plan, which is for one.",
                 plan.results.run.GetName(),
                 flows.size(),
                 plan.routing.size()));
    }
    else if (!requests.empty())
    {
        plan.results.notes.Add(plan.results.run.GetName() +
                               ": TCP's way back is its way out reversed, so the prediction is for "
                               "both directions.");
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "live-fit.h"

#include "helper/plan/plan-steps.h"
#include "helper/plan/plan.h"
#include "model/routing/domain.h"
#include "model/routing/route-choice.h"
#include "model/support/user-defaults.h"
#include "route-recorder.h"

#include "ns3/assert.h"
#include "ns3/boolean.h"
#include "ns3/node-list.h"

#include <map>
#include <tuple>

namespace ns3::supply
{
namespace
{
Ptr<SupplyRouting>
GetSourceSettings(uint32_t node)
{
    auto settings = NodeList::GetNode(node)->GetObject<SupplyRouting>();
    Require(PeekPointer(settings) != nullptr,
            Option{"capacity"},
            " needs each flow's source to run this module's protocol, and node ",
            node,
            " does not");
    return settings;
}

/// The protocol tells flows apart by their ends and the address that they send to.
/// @return by flow, the first flow that it cannot be told from
std::vector<size_t>
ListLanes(const Scenario& scenario, const std::vector<Address>& addresses)
{
    std::map<std::tuple<uint32_t, uint32_t, Address>, size_t> first;
    std::vector<size_t> lanes;
    for (size_t flow = 0; flow < scenario.flows.size(); ++flow)
    {
        const std::tuple key(scenario.flows[flow].source,
                             scenario.flows[flow].target,
                             addresses[flow]);
        lanes.push_back(first.emplace(key, flow).first->second);
    }
    return lanes;
}
} // namespace

const FittedFlows&
FitRun(Study& study, size_t run, const SimulatedNetwork& network, const Network& vertices)
{
    const std::pair key(run, vertices.Describe().hosts);
    if (study.fitted.count(key) == 0)
    {
        const NetworkSnapshot& snapshot = network.GetSnapshot();
        const Network nodes = snapshot.AmongNodes(vertices);
        study.fitted[key] =
            FitFlows({snapshot.scenario, nodes, snapshot.ReadCapacities(), network.demands},
                     ListLanes(snapshot.scenario, network.GetRouteAddresses()),
                     ParseAlgorithm(study.results.runs[run].algorithm),
                     study.options.plan,
                     Workers(study.options.plan, false));
    }
    return study.fitted[key];
}

void
RecordFittedRoutes(Study& study,
                   size_t run,
                   const SimulatedNetwork& network,
                   const FittedFlows& fitted)
{
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    RecordScenarioRoutes(study, run, snapshot, fitted.routes);
    if (network.fitted != &fitted)
    {
        return; // They are for another run, so this network's sources do not have them.
    }
    // Only the source knows its paths through the graph, with their bridges.
    Domain& domain = *Domain::Get(network.ipVersion);
    const std::vector<Address> addresses = network.GetRouteAddresses();
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Scenario::Flow& ends = snapshot.scenario.flows[flow];
        const SupplyRouting& settings = *GetSourceSettings(ends.source);
        const RouteChoice choice(domain,
                                 settings,
                                 ends.source,
                                 ends.target,
                                 {},
                                 RouteChoice::NumberOf(settings, addresses[flow]));
        study.routing[run][flow].planned = choice.Find(nullptr);
        const RouteOptions own = choice.GetOptions();
        const RouteOptions& used = study.options.plan.route;
        if ((own.maxDelay && !used.maxDelay) || (own.maxStretch && !used.maxStretch) ||
            own.endsFail != used.endsFail)
        {
            study.Note("The routes were fitted under the study's options. The sources' own "
                       "MaxDelay, MaxStretch and EndsFail were not heeded.");
        }
    }
}

void
RecordPlannedLoads(Study& study, size_t run, const SimulatedNetwork& network)
{
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    const SimulationOptions& options = study.options;
    const bool hasDemands =
        HasBandwidths(snapshot.scenario) || options.plan.capacity != CapacityMode::IGNORED;
    if (!hasDemands && options.trials > 0 && !options.load)
    {
        return;
    }
    const Network nodes = snapshot.scenario.ToNetwork();
    LoadedNetwork loaded{snapshot.scenario, nodes, snapshot.ReadCapacities(), network.demands};
    if (!study.results.built)
    {
        // The results are then in the given scenario's terms. That lacks the stubs of isolated
        // nodes, which are the last links to be built.
        NS_ASSERT_MSG(study.given, "results without a built scenario are for a given one");
        loaded.reportedLinks = study.given->topology.links.size();
    }
    if (network.fitted)
    {
        RecordFit(study.results, run, loaded, *network.fitted);
    }
    else if (options.traffic == TrafficPattern::BULK)
    {
        // Such flows have no demand to plan with.
        study.results.runs[run].links = loaded.ListLinks();
    }
    else
    {
        loaded.AddPlannedLoads(study.results, run, hasDemands);
    }
    if (hasDemands && options.tcp)
    {
        study.Note("Planned loads leave out TCP's acknowledgements, and what it sends again.");
    }
    if (hasDemands && study.given && run == 0)
    {
        NoteDefaultCapacities(study.results, *study.given, options.network.linkRate);
    }
}

void
InstallRoutes(const NetworkSnapshot& snapshot,
              const std::vector<Route>& routes,
              const std::vector<Address>& addresses)
{
    // The plan has no room for packets that cannot arrive, but the user may want to see that.
    const bool holdsBack = !IsDefaultSetByUser(SupplyRouting::GetTypeId(), "HoldBack");
    for (size_t flow = 0; flow < routes.size(); ++flow)
    {
        SupplyRouting::Route route;
        snapshot.ToSimulator(routes[flow], route.paths, route.links);
        const Scenario::Flow& ends = snapshot.scenario.flows[flow];
        const Ptr<SupplyRouting> settings = GetSourceSettings(ends.source);
        settings->SetRoute(NodeList::GetNode(ends.target), route, addresses[flow]);
        if (holdsBack)
        {
            settings->SetAttribute("HoldBack", BooleanValue(true));
        }
    }
}

Results
InstallFittingRoutes(const std::vector<BuiltNetwork::Flow>& flows, const PlanOptions& options)
{
    Require(options.capacity != CapacityMode::IGNORED && options.algorithms.size() == 1,
            "InstallFittingRoutes needs one of ",
            Option{"algorithms"},
            ", and a ",
            Option{"capacity"},
            " other than IGNORED");
    CheckFlows(flows);
    const InterruptionScope scope;
    WarningLog log;
    std::vector<Address> addresses;
    for (const BuiltNetwork::Flow& flow : flows)
    {
        GetSourceSettings(flow.source->GetId()); // To refuse before any route is installed.
        addresses.push_back(flow.address);
    }
    const int version = ChooseIpVersion(flows[0], 4);
    const NetworkSnapshot snapshot = NetworkSnapshot::Take({flows}, version, nullptr);
    const Network nodes = snapshot.AmongNodes(Domain::Get(version)->GetNetwork(nullptr));
    Results results = MakePlan({snapshot.scenario,
                                nodes,
                                snapshot.ReadCapacities(),
                                ListDemands(snapshot.scenario, {}, version)},
                               ListLanes(snapshot.scenario, addresses),
                               options);
    std::vector<Route> routes;
    for (const Results::Row& row : results.rows)
    {
        routes.push_back(*row.route);
    }
    InstallRoutes(snapshot, routes, addresses);
    results.built = snapshot.scenario;
    results.warnings = std::move(log.warnings);
    return results;
}
} // namespace ns3::supply

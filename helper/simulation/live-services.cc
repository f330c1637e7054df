// SPDX-License-Identifier: GPL-2.0-only

#include "live-services.h"

#include "helper/plan/flow-services.h"
#include "helper/protocols/built-in.h"
#include "model/reliability/links.h"
#include "model/routing/domain.h"
#include "model/scenario/services.h"
#include "model/supply/fallible-list.h"
#include "model/support/message.h"
#include "source-check.h"

#include "ns3/node-list.h"

namespace ns3::supply
{
namespace
{
void
AnnounceAnycast(const Scenario::Flow& flow, const Address& address)
{
    for (uint32_t target : flow.targets)
    {
        const Ptr<Node> node = NodeList::GetNode(target);
        if (Ipv4Address::IsMatchingType(address))
        {
            SupplyRouting::Announce(node, Ipv4Address::ConvertFrom(address), Ipv4Mask::GetOnes());
        }
        else
        {
            SupplyRouting::Announce6(node, Ipv6Address::ConvertFrom(address), Ipv6Prefix(128));
        }
    }
}

/// One direction of a flow.
struct Direction
{
    uint32_t from;
    uint32_t to;
    const Address& address;
    Route given;
};

void
InstallDirection(const SimulatedNetwork& network, const Scenario::Flow& flow, const Direction& way)
{
    const Ptr<SupplyRouting> settings = FindSourceSettings(way.from, network.ipVersion);
    if (!settings)
    {
        return;
    }
    const Ptr<Node> far = NodeList::GetNode(way.to);
    SupplyRouting::Constraints constraints;
    constraints.sla = GetSlaToRouteBy(network.study.options.plan, flow);
    for (uint32_t node : flow.avoid)
    {
        constraints.avoid.Add(NodeList::GetNode(node));
    }
    constraints.via = flow.via ? NodeList::GetNode(*flow.via) : nullptr;
    if (HasGivenRoute(flow) && way.given.paths.empty())
    {
        // What was given is no route, and the algorithm must not find one in its place.
        constraints = {NodeContainer(NodeList::GetNode(way.from))};
    }
    if (constraints.sla || constraints.via || constraints.avoid.GetN() > 0)
    {
        settings->SetConstraints(far, constraints, way.address);
    }
    if (!way.given.paths.empty())
    {
        SupplyRouting::Route route;
        network.GetSnapshot().ToSimulator(way.given, route.paths, route.links);
        settings->SetRoute(far, route, way.address);
    }
}
} // namespace

KeptApart
ChooseWhatToKeepApart(const Study& study)
{
    const PlanOptions& plan = study.options.plan;
    const bool hasServices =
        plan.pathsBySla || (study.given && (FindFlow(*study.given, HasGivenRoute) ||
                                            FindFlow(*study.given, IsConstrained)));
    if (hasServices && study.options.tcp)
    {
        return KeptApart::BOTH_ENDS;
    }
    return hasServices || plan.capacity != CapacityMode::IGNORED ? KeptApart::TARGETS
                                                                 : KeptApart::NONE;
}

void
CheckTargets(const Study& study, const Scenario& scenario)
{
    const Scenario::Flow* flow = FindFlow(scenario, HasTargets);
    if (!flow)
    {
        return;
    }
    const std::string name = DescribeFlow(scenario, *flow);
    Require(!study.options.tcp,
            "{} has a list of targets, and a TCP connection cannot move from one to another; use "
            "UDP",
            name);
    Require(!study.options.load,
            "{} cannot measure {}, which has a list of targets",
            Option{"load"},
            name);
    for (const StudyRun& run : study.runs)
    {
        Require(TakesAnycast(run.protocol->GetName()),
                "{}: ns-3's {} does not route to the nearest of several nodes with one address, as "
                "{} needs; link-state does",
                Option{"routing"},
                run.protocol->GetName(),
                name);
    }
}

void
InstallServices(const SimulatedNetwork& network)
{
    const NetworkSnapshot& snapshot = network.GetSnapshot();
    const std::vector<Scenario::Flow>& flows = snapshot.scenario.flows;
    const auto runsProtocol = [&](const Scenario::Flow& flow) {
        return PeekPointer(FindSourceSettings(flow.source, network.ipVersion)) != nullptr;
    };
    // Each announcement has the topology read again, so they all come before the first route.
    for (size_t i = 0; i < flows.size(); ++i)
    {
        if (HasTargets(flows[i]) && runsProtocol(flows[i]))
        {
            AnnounceAnycast(flows[i], network.GetTargetAddress(i));
        }
    }
    std::optional<Network> amongNodes;
    for (size_t i = 0; i < flows.size(); ++i)
    {
        const Scenario::Flow& flow = flows[i];
        Route given;
        if (HasGivenRoute(flow) && runsProtocol(flow))
        {
            if (!amongNodes)
            {
                amongNodes =
                    snapshot.AmongNodes(Domain::Get(network.ipVersion)->GetNetwork(nullptr));
            }
            given = MakeGivenRoute(snapshot.scenario, *amongNodes, flow, {});
        }
        InstallDirection(network,
                         flow,
                         {flow.source, flow.target, network.GetTargetAddress(i), given});
        if (network.study.options.tcp)
        {
            ReversePaths(given.paths, given.links);
            InstallDirection(network,
                             flow,
                             {flow.target, flow.source, network.GetSourceAddress(i), given});
        }
    }
}

bool
BeginMaintenance()
{
    bool hasAny = false;
    for (const Ptr<SharedRisk>& risk : FallibleList::Get().risks)
    {
        if (risk->IsMaintenance())
        {
            risk->Fail();
            hasAny = true;
        }
    }
    return hasAny;
}
} // namespace ns3::supply

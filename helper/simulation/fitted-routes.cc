// SPDX-License-Identifier: GPL-2.0-only

#include "fitted-routes.h"

#include "model/support/message.h"
#include "model/support/user-defaults.h"

#include "ns3/boolean.h"
#include "ns3/node-list.h"

#include <tuple>

namespace ns3::supply
{
Ptr<SupplyRouting>
GetSourceSettings(uint32_t node)
{
    auto settings = NodeList::GetNode(node)->GetObject<SupplyRouting>();
    Require(PeekPointer(settings) != nullptr,
            "{} needs each flow's source to run this module's protocol, and node {} does not",
            Option{"capacity"},
            node);
    return settings;
}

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
} // namespace ns3::supply

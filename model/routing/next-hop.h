// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NEXT_HOP_H
#define SUPPLY_ROUTING_NEXT_HOP_H

#include "domain.h"

#include "ns3/ipv6-interface.h"
#include "ns3/node-list.h"

namespace ns3::supply
{
/// The ns-3 route of a label entry, which is made once and then shared.
template <typename F>
const Ptr<typename F::Route>&
RouteOf(Domain& domain, LabelTable::Entry& entry)
{
    const IpTopology& topology = domain.GetTopology();
    auto& route = std::get<Ptr<typename F::Route>>(entry.route);
    if (!route)
    {
        const Hop& hop = entry.path->hops[entry.hop];
        const uint32_t next = entry.path->NodeAfter(entry.hop);
        route = Create<typename F::Route>();
        route->SetOutputDevice(
            NodeList::GetNode(hop.node)->GetObject<typename F::Ip>()->GetNetDevice(hop.out));
        route->SetSource(F::FromKey(topology.AddressAt(hop.node, hop.out)));
        route->SetDestination(
            F::FromKey(topology.AddressAt(entry.path->target, entry.path->hops.back().in)));
        if constexpr (F::VERSION == 4)
        {
            route->SetGateway(F::FromKey(topology.AddressAt(next, hop.in)));
        }
        else
        {
            route->SetGateway(NodeList::GetNode(next)
                                  ->GetObject<Ipv6L3Protocol>()
                                  ->GetInterface(hop.in)
                                  ->GetLinkLocalAddress()
                                  .GetAddress());
        }
    }
    return route;
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NEXT_HOP_H

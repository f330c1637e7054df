// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_STATE_BED_H
#define SUPPLY_ROUTING_LINK_STATE_BED_H

#include "test/testbed.h"

#include "ns3/ipv4-list-routing-helper.h"
#include "ns3/ipv6-list-routing-helper.h"
#include "ns3/supply-link-state-helper.h"

// What the suites of the link-state protocol share: its testbed, and a network with a way round.
namespace ns3::supply::test
{
/// A testbed's options for the link-state protocol.
inline Testbed::Options
LinkState(const Attributes& attributes, int version = 4, bool listed = false)
{
    const auto select =
        version == 4
            ? SetRouting<LinkStateHelper, Ipv4ListRoutingHelper, Ipv4StaticRoutingHelper>
            : SetRouting<Ipv6LinkStateHelper, Ipv6ListRoutingHelper, Ipv6StaticRoutingHelper>;
    return {version, listed, {}, [=](InternetStackHelper& stack) {
                select(stack, attributes, listed);
            }};
}

inline Ptr<LinkStateRouting>
RouterOf(const Testbed& bed, uint32_t node)
{
    return bed.nodes.Get(node)->GetObject<LinkStateRouting>();
}

//   0 - 1 - 2 - 3    From 0 to 3 the way is over 1 and 2. When it breaks, 1 must turn packets back.
//   |           |
//   4 - 5 - 6 - 7
const Links RING{{0, 1}, {1, 2}, {2, 3}, {0, 4}, {4, 5}, {5, 6}, {6, 7}, {7, 3}};
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_LINK_STATE_BED_H

// SPDX-License-Identifier: GPL-2.0-only

#include "built-in.h"
#include "helper/live-attributes.h"
#include "model/support/message.h"

#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/ipv4-list-routing-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv6-list-routing-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/supply-routing.h"

#include <random>

namespace ns3::supply
{
void
SetAboveStaticRouting(InternetStackHelper& stack, const Ipv4RoutingHelper& helper)
{
    Ipv4ListRoutingHelper list;
    list.Add(Ipv4StaticRoutingHelper(), 0);
    list.Add(helper, 10);
    stack.SetRoutingHelper(list);
}

void
SetAboveStaticRouting(InternetStackHelper& stack, const Ipv6RoutingHelper& helper)
{
    Ipv6ListRoutingHelper list;
    list.Add(Ipv6StaticRoutingHelper(), 0);
    list.Add(helper, 10);
    stack.SetRoutingHelper(list);
}

void
StaggerLinkDelays()
{
    std::minstd_rand random;
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        if (TimeValue delay; (*channel)->GetAttributeFailSafe("Delay", delay))
        {
            (*channel)->SetAttribute("Delay",
                                     TimeValue(delay.Get() + NanoSeconds(random() % 1000)));
        }
    }
}

bool
UsesProbes(const Ptr<Object>& settings)
{
    if (DynamicCast<LinkStateRouting>(settings))
    {
        return EnumOf<LinkStateRouting::Detection>(settings, "Detection") ==
               LinkStateRouting::BY_PROBES;
    }
    return EnumOf<SupplyRouting::Detection>(settings, "Detection") == SupplyRouting::PROBES;
}

void
RequireInstalled(const std::string& protocol, size_t nodes)
{
    Require(nodes > 0,
            "no node runs the protocol '{}'; the network's builder must install the stack that it "
            "is given",
            protocol);
}
} // namespace ns3::supply

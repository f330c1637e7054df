// SPDX-License-Identifier: GPL-2.0-only

#include "live-disc.h"

#include "device-kinds.h"
#include "drawn-position.h"
#include "fallible-list.h"
#include "supply-dependency.h"

#include "ns3/channel-list.h"
#include "ns3/node-list.h"

namespace ns3::supply
{
namespace
{
std::optional<Position>
PlaceOf(const Node& node, bool geographic)
{
    if (const auto dependency = node.GetObject<SupplyDependency>();
        dependency && dependency->GetPosition() &&
        dependency->GetPosition()->geographic == geographic)
    {
        return dependency->GetPosition();
    }
    return geographic ? std::nullopt : ReadMobility(node);
}

bool
Touches(const Disc& disc, const Channel& channel)
{
    std::vector<Position> ends;
    for (const Ptr<NetDevice>& device : DevicesOn(channel))
    {
        const std::optional<Position> place = PlaceOf(*device->GetNode(), disc.IsGeographic());
        if (!place)
        {
            continue;
        }
        ends.push_back(*place);
        if (std::any_of(ends.begin(), ends.end(), [&](const Position& end) {
                return disc.Touches(end, *place);
            }))
        {
            return true;
        }
    }
    return false;
}
} // namespace

std::vector<Cause>
ListTouched(const Disc& disc)
{
    std::vector<Cause> touched;
    for (const Ptr<SupplyNode>& supply : FallibleList::Get().byId)
    {
        if (supply->GetPosition() && disc.Holds(*supply->GetPosition()))
        {
            touched.push_back(Cause::Of(*supply));
        }
    }
    for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
    {
        if ((*channel)->GetInstanceTypeId().GetName() != "ns3::BridgeChannel" &&
            Touches(disc, **channel))
        {
            touched.push_back({Network::Event::LINK, (*channel)->GetId()});
        }
    }
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        if (const auto place = PlaceOf(**node, disc.IsGeographic()); place && disc.Holds(*place))
        {
            touched.push_back({Network::Event::NODE, (*node)->GetId()});
        }
    }
    return touched;
}
} // namespace ns3::supply

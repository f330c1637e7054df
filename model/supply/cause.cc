// SPDX-License-Identifier: GPL-2.0-only

#include "cause.h"

#include "fallible-list.h"
#include "supply-dependency.h"

#include "ns3/channel-list.h"
#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
/// Supplies, links, nodes and risks, each in order of id.
template <typename Accept>
std::vector<Ptr<Fallible>>
Collect(Accept accept)
{
    const FallibleList& all = FallibleList::Get();
    std::vector<Ptr<Fallible>> found;
    const auto consider = [&](const Ptr<Fallible>& what) {
        if (what && accept(*what))
        {
            found.push_back(what);
        }
    };
    std::for_each(all.byId.begin(), all.byId.end(), consider);
    for (const auto& [channel, link] : all.links)
    {
        consider(link);
    }
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        consider((*node)->GetObject<SupplyDependency>());
    }
    std::for_each(all.risks.begin(), all.risks.end(), consider);
    return found;
}
} // namespace

std::vector<Ptr<Fallible>>
Cause::ListAll()
{
    return Collect([](const Fallible& what) {
        return Of(what).kind == Network::Event::SUPPLY || what.GetFailureProbability() > 0;
    });
}

std::vector<Cause>
Cause::ListFailed()
{
    std::vector<Cause> causes;
    for (const Ptr<Fallible>& what : Collect([](const Fallible& any) { return any.HasFailed(); }))
    {
        causes.push_back(Of(*what));
    }
    return causes;
}

Ptr<Fallible>
Cause::Peek() const
{
    switch (kind)
    {
    case Network::Event::LINK:
        return ChannelList::GetChannel(id)->GetObject<FallibleLink>();
    case Network::Event::NODE:
        return NodeList::GetNode(id)->GetObject<SupplyDependency>();
    default:
        return Find(); // Supplies and risks always exist.
    }
}

Ptr<Fallible>
Cause::Find() const
{
    switch (kind)
    {
    case Network::Event::SUPPLY:
        return FallibleList::Get().byId[id];
    case Network::Event::LINK:
        return FallibleLink::Of(ChannelList::GetChannel(id));
    case Network::Event::NODE:
        return SupplyDependency::Of(NodeList::GetNode(id));
    default:
        return FallibleList::Get().risks[id];
    }
}

std::string
Cause::Describe() const
{
    switch (kind)
    {
    case Network::Event::SUPPLY:
        return "supply " + FallibleList::Get().byId[id]->GetName();
    case Network::Event::LINK:
        return "channel " + std::to_string(id);
    case Network::Event::NODE:
        return "node " + std::to_string(id);
    default:
        return "risk " + FallibleList::Get().risks[id]->GetName();
    }
}
} // namespace ns3::supply

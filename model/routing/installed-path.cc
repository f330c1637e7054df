// SPDX-License-Identifier: GPL-2.0-only

#include "installed-path.h"

#include "ns3/node-list.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
InstalledPath::InstalledPath(Domain& domain,
                             Path way,
                             const Knowledge* knowledge,
                             const InstalledPath* primary,
                             std::optional<uint32_t> uplink)
    : vertices(std::move(way)),
      nodes{vertices.front()}
{
    enum Drawback
    {
        NONE,
        TAKEN_BY_PRIMARY,
        DOWN,
        LEADS_ELSEWHERE
    };

    const IpTopology& topology = domain.GetTopology();
    std::vector<Hop> hops;
    for (size_t i = 1; i < vertices.size(); ++i)
    {
        const IpTopology::Vertex& from = topology.vertices[vertices[i - 1]];
        const uint32_t next = nodes.emplace_back(topology.vertices[vertices[i]].node);
        const auto drawback = [&](const IpTopology::Link& link) {
            if (link.to != vertices[i] || (i == 1 && link.out != uplink.value_or(link.out)))
            {
                return LEADS_ELSEWHERE;
            }
            if (knowledge && (knowledge->IsDown({Element::INTERFACE, from.node, link.out}) ||
                              knowledge->IsDown({Element::INTERFACE, next, link.in})))
            {
                return DOWN;
            }
            const LabelledPath::Entry* taken = primary ? primary->path->Find(from.node) : nullptr;
            return taken && primary->path->hops[taken->hop].out == link.out ? TAKEN_BY_PRIMARY
                                                                            : NONE;
        };
        const IpTopology::Link& link = *std::min_element(
            from.links.begin(),
            from.links.end(),
            [&](const auto& a, const auto& b) { return drawback(a) < drawback(b); });
        if (link.out != IpTopology::NO_INTERFACE)
        {
            hops.push_back({from.node, link.out, link.in});
        }
        hops.back().in = link.in;
        const bool isAtEnd = i == 1 || i + 1 == vertices.size();
        isOverRadio = isOverRadio || link.medium == IpTopology::RADIO ||
                      (link.medium == IpTopology::ACCESS && !isAtEnd);
    }
    path = domain.labels.Intern(hops, vertices.back());
}

bool
InstalledPath::IsIntact(const Knowledge& knowledge) const
{
    if (knowledge.IsAllUp())
    {
        return true;
    }
    for (size_t i = 0; i < path->hops.size(); ++i)
    {
        if (knowledge.IsDown({Element::INTERFACE, path->hops[i].node, path->hops[i].out}) ||
            knowledge.IsDown({Element::INTERFACE, path->NodeAfter(i), path->hops[i].in}))
        {
            return false;
        }
    }
    return std::none_of(nodes.begin(), nodes.end(), [&](uint32_t node) {
        return knowledge.IsDown({Element::NODE, node});
    });
}

NodeContainer
InstalledPath::GetNodes() const
{
    NodeContainer container;
    for (size_t i = 0; i < nodes.size(); ++i)
    {
        if (i == 0 || nodes[i] != nodes[i - 1])
        {
            container.Add(NodeList::GetNode(nodes[i]));
        }
    }
    return container;
}

void
WarnIfBeyondTtl(Domain& domain, const LabelledPath& path)
{
    const Ptr<Node> source = NodeList::GetNode(path.hops.front().node);
    UintegerValue ttl;
    IpOf(source, domain.GetVersion())->GetAttribute("DefaultTtl", ttl);
    if (path.hops.size() > ttl.Get() && !std::exchange(domain.warnedOfTtl, true))
    {
        Warn("the path from node ",
             source->GetId(),
             " to node ",
             path.target,
             " has ",
             path.hops.size(),
             " hops but the default TTL is ",
             ttl.Get(),
             "; raise ns3::Ipv",
             domain.GetVersion(),
             "L3Protocol::DefaultTtl or set ns3::SupplyRouting::HoldTtl");
    }
}

void
WarnIfOverRadio(Domain& domain, const InstalledPath& path)
{
    if (path.isOverRadio && !std::exchange(domain.warnedOfRadio, true))
    {
        Warn("the path from node ",
             path.nodes.front(),
             " to node ",
             path.nodes.back(),
             " uses a wireless channel for transit. It is taken for a wire, so radios out of range "
             "lose packets "
             "that the prediction does not count; announce the wireless network from a gateway "
             "instead");
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "installed-path.h"

#include "ns3/assert.h"
#include "ns3/node-list.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
InstalledPath::InstalledPath(Domain& domain, Path way, LinkPath over)
    : vertices(std::move(way)),
      edges(std::move(over)),
      nodes{vertices.front()}
{
    NS_ASSERT_MSG(!edges.empty() && edges.size() + 1 == vertices.size(),
                  "an edge joins each two successive vertices");
    const IpTopology& topology = domain.GetTopology();
    std::vector<Hop> hops;
    for (size_t i = 1; i < vertices.size(); ++i)
    {
        const IpTopology::Link link = topology.Leaving(edges[i - 1], vertices[i - 1]);
        if (const uint32_t channel = topology.edges[edges[i - 1]].channel;
            channel != LiveModel::NO_CHANNEL)
        {
            channels.push_back(channel);
        }
        nodes.push_back(topology.vertices[vertices[i]].node);
        if (link.out != IpTopology::NO_INTERFACE)
        {
            hops.push_back({nodes[i - 1], link.out, link.in});
        }
        // Over bridges the hop goes on, and ends at the interface where the last edge does.
        NS_ASSERT_MSG(!hops.empty(), "a path starts at an IP interface");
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
    const auto isDown = [&](Element::Kind kind) {
        return [&knowledge, kind](uint32_t id) {
            const Element element{kind, id};
            return knowledge.IsDown(element);
        };
    };
    return std::none_of(nodes.begin(), nodes.end(), isDown(Element::NODE)) &&
           std::none_of(channels.begin(), channels.end(), isDown(Element::LINK));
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
        Warn("the path from node {} to node {} has {} hops but the default TTL is {}; raise "
             "ns3::Ipv{}L3Protocol::DefaultTtl or set ns3::SupplyRouting::HoldTtl",
             source->GetId(),
             path.target,
             path.hops.size(),
             ttl.Get(),
             domain.GetVersion());
    }
}

void
WarnIfOverRadio(Domain& domain, const InstalledPath& path)
{
    if (path.isOverRadio && !std::exchange(domain.warnedOfRadio, true))
    {
        Warn("the path from node {} to node {} uses a wireless channel for transit. It is taken "
             "for a wire, so radios out of range lose packets that the prediction does not count; "
             "announce the wireless network from a gateway instead",
             path.nodes.front(),
             path.nodes.back());
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "helper/live-attributes.h"
#include "network-snapshot.h"

#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::supply
{
// A snapshot's graph, its scenario and the simulator, each in the terms of another.

EventSet
NetworkSnapshot::ToScenario(EventSet events) const
{
    std::transform(events.begin(), events.end(), events.begin(), [&](uint32_t event) {
        return scenarioEvents[event];
    });
    std::sort(events.begin(), events.end());
    return events;
}

std::optional<Network>
NetworkSnapshot::SpareEnds(const Scenario::Flow& flow) const
{
    if (nodeOf.size() == scenario.topology.nodes.size())
    {
        return std::nullopt;
    }

    Network::Description description = graph.Describe();
    for (uint32_t vertex = scenario.topology.nodes.size(); vertex < nodeOf.size(); ++vertex)
    {
        if (nodeOf[vertex] != flow.source &&
            (nodeOf[vertex] != flow.target || !flow.targets.empty()))
        {
            continue;
        }
        description.exempt.push_back(vertex);
    }
    return Network(std::move(description));
}

Route
NetworkSnapshot::ToScenario(Route route) const
{
    for (Path& path : route.paths)
    {
        std::transform(path.begin(), path.end(), path.begin(), [&](uint32_t vertex) {
            return nodeOf[vertex];
        });
        path.erase(std::unique(path.begin(), path.end()), path.end());
    }
    for (LinkPath& links : route.links)
    {
        LinkPath betweenNodes;
        for (uint32_t edge : links)
        {
            const auto link = std::lower_bound(edgeOf.begin(), edgeOf.end(), edge);
            if (link != edgeOf.end() && *link == edge)
            {
                betweenNodes.push_back(link - edgeOf.begin());
            }
        }
        links = std::move(betweenNodes);
    }
    return route;
}

Network
NetworkSnapshot::AmongNodes(const Network& vertices) const
{
    Network nodes = scenario.ToNetwork();
    if (vertices.Describe().hosts.empty())
    {
        return nodes;
    }
    Network::Description description = nodes.Describe();
    std::vector<bool> forwards(description.supplies.size());
    for (uint32_t vertex = 0; vertex < nodeOf.size(); ++vertex)
    {
        forwards[nodeOf[vertex]] = forwards[nodeOf[vertex]] || vertices.Forwards(vertex);
    }
    for (uint32_t node = 0; node < forwards.size(); ++node)
    {
        if (!forwards[node])
        {
            description.hosts.push_back(node);
        }
    }
    return Network(std::move(description));
}

void
NetworkSnapshot::ToSimulator(const Route& route,
                             std::vector<NodeContainer>& paths,
                             std::vector<std::vector<Ptr<Channel>>>& links) const
{
    paths.assign(route.paths.size(), {});
    links.assign(route.paths.size(), {});
    for (size_t k = 0; k < paths.size(); ++k)
    {
        for (uint32_t node : route.paths[k])
        {
            paths[k].Add(NodeList::GetNode(node));
        }
        for (uint32_t link : route.links[k])
        {
            links[k].push_back(ChannelList::GetChannel(CauseOf({Network::Event::LINK, link}).id));
        }
    }
}

Ptr<PointToPointNetDevice>
NetworkSnapshot::GetDevice(uint32_t arc) const
{
    const Topology::Link& link = scenario.topology.links[arc / 2];
    const Ptr<Channel> channel =
        ChannelList::GetChannel(CauseOf({Network::Event::LINK, arc / 2}).id);
    for (size_t i = 0; i < std::min<size_t>(channel->GetNDevices(), 2); ++i)
    {
        auto device = DynamicCast<PointToPointNetDevice>(channel->GetDevice(i));
        if (device && device->GetNode()->GetId() == (arc % 2 == 0 ? link.from : link.to))
        {
            return device;
        }
    }
    return nullptr;
}

std::vector<double>
NetworkSnapshot::ReadCapacities() const
{
    std::vector<double> capacities(2 * scenario.topology.links.size());
    for (uint32_t arc = 0; arc < capacities.size(); ++arc)
    {
        const auto device = GetDevice(arc);
        capacities[arc] =
            device
                ? static_cast<double>(AttributeOf<DataRateValue>(device, "DataRate").GetBitRate())
                : INFINITY;
    }
    return capacities;
}
} // namespace ns3::supply

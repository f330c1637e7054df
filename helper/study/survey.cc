// SPDX-License-Identifier: GPL-2.0-only

#include "survey.h"

#include "../../model/routing/ip-topology.h"
#include "../../model/supply/propagation.h"
#include "../../model/support/message.h"

#include "ns3/mobility-model.h"
#include "ns3/names.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <numeric>

namespace ns3::supply
{
namespace
{
Topology::Node
DescribeNode(const Ptr<Node>& node)
{
    Topology::Node described{Text(node->GetId()), Names::FindName(node), {}, {}};
    described.label = described.label.empty() ? described.id : described.label;
    if (const auto mobility = node->GetObject<MobilityModel>())
    {
        described.position = Position{mobility->GetPosition().x, mobility->GetPosition().y, false};
    }
    return described;
}

void
DescribeNodes(Scenario& scenario, const Scenario* given)
{
    std::vector<Topology::Node>& nodes = scenario.topology.nodes;
    nodes = given ? given->topology.nodes : std::vector<Topology::Node>();
    while (nodes.size() < NodeList::GetNNodes())
    {
        Topology::Node& node = nodes.emplace_back(DescribeNode(NodeList::GetNode(nodes.size())));
        if (given)
        {
            // Its number may be another node's id, and its position may be on another kind of map.
            node.id = "added-" + node.id;
            node.position.reset();
        }
    }
}

void
DescribeTraffic(Scenario& scenario, const BuiltNetwork& built)
{
    for (const BuiltNetwork::Flow& flow : built.flows)
    {
        scenario.flows.push_back(
            {flow.source->GetId(), flow.target->GetId(), flow.rate, flow.packetSize});
    }
    for (const BuiltNetwork::Event& event : built.events)
    {
        Require(event.supply && event.time >= 0 && event.time <= 1e9,
                "an event needs a supply, and a time from 0 to 1e9 s");
        scenario.events.push_back({event.time, event.fail, event.supply->GetId()});
    }
}

std::vector<std::pair<uint32_t, uint32_t>>
SortedEnds(const std::vector<Topology::Link>& links, size_t nodes)
{
    std::vector<std::pair<uint32_t, uint32_t>> ends;
    for (const Topology::Link& link : links)
    {
        if (std::max(link.from, link.to) < nodes)
        {
            ends.emplace_back(std::minmax(link.from, link.to));
        }
    }
    std::sort(ends.begin(), ends.end());
    return ends;
}

SupplySet
Sorted(SupplySet set)
{
    std::sort(set.begin(), set.end());
    set.erase(std::unique(set.begin(), set.end()), set.end());
    return set;
}
} // namespace

Survey
Survey::Take(const BuiltNetwork& built, int ipVersion, const Scenario* given)
{
    Scenario scenario;
    DescribeNodes(scenario, given);
    DescribeTraffic(scenario, built);
    Network::Description graph;
    for (const Ptr<SupplyNode>& supply : SupplyNode::GetAll())
    {
        scenario.supplies.push_back({supply->GetName(),
                                     supply->GetFailureProbability(),
                                     supply->GetPosition(),
                                     Propagation::NeedsOf(*supply),
                                     Propagation::HostOf(*supply)});
        graph.probabilities.push_back(supply->GetFailureProbability());
    }

    std::vector<uint32_t> all(NodeList::GetNNodes());
    std::iota(all.begin(), all.end(), 0);
    bool hasExemptNodes = false;
    for (uint32_t node : all)
    {
        SupplySet& supplies = scenario.dependencies.emplace_back();
        const auto dependency = NodeList::GetNode(node)->GetObject<SupplyDependency>();
        hasExemptNodes = hasExemptNodes || (dependency && dependency->IsExempt());
        for (size_t i = 0;
             dependency && !dependency->IsExempt() && i < dependency->GetSupplies().size();
             ++i)
        {
            supplies.push_back(dependency->GetSupplies()[i]->GetId());
        }
    }

    const IpTopology topology =
        ipVersion == 4 ? IpTopology::Scan<V4>({}, all) : IpTopology::Scan<V6>({}, all);
    std::vector<uint32_t> nodeOf;
    for (uint32_t v = 0; v < topology.vertices.size(); ++v)
    {
        const IpTopology::Vertex& vertex = topology.vertices[v];
        nodeOf.push_back(vertex.node);
        graph.supplies.push_back(scenario.dependencies[vertex.node]);
        if (!vertex.forwards)
        {
            graph.hosts.push_back(v);
        }
        for (const IpTopology::Link& link : vertex.links)
        {
            if (v > link.to)
            {
                continue;
            }
            graph.links.emplace_back(v, link.to);
            if (const uint32_t other = topology.vertices[link.to].node; other != vertex.node)
            {
                scenario.topology.links.push_back({vertex.node, other, {}, {}});
            }
        }
    }
    return {std::move(scenario), Network(std::move(graph)), std::move(nodeOf), hasExemptNodes};
}

bool
Survey::Matches(const Scenario& given) const
{
    const Network network = given.ToNetwork();
    const size_t nodes = network.GetNNodes();
    size_t stubs = 0; // The helper adds one for each node without links.
    for (uint32_t node = 0; node < nodes; ++node)
    {
        stubs += network.GetNeighbours(node).empty() ? 1 : 0;
        if (network.GetSupplies(node) != graph.GetSupplies(node))
        {
            return false;
        }
    }
    const auto isSame = [](const Scenario::Supply& a, const Scenario::Supply& b) {
        return a.failureProbability == b.failureProbability && a.node == b.node &&
               Sorted(a.needs) == Sorted(b.needs);
    };
    return scenario.topology.nodes.size() == nodes + stubs &&
           SortedEnds(scenario.topology.links, nodes) == SortedEnds(given.topology.links, nodes) &&
           std::equal(scenario.supplies.begin(),
                      scenario.supplies.end(),
                      given.supplies.begin(),
                      given.supplies.end(),
                      isSame);
}

std::string
Survey::Summarise() const
{
    std::ostringstream text;
    text << std::hexfloat;
    const auto write = [&text](const SupplySet& indices) {
        for (uint32_t index : indices)
        {
            text << index << ' ';
        }
        text << ';';
    };
    for (const Topology::Link& link : scenario.topology.links)
    {
        write({link.from, link.to});
    }
    for (const Topology::Node& node : scenario.topology.nodes)
    {
        text << node.position.value_or(Position()).x << ' ' << node.position.value_or(Position()).y
             << ';';
    }
    std::for_each(scenario.dependencies.begin(), scenario.dependencies.end(), write);
    for (const Scenario::Supply& supply : scenario.supplies)
    {
        text << supply.failureProbability << ' ' << supply.node.value_or(UINT32_MAX) << ' ';
        write(supply.needs);
    }
    for (const Scenario::Flow& flow : scenario.flows)
    {
        text << flow.rate.value_or(0) << ' ';
        write({flow.source, flow.target, flow.packetSize.value_or(0)});
    }
    for (const Scenario::Event& event : scenario.events)
    {
        text << event.time << ' ' << event.fail << ' ' << event.supply << ';';
    }
    return text.str();
}

Path
Survey::ToNodes(const Path& vertices) const
{
    Path nodes;
    for (uint32_t vertex : vertices)
    {
        if (nodes.empty() || nodes.back() != nodeOf[vertex])
        {
            nodes.push_back(nodeOf[vertex]);
        }
    }
    return nodes;
}
} // namespace ns3::supply

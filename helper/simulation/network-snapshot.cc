// SPDX-License-Identifier: GPL-2.0-only

#include "network-snapshot.h"

#include "model/ip/ip-topology.h"
#include "model/reliability/repair-time.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/overlapping-outages.h"
#include "model/supply/drawn-position.h"
#include "model/supply/fallible-list.h"
#include "model/support/message.h"

#include "ns3/channel-list.h"
#include "ns3/names.h"
#include "ns3/node-list.h"

#include <algorithm>
#include <map>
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
    described.position = ReadMobility(*node);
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

std::optional<double>
OwnProbability(const std::vector<double>& probabilities, size_t index)
{
    return index < probabilities.size() && probabilities[index] > 0
               ? std::optional(probabilities[index])
               : std::nullopt;
}

bool
HasEnds(const Topology::Link& link, uint32_t a, uint32_t b)
{
    return std::minmax(link.from, link.to) == std::minmax(a, b);
}

/// @param model over the nodes, without bridges
void
DescribeLinks(NetworkSnapshot& snapshot, const LiveModel& model, const Scenario* given)
{
    Topology& topology = snapshot.scenario.topology;
    for (uint32_t i = 0; i < model.edges.size(); ++i)
    {
        const LiveModel::Edge& edge = model.edges[i];
        const bool isGiven = given && i < given->topology.links.size() &&
                             HasEnds(given->topology.links[i], edge.a, edge.b);
        Topology::Link& link = topology.links.emplace_back(
            isGiven ? given->topology.links[i]
                    : Topology::Link{edge.a,
                                     edge.b,
                                     {},
                                     {},
                                     Names::FindName(ChannelList::GetChannel(edge.channel))});
        if (!isGiven || DelayOf(topology, link).GetSeconds() != edge.delay)
        {
            link.delay = edge.delay;
        }
        link.failureProbability = OwnProbability(model.description.linkProbabilities, i);
        snapshot.channelNames[edge.channel] = {Network::Event::LINK, i};
    }
}

void
DescribeFailures(NetworkSnapshot& snapshot, const LiveModel& model)
{
    Scenario& scenario = snapshot.scenario;
    for (const Ptr<SupplyNode>& supply : FallibleList::Get().byId)
    {
        scenario.supplies.push_back(
            {supply->GetName(), supply->GetFailureProbability(), supply->GetPosition(), {}, {}});
    }
    for (const Network::Coupling& coupling : model.description.couplings)
    {
        Scenario::Supply& supply = scenario.supplies[coupling.supply];
        supply.needs = coupling.needs;
        supply.node = coupling.nodes.empty() ? std::nullopt : std::optional(coupling.nodes[0]);
        supply.reaches = coupling.reaches;
    }
    scenario.simulator = model.description.simulator;
    scenario.stateSamples = model.description.stateSamples;
    scenario.dependencies = model.description.supplies;
    for (uint32_t node = 0; node < scenario.topology.nodes.size(); ++node)
    {
        scenario.topology.nodes[node].failureProbability =
            OwnProbability(model.description.nodeProbabilities, node);
    }
    snapshot.riskCauses = model.riskCauses;
    for (uint32_t i = 0; i < model.riskCauses.size(); ++i)
    {
        const auto [kind, id] = model.riskCauses[i];
        const std::string name = kind == Network::Event::RISK
                                     ? FallibleList::Get().risks[id]->GetName()
                                     : Names::FindName(ChannelList::GetChannel(id));
        const Network::Risk& risk = model.description.risks[i];
        scenario.risks.push_back({name.empty() ? Text("channel-", id) : name,
                                  risk.probability,
                                  risk.supplies,
                                  risk.nodes,
                                  risk.links});
        scenario.risks.back().isMaintenance = risk.isMaintenance;
        scenario.risks.back().fragile = risk.fragile;
        scenario.risks.back().isState = risk.isState;
        if (kind == Network::Event::LINK)
        {
            snapshot.channelNames[id] = {Network::Event::RISK, i};
        }
    }
}

void
DescribeTimes(Scenario& scenario, const Network::Description& live)
{
    const auto unlessZero = [](double value) {
        return value > 0 ? std::optional(value) : std::nullopt;
    };
    const auto describeRepairs = [&](auto& things, Network::Event::Kind kind) {
        for (uint32_t index = 0; index < things.size(); ++index)
        {
            const Network::Repair repair = GetRepair(live, {kind, index});
            things[index].repairTime = unlessZero(repair.mean);
            things[index].repairDeviation = unlessZero(repair.deviation);
        }
    };
    describeRepairs(scenario.supplies, Network::Event::SUPPLY);
    describeRepairs(scenario.topology.links, Network::Event::LINK);
    describeRepairs(scenario.topology.nodes, Network::Event::NODE);
    describeRepairs(scenario.risks, Network::Event::RISK);
    for (uint32_t index = 0; index < scenario.topology.nodes.size(); ++index)
    {
        const Network::Power power = GetPower(live, index);
        Topology::Node& node = scenario.topology.nodes[index];
        node.battery = unlessZero(power.battery);
        node.generatorTime = unlessZero(power.generatorTime);
        node.generatorFailure = unlessZero(power.generatorFailure);
        node.bootTime = unlessZero(power.bootTime);
    }
}

void
DescribeTraffic(NetworkSnapshot& snapshot, const BuiltNetwork& built, const Scenario* given)
{
    for (const BuiltNetwork::Flow& flow : built.flows)
    {
        snapshot.scenario.flows.push_back({flow.source->GetId(),
                                           flow.target->GetId(),
                                           flow.rate,
                                           flow.packetSize,
                                           flow.bandwidth,
                                           flow.sla,
                                           flow.name});
        for (auto target = flow.targets.Begin(); target != flow.targets.End(); ++target)
        {
            snapshot.scenario.flows.back().targets.push_back((*target)->GetId());
        }
    }
    if (given)
    {
        // They also have paths and constraints, whose indices hold in the built network too.
        snapshot.scenario.flows = given->flows;
    }
    for (const BuiltNetwork::Event& event : built.events)
    {
        const bool namesOneThing = (event.supply && !event.other) || (!event.supply && event.other);
        Require(
            namesOneThing && event.time >= 0 && event.time <= 1e9,
            "an event needs a supply or one other thing that fails, and a time from 0 to 1e9 s");
        const std::optional<Network::Event> what =
            snapshot.Name(Cause::Of(event.other ? *event.other : *event.supply));
        Require(what.has_value(),
                "an event names a channel that joins no two IP interfaces or bridges");
        snapshot.scenario.events.push_back({event.time, event.fail, what->index, what->kind});
    }
}

void
NumberEvents(NetworkSnapshot& snapshot, const LiveModel& amongNodes)
{
    if (snapshot.graph.HasOnlySupplies())
    {
        snapshot.scenarioEvents.resize(snapshot.causes.size());
        std::iota(snapshot.scenarioEvents.begin(), snapshot.scenarioEvents.end(), 0);
        return;
    }
    const Network network(amongNodes.description);
    std::map<Cause, uint32_t> numbers;
    for (uint32_t event = 0; event < network.GetEventProbabilities().size(); ++event)
    {
        numbers[amongNodes.CauseOf(network.GetEvent(event))] = event;
    }
    // A channel that only joins a node to itself has no number, and is on no path.
    for (const Cause& cause : snapshot.causes)
    {
        snapshot.scenarioEvents.push_back(numbers[cause]);
    }
}

std::vector<uint32_t>
ListNodeIds()
{
    std::vector<uint32_t> all(NodeList::GetNNodes());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

LiveModel
ScanAllNodes(int ipVersion)
{
    const std::vector<uint32_t> all = ListNodeIds();
    return (ipVersion == 4 ? IpTopology::Scan<V4>({}, all) : IpTopology::Scan<V6>({}, all))
        .ToModel(true);
}
} // namespace

NetworkSnapshot::NetworkSnapshot(const BuiltNetwork& built, int ipVersion, const Scenario* given)
    : NetworkSnapshot(ScanAllNodes(ipVersion), built, given)
{
}

NetworkSnapshot::NetworkSnapshot(const LiveModel& model,
                                 const BuiltNetwork& built,
                                 const Scenario* given)
    : graph(model.description),
      nodeOf(model.nodeOf)
{
    const std::vector<uint32_t> all = ListNodeIds();
    hasExemptNodes = std::any_of(all.begin(), all.end(), [](uint32_t node) {
        const auto dependency = NodeList::GetNode(node)->GetObject<SupplyDependency>();
        return dependency && dependency->IsExempt();
    });
    for (uint32_t event = 0; event < graph.GetEventProbabilities().size(); ++event)
    {
        causes.push_back(model.CauseOf(graph.GetEvent(event)));
    }

    // The scenario leaves out the edges inside a node, which join it to its own bridges.
    std::vector<LiveModel::Edge> betweenNodes;
    for (const auto& [a, b, channel, delay] : model.edges)
    {
        if (model.nodeOf[a] != model.nodeOf[b])
        {
            edgeOf.push_back(channelOf.size());
            betweenNodes.push_back({model.nodeOf[a], model.nodeOf[b], channel, delay});
        }
        channelOf.push_back(channel);
    }
    const LiveModel amongNodes(all, std::move(betweenNodes), true);
    DescribeNodes(scenario, given);
    DescribeLinks(*this, amongNodes, given);
    DescribeFailures(*this, amongNodes);
    DescribeTimes(scenario, amongNodes.description);
    DescribeTraffic(*this, built, given);
    MergeOverlappingOutages(scenario);
    NumberEvents(*this, amongNodes);
    if (given)
    {
        scenario.provenance.defaultSupplies = given->provenance.defaultSupplies;
        scenario.provenance.isTimeUnitGuessed = given->provenance.isTimeUnitGuessed;
        scenario.provenance.isRateUnitGuessed = given->provenance.isRateUnitGuessed;
    }
}

std::optional<Network::Event>
NetworkSnapshot::Name(const Cause& cause) const
{
    bool isKnown = false;
    switch (cause.kind)
    {
    case Network::Event::LINK:
        if (const auto found = channelNames.find(cause.id); found != channelNames.end())
        {
            return found->second;
        }
        break;
    case Network::Event::SUPPLY:
        isKnown = cause.id < scenario.supplies.size();
        break;
    case Network::Event::NODE:
        isKnown = cause.id < scenario.topology.nodes.size();
        break;
    case Network::Event::RISK:
        // After the shared risks come those that stand for LANs.
        isKnown = cause.id < riskCauses.size() && riskCauses[cause.id].kind == Network::Event::RISK;
        break;
    }
    return isKnown ? std::optional(Network::Event{cause.kind, cause.id}) : std::nullopt;
}

Cause
NetworkSnapshot::CauseOf(const Network::Event& event) const
{
    if (event.kind == Network::Event::RISK)
    {
        return riskCauses[event.index];
    }
    if (event.kind == Network::Event::LINK)
    {
        return {event.kind, channelOf[edgeOf[event.index]]};
    }
    return {event.kind, event.index};
}
} // namespace ns3::supply

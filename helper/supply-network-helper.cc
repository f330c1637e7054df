// SPDX-License-Identifier: GPL-2.0-only

#include "supply-network-helper.h"

#include "drawing.h"
#include "model/link-state/link-weights.h"
#include "model/scenario/link-lengths.h"
#include "model/scenario/stated-weights.h"
#include "model/supply/fallible-list.h"
#include "model/supply/ip-family.h"
#include "model/support/message.h"
#include "own-address.h"
#include "queue-discs.h"
#include "supply-helper.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/drop-tail-queue.h"
#include "ns3/icmpv6-l4-protocol.h"
#include "ns3/point-to-point-channel.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/rip.h"
#include "ns3/ripng.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/supply-failure-injector.h"

#include <array>
#include <cmath>
#include <map>

namespace ns3
{
namespace
{
/// By hand, because the address helpers take time quadratic in the number of subnets.
void
AssignAddress(const Ptr<NetDevice>& device, int version, uint32_t link, uint32_t end)
{
    const auto assign = [&](const auto& ip, const auto& address) {
        supply::BringUp(*ip, ip->AddInterface(device), address);
    };
    if (version == 4)
    {
        assign(device->GetNode()->GetObject<Ipv4>(),
               Ipv4InterfaceAddress(Ipv4Address((10U << 24) + 4 * link + end + 1), Ipv4Mask(~3U)));
    }
    else
    {
        const std::string address =
            supply::Text(std::hex, "fd00:0:", link >> 16, ':', link & 0xffff, "::", end + 1);
        assign(device->GetNode()->GetObject<Ipv6>(),
               Ipv6InterfaceAddress(Ipv6Address(address.c_str()), Ipv6Prefix(64)));
    }
}

/// Without a queue disc the devices get no flow control, so a full queue drops, and traces it, in
/// every ns-3 release.
Ptr<Channel>
Connect(const std::array<Ptr<Node>, 2>& ends,
        uint32_t link,
        const Time& delay,
        const SupplyNetworkHelper::Options& options,
        const std::optional<TypeId>& queueDisc)
{
    const auto channel = CreateObject<PointToPointChannel>();
    channel->SetAttribute("Delay", TimeValue(delay));
    for (uint32_t end = 0; end < 2; ++end)
    {
        const auto queue = CreateObject<DropTailQueue<Packet>>();
        queue->SetMaxSize(QueueSize(QueueSizeUnit::PACKETS, options.queueSize));
        const auto device = CreateObject<PointToPointNetDevice>();
        device->SetAddress(Mac48Address::Allocate());
        device->SetDataRate(options.linkRate);
        device->SetQueue(queue);
        ends[end]->AddDevice(device);
        device->Attach(channel);
        if (queueDisc)
        {
            supply::InstallQueueDisc(device, *queueDisc, options.queueSize);
        }
        AssignAddress(device, options.ipVersion, link, end);
    }
    return channel;
}

/// The node's own address, or that on its first link. For IPv6 a link-local one comes before it.
Address
ChooseAddress(const Ptr<Node>& node, const SupplyNetworkHelper::Options& options)
{
    if (options.ownAddresses.value_or(node->GetObject<Rip>() || node->GetObject<RipNg>()))
    {
        return supply::AddOwnAddress(node, options.ipVersion);
    }
    if (options.ipVersion == 4)
    {
        return node->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
    }
    return node->GetObject<Ipv6>()->GetAddress(1, 1).GetAddress();
}

/// AODV and DSDV add 1 to the TTL of a packet that waited for a route, which turns 255 into 0. They
/// are told by name, so that neither module is needed and protocols copied from them are found too.
bool
MayRaiseTtl(const Ptr<Node>& node)
{
    const auto protocol = node->GetObject<Ipv4RoutingProtocol>();
    const std::string name = protocol ? protocol->GetInstanceTypeId().GetName() : "";
    return name.find("::RoutingProtocol") != std::string::npos &&
           name != "ns3::olsr::RoutingProtocol";
}

void
SetSeconds(Fallible& what, const char* attribute, const std::optional<double>& seconds)
{
    if (seconds)
    {
        what.SetAttribute(attribute, TimeValue(Seconds(*seconds)));
    }
}

/// @param described the scenario's supply, link, node or risk
template <typename Described>
void
SetRepairTime(Fallible& what, const Described& described)
{
    supply::Require(described.repairTime.value_or(1) > 0,
                    "a mean time to repair must be above 0 and at most 1e9 s");
    SetSeconds(what, "MeanRepairTime", described.repairTime);
    if (described.repairDeviation)
    {
        // A deviation of 0 is stated for a fixed time, whereas in the attribute it would mean an
        // exponential one.
        what.SetAttribute("RepairTimeDeviation",
                          TimeValue(std::max(Seconds(*described.repairDeviation), TimeStep(1))));
    }
}

void
SetPower(SupplyDependency& dependency, const supply::Topology::Node& node)
{
    SetSeconds(dependency, "HoldUpTime", node.battery);
    SetSeconds(dependency, "GeneratorTime", node.generatorTime);
    SetSeconds(dependency, "BootTime", node.bootTime);
    if (node.generatorFailure)
    {
        dependency.SetAttribute("GeneratorFailure", DoubleValue(*node.generatorFailure));
    }
}

void
InstallStack(const InternetStackHelper& stack, const Ptr<Node>& node)
{
    stack.Install(node);
    if (const auto ipv6 = node->GetObject<Ipv6L3Protocol>())
    {
        ipv6->SetDefaultTtl(255);
        ipv6->SetAttribute("IpForward", BooleanValue(true));
        ipv6->SetAttribute("StrongEndSystemModel", BooleanValue(false));
        ipv6->GetIcmpv6()->SetAttribute("DAD", BooleanValue(false));
    }
    else
    {
        node->GetObject<Ipv4L3Protocol>()->SetDefaultTtl(MayRaiseTtl(node) ? 254 : 255);
    }
}

/// Keeps a scenario's weights for the routers that ask for them, or else what is wrong with them.
void
GiveStatedWeights(const supply::Topology& topology, const std::vector<Ptr<Channel>>& channels)
{
    if (!supply::HasWeights(topology))
    {
        return;
    }
    std::vector<Ptr<NetDevice>> devices;
    for (const Ptr<Channel>& channel : channels)
    {
        devices.insert(devices.end(), {channel->GetDevice(0), channel->GetDevice(1)});
    }
    try
    {
        supply::LinkWeights::Get().Give(devices, supply::ListStatedWeights(topology));
    }
    catch (const supply::Error&)
    {
        supply::LinkWeights::Get().fault = std::current_exception();
    }
}

/// Creates a scenario's supplies, and the dependencies between them and the nodes in both ways.
SupplyContainer
InstallSupplies(const supply::Scenario& scenario,
                const supply::Network& network,
                const NodeContainer& nodes)
{
    SupplyHelper helper;
    for (const supply::Scenario::Supply& supply : scenario.supplies)
    {
        SetRepairTime(*helper.AddSupply(supply.name, supply.failureProbability, supply.position),
                      supply);
    }
    const SupplyContainer& supplies = helper.GetSupplies();
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        SupplyContainer own;
        for (uint32_t supply : network.GetSupplies(i))
        {
            own.push_back(supplies[supply]);
        }
        helper.DependsOn(nodes.Get(i), own);
    }
    for (size_t i = 0; i < supplies.size(); ++i)
    {
        const supply::Scenario::Supply& supply = scenario.supplies[i];
        for (uint32_t node : supply.needs)
        {
            supplies[i]->DependOn(nodes.Get(node));
        }
        if (supply.node)
        {
            supplies[i]->SetNode(nodes.Get(*supply.node));
        }
        for (const auto& [node, target] : supply.reaches)
        {
            supplies[i]->MustReach(nodes.Get(node), nodes.Get(target));
        }
    }
    return supplies;
}
} // namespace

Time
SupplyNetworkHelper::GetDelay(const supply::Topology& topology, const supply::Topology::Link& link)
{
    return supply::DelayOf(topology, link);
}

NodeContainer
SupplyNetworkHelper::Install(const supply::Scenario& scenario, const InternetStackHelper& stack)
{
    return Install(scenario, stack, Options());
}

NodeContainer
SupplyNetworkHelper::Install(const supply::Scenario& scenario,
                             InternetStackHelper stack,
                             const Options& options)
{
    const supply::Network network = scenario.ToNetwork();
    if (m_nodes.GetN() > 0)
    {
        supply::Refuse("a SupplyNetworkHelper builds one network");
    }
    if ((options.ipVersion != 4 && options.ipVersion != 6) || options.queueSize == 0 ||
        options.linkRate.GetBitRate() == 0)
    {
        supply::Refuse(
            "a network needs IP version 4 or 6, and a link rate and a queue size above 0");
    }
    const auto queueDisc = options.queueDisc.empty()
                               ? std::nullopt
                               : std::optional(supply::FindQueueDisc(options.queueDisc));
    stack.SetIpv4StackInstall(options.ipVersion == 4);
    stack.SetIpv6StackInstall(options.ipVersion == 6);
    m_nodes.Create(network.GetNNodes());
    for (uint32_t i = 0; i < m_nodes.GetN(); ++i)
    {
        InstallStack(stack, m_nodes.Get(i));
    }

    uint32_t links = 0;
    for (const supply::Topology::Link& link : scenario.topology.links)
    {
        Options own = options;
        own.linkRate = link.rate ? DataRate(std::llround(*link.rate)) : options.linkRate;
        m_channels.push_back(Connect({m_nodes.Get(link.from), m_nodes.Get(link.to)},
                                     links++,
                                     GetDelay(scenario.topology, link),
                                     own,
                                     queueDisc));
    }
    const std::vector<Vector> places = supply::LayOut(scenario.topology);
    for (uint32_t i = 0; i < m_nodes.GetN(); ++i)
    {
        const supply::Topology::Node& node = scenario.topology.nodes[i];
        m_labels.push_back(node.label.empty() ? node.id : node.label);
        m_drawing.emplace_back(m_nodes.Get(i), places[i]);
        if (network.GetNeighbours(i).empty())
        {
            // A node without links has no address, so it gets a link to a stub.
            const auto stub = CreateObject<Node>();
            InstallStack(stack, stub);
            Connect({m_nodes.Get(i), stub}, links++, MilliSeconds(1), options, {});
            m_drawing.emplace_back(stub, places[i]);
        }
        m_addresses.push_back(ChooseAddress(m_nodes.Get(i), options));
    }

    GiveStatedWeights(scenario.topology, m_channels);
    m_supplies = InstallSupplies(scenario, network, m_nodes);
    AddFailures(scenario);
    // Until the simulation starts, the script is free to install mobility models of its own.
    Simulator::ScheduleNow(&supply::PlaceNodes, m_drawing);
    return m_nodes;
}

void
SupplyNetworkHelper::PlaceAndName() const
{
    supply::Require(m_nodes.GetN() > 0, "call Install before PlaceAndName");
    supply::PlaceNodes(m_drawing);
    supply::NameNodes(m_nodes, m_labels);
}

void
SupplyNetworkHelper::AddFailures(const supply::Scenario& scenario)
{
    for (uint32_t i = 0; i < m_nodes.GetN(); ++i)
    {
        const supply::Topology::Node& node = scenario.topology.nodes[i];
        const Ptr<SupplyDependency> dependency = SupplyDependency::Of(m_nodes.Get(i));
        SetRepairTime(*dependency, node);
        SetPower(*dependency, node);
        if (node.position)
        {
            dependency->SetPosition(*node.position);
        }
        if (node.failureProbability)
        {
            dependency->SetFailureProbability(*node.failureProbability);
        }
    }
    for (size_t i = 0; i < m_channels.size(); ++i)
    {
        if (const auto& probability = scenario.topology.links[i].failureProbability)
        {
            FallibleLink::Of(m_channels[i])->SetFailureProbability(*probability);
            SetRepairTime(*FallibleLink::Of(m_channels[i]), scenario.topology.links[i]);
        }
    }
    for (const supply::Scenario::Risk& described : scenario.risks)
    {
        const auto risk = m_risks.emplace_back(
            CreateObjectWithAttributes<SharedRisk>("Name",
                                                   StringValue(described.name),
                                                   "Maintenance",
                                                   BooleanValue(described.isMaintenance),
                                                   "State",
                                                   BooleanValue(described.isState)));
        risk->SetFailureProbability(described.probability);
        SetRepairTime(*risk, described);
        using Event = supply::Network::Event;
        std::map<std::pair<Event::Kind, uint32_t>, double> fragilities;
        for (const supply::Network::Fragile& fragile : described.fragile)
        {
            supply::Require(fragile.members.size() == 1,
                            "in a simulation each fragile member fails on its own");
            fragilities[{fragile.kind, fragile.members[0]}] = fragile.probability;
        }
        const auto getFragility = [&](Event::Kind kind, uint32_t index) {
            return fragilities.try_emplace({kind, index}, 1).first->second;
        };
        for (uint32_t supply : described.supplies)
        {
            risk->AddSupply(m_supplies[supply], getFragility(Event::SUPPLY, supply));
        }
        for (uint32_t node : described.nodes)
        {
            risk->AddNode(m_nodes.Get(node), getFragility(Event::NODE, node));
        }
        for (uint32_t link : described.links)
        {
            risk->AddLink(m_channels[link], getFragility(Event::LINK, link));
        }
    }
    supply::FallibleList::Get().stateSamples = scenario.stateSamples;
    if (scenario.simulator)
    {
        FailureInjector::SetSimulator(scenario.simulator);
    }
}

Address
SupplyNetworkHelper::GetAddress(uint32_t node, uint16_t port) const
{
    return supply::WithPort(m_addresses.at(node), port);
}
} // namespace ns3

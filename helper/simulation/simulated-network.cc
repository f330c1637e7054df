// SPDX-License-Identifier: GPL-2.0-only

#include "simulated-network.h"

#include "fitted-routes.h"
#include "helper/live-attributes.h"
#include "helper/own-address.h"
#include "live-services.h"
#include "live-weights.h"
#include "model/scenario/scenario-summary.h"
#include "model/scenario/services.h"
#include "model/supply/fallible-list.h"
#include "model/supply/propagation.h"
#include "model/supply/routing-tap.h"
#include "model/support/streams.h"
#include "model/support/text.h"

#include "ns3/boolean.h"
#include "ns3/icmpv6-l4-protocol.h"
#include "ns3/names.h"
#include "ns3/node-list.h"
#include "ns3/rip.h"
#include "ns3/ripng.h"
#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-link.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr uint16_t DISCARD_PORT = 9;
constexpr uint16_t UNUSUAL_PORT = 47009; ///< A builder's own applications often take port 9.
/// For a station to associate, or IPv6 to test an address.
constexpr double DEVICE_START_SECONDS = 2;

constexpr uint32_t NO_QUEUE_LIMIT = 100'000'000;

/// Does for a scenario what a NetworkBuilder does for a user's own network.
BuiltNetwork
BuildScenario(const Scenario& scenario,
              const SimulationOptions& options,
              const InternetStackHelper& stack)
{
    RequireFlows(scenario);
    SupplyNetworkHelper::Options network = options.network;
    if (options.trials > 0)
    {
        // A trial asks whether there is a way, so no message may be lost to a full queue.
        network.queueSize = NO_QUEUE_LIMIT;
        network.queueDisc.clear();
    }
    // The study adds them later, so that prepare sees only the links' devices.
    network.ownAddresses = false;
    SupplyNetworkHelper helper;
    const NodeContainer nodes = helper.Install(scenario, stack, network);
    BuiltNetwork built;
    for (const Scenario::Flow& flow : scenario.flows)
    {
        built.flows.push_back({nodes.Get(flow.source),
                               nodes.Get(flow.target),
                               flow.rate,
                               flow.packetSize,
                               {},
                               flow.bandwidth,
                               flow.sla});
        for (uint32_t target : flow.targets)
        {
            built.flows.back().targets.Add(nodes.Get(target));
        }
    }
    for (const Scenario::Event& event : scenario.events)
    {
        const uint32_t index = event.supply;
        BuiltNetwork::Event& change =
            built.events.emplace_back(BuiltNetwork::Event{event.time, event.fail, nullptr});
        switch (event.kind)
        {
        case Network::Event::SUPPLY:
            change.supply = helper.GetSupplies()[index];
            break;
        case Network::Event::LINK:
            change.other = FallibleLink::Of(helper.GetChannel(index));
            break;
        case Network::Event::NODE:
            change.other = SupplyDependency::Of(nodes.Get(index));
            break;
        case Network::Event::RISK:
            change.other = helper.GetRisks()[index];
            break;
        }
    }
    return built;
}

/// Gives a timeline's mean time to repair to all that has none, so that routes and predictions know
/// of it too.
void
GiveRepairTime(double seconds, Notes& notes)
{
    Objects own;
    const std::vector<Ptr<SharedRisk>>& risks = FallibleList::Get().risks;
    Require(
        std::none_of(risks.begin(), risks.end(), [](const auto& risk) { return risk->IsState(); }),
        "{} needs to know how long each outage lasts, and states have no durations; run {}, or "
        "make a state hold for a while with {}",
        Option{"repairTime"},
        Option{"trials"},
        Option{"events"});
    const std::vector<Ptr<Fallible>> all = Cause::ListAll();
    for (const Ptr<Fallible>& what : all)
    {
        if (AttributeOf<TimeValue>(what, "MeanRepairTime").IsZero())
        {
            what->SetAttribute("MeanRepairTime", TimeValue(Seconds(seconds)));
        }
        else
        {
            own.emplace_back(what);
        }
    }
    if (!own.empty())
    {
        notes.Add(Text("{} of the {} things that fail have a mean time to repair of their own, of "
                       "up to {}. The study's holds only for the rest.",
                       own.size(),
                       all.size(),
                       InSeconds(Longest(own, "MeanRepairTime"))));
    }
}

template <typename F>
bool
ConnectFrom(Socket& socket, const Address& source, const Address& sink)
{
    const auto tap = RoutingTap<F>::Of(socket.GetNode()->GetObject<typename F::L3>());
    tap->connectFrom = F::Address::ConvertFrom(source);
    const bool hasRoute = socket.Connect(sink) == 0;
    tap->connectFrom.reset();
    return hasRoute;
}

bool
TestsAddresses(const Ptr<Object>& icmp)
{
    return AttributeOf<BooleanValue>(icmp, "DAD");
}

/// A network that differs from one build to the next would mix trials of several. Timelines of a
/// scenario are not mixed, so they may differ in all but how things are numbered.
void
CheckSameAsFirst(const Study& study, const NetworkSnapshot& snapshot, Notes& notes)
{
    if (!study.snapshot || Summarise(study.snapshot->scenario, study.snapshot->graph) ==
                               Summarise(snapshot.scenario, snapshot.graph))
    {
        return;
    }
    const Scenario& first = study.snapshot->scenario;
    Require(study.given && study.options.trials == 0 && study.options.plan.years == 0 &&
                first.supplies.size() == snapshot.scenario.supplies.size() &&
                first.risks.size() == snapshot.scenario.risks.size() &&
                study.snapshot->channelOf == snapshot.channelOf &&
                study.snapshot->nodeOf == snapshot.nodeOf,
            "the network differs from one build to the next; if it is random, fix its streams with "
            "AssignStreams");
    notes.Add("The network differs between the runs. It is described as the first run had it.");
}
} // namespace

void
EndSimulation()
{
    // RIP crashes if it is disposed of without the socket that it opens when it starts.
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        if (!(*node)->IsInitialized() && ((*node)->GetObject<Rip>() || (*node)->GetObject<RipNg>()))
        {
            (*node)->Initialize();
        }
    }
    Simulator::Destroy();
}

SimulatedNetwork::SimulatedNetwork(const Study& of, size_t ofRun, uint64_t block)
    : study(of),
      run(ofRun),
      protocol(*of.runs[ofRun].protocol),
      sinkPort(of.given ? DISCARD_PORT : UNUSUAL_PORT)
{
    const BuiltNetwork built = Build(block);
    ipVersion = ChooseIpVersion(built.flows[0], study.options.network.ipVersion);
    Require(protocol.Supports(ipVersion),
            "the protocol {} cannot route the network's IPv{}",
            Quote(protocol.GetName()),
            ipVersion);
    AssignAddresses(built);
    m_snapshot.emplace(built, ipVersion, study.given);
    CheckSameAsFirst(study, *m_snapshot, notes);
    if (!study.snapshot)
    {
        // Before the protocol is given the paths, since it would name their nodes by number.
        CheckAgainstScenario(study.options.plan, m_snapshot->scenario);
        CheckTargets(study, m_snapshot->scenario);
    }
    demands = ListDemands(m_snapshot->scenario, study.options, ipVersion);
    InstallWeights(*this);
    protocol.Start(NodeContainer::GetGlobal());
    InstallServices(*this);
    telling = ArrangeNews(*this);
    ReadTiming(built);
    if (study.options.trials == 0 && study.options.plan.years == 0 && BeginMaintenance())
    {
        // The work has begun well before the traffic, so that no packet pays for noticing it.
        timing.warmUp += timing.settling + MicroSeconds(1);
    }
    PutOwnPacketsFirst(*this);
    loop.emplace([this] { return study.GoOn(run, shareDone); });
}

std::unique_ptr<SimulatedNetwork>
SimulatedNetwork::BuildPlanned(const Study& study, size_t run, uint64_t block)
{
    auto network = std::make_unique<SimulatedNetwork>(study, run, block);
    if (const std::optional<FittedFlows>& fitted = study.PlanOf(run).fitted)
    {
        InstallRoutes(network->GetSnapshot(), fitted->routes, network->GetRouteAddresses());
    }
    return network;
}

BuiltNetwork
SimulatedNetwork::Build(uint64_t block)
{
    EndSimulation();
    if (!study.given)
    {
        Names::Clear();
    }
    RouteMemo::InUse() = study.memo;
    InternetStackHelper stack;
    protocol.Install(stack, STACK_STREAMS + static_cast<int64_t>(block << 21));
    BuiltNetwork built =
        study.given ? BuildScenario(*study.given, study.options, stack) : study.build(stack);
    CheckFlows(built.flows);
    if (study.options.prepare)
    {
        // A scenario's own nodes come first, before any that the helper has added.
        const size_t count =
            study.given ? study.given->topology.nodes.size() : NodeList::GetNNodes();
        NodeContainer nodes;
        for (uint32_t id = 0; id < count; ++id)
        {
            nodes.Add(NodeList::GetNode(id));
        }
        study.options.prepare(nodes);
    }
    if (study.options.repairTime)
    {
        GiveRepairTime(*study.options.repairTime, notes);
    }
    return built;
}

/// Polls get their addresses as further flows would.
void
SimulatedNetwork::AssignAddresses(const BuiltNetwork& built)
{
    std::vector<BuiltNetwork::Flow> flows = built.flows;
    for (const Network::Coupling& coupling : Propagation::Get().GetCouplings())
    {
        for (size_t i = 0; study.options.reachTimeout && i < coupling.reaches.size(); ++i)
        {
            const auto [node, target] = coupling.reaches[i];
            polls.push_back({coupling.supply, target, node});
            if (node != target)
            {
                flows.push_back({NodeList::GetNode(target), NodeList::GetNode(node)});
            }
        }
    }
    Require(!study.options.reachTimeout || !polls.empty(),
            Option{"reachTimeout"},
            " needs a supply that must reach a target");
    // Nothing answers a trial's UDP message, and a socket without an address sends it more cheaply.
    m_addresses = ChooseAddresses(flows,
                                  ipVersion,
                                  study.options.tcp || study.options.trials == 0,
                                  ChooseWhatToKeepApart(study));
    size_t next = built.flows.size();
    for (Poll& poll : polls)
    {
        poll.address = poll.sender == poll.receiver ? Address() : m_addresses.targets[next++];
    }
    m_addresses.targets.resize(built.flows.size());
}

void
SimulatedNetwork::ReadTiming(const BuiltNetwork& built)
{
    const NodeContainer nodes = NodeContainer::GetGlobal();
    links = LinkTiming::Read();
    timing = protocol.GetTiming(nodes, links.transit);
    protocolSendsPackets = protocol.SendsPackets(nodes);
    const Time devices =
        built.settling.value_or(Seconds(links.guessed.empty() ? 0 : DEVICE_START_SECONDS));
    for (const Time& time : {timing.warmUp, timing.settling, timing.memory, devices})
    {
        Require(!time.IsStrictlyNegative(), "a time to warm up or to settle must not be negative");
        CheckFitsClock(time.GetSeconds(), "a time to warm up or to settle");
    }
    const Objects icmp = ipVersion == 6 ? AllOf<Icmpv6L4Protocol>(nodes) : Objects();
    const bool testsAddresses = std::any_of(icmp.begin(), icmp.end(), TestsAddresses);
    timing.warmUp += devices + Seconds(testsAddresses ? DEVICE_START_SECONDS : 0);
    timing.settling += devices + telling.delay;
}

void
SimulatedNetwork::WarmUp()
{
    loop->RunFor(timing.warmUp);
    if (protocolSendsPackets)
    {
        m_control.emplace(protocol, ipVersion);
    }
}

void
SimulatedNetwork::TakeControl(uint64_t& packets, uint64_t& bytes)
{
    if (m_control)
    {
        packets += std::exchange(m_control->packets, 0);
        bytes += std::exchange(m_control->bytes, 0);
    }
}

Ptr<Socket>
SimulatedNetwork::Open(uint32_t node, const Address& local) const
{
    const Ptr<Socket> socket = Socket::CreateSocket(
        NodeList::GetNode(node),
        study.options.tcp ? TcpSocketFactory::GetTypeId() : UdpSocketFactory::GetTypeId());
    if (study.options.tcp)
    {
        socket->SetAttribute("SegmentSize", UintegerValue(TCP_SEGMENT));
        // In a timeline the connection must outlast any outage, for its messages to be counted.
        socket->SetAttribute("DataRetries",
                             UintegerValue(study.options.trials > 0 ? 1 : 1'000'000));
        if (ipVersion == 4 && protocolSendsPackets)
        {
            RoutingTap<V4>::Of(socket->GetNode()->GetObject<Ipv4L3Protocol>())->keepsTcpSource =
                true;
        }
    }
    if (socket->Bind(local) != 0)
    {
        Refuse("node {} has too many flows, or its port {} is taken",
               Quote(m_snapshot->scenario.topology.nodes[node].label),
               sinkPort);
    }
    return socket;
}

Ptr<Socket>
SimulatedNetwork::OpenSource(size_t flow) const
{
    return Open(m_snapshot->scenario.flows[flow].source, WithPort(m_addresses.sources[flow], 0));
}

bool
SimulatedNetwork::Connect(Socket& socket, size_t flow) const
{
    if (m_addresses.areTargetsGiven[flow])
    {
        return socket.Connect(GetSink(flow)) == 0;
    }
    return (ipVersion == 4 ? ConnectFrom<V4>
                           : ConnectFrom<V6>)(socket, m_addresses.sources[flow], GetSink(flow));
}

std::vector<Address>
SimulatedNetwork::GetRouteAddresses() const
{
    const std::vector<Scenario::Flow>& flows = m_snapshot->scenario.flows;
    std::map<std::pair<uint32_t, uint32_t>, size_t> counts;
    for (const Scenario::Flow& flow : flows)
    {
        ++counts[{flow.source, flow.target}];
    }
    std::vector<Address> addresses(flows.size());
    for (size_t i = 0; i < flows.size(); ++i)
    {
        if (counts[{flows[i].source, flows[i].target}] > 1)
        {
            addresses[i] = m_addresses.targets[i];
        }
    }
    return addresses;
}

Address
SimulatedNetwork::GetSink(size_t flow) const
{
    return WithPort(m_addresses.targets[flow], sinkPort);
}

void
SimulatedNetwork::Listen(const Callback<void, Ptr<Socket>>& onReadable)
{
    m_onReadable = onReadable;
    if (!m_sinks.empty())
    {
        for (const Ptr<Socket>& sink : m_sinks)
        {
            sink->SetRecvCallback(onReadable);
        }
        return;
    }
    std::set<std::pair<uint32_t, Address>> sinks;
    for (size_t flow = 0; flow < m_addresses.targets.size(); ++flow)
    {
        for (uint32_t target : ListTargets(m_snapshot->scenario.flows[flow]))
        {
            sinks.emplace(target, GetSink(flow));
        }
    }
    for (const auto& [node, address] : sinks)
    {
        const Ptr<Socket> sink = m_sinks.emplace_back(Open(node, address));
        sink->SetRecvCallback(onReadable);
        sink->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                MakeCallback(&SimulatedNetwork::Accept, this));
        sink->Listen();
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's callback.
void
SimulatedNetwork::Accept(Ptr<Socket> socket, const Address& /* peer */)
{
    socket->SetRecvCallback(m_onReadable);
}

// NOLINTEND(performance-unnecessary-value-param)
} // namespace ns3::supply

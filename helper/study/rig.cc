// SPDX-License-Identifier: GPL-2.0-only

#include "rig.h"

#include "../../model/routing/probe-protocol.h"
#include "../streams.h"

#include "ns3/ppp-header.h"
#include "ns3/simulator.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <array>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr uint32_t NO_QUEUE_LIMIT = 100'000'000;
constexpr uint32_t TCP_SEGMENT = 1400;
} // namespace

Rig::Rig(const Study& of, size_t run, uint64_t block)
    : study(of),
      protocol(Protocol::Create(of.results.runs[run], of.options))
{
    Simulator::Destroy();
    InternetStackHelper stack;
    protocol->SetRouting(stack, STACK_STREAMS + static_cast<int64_t>(block << 21));
    SupplyNetworkHelper::Options network = study.options.network;
    network.queueSize = study.options.trials > 0 ? NO_QUEUE_LIMIT : network.queueSize;
    nodes = helper.Install(study.scenario, stack, network);
    protocol->Start();
    CheckRoutes(run);
    if (study.options.prepare)
    {
        study.options.prepare(nodes);
    }
    RunFor(protocol->GetWarmUp());
    for (auto node = nodes.Begin(); protocol->SendsPackets() && node != nodes.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNDevices(); ++i)
        {
            (*node)->GetDevice(i)->TraceConnectWithoutContext(
                "PhyTxBegin",
                MakeCallback(&Rig::CountControl, this));
        }
    }
}

/// The protocol reads the network from ns-3 and computes its own routes. They must be the reported.
void
Rig::CheckRoutes(size_t run) const
{
    for (size_t flow = 0; flow < study.scenario.flows.size() && study.RowOf(flow, run).route;
         ++flow)
    {
        const Scenario::Flow& ends = study.scenario.flows[flow];
        std::vector<Path> installed;
        for (const NodeContainer& path : nodes.Get(ends.source)
                                             ->GetObject<SupplyRouting>()
                                             ->GetRoute(nodes.Get(ends.target))
                                             .paths)
        {
            installed.emplace_back();
            for (auto node = path.Begin(); node != path.End(); ++node)
            {
                installed.back().push_back(IndexOf((*node)->GetId()));
            }
        }
        if (installed != study.RowOf(flow, run).route->paths)
        {
            throw std::logic_error("the protocol's route is not the planned one");
        }
    }
}

void
Rig::RunFor(const Time& time) const
{
    Simulator::Stop(time);
    Simulator::Run();
}

Ptr<Socket>
Rig::Open(uint32_t node, uint16_t port) const
{
    const Ptr<Socket> socket = Socket::CreateSocket(
        nodes.Get(node),
        study.options.tcp ? TcpSocketFactory::GetTypeId() : UdpSocketFactory::GetTypeId());
    if (study.options.tcp)
    {
        // The connection must outlast any outage, for its messages to be counted.
        socket->SetAttribute("SegmentSize", UintegerValue(TCP_SEGMENT));
        socket->SetAttribute("DataRetries",
                             UintegerValue(study.options.trials > 0 ? 1 : 1'000'000));
    }
    if (socket->Bind(helper.GetAddress(node, port)) != 0)
    {
        Refuse("node '", study.scenario.topology.nodes[node].label, "' has too many flows");
    }
    return socket;
}

void
Rig::Listen(const Callback<void, Ptr<Socket>>& onReadable)
{
    m_onReadable = onReadable;
    std::set<uint32_t> targets;
    for (const Scenario::Flow& flow : study.scenario.flows)
    {
        targets.insert(flow.target);
    }
    for (uint32_t target : targets)
    {
        const Ptr<Socket> sink = Open(target, SINK_PORT);
        sink->SetRecvCallback(onReadable);
        sink->SetAcceptCallback(MakeNullCallback<bool, Ptr<Socket>, const Address&>(),
                                MakeCallback(&Rig::Accept, this));
        sink->Listen();
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's callbacks.
void
Rig::Accept(Ptr<Socket> socket, const Address& /* peer */)
{
    socket->SetRecvCallback(m_onReadable);
}

void
Rig::CountControl(Ptr<const Packet> packet)
{
    constexpr std::array ROUTING_PORTS{520, 521, 698}; // RIP, RIPng and OLSR.
    const uint32_t framing = PppHeader().GetSerializedSize();
    std::array<uint8_t, 48> bytes{};
    packet->CopyData(bytes.data(), bytes.size());
    const uint8_t* ip = &bytes[framing];
    const bool v4 = study.options.network.ipVersion == 4;
    const uint8_t number = ip[v4 ? 9 : 6];
    const uint8_t* port = ip + (v4 ? 22 : 42);
    // The study's own payload is zeros, so a later fragment of it matches no port.
    if (number == PROBE_PROTOCOL ||
        (number == 17 &&
         std::count(ROUTING_PORTS.begin(), ROUTING_PORTS.end(), port[0] << 8 | port[1]) > 0))
    {
        ++controlPackets;
        controlBytes += packet->GetSize() - framing;
    }
}

// NOLINTEND(performance-unnecessary-value-param)
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "cascade-watch.h"

#include "helper/own-address.h"
#include "model/reliability/cascade.h"
#include "model/supply/failure-signals.h"
#include "model/supply/outages.h"
#include "model/supply/propagation.h"
#include "model/support/message.h"
#include "model/support/text.h"

#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/udp-socket-factory.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr uint16_t POLL_PORT = 47010;
constexpr int64_t POLLS_PER_TIMEOUT = 4;
} // namespace

CascadeWatch::CascadeWatch(const SimulatedNetwork& network)
    : m_network(network),
      m_timeout(Seconds(network.study.options.reachTimeout.value_or(0)))
{
    FailureSignals::Get().cascaded.ConnectWithoutContext(MakeCallback(&CascadeWatch::Record, this));
    const Address any =
        network.ipVersion == 4 ? Address(Ipv4Address::GetAny()) : Address(Ipv6Address::GetAny());
    for (size_t i = 0; i < network.polls.size(); ++i)
    {
        const SimulatedNetwork::Poll& poll = network.polls[i];
        for (uint32_t node : {poll.sender, poll.receiver})
        {
            if (Ptr<Socket>& socket = m_sockets[node]; !socket)
            {
                socket =
                    Socket::CreateSocket(NodeList::GetNode(node), UdpSocketFactory::GetTypeId());
                Require(socket->Bind(WithPort(any, POLL_PORT)) == 0,
                        "{} needs UDP port {}, which is taken on node {}",
                        Option{"reachTimeout"},
                        POLL_PORT,
                        node);
                socket->SetRecvCallback(MakeCallback(&CascadeWatch::Receive, this));
            }
        }
        Hear(poll.supply);
        // They are spread over the first interval, or one target's would fill its queue.
        const auto count = static_cast<int64_t>(network.polls.size());
        Simulator::ScheduleWithContext(poll.sender,
                                       m_timeout / (POLLS_PER_TIMEOUT * count) *
                                           static_cast<int64_t>(i),
                                       &CascadeWatch::Send,
                                       this,
                                       i);
    }
    if (!network.polls.empty())
    {
        Propagation::Get().SetUnheard({});
    }
}

void
CascadeWatch::Record(CascadeSize size)
{
    m_most = {std::max(m_most.supplies, size.supplies),
              std::max(m_most.nodes, size.nodes),
              std::max({m_most.rounds, size.rounds, size.supplies > 0 ? m_rounds : 0})};
}

void
CascadeWatch::Send(size_t poll)
{
    const SimulatedNetwork::Poll& own = m_network.polls[poll];
    Simulator::Schedule(m_timeout / POLLS_PER_TIMEOUT, &CascadeWatch::Send, this, poll);
    if (Outages::Get().IsCrashed(own.sender))
    {
        return;
    }
    if (own.sender == own.receiver)
    {
        Hear(own.supply);
        return;
    }
    m_sockets[own.sender]->SendTo(
        Create<Packet>(reinterpret_cast<const uint8_t*>(&own.supply), sizeof(own.supply)),
        0,
        WithPort(own.address, POLL_PORT));
}

// NOLINTBEGIN(performance-unnecessary-value-param): the type is that of ns-3's callback.
void
CascadeWatch::Receive(Ptr<Socket> socket)
{
    while (const Ptr<Packet> packet = socket->Recv())
    {
        uint32_t supply = UINT32_MAX;
        packet->CopyData(reinterpret_cast<uint8_t*>(&supply), sizeof(supply));
        if (m_timers.count(supply) != 0)
        {
            Hear(supply);
        }
    }
}

// NOLINTEND(performance-unnecessary-value-param)

void
CascadeWatch::Hear(uint32_t supply)
{
    m_timers[supply].Cancel();
    m_timers[supply] = Simulator::Schedule(m_timeout, &CascadeWatch::TimeOut, this, supply);
    if (m_unheard.erase(supply) != 0)
    {
        Propagation::Get().SetUnheard(m_unheard);
    }
}

void
CascadeWatch::TimeOut(uint32_t supply)
{
    m_rounds = m_unheard.empty() ? 0 : m_rounds;
    if (m_unheard.empty() ||
        Simulator::Now() - m_startOfRound >= m_timeout - m_timeout / POLLS_PER_TIMEOUT)
    {
        ++m_rounds;
        m_startOfRound = Simulator::Now();
    }
    m_unheard.insert(supply);
    Propagation::Get().SetUnheard(m_unheard);
}

void
CascadeWatch::Report(RunResults& results) const
{
    if (!MayCascade(m_network.GetSnapshot().graph.Describe()))
    {
        return;
    }
    results.run.cascade = m_most;
    results.notes.Add(m_most.supplies == 0
                          ? results.run.GetName() + ": in the timeline no cascade stopped a supply."
                          : Text("{}: at its largest in the timeline, a cascade stopped {} of the "
                                 "supplies and {}, in {}.",
                                 results.run.GetName(),
                                 m_most.supplies,
                                 Count(m_most.nodes, "more node"),
                                 Count(m_most.rounds, "round")));
    if (!m_network.polls.empty())
    {
        results.notes.Add(
            "Packets judge whether a supply reaches its target, which predictions do "
            "not. A supply that stops and so takes down its own node hears no further "
            "poll, and stays dark even after the repair.");
    }
}
} // namespace ns3::supply

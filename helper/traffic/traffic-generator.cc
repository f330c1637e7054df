// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-generator.h"

#include "model/supply/ns3-compat.h"
#include "model/support/streams.h"
#include "model/support/user-defaults.h"

#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/simulator.h"
#include "ns3/supply-delivery-monitor-helper.h"
#include "ns3/tcp-socket.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr double FIRST_DRAIN = 1.0 / 32; ///< Seconds.
constexpr double LAST_DRAIN = 64; ///< With those before it, more than twice TCP's longest timeout.

/// Demands come in order of their sources, so phases in that order would make each source send in a
/// burst. Multiples of the golden ratio spread any run of flows evenly.
double
ChoosePhase(const std::vector<Scenario::Flow>& flows, size_t flow)
{
    const auto place = static_cast<double>(flow);
    return flows[flow].bandwidth ? std::fmod(place * boost::math::double_constants::phi, 1.0)
                                 : place / static_cast<double>(flows.size());
}

constexpr uint32_t FIRST_WINDOW = 10; ///< In segments, as in ns-3.

/// How long it takes to open the connections one after another, or 0 if that is not needed.
Time
GetLeadOfConnections(const SimulatedNetwork& network)
{
    if (!network.study.options.tcp ||
        !CanBurstOverflow(network.study.options, network.demands.size()))
    {
        return {};
    }
    // A handshake crosses the network three times, and the rest is for queues.
    return (network.links.spacing * network.demands.size() + network.links.transit) * 4;
}

/// The seconds over which many bulk flows begin. In that time the slowest link can send each one's
/// first window twice, unless that would take over a tenth of the timeline.
double
GetSpanOfBulkStarts(const SimulatedNetwork& network)
{
    const double bits =
        2.0 * FIRST_WINDOW * 8 * TCP_SEGMENT * static_cast<double>(network.demands.size());
    return std::min(bits / network.links.slowestRate, network.study.options.duration / 10);
}

/// Gives a connection the window that it would have after sending at its rate for long. From a
/// smaller one its messages would pile up, and then go out in a burst.
void
WidenFirstWindow(Socket& socket, double bandwidth, const Time& leastDelay)
{
    // That is for a round trip on a path with four times the least delay.
    const double segments = bandwidth * 8 * leastDelay.GetSeconds() / (8 * TCP_SEGMENT);
    UintegerValue window;
    socket.GetAttribute("InitialCwnd", window);
    if (segments > static_cast<double>(window.Get()) &&
        !IsDefaultSetByUser(TcpSocket::GetTypeId(), "InitialCwnd"))
    {
        socket.SetAttribute("InitialCwnd", UintegerValue(std::lround(std::min(segments, 1e6))));
    }
}

/// A socket address without the type of service, which later releases leave out.
Address
WithoutTypeOfService(const Address& address)
{
    if (!InetSocketAddress::IsMatchingType(address))
    {
        return address;
    }
    const InetSocketAddress inet = InetSocketAddress::ConvertFrom(address);
    return InetSocketAddress(inet.GetIpv4(), inet.GetPort());
}
} // namespace

Time
GetMeasuringInterval(const SimulationOptions& options)
{
    // Rounded up, so that no sliver of an interval is left at the end.
    constexpr int64_t INTERVALS = 100;
    const int64_t duration = Seconds(options.duration).GetTimeStep();
    return std::max(options.interval ? Seconds(*options.interval)
                                     : TimeStep((duration + INTERVALS - 1) / INTERVALS),
                    TimeStep(1));
}

std::vector<double>
ToRates(std::vector<double> bits, const Time& interval, const Time& duration)
{
    for (size_t i = 0; i < bits.size(); ++i)
    {
        const Time length = std::min(interval, duration - interval * i);
        bits[i] = length.IsStrictlyPositive() ? bits[i] / length.GetSeconds() : 0;
    }
    return bits;
}

TrafficGenerator::TrafficGenerator(SimulatedNetwork& network, uint64_t block)
    : m_network(network),
      m_lead(GetLeadOfConnections(network)),
      m_start(Simulator::Now() + m_lead),
      m_duration(Seconds(network.study.options.duration)),
      m_interval(GetMeasuringInterval(network.study.options))
{
    const SimulationOptions& options = network.study.options;
    const std::vector<Scenario::Flow>& flows = network.GetSnapshot().scenario.flows;
    network.Listen(MakeCallback(&TrafficGenerator::Read, this));
    if (!options.tcp)
    {
        if (!network.monitor)
        {
            network.monitor = DeliveryMonitorHelper().InstallAll();
        }
        m_monitor = network.monitor;
        m_monitor->SetAttribute("MaxDelay", TimeValue(Time::Max()));
    }
    const double bulkSpan = m_lead.IsZero() ? 0 : GetSpanOfBulkStarts(network);
    for (size_t i = 0; i < flows.size(); ++i)
    {
        const SendSchedule::Place place{m_start,
                                        ChoosePhase(flows, i),
                                        CanBurstOverflow(options, flows.size())};
        const int64_t stream = TRAFFIC_STREAMS + static_cast<int64_t>(block * flows.size() + i);
        m_sources.push_back(
            {SendSchedule(options, network.demands[i].rate, place, stream),
             network.demands[i].size,
             network.GetSink(i),
             Seconds(network.study.PlanOf(network.run).results.rows[i].leastDelay.value_or(0)),
             m_start + Seconds(place.phase * bulkSpan)});
    }
    if (!m_lead.IsZero())
    {
        OpenInAdvance();
    }
}

void
TrafficGenerator::OpenInAdvance()
{
    for (size_t flow = 0; flow < m_sources.size(); ++flow)
    {
        Simulator::ScheduleWithContext(m_network.GetSnapshot().scenario.flows[flow].source,
                                       m_network.links.spacing * (2 * flow),
                                       &TrafficGenerator::Connect,
                                       this,
                                       flow);
    }
    m_network.loop->RunFor(m_lead);
    // Control traffic counts only while the flows send.
    uint64_t ignored = 0;
    m_network.TakeControl(ignored, ignored);
}

void
TrafficGenerator::Start(const Time& stallsFrom)
{
    m_stallsFrom = stallsFrom;
    for (size_t flow = 0; flow < m_sources.size(); ++flow)
    {
        const Source& source = m_sources[flow];
        const auto scheduleAt = [&](const Time& time, void (TrafficGenerator::*action)(size_t)) {
            Simulator::ScheduleWithContext(m_network.GetSnapshot().scenario.flows[flow].source,
                                           time - m_start,
                                           action,
                                           this,
                                           flow);
        };
        if (m_lead.IsZero())
        {
            scheduleAt(m_start, &TrafficGenerator::Connect);
        }
        else if (m_network.study.options.traffic == TrafficPattern::BULK)
        {
            scheduleAt(source.bulkStart, &TrafficGenerator::Write);
        }
        if (source.schedule.Count() > 0)
        {
            scheduleAt(source.schedule.TimeOf(0), &TrafficGenerator::Send);
        }
    }
}

void
TrafficGenerator::Connect(size_t flow)
{
    Source& source = m_sources[flow];
    source.socket = m_network.OpenSource(flow);
    if (m_network.study.options.tcp)
    {
        if (!m_lead.IsZero() && m_network.study.options.traffic != TrafficPattern::BULK)
        {
            WidenFirstWindow(*source.socket, m_network.demands[flow].bandwidth, source.leastDelay);
        }
        source.socket->SetConnectCallback(
            MakeBoundCallback(&TrafficGenerator::Connected, this, flow),
            MakeBoundCallback(&TrafficGenerator::ConnectLater, this, flow));
        source.socket->SetSendCallback(MakeBoundCallback(&TrafficGenerator::Writable, this, flow));
        if (!m_network.Connect(*source.socket, flow))
        {
            source.socket->Close();
            ConnectLater(this, flow, source.socket);
            return;
        }
    }
    Address local;
    source.socket->GetSockName(local);
    m_flowBySocket[WithoutTypeOfService(local)] = flow;
    source.port = m_network.ipVersion == 4 ? InetSocketAddress::ConvertFrom(local).GetPort()
                                           : Inet6SocketAddress::ConvertFrom(local).GetPort();
    m_flowByPort[{m_network.GetSnapshot().scenario.flows[flow].source, source.port}] = flow;
}

void
TrafficGenerator::Send(size_t flow)
{
    Source& source = m_sources[flow];
    ++source.sent;
    if (source.sent < source.schedule.Count())
    {
        Simulator::Schedule(source.schedule.TimeOf(source.sent) - Simulator::Now(),
                            &TrafficGenerator::Send,
                            this,
                            flow);
    }
    if (m_network.study.options.tcp)
    {
        Write(flow);
    }
    else
    {
        source.socket->SendTo(Create<Packet>(source.size), 0, source.sink);
    }
}

void
TrafficGenerator::Write(size_t flow)
{
    Source& source = m_sources[flow];
    // A bulk flow has a new message whenever TCP has room for more than it has been offered.
    while (m_network.study.options.traffic == TrafficPattern::BULK && source.connected &&
           Simulator::Now() >= source.bulkStart && Simulator::Now() < m_start + m_duration &&
           source.sent * source.size < source.writtenBytes + source.socket->GetTxAvailable())
    {
        source.schedule.Add();
        ++source.sent;
    }
    const uint64_t waiting = source.connected ? source.sent * source.size - source.writtenBytes : 0;
    const auto bytes =
        static_cast<uint32_t>(std::min<uint64_t>(waiting, source.socket->GetTxAvailable()));
    if (bytes > 0 && source.socket->Send(Create<Packet>(bytes)) >= 0)
    {
        source.writtenBytes += bytes;
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's callbacks.
void
TrafficGenerator::Connected(TrafficGenerator* self, size_t flow, Ptr<Socket> /* socket */)
{
    self->m_sources[flow].connected = true;
    self->Write(flow);
}

void
TrafficGenerator::ConnectLater(TrafficGenerator* self, size_t flow, Ptr<Socket> /* socket */)
{
    Simulator::Schedule(Seconds(1), &TrafficGenerator::Connect, self, flow);
}

void
TrafficGenerator::Writable(TrafficGenerator* self,
                           size_t flow,
                           Ptr<Socket> /* socket */,
                           uint32_t /* room */)
{
    self->Write(flow);
}

void
TrafficGenerator::Read(Ptr<Socket> socket)
{
    while (socket->GetRxAvailable() > 0)
    {
        Address peer;
        const uint32_t bytes = socket->RecvFrom(peer)->GetSize();
        const auto flow = m_flowBySocket.find(WithoutTypeOfService(peer));
        if (flow == m_flowBySocket.end())
        {
            continue;
        }
        CountGoodput(m_sources[flow->second], bytes);
        CountMessages(m_sources[flow->second], bytes);
    }
}

// NOLINTEND(performance-unnecessary-value-param)

/// What arrives after the traffic has ended was held in queues, and would make a link seem to carry
/// more than it can.
void
TrafficGenerator::CountGoodput(Source& source, uint32_t bytes) const
{
    const Time time = std::max(Simulator::Now() - m_start - source.leastDelay, Time());
    if (time >= m_duration)
    {
        return;
    }
    source.timelyBytes += bytes;
    if (m_network.study.options.keepSeries)
    {
        const auto intervalOf = [&](const Time& at) {
            return at.GetTimeStep() / m_interval.GetTimeStep();
        };
        source.series.resize(intervalOf(m_duration - TimeStep(1)) + 1);
        source.series[intervalOf(time)] += 8.0 * bytes;
    }
}

void
TrafficGenerator::CountMessages(Source& source, uint32_t bytes) const
{
    const uint64_t before = std::exchange(source.readBytes, source.readBytes + bytes);
    if (m_monitor)
    {
        return; // It knows each packet's delay.
    }
    const Time now = Simulator::Now();
    for (uint64_t message = before / source.size; message < source.readBytes / source.size;
         ++message)
    {
        const Time delay = now - source.schedule.TimeOf(message);
        source.delays.Add(delay);
        source.mostStalled = std::max(source.mostStalled, now < m_stallsFrom ? Time() : delay);
    }
    source.longestSilence =
        std::max(source.longestSilence, before == 0 ? Time() : now - source.lastRead);
    source.lastRead = now;
}

uint64_t
TrafficGenerator::SentBefore(size_t flow, const Time& time) const
{
    return std::min(m_sources[flow].schedule.CountBefore(time), m_sources[flow].sent);
}

TrafficGenerator::Outcome
TrafficGenerator::GetTcpOutcome(size_t flow, bool isFinal) const
{
    const Source& source = m_sources[flow];
    Outcome outcome;
    DeliveryStats& stats = outcome.stats;
    stats.sent = source.sent;
    stats.received = source.readBytes / source.size;
    source.delays.Describe(stats);
    // TCP stalls where UDP loses. A bulk flow's messages always wait, so there only silence tells.
    const bool isBulk = m_network.study.options.traffic == TrafficPattern::BULK;
    stats.longestOutage = isBulk ? source.longestSilence
                                 : std::max(source.mostStalled - source.delays.GetLeast(), Time());
    if (isBulk && stats.received < stats.sent)
    {
        stats.longestOutage = std::max(stats.longestOutage,
                                       std::min(Simulator::Now(), m_start + m_duration) -
                                           std::max(source.lastRead, source.bulkStart));
    }
    if (!isFinal)
    {
        stats.inFlight = stats.sent - stats.received;
        return outcome;
    }
    // TCP keeps the order, so the messages that are missing are the last ones.
    stats.lost[DeliveryStats::OTHER] = stats.sent - stats.received;
    const uint32_t node = m_network.GetSnapshot().scenario.flows[flow].source;
    for (uint64_t message = stats.received; message < stats.sent; ++message)
    {
        outcome.losses.push_back({source.schedule.TimeOf(message),
                                  source.schedule.TimeOf(message),
                                  DeliveryStats::OTHER,
                                  node});
        stats.longestOutage =
            std::max(stats.longestOutage,
                     source.schedule.TimeOf(message) - source.schedule.TimeOf(stats.received));
    }
    return outcome;
}

std::vector<TrafficGenerator::Outcome>
TrafficGenerator::GetUdpOutcomes(bool isFinal) const
{
    // The monitor counts a packet as lost once it has been under way for longer than this.
    m_monitor->SetAttribute("MaxDelay", TimeValue(isFinal ? Time() : Time::Max()));
    std::vector<Outcome> outcomes(m_sources.size());
    const std::vector<DeliveryMonitor::Flow> seen = m_monitor->GetFlows();
    for (size_t i = 0; i < seen.size(); ++i)
    {
        // It also sees the packets of the protocol, and of a script's applications.
        const auto own = m_flowByPort.find({seen[i].source, seen[i].sourcePort});
        if (own != m_flowByPort.end() && seen[i].protocol == UDP_PROTOCOL &&
            seen[i].destinationPort == m_network.sinkPort)
        {
            outcomes[own->second] = {seen[i].stats, m_monitor->GetLosses(i)};
        }
    }
    return outcomes;
}

void
TrafficGenerator::AddGoodput(const Source& source, Outcome& outcome) const
{
    const Time elapsed = std::min(m_duration, Simulator::Now() - m_start);
    // Unless the sink has read what the monitor saw arrive, something in between changes or copies
    // packets.
    if (elapsed.IsStrictlyPositive() && source.readBytes / source.size == outcome.stats.received)
    {
        outcome.goodput = 8.0 * static_cast<double>(source.timelyBytes) / elapsed.GetSeconds();
        outcome.goodputSeries = ToRates(source.series, m_interval, elapsed);
    }
}

std::vector<TrafficGenerator::Outcome>
TrafficGenerator::GetOutcomes(bool isFinal) const
{
    std::vector<Outcome> outcomes;
    if (m_monitor)
    {
        outcomes = GetUdpOutcomes(isFinal);
    }
    else
    {
        for (size_t flow = 0; flow < m_sources.size(); ++flow)
        {
            outcomes.push_back(GetTcpOutcome(flow, isFinal));
        }
    }
    for (size_t flow = 0; flow < outcomes.size(); ++flow)
    {
        AddGoodput(m_sources[flow], outcomes[flow]);
    }
    return outcomes;
}

/// The waits double, so that a short one is cheap.
void
TrafficGenerator::Drain() const
{
    // Links may be so long that two minutes are not enough.
    const double last = std::max(LAST_DRAIN, 4 * m_network.links.transit.GetSeconds());
    double wait = FIRST_DRAIN;
    do
    {
        m_network.loop->RunFor(Seconds(wait));
        wait *= 2;
    } while (wait <= last && IsUnderWay());
}

/// Whether a message that was sent may still arrive.
bool
TrafficGenerator::IsUnderWay() const
{
    const std::vector<Outcome> outcomes = GetOutcomes(false);
    return std::any_of(outcomes.begin(), outcomes.end(), [](const Outcome& outcome) {
        return outcome.stats.inFlight > 0;
    });
}
} // namespace ns3::supply

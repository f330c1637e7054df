// SPDX-License-Identifier: GPL-2.0-only

#include "year-traffic.h"

#include "model/reliability/repair-time.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr uint64_t NOT_COUNTED = UINT64_MAX;     ///< In place of a packet's number.
constexpr double SHORTEST_WAKING_INTERVAL = 0.1; ///< Seconds.
} // namespace

YearTraffic::YearTraffic(SimulatedNetwork& network, const std::vector<size_t>& flows)
    : m_network(network)
{
    network.Listen(MakeCallback(&YearTraffic::Receive, this));
    for (size_t flow : flows)
    {
        // As in a timeline, the flows are spread over one interval.
        const double phase =
            static_cast<double>(flow) / static_cast<double>(network.demands.size());
        m_sources.push_back({flow, network.demands[flow].rate, phase, network.OpenSource(flow)});
    }
}

uint64_t
YearTraffic::NumberAt(const Source& source, double time)
{
    return static_cast<uint64_t>(std::max(std::ceil(time * source.rate - source.phase), 0.0));
}

std::vector<float>::const_iterator
YearTraffic::FindDelay(const Source& source, double time)
{
    const uint64_t number = std::clamp<uint64_t>(NumberAt(source, time),
                                                 source.first,
                                                 source.first + source.delays.size());
    return source.delays.begin() + static_cast<ptrdiff_t>(number - source.first);
}

Time
YearTraffic::GetSendTime(const Source& source, uint64_t number) const
{
    return m_openedInSimulator +
           Seconds((static_cast<double>(number) + source.phase) / source.rate - m_opened);
}

void
YearTraffic::Send(size_t place, uint64_t number)
{
    const Source& source = m_sources[place];
    const Message message{place, number};
    const auto packet = Create<Packet>(reinterpret_cast<const uint8_t*>(&message), sizeof(message));
    packet->AddPaddingAtEnd(
        std::max<uint32_t>(m_network.demands[source.flow].size, sizeof(message)) - sizeof(message));
    source.socket->SendTo(packet, 0, m_network.GetSink(source.flow));
}

// NOLINTBEGIN(performance-unnecessary-value-param): the type is that of ns-3's callback.
void
YearTraffic::Receive(Ptr<Socket> socket)
{
    while (const Ptr<Packet> packet = socket->Recv())
    {
        Message message{};
        if (packet->CopyData(reinterpret_cast<uint8_t*>(&message), sizeof(message)) <
                sizeof(message) ||
            message.place >= m_sources.size())
        {
            continue;
        }
        Source& source = m_sources[message.place];
        if (message.number >= source.first && message.number - source.first < source.delays.size())
        {
            float& delay = source.delays[message.number - source.first];
            const Time taken = Simulator::Now() - GetSendTime(source, message.number);
            delay = std::min(delay, static_cast<float>(taken.GetSeconds()));
        }
    }
}

// NOLINTEND(performance-unnecessary-value-param)

void
YearTraffic::WakeRoutes(const Time& length)
{
    for (size_t place = 0; place < m_sources.size(); ++place)
    {
        const Source& source = m_sources[place];
        const double interval = std::max(1 / source.rate, SHORTEST_WAKING_INTERVAL);
        for (int sent = 0; (sent + source.phase) * interval < length.GetSeconds(); ++sent)
        {
            Simulator::ScheduleWithContext(source.socket->GetNode()->GetId(),
                                           Seconds((sent + source.phase) * interval),
                                           &YearTraffic::Send,
                                           this,
                                           place,
                                           NOT_COUNTED);
        }
    }
}

void
YearTraffic::ScheduleNext(size_t place)
{
    Source& source = m_sources[place];
    const uint64_t number = source.first + source.delays.size();
    if (number < NumberAt(source, SECONDS_A_YEAR))
    {
        const Time delay = GetSendTime(source, number) - Simulator::Now();
        source.next =
            Simulator::Schedule(std::max(delay, Time()), &YearTraffic::SendNext, this, place);
    }
}

void
YearTraffic::SendNext(size_t place)
{
    Source& source = m_sources[place];
    source.delays.push_back(INFINITY);
    ScheduleNext(place);
    Send(place, source.first + source.delays.size() - 1);
}

void
YearTraffic::OpenWindow(double now)
{
    m_opened = now;
    m_openedInSimulator = Simulator::Now();
    for (size_t place = 0; place < m_sources.size(); ++place)
    {
        Source& source = m_sources[place];
        const uint64_t unsent = source.first + source.delays.size();
        source.first = std::max(NumberAt(source, now), unsent);
        source.delays.clear();
        // Where only some packets are lost, each is taken to be lost independently of the one
        // before.
        const auto skipped = static_cast<double>(source.first - unsent);
        const double share = source.quietLoss.value_or(0);
        source.lost += skipped * share;
        source.outages += skipped * share * (1 - share);
        Simulator::ScheduleWithContext(source.socket->GetNode()->GetId(),
                                       Time(),
                                       &YearTraffic::ScheduleNext,
                                       this,
                                       place);
    }
}

void
YearTraffic::StopSending()
{
    for (Source& source : m_sources)
    {
        source.next.Cancel();
    }
}

double
YearTraffic::GetShareLost(size_t place, double from, double until) const
{
    const auto begin = FindDelay(m_sources[place], from);
    const auto end = FindDelay(m_sources[place], until);
    return begin < end ? static_cast<double>(std::count(begin, end, INFINITY)) /
                             static_cast<double>(end - begin)
                       : 0;
}

double
YearTraffic::GetRiseOfDelay(size_t place, double from, double until) const
{
    const auto begin = FindDelay(m_sources[place], from);
    const auto end = FindDelay(m_sources[place], until);
    if (end - begin < 2)
    {
        return 0;
    }
    const auto middle = begin + (end - begin) / 2;
    const float rise = *std::min_element(middle, end) - *std::min_element(begin, middle);
    return std::isfinite(rise) ? rise : 0;
}

void
YearTraffic::CloseWindow(double settled)
{
    for (size_t place = 0; place < m_sources.size(); ++place)
    {
        Source& source = m_sources[place];
        if (source.delays.empty())
        {
            continue;
        }
        const bool isFirstLost = std::isinf(source.delays[0]);
        if (!source.quietLoss)
        {
            // An outage that is under way began in the year before.
            source.wasLastLost = isFirstLost;
        }
        source.surprises += source.quietLoss == (isFirstLost ? 0 : 1) ? 1 : 0;
        for (const float delay : source.delays)
        {
            const bool arrived = std::isfinite(delay);
            source.lost += arrived ? 0 : 1;
            source.outages += !arrived && !source.wasLastLost ? 1 : 0;
            source.wasLastLost = !arrived;
        }
        source.quietLoss = GetShareLost(place, settled, SECONDS_A_YEAR);
    }
}

FlowYear
YearTraffic::GetYear(size_t place) const
{
    const Source& source = m_sources[place];
    return {std::min(source.lost / source.rate, SECONDS_A_YEAR), source.outages};
}
} // namespace ns3::supply

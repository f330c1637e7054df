// SPDX-License-Identifier: GPL-2.0-only

#include "link-meter.h"

#include "helper/live-attributes.h"
#include "helper/queue-discs.h"
#include "model/supply/outages.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::supply
{
Ptr<LinkMeter>
LinkMeter::Attach(const Ptr<PointToPointNetDevice>& device,
                  const Time& interval,
                  const Time& duration)
{
    const auto meter = Create<LinkMeter>();
    meter->m_node = device->GetNode()->GetId();
    meter->m_device = device->GetIfIndex();
    meter->m_bitsPerStep =
        static_cast<double>(AttributeOf<DataRateValue>(device, "DataRate").GetBitRate()) *
        TimeStep(1).GetSeconds();
    meter->m_start = Simulator::Now();
    meter->m_interval = interval.GetTimeStep();
    meter->m_duration = duration.GetTimeStep();
    device->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&LinkMeter::CountSending, meter));
    // A crash and a cut also drop, but only packets that are queued already.
    device->GetQueue()->TraceConnectWithoutContext(
        "DropBeforeEnqueue",
        MakeCallback(&LinkMeter::CountDrop<Packet>, meter));
    if (const Ptr<QueueDisc> disc = GetQueueDisc(device))
    {
        disc->TraceConnectWithoutContext("Drop",
                                         MakeCallback(&LinkMeter::CountDrop<QueueDiscItem>, meter));
    }
    return meter;
}

size_t
LinkMeter::OpenIntervalAt(int64_t time)
{
    NS_ASSERT_MSG(time >= 0 && time < m_duration, "only what falls in the duration is counted");
    bits.resize((m_duration + m_interval - 1) / m_interval);
    drops.resize(bits.size());
    return time / m_interval;
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's traces.

/// A packet's bits are shared among the intervals in which they are sent, so that no interval has
/// more than the link can carry.
void
LinkMeter::CountSending(Ptr<const Packet> packet)
{
    double left = 8.0 * packet->GetSize();
    for (int64_t time = (Simulator::Now() - m_start).GetTimeStep(); left > 0 && time < m_duration;)
    {
        const size_t interval = OpenIntervalAt(time);
        const int64_t end = std::min(static_cast<int64_t>(interval + 1) * m_interval, m_duration);
        const double sent = std::min(left, static_cast<double>(end - time) * m_bitsPerStep);
        bits[interval] += sent;
        left -= sent;
        time = end;
    }
}

template <typename Item>
void
LinkMeter::CountDrop(Ptr<const Item> /* item */)
{
    // What a crashed node or a cut link drops is not lost to congestion.
    if (const NodeOutage* outage = Outages::Get().Find(m_node);
        outage && (outage->IsCrashed() || outage->IsCut(m_device)))
    {
        return;
    }
    ++allDrops;
    if (const int64_t time = (Simulator::Now() - m_start).GetTimeStep(); time < m_duration)
    {
        const size_t interval = OpenIntervalAt(time);
        ++drops[interval];
    }
}

// NOLINTEND(performance-unnecessary-value-param)
} // namespace ns3::supply

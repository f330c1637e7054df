// SPDX-License-Identifier: GPL-2.0-only

#include "power-clock.h"

#include "model/support/streams.h"

#include "ns3/assert.h"
#include "ns3/simulation-singleton.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::supply
{
PowerClock&
PowerClock::Get()
{
    return *SimulationSingleton<PowerClock>::Get();
}

void
PowerClock::Start(const Timer& timer, const Time& length, std::function<void()> onExpiry)
{
    NS_ASSERT_MSG(!IsRunning(timer), "a timer runs only once at a time");
    m_bridged += timer.second == BATTERY ? 1 : 0;
    Entry& entry = m_timers[timer] = {std::move(onExpiry)};
    if (m_isDetached)
    {
        entry.due = m_now + length.GetSeconds();
        m_byDue.emplace(entry.due, timer);
    }
    else
    {
        entry.event = Simulator::Schedule(length, &PowerClock::Expire, this, timer);
    }
}

void
PowerClock::Cancel(const Timer& timer)
{
    if (auto entry = m_timers.extract(timer))
    {
        entry.mapped().event.Cancel();
        m_byDue.erase({entry.mapped().due, timer});
    }
}

void
PowerClock::Expire(Timer timer)
{
    const auto entry = m_timers.extract(timer);
    NS_ASSERT_MSG(entry, "only a timer that runs can expire");
    m_byDue.erase({entry.mapped().due, timer});
    m_bridged -= timer.second == BATTERY ? 1 : 0;
    entry.mapped().onExpiry();
}

bool
PowerClock::StartGenerator(uint32_t node, double failure)
{
    if (failure == 0 || failure == 1)
    {
        return failure == 0;
    }
    if (decideGenerator)
    {
        return decideGenerator(node, failure);
    }
    Ptr<UniformRandomVariable>& luck = m_generatorLuck[node];
    if (!luck)
    {
        luck = Stream(GENERATOR_STREAMS + node);
    }
    return luck->GetValue() >= failure;
}

void
PowerClock::Detach()
{
    if (std::exchange(m_isDetached, true))
    {
        return;
    }
    for (auto& [timer, entry] : m_timers)
    {
        entry.due = m_now + Simulator::GetDelayLeft(entry.event).GetSeconds();
        entry.event.Cancel();
        m_byDue.emplace(entry.due, timer);
    }
}

double
PowerClock::GetNextExpiry() const
{
    return m_byDue.empty() ? INFINITY : m_byDue.begin()->first;
}

void
PowerClock::AdvanceTo(double time)
{
    NS_ASSERT_MSG(m_isDetached && time >= m_now,
                  "only a detached clock is moved, and only forward");
    while (!m_byDue.empty() && GetNextExpiry() <= time)
    {
        m_now = GetNextExpiry();
        Expire(m_byDue.begin()->second);
    }
    m_now = time;
}

void
PowerClock::Reset(double time)
{
    AdvanceTo(INFINITY);
    m_now = time;
}
} // namespace ns3::supply

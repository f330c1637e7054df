// SPDX-License-Identifier: GPL-2.0-only

#include "knowledge.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

namespace ns3::supply
{
void
Knowledge::Observe(const Element& element, bool up, const Time& age)
{
    if (auto pending = m_pending.extract(element))
    {
        pending.mapped().Cancel();
    }
    const bool isKnownUp = !IsDown(element);
    if (isKnownUp == up)
    {
        return;
    }
    if (age >= m_delay)
    {
        Learn(element, up);
    }
    else
    {
        m_pending[element] =
            Simulator::Schedule(m_delay - age, &Knowledge::Learn, this, element, up);
    }
}

void
Knowledge::Learn(Element element, bool up)
{
    NS_ASSERT_MSG(IsDown(element) == up, "only a change is learnt");
    m_pending.erase(element);
    if (up)
    {
        m_down.erase(element);
    }
    else
    {
        m_down.insert(element);
    }
    ++m_version;
    if (m_announcement.IsExpired())
    {
        m_announcement = Simulator::ScheduleNow(&Knowledge::Announce, this);
    }
}

void
Knowledge::Announce()
{
    m_onChange();
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "neighbours.h"

#include "area.h"

#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::supply::linkstate
{
/// A neighbour without the protocol sends no hellos.
bool
Neighbours::UsesProbes(uint32_t arc) const
{
    return m_router.settings->m_detection == LinkStateRouting::BY_PROBES &&
           m_router.area.FindAcross(arc);
}

/// If either end of a link relies on hellos, both must send them.
bool
Neighbours::NeedsHellos(uint32_t arc) const
{
    const Router* other = m_router.area.FindAcross(arc);
    return UsesProbes(arc) || (other && other->neighbours.UsesProbes(arc ^ 1));
}

void
Neighbours::AssumeAllUp()
{
    for (uint32_t arc : m_router.area.links.From(m_router.node))
    {
        const Arc& way = m_router.area.links[arc];
        m_links[arc].isUp = m_links[arc].hearsUs = !way.vertices.empty();
        if (UsesProbes(arc))
        {
            // The first hello has yet to cross the link.
            Hear(arc, Seconds(way.delay) + m_router.settings->m_probeInterval);
        }
    }
}

void
Neighbours::Review()
{
    const Knowledge& knowledge =
        m_router.area.view.GetKnowledge(m_router.settings->m_detectionDelay);
    bool needsHellos = false;
    for (uint32_t arc : m_router.area.links.From(m_router.node))
    {
        const Arc& way = m_router.area.links[arc];
        needsHellos = needsHellos || NeedsHellos(arc);
        const auto isDown = [&](const Element& part) { return knowledge.IsDown(part); };
        if (way.vertices.empty())
        {
            Set(arc, false);
        }
        else if (UsesProbes(arc))
        {
            Set(arc, m_links[arc].heardUntil && m_links[arc].hearsUs);
        }
        else
        {
            Set(arc,
                knowledge.IsAllUp() || std::none_of(way.parts.begin(), way.parts.end(), isDown));
        }
    }
    if (needsHellos && m_hellos.IsExpired())
    {
        m_hellos = Simulator::ScheduleNow(&Neighbours::SendHellos, this);
    }
}

void
Neighbours::SendHellos()
{
    for (const auto& [arc, link] : m_links)
    {
        if (NeedsHellos(arc))
        {
            Message hello;
            hello.flags =
                Message::HELLO | (link.heardUntil || !UsesProbes(arc) ? Message::HEARS_YOU : 0);
            m_router.Send(arc, hello);
        }
    }
    m_hellos =
        Simulator::Schedule(m_router.settings->m_probeInterval, &Neighbours::SendHellos, this);
}

void
Neighbours::ReceiveHello(uint32_t arc, bool hearsUs)
{
    if (UsesProbes(arc))
    {
        Hear(arc, Time());
        m_links[arc].hearsUs = hearsUs;
        Set(arc, hearsUs);
    }
}

void
Neighbours::Hear(uint32_t arc, const Time& grace)
{
    const Time interval = m_router.area.FindAcross(arc)->settings->m_probeInterval;
    // One step more, so that a hello that is just in time counts.
    const Time hold = interval * m_router.settings->m_missCount + grace + TimeStep(1);
    Link& link = m_links[arc];
    // The timer is left running when the deadline only moves on, since that is so for every hello.
    if (!link.heardUntil || Simulator::Now() + hold < *link.heardUntil)
    {
        link.expiry.Cancel();
        link.expiry = Simulator::Schedule(hold, &Neighbours::Expire, this, arc);
    }
    link.heardUntil = Simulator::Now() + hold;
}

void
Neighbours::Expire(uint32_t arc)
{
    Link& link = m_links[arc];
    if (const Time left = link.heardUntil.value_or(Time()) - Simulator::Now();
        left.IsStrictlyPositive())
    {
        link.expiry = Simulator::Schedule(left, &Neighbours::Expire, this, arc);
        return;
    }
    link.heardUntil.reset();
    Review();
}

void
Neighbours::Set(uint32_t arc, bool up)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
    if (std::exchange(m_links[arc].isUp, up) != up)
    {
        NS_LOG_INFO("node " << m_router.node << (up ? " gains" : " loses") << " neighbour "
                            << m_router.area.links[arc].to << " on interface "
                            << m_router.area.links[arc].out);
        m_router.flooder.LinkChanged(arc, up);
        m_router.settings->m_neighbourChanged(NodeList::GetNode(m_router.area.links[arc].to), up);
    }
}

void
Neighbours::Clear()
{
    for (auto& [arc, link] : m_links)
    {
        link.expiry.Cancel();
    }
    m_links.clear();
    m_hellos.Cancel();
}
} // namespace ns3::supply::linkstate

// SPDX-License-Identifier: GPL-2.0-only

#include "flooder.h"

#include "area.h"

#include "ns3/assert.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3
{
NS_LOG_COMPONENT_DEFINE("LinkStateRouting");
}

namespace ns3::supply::linkstate
{
namespace
{
constexpr uint32_t FULL_PACKET = 1200; ///< Bytes. It fits IPv6's least MTU.
/// Acknowledgements wait for this fraction of the retransmission interval, so that several share a
/// packet and all still forestall a retransmission.
constexpr int ACKNOWLEDGEMENTS_PER_INTERVAL = 5;
} // namespace

AdvertPtr
Flooder::Find(uint32_t origin) const
{
    return origin < m_database->size() ? (*m_database)[origin] : nullptr;
}

AdvertPtr
Flooder::Describe(uint32_t sequence) const
{
    Area& area = m_router.area;
    std::vector<Advert::Entry> entries;
    for (uint32_t arc : area.links.From(m_router.node))
    {
        const Arc& way = area.links[arc];
        if (m_router.neighbours.IsUp(arc))
        {
            entries.push_back({arc, way.to, m_router.GetCost(way), !area.Find(way.to)});
        }
    }
    return Create<Advert>(m_router.node,
                          sequence,
                          area.view.PeekTopology().vertices[m_router.node].forwards,
                          std::move(entries));
}

void
Flooder::StartWarm(std::shared_ptr<Database> database)
{
    m_database = std::move(database);
    m_sequence = Find(m_router.node)->id.sequence;
}

void
Flooder::LinkChanged(uint32_t arc, bool up)
{
    ScheduleOrigination();
    if (!m_router.area.FindAcross(arc))
    {
        return;
    }
    Peer& peer = m_peers[arc];
    peer.due.clear();
    peer.awaited.clear();
    peer.asked.reset();
    // The neighbour may not have noticed a short crash, and would then send nothing.
    peer.mustAsk = up && m_hasRestarted && m_informedBy.count(arc) == 0;
    if (up)
    {
        MakeAllDue(arc);
    }
}

void
Flooder::ScheduleOrigination()
{
    if (m_origination.IsExpired())
    {
        m_origination =
            Simulator::Schedule(m_router.settings->m_originationDelay, &Flooder::Originate, this);
    }
}

void
Flooder::Originate()
{
    const AdvertPtr advert = Describe(m_sequence + 1);
    const AdvertPtr last = Find(m_router.node);
    if (!last || !last->SaysSameAs(*advert) || last->id.sequence < m_sequence)
    {
        m_sequence = advert->id.sequence;
        NS_LOG_INFO("node " << m_router.node << " advertises " << advert->entries.size()
                            << " links");
        Store(advert);
    }
}

void
Flooder::Store(const AdvertPtr& advert)
{
    const uint32_t origin = advert->id.origin;
    const AdvertPtr old = Find(origin);
    // Other routers or a SpfGraph may hold the database as it is.
    if (m_database.use_count() > 1)
    {
        m_database = std::make_shared<Database>(*m_database);
    }
    m_database->resize(
        std::max<size_t>(m_database->size(), m_router.area.view.PeekTopology().nodeCount));
    m_database->at(origin) = m_router.area.Share(advert);
    for (uint32_t arc : m_router.area.links.From(m_router.node))
    {
        MakeDue(arc, origin);
    }
    if (!old || !old->SaysSameAs(*advert))
    {
        m_router.HasNews(origin);
    }
}

void
Flooder::Receive(uint32_t arc, const Message& message)
{
    Peer& peer = m_peers[arc];
    for (const Advert::Id& id : message.acknowledged)
    {
        if (const AdvertPtr own = Find(id.origin); own && own->id == id)
        {
            peer.awaited.erase(id.origin);
        }
    }
    if ((message.flags & Message::ANSWERS) != 0 && peer.asked)
    {
        peer.mustAsk = false;
        peer.asked.reset();
        m_informedBy.insert(arc);
    }
    if ((message.flags & Message::ASKS) != 0)
    {
        peer.mustAnswer = true;
        MakeAllDue(arc);
    }
    for (const AdvertPtr& advert : message.adverts)
    {
        ReceiveAdvert(arc, advert);
    }
    if (!peer.toAcknowledge.empty())
    {
        SendWithin(arc, m_router.settings->m_retransmitInterval / ACKNOWLEDGEMENTS_PER_INTERVAL);
    }
}

void
Flooder::ReceiveAdvert(uint32_t arc, const AdvertPtr& advert)
{
    const uint32_t origin = advert->id.origin;
    const AdvertPtr own = Find(origin);
    Peer& peer = m_peers[arc];
    if (own && advert->id < own->id)
    {
        // The neighbour is behind, and gets the newer one in place of an acknowledgement.
        if (peer.awaited.count(origin) == 0)
        {
            MakeDue(arc, origin);
        }
        return;
    }
    const bool isNews = !own || own->id < advert->id;
    if (isNews && origin == m_router.node)
    {
        // It is from before a crash, and the next one must outbid it.
        m_sequence = std::max(m_sequence, advert->id.sequence + 1);
        ScheduleOrigination();
    }
    else if (isNews)
    {
        NS_LOG_INFO("node " << m_router.node << " stores advertisement " << advert->id.sequence
                            << " of node " << origin);
        Store(advert);
    }
    peer.due.erase(origin);
    // Two copies that cross acknowledge each other.
    if (peer.awaited.erase(origin) == 0 || isNews)
    {
        peer.toAcknowledge.push_back(advert->id);
    }
}

void
Flooder::MakeDue(uint32_t arc, uint32_t origin)
{
    if (m_router.neighbours.IsUp(arc) && m_router.area.FindAcross(arc))
    {
        m_peers[arc].awaited.erase(origin);
        m_peers[arc].due.insert(origin);
        SendWithin(arc, m_router.settings->m_floodDelay);
    }
}

void
Flooder::MakeAllDue(uint32_t arc)
{
    Peer& peer = m_peers[arc];
    if (m_router.neighbours.IsUp(arc))
    {
        for (uint32_t origin = 0; origin < m_database->size(); ++origin)
        {
            // What is awaited will be sent again if it has to be.
            if ((*m_database)[origin] && peer.awaited.count(origin) == 0)
            {
                peer.due.insert(peer.due.end(), origin);
            }
        }
    }
    SendWithin(arc, m_router.settings->m_floodDelay);
}

void
Flooder::SendWithin(uint32_t arc, const Time& delay)
{
    EventId& sending = m_peers[arc].sending;
    if (sending.IsExpired() || Simulator::GetDelayLeft(sending) > delay)
    {
        sending.Cancel();
        sending = Simulator::Schedule(delay, &Flooder::Send, this, arc);
    }
}

void
Flooder::Send(uint32_t arc)
{
    Peer& peer = m_peers[arc];
    Message message;
    message.flags = std::exchange(peer.mustAnswer, false) ? Message::ANSWERS : 0;
    if (peer.mustAsk && !peer.asked)
    {
        message.flags |= Message::ASKS;
        peer.asked = Simulator::Now();
    }
    uint32_t size = 0;
    const auto makeRoom = [&](uint32_t bytes) {
        if (size > 0 && size + bytes > FULL_PACKET)
        {
            m_router.Send(arc, std::exchange(message, {}));
            size = 0;
        }
        size += bytes;
    };
    for (const Advert::Id& id : std::exchange(peer.toAcknowledge, {}))
    {
        makeRoom(sizeof(id));
        message.acknowledged.push_back(id);
    }
    for (uint32_t origin : std::exchange(peer.due, {}))
    {
        const AdvertPtr advert = Find(origin);
        NS_ASSERT_MSG(PeekPointer(advert) != nullptr, "only what is in the database is due");
        makeRoom(advert->CountBytes());
        message.adverts.push_back(advert);
        peer.awaited[origin] = Simulator::Now();
    }
    if (size > 0 || message.flags != 0)
    {
        m_router.Send(arc, message);
    }
    if ((peer.asked || !peer.awaited.empty()) && peer.retransmission.IsExpired())
    {
        peer.retransmission = Simulator::Schedule(m_router.settings->m_retransmitInterval,
                                                  &Flooder::Retransmit,
                                                  this,
                                                  arc);
    }
}

void
Flooder::Retransmit(uint32_t arc)
{
    Peer& peer = m_peers[arc];
    const Time overdue = Simulator::Now() - m_router.settings->m_retransmitInterval;
    if (peer.asked && *peer.asked <= overdue)
    {
        peer.asked.reset();
    }
    Time oldest = peer.asked.value_or(Time::Max());
    for (const auto& [origin, sent] : peer.awaited)
    {
        if (sent <= overdue)
        {
            peer.due.insert(origin);
        }
        else
        {
            oldest = std::min(oldest, sent);
        }
    }
    if (oldest != Time::Max())
    {
        peer.retransmission =
            Simulator::Schedule(oldest - overdue, &Flooder::Retransmit, this, arc);
    }
    Send(arc);
}

void
Flooder::Clear()
{
    NS_LOG_INFO("node " << m_router.node << " forgets its database");
    for (auto& [arc, peer] : m_peers)
    {
        peer.sending.Cancel();
        peer.retransmission.Cancel();
    }
    m_origination.Cancel();
    m_peers.clear();
    m_informedBy.clear();
    m_database = std::make_shared<Database>();
    m_sequence = 0;
    m_hasRestarted = true;
}
} // namespace ns3::supply::linkstate

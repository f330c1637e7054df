// SPDX-License-Identifier: GPL-2.0-only

#include "router.h"

#include "area.h"
#include "model/supply/outages.h"
#include "transport.h"

#include <algorithm>
#include <utility>

namespace ns3::supply::linkstate
{
Router::Router(Area& of, uint32_t id, const Ptr<LinkStateRouting>& attributes)
    : area(of),
      node(id),
      settings(attributes),
      m_isRunning(!Outages::Get().IsCrashed(id))
{
    Listen(node, area.view.GetVersion(), [this](const Message& message) { Receive(message); });
    settings->m_routers.push_back(this);
}

Router::~Router()
{
    std::vector<Router*>& routers = settings->m_routers;
    routers.erase(std::find(routers.begin(), routers.end(), this));
}

void
Router::SetRunning(bool running)
{
    if (std::exchange(m_isRunning, running) && !running)
    {
        neighbours.Clear();
        flooder.Clear();
        forwarder.Clear();
        if (!m_knowledge.empty())
        {
            UpdateKnowledgeOfAll();
        }
    }
}

void
Router::Send(uint32_t arc, Message message) const
{
    message.arc = arc;
    const auto packet = Create<Packet>();
    packet->AddHeader(message);
    if (SendOver(area.links[arc], area.view.GetVersion(), packet->Copy()))
    {
        settings->m_tx(packet);
    }
}

void
Router::Receive(const Message& message)
{
    if (!m_isRunning || message.arc >= area.links.Size() || area.links[message.arc].to != node)
    {
        return;
    }
    if ((message.flags & Message::HELLO) != 0)
    {
        neighbours.ReceiveHello(message.arc ^ 1, (message.flags & Message::HEARS_YOU) != 0);
    }
    else
    {
        flooder.Receive(message.arc ^ 1, message);
    }
}

void
Router::HasNews(uint32_t origin)
{
    forwarder.HasNews();
    if (m_knowledge.empty())
    {
        return;
    }
    UpdateKnowledgeOf(origin);
    for (uint32_t arc : area.links.From(origin))
    {
        UpdateKnowledgeOf(area.links[arc].to);
    }
}

const Knowledge&
Router::GetKnowledge(const Time& delay, const std::function<void()>& onChange)
{
    const auto [entry, isNew] = m_knowledge.try_emplace(delay, delay, onChange);
    if (isNew)
    {
        UpdateKnowledgeOfAll();
        for (const Element& element : m_down)
        {
            entry->second.Observe(element, false, delay);
        }
    }
    return entry->second;
}

void
Router::UpdateKnowledgeOfAll()
{
    for (uint32_t other = 0; other < area.links.CountNodes(); ++other)
    {
        UpdateKnowledgeOf(other);
    }
}

/// Brings the knowledge of one node's interfaces up to date.
void
Router::UpdateKnowledgeOf(uint32_t about)
{
    const SpfGraph graph(flooder.Snapshot());
    std::map<uint32_t, bool> isUp; // By interface.
    for (uint32_t arc : area.links.From(about))
    {
        const Arc& way = area.links[arc];
        isUp[way.out] = isUp[way.out] || graph.Has(about, arc) || graph.Has(way.to, arc ^ 1);
    }
    for (const auto& [interface, up] : isUp)
    {
        const Element element{Element::INTERFACE, about, interface};
        const bool hasChanged = up ? m_down.erase(element) != 0 : m_down.insert(element).second;
        if (!hasChanged)
        {
            continue;
        }
        for (auto& [delay, knowledge] : m_knowledge)
        {
            knowledge.Observe(element, up, Time());
        }
    }
}
} // namespace ns3::supply::linkstate

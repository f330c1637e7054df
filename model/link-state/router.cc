// SPDX-License-Identifier: GPL-2.0-only

#include "router.h"

#include "area.h"
#include "link-weights.h"
#include "model/ip/control-priority.h"
#include "model/ip/control-protocol.h"
#include "model/ip/on-link.h"
#include "model/supply/outages.h"
#include "model/support/message.h"

#include "ns3/node-list.h"

#include <algorithm>
#include <utility>

namespace ns3::supply::linkstate
{
namespace
{
/// OSPF's groups. A node without the protocol must not take the packets in: over IPv6 it would
/// answer with an error.
template <typename F>
const typename F::Address&
GetGroup()
{
    static const typename F::Address GROUP(F::VERSION == 4 ? "224.0.0.5" : "ff02::5");
    return GROUP;
}

/// Hands a node's messages of one IP version to a function.
/// @throws Error if something else has the protocol's number there.
template <typename F>
void
Listen(uint32_t node, std::function<void(const Message&)> receive)
{
    const auto ip = NodeList::GetNode(node)->GetObject<typename F::Ip>();
    Require(!ip->GetProtocol(PROTOCOL_NUMBER),
            "node {} cannot flood, as it already uses IP protocol {}; a node runs either a "
            "link-state helper's protocol or SupplyRouting with Flooding",
            node,
            +PROTOCOL_NUMBER);
    const auto unpack = [receive = std::move(receive)](Packet& packet) {
        Message message;
        packet.RemoveHeader(message);
        receive(message);
    };
    ip->Insert(CreateObject<ControlProtocol>(PROTOCOL_NUMBER, unpack));
    if constexpr (F::VERSION == 6)
    {
        ip->template GetObject<Ipv6L3Protocol>()->AddMulticastAddress(GetGroup<F>());
    }
}

/// Sends a packet over an arc, unless its interface is down. It goes to a multicast address, as in
/// OSPF, so that it needs no address resolution.
/// @return whether it was sent
template <typename F>
bool
SendOver(const Arc& arc, const Ptr<Packet>& packet)
{
    const auto ip = NodeList::GetNode(arc.from)->GetObject<typename F::L3>();
    if (!ip->IsUp(arc.out) || ip->GetNAddresses(arc.out) == 0)
    {
        return false;
    }
    ControlPriority::Get().Cover<F>(ip, arc.out);
    const auto& group = GetGroup<F>();
    const auto source = ip->GetAddress(arc.out, 0).GetAddress();
    ip->Send(packet,
             source,
             group,
             PROTOCOL_NUMBER,
             MakeRoute<F>(source, group, F::Address::GetAny(), ip->GetNetDevice(arc.out)));
    return true;
}
} // namespace

Router::Router(Area& of, uint32_t id, const Ptr<LinkStateRouting>& attributes)
    : area(of),
      node(id),
      settings(attributes),
      m_isRunning(!Outages::Get().IsCrashed(id))
{
    const auto listen = area.view.GetVersion() == 4 ? Listen<V4> : Listen<V6>;
    listen(node, [this](const Message& message) { Receive(message); });
    settings->m_routers.push_back(this);
    ControlPriority::Get().AddProtocol(PROTOCOL_NUMBER);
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
    const auto sendOver = area.view.GetVersion() == 4 ? SendOver<V4> : SendOver<V6>;
    if (sendOver(area.links[arc], packet->Copy()))
    {
        settings->m_tx(packet);
    }
}

uint32_t
Router::GetCost(const Arc& arc) const
{
    const Ptr<Node> own = NodeList::GetNode(node);
    const int version = area.view.GetVersion();
    const Ptr<NetDevice> device = version == 4 ? own->GetObject<Ipv4>()->GetNetDevice(arc.out)
                                               : own->GetObject<Ipv6>()->GetNetDevice(arc.out);
    return LinkWeights::Get().GetCost(*settings, device, version, arc.delay);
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

// SPDX-License-Identifier: GPL-2.0-only

#include "forwarder.h"

#include "area.h"
#include "model/ip/packet-log.h"
#include "model/supply/failure-signals.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::supply::linkstate
{
NS_OBJECT_ENSURE_REGISTERED(SegmentTag);

void
Forwarder::StartWarm()
{
    m_graph = m_router.area.Share(m_router.flooder.Snapshot());
    m_repairs.clear();
}

void
Forwarder::HasNews()
{
    const LinkStateRouting& settings = *m_router.settings;
    const Time now = Simulator::Now();
    const bool wasQuiet = !m_lastNews || now - *m_lastNews >= settings.m_holdDown;
    m_firstNews = wasQuiet ? now : m_firstNews;
    m_lastNews = now;
    if (m_computation.IsExpired())
    {
        const bool isLearning = now - m_firstNews < settings.m_timeToLearn;
        const Time backOff = isLearning ? settings.m_shortSpfDelay : settings.m_longSpfDelay;
        const Time delay = wasQuiet ? settings.m_initialSpfDelay : backOff;
        m_computation = Simulator::Schedule(delay, &Forwarder::Compute, this);
    }
}

void
Forwarder::Compute()
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
    NS_LOG_INFO("node " << m_router.node << " recomputes its routes");
    while (!m_installations.empty() && m_installations.front().IsExpired())
    {
        m_installations.pop_front();
    }
    m_installations.push_back(
        Simulator::Schedule(m_router.settings->m_installDelay,
                            &Forwarder::Install,
                            this,
                            m_router.area.Share(m_router.flooder.Snapshot())));
}

void
Forwarder::Install(std::shared_ptr<SpfGraph> graph)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
    NS_LOG_INFO("node " << m_router.node << " installs new routes");
    m_graph = std::move(graph);
    m_repairs.clear();
    m_loops.clear();
    m_pinUntil = Simulator::Now() + m_router.settings->m_loopAvoidanceTime;
    m_router.settings->m_routesInstalled();
}

void
Forwarder::Clear()
{
    m_computation.Cancel();
    for (EventId& installation : std::exchange(m_installations, {}))
    {
        installation.Cancel();
    }
    m_graph.reset();
    m_repairs.clear();
    m_loops.clear();
    m_lastNews.reset();
}

std::vector<uint32_t>
Forwarder::ListNextHops(uint32_t destination) const
{
    std::vector<uint32_t> arcs;
    if (m_graph)
    {
        for (const Advert::Entry* hop :
             m_graph->ListNextHops(m_graph->To(destination), m_router.node))
        {
            arcs.push_back(hop->arc);
        }
    }
    return arcs;
}

/// A packet that has come out of a tunnel may have the tag of the packet around it.
std::optional<uint32_t>
Forwarder::FollowTag(const SegmentTag& tag, uint32_t destination) const
{
    const LinkTable& links = m_router.area.links;
    const std::vector<uint32_t>& path = m_router.area.GetPath(tag.path);
    const auto own = std::find_if(path.begin(), path.end(), [&](uint32_t arc) {
        return links[arc].from == m_router.node;
    });
    return own != path.end() && links[path.back()].to == destination ? std::optional(*own)
                                                                     : std::nullopt;
}

uint32_t
Forwarder::ChooseAmong(const std::vector<uint32_t>& owners, const Packet* packet) const
{
    SegmentTag tag;
    const bool isTagged = packet && packet->PeekPacketTag(tag);
    const auto rank = [&](uint32_t owner) {
        return std::pair(!isTagged || !FollowTag(tag, owner),
                         m_graph ? m_graph->To(owner).distances[m_router.node] : 0);
    };
    return *std::min_element(owners.begin(), owners.end(), [&](uint32_t a, uint32_t b) {
        return rank(a) < rank(b);
    });
}

Forwarder::Decision
Forwarder::Pin(const std::vector<uint32_t>& arcs, SegmentTag tag) const
{
    NS_ASSERT_MSG(!arcs.empty() && m_router.area.links[arcs.front()].from == m_router.node,
                  "a pinned path starts at this router");
    tag.path = m_router.area.NumberPath(arcs);
    return {arcs.front(), tag};
}

std::optional<Forwarder::Decision>
Forwarder::Decide(const Ptr<const Packet>& packet, uint32_t destination, uint64_t flow)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
    const bool repairs = m_router.settings->m_repair != LinkStateRouting::NONE;
    SegmentTag tag;
    const std::optional<uint32_t> given =
        packet && packet->PeekPacketTag(tag) ? FollowTag(tag, destination) : std::nullopt;
    const Advert::Entry* hop = !given && m_graph
                                   ? m_graph->Choose(m_graph->To(destination), m_router.node, flow)
                                   : nullptr;
    if (!given && !hop)
    {
        return std::nullopt;
    }
    const uint32_t arc = given ? *given : hop->arc;
    if (m_graph && !m_router.neighbours.IsUp(arc))
    {
        if (repairs)
        {
            return Repair(packet, arc, destination, flow, given ? tag : SegmentTag());
        }
        const Advert::Entry* other =
            m_graph->Choose(m_graph->To(destination), m_router.node, flow, ListDeadArcs());
        return Decision{other ? other->arc : arc};
    }
    // Routers further on may still have older routes, which can lead back here.
    if (repairs && !given && Simulator::Now() < m_pinUntil)
    {
        const std::vector<uint32_t> arcs =
            m_graph->Follow(m_graph->To(destination), m_router.node, flow);
        if (packet)
        {
            NS_LOG_LOGIC("node " << m_router.node << " pins packet " << packet->GetUid()
                                 << " to the path " << PathForLog(NodesOf(arcs)));
        }
        return Pin(arcs, {});
    }
    return Decision{arc};
}

/// @param arc the one that the packet would take, which is down
/// @param tag the one that it follows, or a blank one
std::optional<Forwarder::Decision>
Forwarder::Repair(const Ptr<const Packet>& packet,
                  uint32_t arc,
                  uint32_t destination,
                  uint64_t flow,
                  SegmentTag tag)
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("LinkStateRouting");
    const bool isLooping = NoteDeadArc(arc, tag);
    const std::vector<uint32_t> arcs = isLooping && HasLoopLasted(arc, destination)
                                           ? std::vector<uint32_t>()
                                           : ChooseRepairPath(arc, destination, flow);
    const uint32_t neighbour = m_router.area.links[arc].to;
    if (arcs.empty())
    {
        if (packet)
        {
            NS_LOG_LOGIC("node " << m_router.node << " cannot repair packet " << packet->GetUid()
                                 << " after losing neighbour " << neighbour);
        }
        return std::nullopt;
    }
    if (packet)
    {
        NS_LOG_LOGIC("node " << m_router.node << " repairs packet " << packet->GetUid()
                             << " after losing neighbour " << neighbour << ", on the path "
                             << PathForLog(NodesOf(arcs)));
        m_router.settings->m_repaired(packet);
    }
    if (isLooping)
    {
        FailureSignals::Get().repairedInLoop(packet);
    }
    return Pin(arcs, tag);
}

/// Makes a tag that of a repair round an arc.
/// @return whether its packet has met that arc before
bool
Forwarder::NoteDeadArc(uint32_t arc, SegmentTag& tag) const
{
    std::vector<uint32_t> met = std::exchange(tag.isRepair, true)
                                    ? m_router.area.GetPath(tag.deadArcs)
                                    : std::vector<uint32_t>();
    if (std::count(met.begin(), met.end(), arc) > 0)
    {
        return true;
    }
    met.push_back(arc);
    tag.deadArcs = m_router.area.NumberPath(met);
    return false;
}

/// Under the long back-off a loop would fill its links for seconds.
bool
Forwarder::HasLoopLasted(uint32_t arc, uint32_t destination)
{
    const LinkStateRouting& settings = *m_router.settings;
    const Time since = m_loops.try_emplace({arc, destination}, Simulator::Now()).first->second;
    return Simulator::Now() - since >
           std::max(settings.m_initialSpfDelay, settings.m_shortSpfDelay) + settings.m_installDelay;
}

/// The nodes of a path that starts at this router.
std::vector<uint32_t>
Forwarder::NodesOf(const std::vector<uint32_t>& arcs) const
{
    std::vector<uint32_t> nodes{m_router.node};
    for (uint32_t arc : arcs)
    {
        nodes.push_back(m_router.area.links[arc].to);
    }
    return nodes;
}

std::vector<uint32_t>
Forwarder::ListDeadArcs() const
{
    std::vector<uint32_t> dead;
    for (uint32_t arc : m_router.area.links.From(m_router.node))
    {
        if (!m_router.neighbours.IsUp(arc))
        {
            dead.push_back(arc);
        }
    }
    return dead;
}

std::vector<uint32_t>
Forwarder::ChooseRepairPath(uint32_t arc, uint32_t destination, uint64_t flow)
{
    Area& area = m_router.area;
    const Network::Description& model = area.view.GetNetwork(nullptr).Describe();
    if (const uint64_t edition = area.view.GetEdition();
        std::exchange(m_repairEdition, edition) != edition)
    {
        m_repairs.clear();
    }
    const std::vector<uint32_t> dead = ListDeadArcs();
    const LocalRepair::Situation situation{area.links, *m_graph, model, arc, dead, destination};
    return m_repairs.try_emplace({destination, arc, dead}, m_router.settings->m_repair, situation)
        .first->second.GetPath(*m_graph, flow);
}
} // namespace ns3::supply::linkstate

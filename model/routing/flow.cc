// SPDX-License-Identifier: GPL-2.0-only

#include "flow.h"

#include "duplicate-filter.h"
#include "model/ip/packet-log.h"
#include "model/link-state/area.h"
#include "model/supply/device-kinds.h"
#include "probe-protocol.h"

#include "ns3/assert.h"
#include "ns3/channel-list.h"
#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ns3
{
NS_LOG_COMPONENT_DEFINE("SupplyRouting");
}

namespace ns3::supply
{
void
Flow::Prepare(Domain& domain, const SupplyRouting& owner, uint32_t node)
{
    if (owner.m_protection == SupplyRouting::DUPLICATE)
    {
        InstallDuplicateFilter(NodeList::GetNode(node));
    }
    if (owner.m_flooding)
    {
        domain.GetFlooding().Update();
    }
    else if (owner.m_detection == SupplyRouting::PROBES)
    {
        InstallProbeProtocol(NodeList::GetNode(node));
    }
    // The topology and the knowledge then do not depend on when the first packet is sent.
    domain.GetTopology();
    domain.GetKnowledge(owner.m_detectionDelay);
    domain.GetKnowledge(owner.m_detectionDelay + owner.m_rerouteDelay);
}

Flow::Flow(Domain& domain,
           SupplyRouting& owner,
           uint32_t source,
           Target target,
           std::optional<uint32_t> uplink,
           std::optional<uint32_t> address)
    : m_domain(domain),
      m_owner(owner),
      m_source(source),
      m_target(target),
      m_choice(domain, owner, source, target, uplink, address)
{
}

Flow::Settings
Flow::ReadSettings() const
{
    return {m_owner.m_algorithm,
            m_owner.m_protection,
            m_owner.m_detection,
            m_owner.m_detectionDelay,
            m_owner.m_rerouteDelay,
            m_owner.m_endsFail,
            m_owner.m_disjoint,
            m_owner.m_workLimit,
            m_owner.m_givenEdition,
            m_owner.m_maxDelay,
            m_owner.m_maxStretch,
            m_owner.m_flooding,
            m_owner.m_paths};
}

void
Flow::SetUpDetection()
{
    Prepare(m_domain, m_owner, m_source);
    for (uint32_t end : m_domain.GetPrefixes().GetEnds(m_target))
    {
        Prepare(m_domain, m_owner, end);
    }
    const bool reroutes = m_owner.m_protection == SupplyRouting::REROUTE;
    if (m_owner.m_flooding)
    {
        linkstate::Router& router = m_domain.GetFlooding().Join(m_source);
        const auto reselect = [&domain = m_domain] { domain.Reselect(); };
        m_detected = &router.GetKnowledge(Time(), reselect);
        m_rerouting = reroutes ? &router.GetKnowledge(m_owner.m_rerouteDelay, reselect) : nullptr;
        return;
    }
    const bool delayed = m_owner.m_detection == SupplyRouting::DELAY;
    m_detected = delayed ? &m_domain.GetKnowledge(m_owner.m_detectionDelay) : nullptr;
    m_rerouting = delayed && reroutes
                      ? &m_domain.GetKnowledge(m_owner.m_detectionDelay + m_owner.m_rerouteDelay)
                      : nullptr;
    if (!delayed && !m_prober)
    {
        const auto onRound = [this] {
            Update();
            Select();
            return !m_detected;
        };
        m_prober =
            std::make_unique<Prober>(m_domain, m_owner, onRound, [this] { ConsiderRerouting(); });
    }
}

void
Flow::Update()
{
    // A packet may be sent between a detection and its announcement, at the same instant.
    if (m_detected && m_detected->GetVersion() != m_selectedVersion)
    {
        Select();
    }
    if (m_edition != m_domain.GetEdition() || m_settings != ReadSettings())
    {
        SetUpDetection();
    }
    else if (!m_rerouting || m_rerouting->GetVersion() == m_routedVersion)
    {
        return; // The paths are current.
    }
    Install(m_choice.Find(m_rerouting), m_rerouting);
}

void
Flow::Install(const Route& route, const Knowledge* knowledge)
{
    std::vector<InstalledPath> installed;
    for (size_t k = 0; k < route.paths.size(); ++k)
    {
        installed.emplace_back(m_domain, route.paths[k], route.links[k]);
        std::vector<Flow*>& users = installed.back().path->flows;
        if (std::count(users.begin(), users.end(), this) == 0)
        {
            users.push_back(this);
        }
        WarnIfOverRadio(m_domain, installed.back());
        if (!m_owner.m_holdTtl)
        {
            WarnIfBeyondTtl(m_domain, *installed.back().path);
        }
    }
    const auto isSame = [](const InstalledPath& a, const InstalledPath& b) {
        return a.path == b.path;
    };
    if (!std::equal(installed.begin(), installed.end(), m_paths.begin(), m_paths.end(), isSame))
    {
        m_active = 0;
    }
    m_paths = std::move(installed);
    m_hasSeveralPaths =
        std::adjacent_find(m_paths.begin(), m_paths.end(), std::not_fn(isSame)) != m_paths.end();
    if (m_prober)
    {
        m_prober->Watch(m_detected ? std::vector<InstalledPath>() : m_paths);
    }
    m_edition = m_domain.GetEdition();
    m_settings = ReadSettings();
    m_routedVersion = knowledge ? knowledge->GetVersion() : 0;
    m_detoured = knowledge && !knowledge->IsAllUp();
    m_hasSpares = false;
    const IpTopology& topology = m_domain.GetTopology();
    if (!m_paths.empty() && topology.OwnerOf(m_sourceAddress) != m_source)
    {
        m_sourceAddress = topology.AddressAt(m_source, m_paths[0].path->hops[0].out);
    }
    NS_LOG_INFO("node " << m_source << " has " << m_paths.size() << " paths to node "
                        << GetFarEnd()->GetId());
    for (size_t k = 0; k < m_paths.size(); ++k)
    {
        NS_LOG_INFO("node " << m_source << " installs path " << k << ", label "
                            << m_paths[k].path->label << ": " << PathForLog(m_paths[k].nodes));
    }
    m_owner.m_routeInstalled(GetFarEnd(), GetNodes());
    Select();
}

bool
Flow::IsKnownIntact(size_t path) const
{
    NS_ASSERT_MSG(m_detected || m_prober, "a flow with paths has a way to detect failures");
    return m_detected ? m_paths[path].IsIntact(*m_detected) : m_prober->IsIntact(path);
}

/// Nothing else needs to know when a path's state changes, so only the log keeps track of that.
void
Flow::LogPathChanges()
{
    for (size_t k = 0; k < m_paths.size(); ++k)
    {
        const LabelledPath& path = *m_paths[k].path;
        const bool isIntact = IsKnownIntact(k);
        if (isIntact && m_loggedAsBroken.erase(path.label) != 0)
        {
            NS_LOG_INFO("node " << m_source << " finds path " << k << " to node " << path.target
                                << " intact again");
        }
        else if (!isIntact && m_loggedAsBroken.insert(path.label).second)
        {
            NS_LOG_INFO("node " << m_source << " finds path " << k << " to node " << path.target
                                << " broken: "
                                << (m_detected ? "a part of it is down" : "its probes are lost"));
        }
    }
}

void
Flow::Select()
{
    if (g_log.IsEnabled(LOG_INFO))
    {
        LogPathChanges();
    }
    m_selectedVersion = m_detected ? m_detected->GetVersion() : 0;
    size_t choice = 0;
    while (choice < m_paths.size() && !IsKnownIntact(choice))
    {
        ++choice;
    }
    m_isBroken = choice == m_paths.size();
    choice = m_isBroken ? 0 : choice;
    const size_t before = std::exchange(m_active, choice);
    if (before != choice && !IsDuplicated())
    {
        NS_LOG_INFO("node " << m_source << " moves to path " << choice << " for node "
                            << GetFarEnd()->GetId());
        m_owner.m_switchover(GetFarEnd(), before, choice);
    }
}

void
Flow::ReceiveReply(uint32_t label)
{
    if (m_prober)
    {
        m_prober->ReceiveReply(label);
        Select();
    }
}

void
Flow::ConsiderRerouting()
{
    bool broken = false;
    for (size_t path = 0; path < m_paths.size(); ++path)
    {
        broken = broken || !IsKnownIntact(path);
    }
    if (m_owner.m_protection == SupplyRouting::REROUTE && (broken || m_detoured) &&
        m_reroute.IsExpired())
    {
        m_reroute = Simulator::Schedule(m_owner.m_rerouteDelay, &Flow::RerouteAfterProbes, this);
    }
}

/**
 * Probes tell when to reroute, but not what failed: that is looked up. If it explains nothing, a
 * flow with one path keeps it and gains those of Algorithm 3's pair that differ from it, so it may
 * then have three.
 */
void
Flow::RerouteAfterProbes()
{
    Update();
    const Knowledge& truth = m_domain.GetKnowledge(Time());
    if (truth.GetVersion() != m_routedVersion)
    {
        Install(m_choice.Find(&truth), &truth);
    }
    else if (m_paths.size() == 1 && !IsKnownIntact(0) && !m_hasSpares)
    {
        // Nothing on the path is down, so a link loses packets silently. Try other ways.
        NS_LOG_INFO("node " << m_source << " looks for spare paths to node "
                            << GetFarEnd()->GetId());
        Route route = GetRoute();
        const Route spares = m_choice.FindSpares(truth);
        for (size_t k = 0; k < spares.paths.size(); ++k)
        {
            if (spares.links[k] != route.links[0])
            {
                route.paths.push_back(spares.paths[k]);
                route.links.push_back(spares.links[k]);
            }
        }
        Install(route, &truth);
        m_hasSpares = true;
    }
}

/// For traces: the target, or the gateway that is in use.
Ptr<Node>
Flow::GetFarEnd() const
{
    return NodeList::GetNode(m_paths.empty() ? m_domain.GetPrefixes().GetEnds(m_target).front()
                                             : m_paths[m_active].path->target);
}

std::vector<NodeContainer>
Flow::GetNodes() const
{
    std::vector<NodeContainer> paths;
    paths.reserve(m_paths.size());
    for (const InstalledPath& path : m_paths)
    {
        paths.push_back(path.GetNodes());
    }
    return paths;
}

Route
Flow::GetRoute() const
{
    Route route;
    for (const InstalledPath& path : m_paths)
    {
        route.paths.push_back(path.vertices);
        route.links.push_back(path.edges);
    }
    return route;
}

SupplyRouting::Route
Flow::Describe()
{
    const Evaluation evaluation = m_choice.Evaluate(GetRoute());
    SupplyRouting::Route route{GetNodes(),
                               m_active,
                               evaluation.failureProbability,
                               evaluation.exact};
    for (const InstalledPath& path : m_paths)
    {
        std::vector<Ptr<Channel>>& links = route.links.emplace_back();
        Time& delay = route.delays.emplace_back();
        for (uint32_t channel : path.channels)
        {
            delay += DelayOf(*links.emplace_back(ChannelList::GetChannel(channel)));
        }
    }
    return route;
}
} // namespace ns3::supply

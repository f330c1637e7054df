// SPDX-License-Identifier: GPL-2.0-only

#include "flow.h"

#include "duplicate-filter.h"
#include "probe-protocol.h"

#include "ns3/log.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"
#include "ns3/supply-evaluation.h"
#include "ns3/uinteger.h"

#include <algorithm>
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
    if (owner.m_detection == SupplyRouting::PROBES)
    {
        InstallProbeProtocol(NodeList::GetNode(node));
    }
    // The topology and the knowledge then do not depend on when the first packet is sent.
    domain.GetTopology();
    domain.GetKnowledge(owner.m_detectionDelay);
    domain.GetKnowledge(owner.m_detectionDelay + owner.m_rerouteDelay);
}

Flow::Flow(Domain& domain, SupplyRouting& owner, uint32_t source, uint32_t target)
    : m_domain(domain),
      m_owner(owner),
      m_source(source),
      m_target(target)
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
            m_owner.m_workLimit};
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
        Prepare(m_domain, m_owner, m_source);
        Prepare(m_domain, m_owner, m_target);
        const bool delayed = m_owner.m_detection == SupplyRouting::DELAY;
        const bool reroutes = m_owner.m_protection == SupplyRouting::REROUTE;
        m_detected = delayed ? &m_domain.GetKnowledge(m_owner.m_detectionDelay) : nullptr;
        m_rerouting =
            delayed && reroutes
                ? &m_domain.GetKnowledge(m_owner.m_detectionDelay + m_owner.m_rerouteDelay)
                : nullptr;
    }
    else if (!m_rerouting || m_rerouting->GetVersion() == m_routedVersion)
    {
        return;
    }
    Install(FindPaths(m_rerouting, static_cast<Algorithm>(m_owner.m_algorithm)), m_rerouting);
}

std::vector<Path>
Flow::FindPaths(const Knowledge* knowledge, Algorithm algorithm)
{
    const RouteOptions options{algorithm,
                               m_owner.m_endsFail,
                               m_owner.m_disjoint,
                               m_owner.m_workLimit,
                               m_owner.m_solver,
                               ""};
    return FindRoute(m_domain.GetNetwork(knowledge), m_source, m_target, options).paths;
}

/// Chooses among parallel links, and leaves out the bridges, which forward by themselves.
Flow::Member
Flow::Label(const Path& vertices, const Knowledge* knowledge, const std::vector<Member>& earlier)
{
    const IpTopology& topology = m_domain.GetTopology();
    Member member{nullptr, vertices, {m_source}, true, Time()};
    std::vector<Hop> hops;
    for (size_t i = 1; i < vertices.size(); ++i)
    {
        const IpTopology::Vertex& from = topology.vertices[vertices[i - 1]];
        const uint32_t next = member.nodes.emplace_back(topology.vertices[vertices[i]].node);
        const auto drawback = [&](const IpTopology::Link& link) {
            if (link.to != vertices[i])
            {
                return 3;
            }
            if (knowledge && (knowledge->IsDown({Element::INTERFACE, from.node, link.out}) ||
                              knowledge->IsDown({Element::INTERFACE, next, link.in})))
            {
                return 2;
            }
            const LabelledPath::Entry* taken =
                earlier.empty() ? nullptr : earlier[0].path->Find(from.node);
            return taken && earlier[0].path->hops[taken->hop].out == link.out ? 1 : 0;
        };
        const IpTopology::Link& link = *std::min_element(
            from.links.begin(),
            from.links.end(),
            [&](const auto& a, const auto& b) { return drawback(a) < drawback(b); });
        if (link.out != IpTopology::NO_INTERFACE)
        {
            hops.push_back({from.node, link.out, link.in});
        }
        hops.back().in = link.in;
    }
    member.path = m_domain.labels.Intern(hops, m_target);
    if (!m_detected)
    {
        const auto same = std::find_if(m_members.begin(), m_members.end(), [&](const Member& old) {
            return old.path == member.path;
        });
        member.replyDue = same == m_members.end() ? FirstReplyDue(*member.path) : same->replyDue;
        member.intact = same == m_members.end() || same->intact;
    }
    return member;
}

void
Flow::Install(const std::vector<Path>& paths, const Knowledge* knowledge)
{
    std::vector<Member> members;
    members.reserve(paths.size());
    for (const Path& path : paths)
    {
        members.push_back(Label(path, knowledge, members));
    }
    const auto samePath = [](const Member& a, const Member& b) { return a.path == b.path; };
    m_active =
        std::equal(members.begin(), members.end(), m_members.begin(), m_members.end(), samePath)
            ? m_active
            : 0;
    m_members = std::move(members);
    m_edition = m_domain.GetEdition();
    m_settings = ReadSettings();
    m_routedVersion = knowledge ? knowledge->GetVersion() : 0;
    m_detoured = knowledge && !knowledge->IsAllUp();
    m_hasSpares = false;
    const IpTopology& topology = m_domain.GetTopology();
    if (!m_members.empty() && topology.OwnerOf(m_sourceAddress) != m_source)
    {
        m_sourceAddress = topology.AddressAt(m_source, m_members[0].path->hops[0].out);
    }
    NS_LOG_INFO("node " << m_source << " has " << m_members.size() << " paths to node "
                        << m_target);
    CheckTtl();
    m_owner.m_routeInstalled(NodeList::GetNode(m_target), GetPaths());
    Select();
}

void
Flow::CheckTtl()
{
    const Ptr<Node> node = NodeList::GetNode(m_source);
    const Ptr<Object> ip = m_domain.GetVersion() == 4 ? Ptr<Object>(node->GetObject<Ipv4>())
                                                      : Ptr<Object>(node->GetObject<Ipv6>());
    UintegerValue ttl;
    ip->GetAttribute("DefaultTtl", ttl);
    for (const Member& member : m_members)
    {
        if (member.path->hops.size() > ttl.Get() && !m_owner.m_holdTtl &&
            !std::exchange(m_domain.warnedOfTtl, true))
        {
            Warn("the path from node ",
                 m_source,
                 " to node ",
                 m_target,
                 " has ",
                 member.path->hops.size(),
                 " hops but the default TTL is ",
                 ttl.Get(),
                 "; raise ns3::Ipv",
                 m_domain.GetVersion(),
                 "L3Protocol::DefaultTtl or set ns3::SupplyRouting::HoldTtl");
        }
    }
}

bool
Flow::IsKnownIntact(const Member& member) const
{
    if (!m_detected)
    {
        return m_probing ? Simulator::Now() <= member.replyDue : member.intact;
    }
    if (m_detected->IsAllUp())
    {
        return true;
    }
    const LabelledPath& path = *member.path;
    for (size_t i = 0; i < path.hops.size(); ++i)
    {
        if (m_detected->IsDown({Element::INTERFACE, path.hops[i].node, path.hops[i].out}) ||
            m_detected->IsDown({Element::INTERFACE, path.NodeAfter(i), path.hops[i].in}))
        {
            return false;
        }
    }
    return std::none_of(member.nodes.begin(), member.nodes.end(), [&](uint32_t node) {
        return m_detected->IsDown({Element::NODE, node});
    });
}

void
Flow::Select()
{
    m_selectedVersion = m_detected ? m_detected->GetVersion() : 0;
    size_t choice = 0;
    for (size_t i = m_members.size(); i-- > 0;)
    {
        m_members[i].intact = IsKnownIntact(m_members[i]);
        choice = m_members[i].intact ? i : choice;
    }
    const size_t before = std::exchange(m_active, choice);
    if (before != choice && !IsDuplicated())
    {
        NS_LOG_INFO("node " << m_source << " moves to path " << choice << " for node " << m_target);
        m_owner.m_switchover(NodeList::GetNode(m_target), before, choice);
    }
}

std::vector<NodeContainer>
Flow::GetPaths() const
{
    std::vector<NodeContainer> paths(m_members.size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        Path nodes = m_members[k].nodes;
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end()); // A router's own bridge.
        for (uint32_t node : nodes)
        {
            paths[k].Add(NodeList::GetNode(node));
        }
    }
    return paths;
}

SupplyRouting::Route
Flow::Describe()
{
    std::vector<Path> paths;
    for (size_t k = 0; k < std::min<size_t>(m_members.size(), 2); ++k)
    {
        paths.push_back(m_members[k].vertices);
    }
    EvaluationOptions options;
    options.endsFail = m_owner.m_endsFail;
    const Evaluation evaluation = Evaluate(m_domain.GetNetwork(nullptr), paths, options);
    return {GetPaths(), m_active, evaluation.failureProbability, evaluation.exact};
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "flow.h"
#include "probe-protocol.h"

#include "ns3/channel.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::supply
{
/// A path starts out intact, and its first reply gets time for the round trip.
Time
Flow::FirstReplyDue(const LabelledPath& path) const
{
    Time due = Simulator::Now() + m_owner.m_probeInterval * (m_owner.m_missCount + 1);
    for (const Hop& hop : path.hops)
    {
        const Ptr<Node> node = NodeList::GetNode(hop.node);
        const Ptr<NetDevice> device = m_domain.GetVersion() == 4
                                          ? node->GetObject<Ipv4>()->GetNetDevice(hop.out)
                                          : node->GetObject<Ipv6>()->GetNetDevice(hop.out);
        TimeValue delay;
        device->GetChannel()->GetAttributeFailSafe("Delay", delay);
        // Address resolution adds a round trip and up to 10 ms of jitter in each direction.
        due += device->NeedsArp() ? delay.Get() * 6 + MilliSeconds(20) : delay.Get() * 2;
    }
    return due;
}

void
Flow::KeepProbing()
{
    m_lastUsed = Simulator::Now();
    if (!std::exchange(m_probing, true))
    {
        for (Member& member : m_members)
        {
            member.replyDue = member.intact ? FirstReplyDue(*member.path) : member.replyDue;
        }
        Simulator::ScheduleWithContext(m_source, Time(), &Flow::Probe, this);
    }
    Select();
}

void
Flow::Probe()
{
    Update();
    Select();
    m_probing = !m_detected && Simulator::Now() - m_lastUsed <= m_owner.m_probeIdleTime;
    if (!m_probing)
    {
        return;
    }
    Simulator::Schedule(m_owner.m_probeInterval, &Flow::Probe, this);
    for (const Member& member : m_members)
    {
        SendProbe(m_domain, *member.path, m_owner.m_probeInterval, m_owner.m_missCount);
    }

    const bool broken = std::any_of(m_members.begin(), m_members.end(), [](const Member& member) {
        return !member.intact;
    });
    if (m_owner.m_protection == SupplyRouting::REROUTE && (broken || m_detoured) &&
        m_reroute.IsExpired())
    {
        m_reroute = Simulator::Schedule(m_owner.m_rerouteDelay, &Flow::RerouteAfterProbes, this);
    }
}

/// Probes tell when to reroute, but not what failed: that is looked up.
void
Flow::RerouteAfterProbes()
{
    Update();
    const Knowledge& truth = m_domain.GetKnowledge(Time());
    if (truth.GetVersion() != m_routedVersion)
    {
        Install(FindPaths(&truth, static_cast<Algorithm>(m_owner.m_algorithm)), &truth);
    }
    else if (m_members.size() == 1 && !m_members[0].intact && !m_hasSpares)
    {
        // Nothing on the path is down, so a link loses packets silently. Try other ways.
        std::vector<Path> paths{m_members[0].vertices};
        for (const Path& spare : FindPaths(&truth, Algorithm::PAIR))
        {
            if (spare != paths[0])
            {
                paths.push_back(spare);
            }
        }
        Install(paths, &truth);
        m_hasSpares = true;
    }
}

void
Flow::ReceiveReply(uint32_t label)
{
    for (Member& member : m_members)
    {
        if (member.path->label == label)
        {
            member.replyDue = Simulator::Now() + m_owner.m_probeInterval * m_owner.m_missCount;
        }
    }
    Select();
}
} // namespace ns3::supply

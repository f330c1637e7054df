// SPDX-License-Identifier: GPL-2.0-only

#include "prober.h"

#include "model/supply/device-kinds.h"
#include "probe-protocol.h"

#include "ns3/assert.h"
#include "ns3/channel.h"
#include "ns3/node-list.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::supply
{
/// @return when the first reply is due, which allows for the round trip
Time
Prober::AllowForFirstReply(const LabelledPath& path)
{
    Time wait = m_owner.m_probeInterval * (m_owner.m_missCount + 1);
    for (const Hop& hop : path.hops)
    {
        const Ptr<Node> node = NodeList::GetNode(hop.node);
        const Ptr<NetDevice> device = m_domain.GetVersion() == 4
                                          ? node->GetObject<Ipv4>()->GetNetDevice(hop.out)
                                          : node->GetObject<Ipv6>()->GetNetDevice(hop.out);
        const Time delay = device->GetChannel() ? DelayOf(*device->GetChannel()) : Time();
        // Address resolution adds a round trip and up to 10 ms of jitter in each direction.
        wait += device->NeedsArp() ? delay * 6 + MilliSeconds(20) : delay * 2;
    }
    m_verdictTime = std::max(m_verdictTime, wait);
    return Simulator::Now() + wait;
}

void
Prober::Watch(const std::vector<InstalledPath>& paths)
{
    std::vector<Watched> watched;
    for (const InstalledPath& installed : paths)
    {
        const auto known = std::find_if(m_paths.begin(), m_paths.end(), [&](const Watched& old) {
            return old.path == installed.path;
        });
        if (known != m_paths.end())
        {
            watched.push_back(*known);
            continue;
        }
        watched.push_back({installed.path, AllowForFirstReply(*installed.path)});
        m_lastNewPath = Simulator::Now();
    }
    m_paths = std::move(watched);
}

void
Prober::KeepGoing(uint32_t source)
{
    m_lastUsed = Simulator::Now();
    if (!m_pausedAt)
    {
        return;
    }
    for (size_t i = 0; i < m_paths.size(); ++i)
    {
        if (IsIntact(i))
        {
            m_paths[i].replyDue = AllowForFirstReply(*m_paths[i].path);
        }
    }
    m_pausedAt.reset();
    Simulator::ScheduleWithContext(source, Time(), &Prober::SendRound, this);
}

void
Prober::SendRound()
{
    const bool wanted = m_onRound();
    // Probing goes on until a break would have shown, however short the idle time. Otherwise a flow
    // that sends seldom would start afresh with each packet, and never notice one.
    const Time now = Simulator::Now();
    const bool idle =
        now - m_lastUsed > m_owner.m_probeIdleTime &&
        now - std::max(m_lastUsed, m_lastNewPath) > m_verdictTime + m_owner.m_probeInterval;
    if (!wanted || idle)
    {
        m_pausedAt = now;
        return;
    }
    Simulator::Schedule(m_owner.m_probeInterval, &Prober::SendRound, this);
    for (const Watched& watched : m_paths)
    {
        SendProbe(m_domain, *watched.path, m_owner.m_probeInterval, m_owner.m_missCount);
    }
    m_afterRound();
}

void
Prober::ReceiveReply(uint32_t label)
{
    for (Watched& watched : m_paths)
    {
        if (watched.path->label == label)
        {
            watched.replyDue = Simulator::Now() + m_owner.m_probeInterval * m_owner.m_missCount;
        }
    }
}

bool
Prober::IsIntact(size_t path) const
{
    NS_ASSERT_MSG(path < m_paths.size(), "the prober watches each of its flow's paths");
    return m_pausedAt.value_or(Simulator::Now()) <= m_paths[path].replyDue;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "path-trace.h"

#include "model/reliability/route-check.h"
#include "model/scenario/services.h"
#include "model/supply/ip-family.h"

#include "ns3/node-list.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
PathTrace::PathTrace(const SimulatedNetwork& network,
                     size_t flow,
                     std::function<uint16_t()> getPort)
    : m_network(network),
      m_flow(flow),
      m_getPort(std::move(getPort))
{
    network.ipVersion == 4 ? Watch<V4>() : Watch<V6>();
}

template <typename F>
void
PathTrace::Watch()
{
    const Scenario::Flow& ends = m_network.GetSnapshot().scenario.flows[m_flow];
    const std::vector<uint32_t> targets = ListTargets(ends);
    for (uint32_t node = 0; node < NodeList::GetNNodes(); ++node)
    {
        const auto ip = NodeList::GetNode(node)->GetObject<typename F::L3>();
        if (ip && IsAmong(node, targets))
        {
            ip->TraceConnectWithoutContext("LocalDeliver",
                                           MakeBoundCallback(&PathTrace::Arriving<F>, this, node));
        }
        else if (ip)
        {
            ip->TraceConnectWithoutContext(node == ends.source ? "SendOutgoing" : "UnicastForward",
                                           MakeBoundCallback(&PathTrace::Leaving<F>, this, node));
        }
    }
}

// NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's trace sources.

/// A packet is told by its ports as it is sent, and from then on by its id, which fragments keep.
template <typename F>
void
PathTrace::Leaving(PathTrace* self,
                   uint32_t node,
                   const typename F::Header& header,
                   Ptr<const Packet> packet,
                   uint32_t interface)
{
    if (self->m_isFinished)
    {
        return;
    }
    if (node == self->m_network.GetSnapshot().scenario.flows[self->m_flow].source)
    {
        // Both UDP and TCP begin with the source's port.
        std::array<uint8_t, 2> port{};
        packet->CopyData(port.data(), port.size());
        if (Address(header.GetDestination()) == self->m_network.GetTargetAddress(self->m_flow) &&
            (port[0] << 8 | port[1]) == self->m_getPort())
        {
            self->m_underWay[packet->GetUid()] = {};
        }
    }
    const auto entry = self->m_underWay.find(packet->GetUid());
    if (entry == self->m_underWay.end())
    {
        return;
    }
    Way& way = entry->second;
    const Ptr<Node> here = NodeList::GetNode(node);
    const Ptr<Channel> channel =
        here->GetObject<typename F::Ip>()->GetNetDevice(interface)->GetChannel();
    // Each fragment of a packet passes the same node again.
    const bool isListed = std::find(way.nodes.Begin(), way.nodes.End(), here) != way.nodes.End();
    if (channel && !isListed)
    {
        way.nodes.Add(here);
        way.links.push_back(channel);
    }
}

template <typename F>
void
PathTrace::Arriving(PathTrace* self,
                    uint32_t node,
                    const typename F::Header& /* header */,
                    Ptr<const Packet> packet,
                    uint32_t /* interface */)
{
    if (auto entry = self->m_underWay.extract(packet->GetUid()))
    {
        self->m_last = std::move(entry.mapped());
        self->m_last.nodes.Add(NodeList::GetNode(node));
    }
}

// NOLINTEND(performance-unnecessary-value-param)

PathTrace::Way
PathTrace::Finish()
{
    m_isFinished = true;
    m_underWay.clear();
    return m_last;
}
} // namespace ns3::supply

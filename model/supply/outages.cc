// SPDX-License-Identifier: GPL-2.0-only

#include "outages.h"

#include "device-kinds.h"
#include "failure-signals.h"
#include "neighbour-caches.h"

#include "ns3/log.h"
#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::supply
{
NodeOutage&
Outages::At(uint32_t node)
{
    m_nodes.resize(std::max<size_t>(m_nodes.size(), node + 1));
    if (!m_nodes[node])
    {
        m_nodes[node] = std::make_unique<NodeOutage>(NodeList::GetNode(node));
    }
    return *m_nodes[node];
}

void
Outages::Crash(uint32_t node, const DropSink& onDrop)
{
    At(node).Crash([node, onDrop](const Ptr<const Packet>& packet) {
        NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyFailure");
        NS_LOG_LOGIC("node " << node << " loses packet " << packet->GetUid() << " to its crash");
        FailureSignals::Get().lostToCrash(node, packet);
        onDrop(packet);
    });
    FailureSignals::Get().nodeChanged(node, false);
}

void
Outages::Restart(uint32_t node)
{
    At(node).Restart();
    FailureSignals::Get().nodeChanged(node, true);
}

void
Outages::Cut(const Channel& channel, const DropSink& onDrop)
{
    for (const Ptr<NetDevice>& device : DevicesOn(channel))
    {
        const uint32_t node = device->GetNode()->GetId();
        At(node).Cut(device, [node, id = channel.GetId(), onDrop](const Ptr<const Packet>& packet) {
            NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyFailure");
            NS_LOG_LOGIC("node " << node << " loses packet " << packet->GetUid()
                                 << " to the cut of channel " << id);
            FailureSignals::Get().lostToCut(node, packet);
            onDrop(packet);
        });
    }
    FailureSignals::Get().linkChanged(channel.GetId(), false);
}

void
Outages::Mend(const Channel& channel)
{
    const std::vector<Ptr<NetDevice>> devices = DevicesOn(channel);
    const Time delay = DelayOf(channel);
    for (const Ptr<NetDevice>& device : devices)
    {
        At(device->GetNode()->GetId()).Mend(device, delay);
    }
    if (!devices.empty() && devices[0]->NeedsArp())
    {
        AnnounceWholeLan(devices[0]);
    }
    FailureSignals::Get().linkChanged(channel.GetId(), true);
}
} // namespace ns3::supply

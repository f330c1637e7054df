// SPDX-License-Identifier: GPL-2.0-only

#include "crashed-nodes.h"

#include "failure-signals.h"

#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::supply
{
void
CrashedNodes::Add(uint32_t node, const DropSink& onDrop)
{
    const auto report = [node, onDrop](const Ptr<const Packet>& packet) {
        FailureSignals::Get().packetDestroyed(node, packet);
        onDrop(packet);
    };
    m_crashes.resize(std::max<size_t>(m_crashes.size(), node + 1));
    m_crashes[node] = std::make_unique<Crash>(NodeList::GetNode(node), report);
    m_crashes[node]->Begin();
    FailureSignals::Get().nodeChanged(node, false);
}

void
CrashedNodes::Remove(uint32_t node)
{
    m_crashes[node]->End();
    m_crashes[node].reset();
    FailureSignals::Get().nodeChanged(node, true);
}
} // namespace ns3::supply

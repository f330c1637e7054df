// SPDX-License-Identifier: GPL-2.0-only

#include "carrier-news.h"

#include "model/supply/device-kinds.h"
#include "model/supply/failure-signals.h"
#include "model/supply/fallible-list.h"
#include "model/supply/outages.h"

#include "ns3/channel-list.h"
#include "ns3/node-list.h"

#include <algorithm>

namespace ns3::supply
{
void
CarrierNews::Start(const Time& delay)
{
    CarrierNews* news = SimulationSingleton<CarrierNews>::Get();
    news->m_knowledge.emplace(delay, [news] { news->Apply(); });
    Outages::Get().cutsReachIp = false;
    FailureSignals& signals = FailureSignals::Get();
    signals.nodeChanged.ConnectWithoutContext(MakeBoundCallback(&Changed, Element::NODE));
    signals.linkChanged.ConnectWithoutContext(MakeBoundCallback(&Changed, Element::LINK));
    // A script may have failed something while it built the network.
    for (const auto& [channel, link] : FallibleList::Get().links)
    {
        if (!link->IsUp())
        {
            Changed(Element::LINK, channel, false);
        }
    }
    for (uint32_t node = 0; node < NodeList::GetNNodes(); ++node)
    {
        if (Outages::Get().IsCrashed(node))
        {
            Changed(Element::NODE, node, false);
        }
    }
}

void
CarrierNews::Changed(Element::Kind kind, uint32_t id, bool up)
{
    CarrierNews& news = *SimulationSingleton<CarrierNews>::Get();
    news.m_knowledge->Observe({kind, id}, up, Time());
    if (kind == Element::LINK)
    {
        news.m_touched.insert(id);
        return;
    }
    const Ptr<Node> node = NodeList::GetNode(id);
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        if (const Ptr<NetDevice> device = node->GetDevice(i);
            device->IsPointToPoint() && device->GetChannel())
        {
            news.m_touched.insert(device->GetChannel()->GetId());
        }
    }
}

void
CarrierNews::Apply()
{
    const auto hasDeadEnd = [&](const Ptr<NetDevice>& device) {
        return device->IsPointToPoint() &&
               m_knowledge->IsDown({Element::NODE, device->GetNode()->GetId()});
    };
    // A copy, since a protocol's reaction may fail something.
    for (uint32_t channel : std::set<uint32_t>(m_touched))
    {
        const std::vector<Ptr<NetDevice>> devices = DevicesOn(*ChannelList::GetChannel(channel));
        const bool isDown = m_knowledge->IsDown({Element::LINK, channel}) ||
                            std::any_of(devices.begin(), devices.end(), hasDeadEnd);
        for (const Ptr<NetDevice>& device : devices)
        {
            Outages::Get()
                .At(device->GetNode()->GetId())
                .HoldInterfaces(device->GetIfIndex(), isDown);
        }
    }
}
} // namespace ns3::supply

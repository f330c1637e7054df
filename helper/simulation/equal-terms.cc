// SPDX-License-Identifier: GPL-2.0-only

#include "equal-terms.h"

#include "helper/live-attributes.h"
#include "helper/protocols/built-in.h"
#include "model/ip/carrier-news.h"
#include "model/ip/control-priority.h"
#include "simulated-network.h"

#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/node-list.h"
#include "ns3/supply-routing.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
bool
IsSharedMedium(const Ptr<Channel>& channel)
{
    return channel->GetNDevices() > 1 && !channel->GetDevice(0)->IsPointToPoint();
}

template <typename F>
void
CoverAllInterfaces()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto ip = (*node)->GetObject<typename F::L3>();
        for (uint32_t interface = 0; ip && interface < ip->GetNInterfaces(); ++interface)
        {
            ControlPriority::Get().Cover<F>(ip, interface);
        }
    }
}
} // namespace

Telling
ArrangeNews(const SimulatedNetwork& network)
{
    const NodeContainer nodes = NodeContainer::GetGlobal();
    const auto* builtIn = dynamic_cast<const BuiltInProtocol*>(&network.protocol);
    if (const auto news = builtIn ? builtIn->GetNews(nodes) : ReadNewsOfOwnProtocols(nodes))
    {
        return {*news};
    }
    if (!network.study.options.sameNews.value_or(builtIn == nullptr))
    {
        return {{0, std::nullopt},
                {},
                "an interface goes down as soon as a link is cut, and stays up when a neighbour "
                "dies."};
    }
    const Time delay = DetectionTime(CreateObject<SupplyRouting>());
    CarrierNews::Start(delay);
    Telling telling{{delay.GetSeconds(), delay.GetSeconds()},
                    delay,
                    "an interface goes down " + InSeconds(delay) +
                        " after a link is cut or a neighbour dies."};
    if (std::any_of(ChannelList::Begin(), ChannelList::End(), IsSharedMedium))
    {
        telling.news.deadNeighbour.reset();
        telling.sentence += " On a LAN or a radio, the protocol is not told of a dead neighbour.";
    }
    return telling;
}

void
PutOwnPacketsFirst(const SimulatedNetwork& network)
{
    // Link-state routers see to it themselves, on the links that they use.
    if (!network.protocolSendsPackets || IsLinkState(network.protocol.GetName()))
    {
        return;
    }
    ControlPriority::Get().isOwn =
        [protocol =
             network.study.runs[network.run].protocol](uint8_t number, uint16_t from, uint16_t to) {
            return protocol->IsOwn({number, from, to});
        };
    network.ipVersion == 4 ? CoverAllInterfaces<V4>() : CoverAllInterfaces<V6>();
}
} // namespace ns3::supply

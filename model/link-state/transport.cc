// SPDX-License-Identifier: GPL-2.0-only

#include "transport.h"

#include "model/ip/control-protocol.h"
#include "model/ip/on-link.h"
#include "model/support/message.h"

#include "ns3/node-list.h"

namespace ns3::supply::linkstate
{
namespace
{
/// OSPF's groups. A node without the protocol must not take the packets in: over IPv6 it would
/// answer with an error.
template <typename F>
const typename F::Address&
GetGroup()
{
    static const typename F::Address GROUP(F::VERSION == 4 ? "224.0.0.5" : "ff02::5");
    return GROUP;
}

template <typename F>
void
ListenIn(uint32_t node, std::function<void(const Message&)> receive)
{
    const auto ip = NodeList::GetNode(node)->GetObject<typename F::Ip>();
    Require(!ip->GetProtocol(PROTOCOL_NUMBER),
            "node ",
            node,
            " cannot flood, as it already uses IP protocol ",
            +PROTOCOL_NUMBER,
            "; a node runs either a link-state helper's protocol or SupplyRouting with Flooding");
    const auto unpack = [receive = std::move(receive)](Packet& packet) {
        Message message;
        packet.RemoveHeader(message);
        receive(message);
    };
    ip->Insert(CreateObject<ControlProtocol>(PROTOCOL_NUMBER, unpack));
    if constexpr (F::VERSION == 6)
    {
        ip->template GetObject<Ipv6L3Protocol>()->AddMulticastAddress(GetGroup<F>());
    }
}

template <typename F>
bool
SendIn(const Arc& arc, const Ptr<Packet>& packet)
{
    const auto ip = NodeList::GetNode(arc.from)->GetObject<typename F::Ip>();
    if (!ip->IsUp(arc.out) || ip->GetNAddresses(arc.out) == 0)
    {
        return false;
    }
    const auto& group = GetGroup<F>();
    const auto source = ip->GetAddress(arc.out, 0).GetAddress();
    ip->Send(packet,
             source,
             group,
             PROTOCOL_NUMBER,
             MakeRoute<F>(source, group, F::Address::GetAny(), ip->GetNetDevice(arc.out)));
    return true;
}
} // namespace

void
Listen(uint32_t node, int version, std::function<void(const Message&)> receive)
{
    (version == 4 ? ListenIn<V4> : ListenIn<V6>)(node, std::move(receive));
}

bool
SendOver(const Arc& arc, int version, const Ptr<Packet>& packet)
{
    return (version == 4 ? SendIn<V4> : SendIn<V6>)(arc, packet);
}
} // namespace ns3::supply::linkstate

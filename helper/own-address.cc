// SPDX-License-Identifier: GPL-2.0-only

#include "own-address.h"

#include "model/supply/ip-family.h"
#include "model/support/message.h"

#include "ns3/boolean.h"
#include "ns3/error-model.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv4.h"
#include "ns3/ipv6.h"
#include "ns3/node-list.h"
#include "ns3/queue.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"

namespace ns3::supply
{
namespace
{
/// A LAN without a channel or other members, which is what global routing takes for a stub network.
class OwnAddressDevice : public SimpleNetDevice
{
  public:
    bool NeedsArp() const override
    {
        return false;
    }

    bool SendFrom(Ptr<Packet>, const Address&, const Address&, uint16_t) override
    {
        return true;
    }
};
} // namespace

Address
AddOwnAddress(const Ptr<Node>& node, int version, uint32_t further)
{
    // The /30 subnets of 100.64.0.0/10. Nodes take them from the bottom, and further addresses from
    // the top.
    constexpr uint32_t SUBNETS = 1U << 20;
    Require(further == 0 || further + NodeList::GetNNodes() < SUBNETS,
            "there are too many flows with the same ends");
    const auto device = CreateObject<OwnAddressDevice>();
    device->SetAddress(Mac48Address::Allocate());
    node->AddDevice(device);
    const auto assign = [&](const auto& ip, const auto& address) -> Address {
        const uint32_t interface = ip->AddInterface(device);
        ip->SetForwarding(interface, true); // Or else the node would pass for a host.
        BringUp(*ip, interface, address);
        return address.GetAddress();
    };
    const uint32_t id = further == 0 ? node->GetId() : SUBNETS - further;
    if (version == 4)
    {
        // OLSR asks each subnet for its broadcast address, which a /32 does not have.
        const Ipv4Address address(Ipv4Address("100.64.0.1").Get() + 4 * id);
        return assign(node->GetObject<Ipv4>(), Ipv4InterfaceAddress(address, Ipv4Mask("/30")));
    }
    const auto ip = node->GetObject<Ipv6>();
    // Packets for the address come in on other interfaces.
    ip->SetAttribute("StrongEndSystemModel", BooleanValue(false));
    const std::string address = Text(std::hex, "fd00:ffff:", id >> 16, ':', id & 0xffff, "::1");
    return assign(ip, Ipv6InterfaceAddress(Ipv6Address(address.c_str()), Ipv6Prefix(64)));
}

Address
WithPort(const Address& address, uint16_t port)
{
    if (Ipv4Address::IsMatchingType(address))
    {
        return InetSocketAddress(Ipv4Address::ConvertFrom(address), port);
    }
    return Inet6SocketAddress(Ipv6Address::ConvertFrom(address), port);
}
} // namespace ns3::supply

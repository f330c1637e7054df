// SPDX-License-Identifier: GPL-2.0-only

#include "host-interfaces.h"

#include "domain.h"
#include "model/supply/ns3-compat.h"

#include "ns3/icmpv6-header.h"

namespace ns3::supply
{
namespace
{
class RouterListener : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::SupplyRouterListener").SetParent<Object>().SetGroupName("SupplyRouting");
        return tid;
    }

    void BecomeHost(uint32_t interface) const
    {
        const auto ip = GetObject<Ipv6>();
        if (ip->IsForwarding(interface) && IpTopology::AddressesOf<V6>(*ip, interface).empty())
        {
            ip->SetForwarding(interface, false);
            Domain::Get(6)->InvalidateTopology();
        }
    }

    /// IPv6 fires this trace before ICMPv6 looks at the flag.
    // NOLINTNEXTLINE(performance-unnecessary-value-param): the type is the trace source's.
    void Delivered(const Ipv6Header& header, Ptr<const Packet> packet, uint32_t interface)
    {
        uint8_t type = 0;
        if (header.GetNextHeader() == ICMPV6_PROTOCOL && packet->CopyData(&type, 1) == 1 &&
            type == Icmpv6Header::ICMPV6_ND_ROUTER_ADVERTISEMENT)
        {
            BecomeHost(interface);
        }
    }
};
} // namespace

void
ListenToRouters(const Ptr<Node>& node)
{
    const auto ip = node->GetObject<Ipv6L3Protocol>();
    bool lacksAddress = false;
    for (uint32_t i = 1; i < ip->GetNInterfaces(); ++i)
    {
        lacksAddress = lacksAddress || IpTopology::AddressesOf<V6>(*ip, i).empty();
    }
    if (!lacksAddress || node->GetObject<RouterListener>())
    {
        return;
    }
    const auto listener = CreateObject<RouterListener>();
    node->AggregateObject(listener);
    ip->TraceConnectWithoutContext("LocalDeliver",
                                   MakeCallback(&RouterListener::Delivered, PeekPointer(listener)));
    if (ip->GetNInterfaces() == 2)
    {
        listener->BecomeHost(1); // So that it also asks for an advertisement.
    }
}
} // namespace ns3::supply

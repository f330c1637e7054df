// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_IP_FAMILY_H
#define SUPPLY_ROUTING_IP_FAMILY_H

#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4-static-routing.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-l3-protocol.h"
#include "ns3/ipv6-list-routing.h"
#include "ns3/ipv6-route.h"
#include "ns3/ipv6-static-routing.h"
#include "ns3/node.h"

#include <array>
#include <cstring>

// The two IP versions behind one set of names, so that one template serves both.
namespace ns3::supply
{
/// An address of either version that is quick to compare and to hash.
using AddressKey = std::array<uint64_t, 2>;

struct AddressKeyHash
{
    size_t operator()(const AddressKey& key) const noexcept
    {
        return key[0] ^ key[1] * 0x9e3779b97f4a7c15;
    }
};

/// IPv4's types and operations, as the parameter F of a template.
struct V4
{
    static constexpr int VERSION = 4;
    static constexpr uint16_t ETHER_TYPE = 0x0800;
    using Ip = Ipv4;
    using L3 = Ipv4L3Protocol;
    using Address = Ipv4Address;
    using InterfaceAddress = Ipv4InterfaceAddress;
    using Header = Ipv4Header;
    using Route = Ipv4Route;
    using Routing = Ipv4RoutingProtocol;
    using ListRouting = Ipv4ListRouting;
    using StaticRouting = Ipv4StaticRouting;
    using Interface = Ipv4Interface;

    static AddressKey ToKey(const Address& address)
    {
        return {address.Get(), 0};
    }

    static Address FromKey(const AddressKey& key)
    {
        return Address(static_cast<uint32_t>(key[0]));
    }

    /// The first bits of an address.
    static Address Truncate(const Address& address, uint8_t length)
    {
        return Address(length == 0 ? 0 : address.Get() >> (32 - length) << (32 - length));
    }

    static bool IsLinkLocal(const Address& address)
    {
        return address.IsBroadcast() || address.IsLocalMulticast();
    }

    static uint8_t GetProtocol(const Header& header)
    {
        return header.GetProtocol();
    }

    static uint8_t GetTtl(const Header& header)
    {
        return header.GetTtl();
    }

    static void SetTtl(Header& header, uint8_t ttl)
    {
        header.SetTtl(ttl);
    }
};

/// IPv6's types and operations, as the parameter F of a template.
struct V6
{
    static constexpr int VERSION = 6;
    static constexpr uint16_t ETHER_TYPE = 0x86dd;
    using Ip = Ipv6;
    using L3 = Ipv6L3Protocol;
    using Address = Ipv6Address;
    using InterfaceAddress = Ipv6InterfaceAddress;
    using Header = Ipv6Header;
    using Route = Ipv6Route;
    using Routing = Ipv6RoutingProtocol;
    using ListRouting = Ipv6ListRouting;
    using StaticRouting = Ipv6StaticRouting;
    using Interface = Ipv6Interface;

    static AddressKey ToKey(const Address& address)
    {
        AddressKey key{};
        address.GetBytes(reinterpret_cast<uint8_t*>(key.data()));
        return key;
    }

    static Address FromKey(const AddressKey& key)
    {
        return Address::Deserialize(reinterpret_cast<const uint8_t*>(key.data()));
    }

    static Address Truncate(const Address& address, uint8_t length)
    {
        return address.CombinePrefix(Ipv6Prefix(length));
    }

    static bool IsLinkLocal(const Address& address)
    {
        return address.IsLinkLocal() || address.IsLinkLocalMulticast();
    }

    static uint8_t GetProtocol(const Header& header)
    {
        return header.GetNextHeader();
    }

    static uint8_t GetTtl(const Header& header)
    {
        return header.GetHopLimit();
    }

    static void SetTtl(Header& header, uint8_t ttl)
    {
        header.SetHopLimit(ttl);
    }
};

/// Starts a new interface. AODV and DSDV abort on one that comes up without an address.
inline void
BringUp(Ipv4& ip, uint32_t interface, const Ipv4InterfaceAddress& address)
{
    ip.AddAddress(interface, address);
    ip.SetUp(interface);
}

/// Starts a new IPv6 interface, so that its link-local address comes first.
inline void
BringUp(Ipv6& ip, uint32_t interface, const Ipv6InterfaceAddress& address)
{
    ip.SetUp(interface);
    ip.AddAddress(interface, address);
}

/**
 * A node's stack of version 4 or 6, for its attributes and traces.
 * @return null if it has none
 */
inline Ptr<Object>
IpOf(const Ptr<Node>& node, int version)
{
    return version == 4 ? Ptr<Object>(node->GetObject<Ipv4>())
                        : Ptr<Object>(node->GetObject<Ipv6>());
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_IP_FAMILY_H

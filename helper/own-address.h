// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OWN_ADDRESS_H
#define SUPPLY_ROUTING_OWN_ADDRESS_H

#include "ns3/address.h"
#include "ns3/node.h"

namespace ns3::supply
{
/**
 * Gives a node an address that belongs to none of its links, like a router's loopback address. A
 * protocol that routes to subnets takes a packet for a link's address to either end of that link,
 * so its path would depend on which link is named.
 *
 * It is on a device of its own without a channel, because ns-3's protocols ignore the loopback
 * device. The node needs the stack of that version.
 *
 * @param further 0 for the node's first such address. Each further one needs a number of its own.
 * @return an Ipv4Address in 100.64.0.0/10, or an Ipv6Address in fd00:ffff::/32
 */
Address AddOwnAddress(const Ptr<Node>& node, int version, uint32_t further = 0);

/// An InetSocketAddress or an Inet6SocketAddress.
Address WithPort(const Address& address, uint16_t port);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OWN_ADDRESS_H

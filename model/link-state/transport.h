// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRANSPORT_H
#define SUPPLY_ROUTING_TRANSPORT_H

#include "link-table.h"
#include "wire.h"

namespace ns3::supply::linkstate
{
/// Hands a node's messages of one IP version to a function.
/// @throws Error if something else has the protocol's number there.
void Listen(uint32_t node, int version, std::function<void(const Message&)> receive);

/// Sends a packet over an arc, unless its interface is down. It goes to a multicast address, as in
/// OSPF, so that it needs no address resolution.
/// @return whether it was sent
bool SendOver(const Arc& arc, int version, const Ptr<Packet>& packet);
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_TRANSPORT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HOST_INTERFACES_H
#define SUPPLY_ROUTING_HOST_INTERFACES_H

#include "ns3/node.h"

namespace ns3::supply
{
/**
 * Lets an IPv6 node take its addresses from router advertisements, which an interface that forwards
 * ignores. The protocol turns forwarding on everywhere, so this turns it off again on an interface
 * that has no global address: at once if it is the node's only one, and otherwise when it hears a
 * router. Repeating it is harmless.
 */
void ListenToRouters(const Ptr<Node>& node);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HOST_INTERFACES_H

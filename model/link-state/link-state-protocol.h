// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_STATE_PROTOCOL_H
#define SUPPLY_ROUTING_LINK_STATE_PROTOCOL_H

#include "model/supply/ip-family.h"

namespace ns3::supply::linkstate
{
/// A node's routing protocol: ns3::Ipv4LinkStateRouting or ns3::Ipv6LinkStateRouting. The node must
/// have a LinkStateRouting.
template <typename F>
Ptr<typename F::Routing> MakeProtocol();
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_LINK_STATE_PROTOCOL_H

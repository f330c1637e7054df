// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NEIGHBOUR_CACHES_H
#define SUPPLY_ROUTING_NEIGHBOUR_CACHES_H

#include "ns3/net-device.h"

namespace ns3::supply
{
// A neighbour that asked for an address in vain during an outage would go on dropping packets for
// it for up to 100 s. These do what the gratuitous ARP of real equipment would.

/// Makes the others on a device's LAN forget that they failed to resolve its addresses.
void AnnounceAddresses(const Ptr<NetDevice>& device);

/// Announces every device on a LAN, whose parts a switch or an access point joins again.
void AnnounceWholeLan(const Ptr<NetDevice>& device);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NEIGHBOUR_CACHES_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DUPLICATE_FILTER_H
#define SUPPLY_ROUTING_DUPLICATE_FILTER_H

#include "ns3/node.h"

namespace ns3::supply
{
/**
 * Makes a node keep only the first whole copy of each duplicated packet. Repeating it is harmless,
 * and covers new interfaces.
 *
 * The filter sits between the devices and traffic control, because list routing and IPv6 deliver
 * local packets before a routing protocol sees them.
 */
void InstallDuplicateFilter(const Ptr<Node>& node);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DUPLICATE_FILTER_H

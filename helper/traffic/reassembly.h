// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REASSEMBLY_H
#define SUPPLY_ROUTING_REASSEMBLY_H

#include "helper/simulation/simulated-network.h"

namespace ns3::supply
{
/**
 * Shortens the time for which a timeline's targets keep the fragments of incomplete packets, where
 * the traffic is so fast that ns-3's default would spoil the result. IPv4's identifier wraps after
 * 65,536 packets, and a stale fragment then joins a new packet and gives it the old one's delay.
 * IPv6 takes time quadratic in the number that it keeps.
 * @return notes on what was done
 */
Notes FitReassemblyToTraffic(const SimulatedNetwork& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REASSEMBLY_H

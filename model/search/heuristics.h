// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HEURISTICS_H
#define SUPPLY_ROUTING_HEURISTICS_H

#include "ns3/supply-route.h"

// The paper's two quick algorithms, for any network. They know only nodes that fail, so where more
// than supplies do, they run on a copy with a node in the middle of each link. The method and its
// cost are those of shortest-paths.h.
namespace ns3::supply
{
/// The paper's Algorithm 2, with its links. It has no paths if the ends are not connected.
Route ReliableRoute(const Network& network, uint32_t source, uint32_t target);

/// The same for Algorithm 3. Where links can fail, its paths share only those that no path
/// avoids.
Route ReliablePairRoute(const Network& network, uint32_t source, uint32_t target);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HEURISTICS_H

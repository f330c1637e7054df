// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BOUNDS_H
#define SUPPLY_ROUTING_BOUNDS_H

#include "hazards.h"

#include "ns3/supply-evaluation.h"

namespace ns3::supply
{
/// The cuts of least size, in ascending order. Time: the product of the paths' hazards.
std::vector<SupplySet> SmallestCuts(const std::vector<Hazards>& route);

/// The paper's Lemma 2: the failure probability if every node had its supplies to itself.
double LowerBound(const Network& network, const Path& path, bool endsFail);

/// The paper's bounds on the failure probability of a path or a pair.
std::vector<Bound> Bounds(const Network& network,
                          const std::vector<Path>& paths,
                          bool endsFail,
                          const std::vector<SupplySet>& smallestCuts);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BOUNDS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HAZARDS_H
#define SUPPLY_ROUTING_HAZARDS_H

#include "ns3/supply-network.h"

namespace ns3::supply
{
/// The supply sets of a path's nodes: the path fails when any one set is wholly down.
using Hazards = std::vector<SupplySet>;

/// A hazard for each node of the path that can fail, in path order.
Hazards NodeHazards(const Network& network, const Path& path, bool endsFail);

/// The same without the paper's redundant nodes: repeated sets, and sets that contain another.
Hazards Minimal(const Hazards& hazards);

/// The minimal hazards of each path.
std::vector<Hazards> RouteHazards(const Network& network,
                                  const std::vector<Path>& paths,
                                  bool endsFail);

/// Every union of one hazard from each path, without repeats. Each breaks the whole route.
std::vector<SupplySet> Cuts(const std::vector<Hazards>& route);

/// The probability that all of the supplies are down.
double AllDown(const std::vector<double>& probabilities, const SupplySet& supplies);

SupplySet Union(const SupplySet& a, const SupplySet& b);

bool Contains(const SupplySet& whole, const SupplySet& part);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HAZARDS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STATED_WEIGHTS_H
#define SUPPLY_ROUTING_STATED_WEIGHTS_H

#include "supply-topology.h"

namespace ns3::supply
{
/// Whether any link states a weight.
bool HasWeights(const Topology& topology);

/// Whether the links' weights are not all the same, so that they could change a path.
bool HasDifferentWeights(const Topology& topology);

/// The weight of each arc. Arc 2i is link i from its first end, and arc 2i + 1 its reverse.
/// @throws Error that names a link whose weight is missing, or is no number above 0; or if the
/// weights lie too far apart.
std::vector<double> ListStatedWeights(const Topology& topology);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STATED_WEIGHTS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BACKBONE_H
#define SUPPLY_ROUTING_BACKBONE_H

#include "ns3/supply-topology.h"

#include <optional>

namespace ns3::supply
{
/// A synthetic backbone of the continental US with the paper's size: 60 cities and 75 links.
Topology Backbone();

/// Random places within 400 km of a city of the backbone. They come from a generator of their own,
/// and so never change, whatever the run's seed.
std::vector<std::optional<Position>> BackboneSupplies(uint32_t count);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BACKBONE_H

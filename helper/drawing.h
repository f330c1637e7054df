// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DRAWING_H
#define SUPPLY_ROUTING_DRAWING_H

#include "ns3/node-container.h"
#include "ns3/supply-topology.h"
#include "ns3/vector.h"

#include <string>
#include <utility>
#include <vector>

namespace ns3::supply
{
/// @return each node's place in a drawing whose y runs downwards, as NetAnim's does. The map's
/// longer side is 100 units. Nodes without a position stand on a circle, below any map.
std::vector<Vector> LayOut(const Topology& topology);

/// Puts those nodes in their places that have no MobilityModel.
void PlaceNodes(const std::vector<std::pair<Ptr<Node>, Vector>>& drawing);

/// Enters those nodes in Names that have no name, as SupplyNetworkHelper::PlaceAndName() describes.
void NameNodes(const NodeContainer& nodes, std::vector<std::string> labels);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DRAWING_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DRAWN_POSITION_H
#define SUPPLY_ROUTING_DRAWN_POSITION_H

#include "ns3/node.h"
#include "ns3/supply-position.h"
#include "ns3/vector.h"

#include <optional>

namespace ns3::supply
{
/// Gives a node a MobilityModel that only says where to draw it, unless it has a model already.
void DrawAt(Node& node, const Vector& place);

/// @return the x and y of a node's MobilityModel. A place from DrawAt() is on no map, so it counts
/// only once a script has moved the node.
std::optional<Position> ReadMobility(const Node& node);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DRAWN_POSITION_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TOPOLOGY_FORMATS_H
#define SUPPLY_ROUTING_TOPOLOGY_FORMATS_H

#include "text-file.h"

#include "ns3/supply-topology.h"

#include <optional>

namespace ns3::supply
{
Topology ReadGraphMl(const TextFile& file);
Topology ReadGml(const TextFile& file);
Topology ReadNodeLink(const TextFile& file);

/// GraphML, GML, node-link JSON or an edge list. \return nothing for any other
std::optional<Topology> ReadOwnFormat(const TextFile& file);

/// Inet, Orbis or Rocketfuel. They have no mark of their own, so any other text is refused here.
Topology ReadNs3Format(const TextFile& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TOPOLOGY_FORMATS_H

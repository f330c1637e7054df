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

/// Reads the formats that have a parser in this module. \return nothing for any other
std::optional<Topology> ReadOwnFormat(const TextFile& file);

/// Inet, Orbis or Rocketfuel.
Topology ReadNs3Format(const TextFile& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TOPOLOGY_FORMATS_H

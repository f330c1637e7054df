// SPDX-License-Identifier: GPL-2.0-only

#include "topology-formats.h"

#include <optional>

namespace ns3::supply
{
Topology
ReadTopology(const std::string& path)
{
    const TextFile file = TextFile::Read(path);
    std::optional<Topology> topology = ReadOwnFormat(file);
    return topology ? std::move(*topology) : ReadNs3Format(file);
}
} // namespace ns3::supply

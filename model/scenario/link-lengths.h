// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_LENGTHS_H
#define SUPPLY_ROUTING_LINK_LENGTHS_H

#include "supply-topology.h"

#include "ns3/nstime.h"

#include <algorithm>

// A link's length and delay, by one rule for the model, the simulation and the results.
namespace ns3::supply
{
/// In kilometres: as stated, or else the distance between its ends, if they have positions.
inline std::optional<double>
LengthOf(const Topology& topology, const Topology::Link& link)
{
    const auto& from = topology.nodes[link.from].position;
    const auto& to = topology.nodes[link.to].position;
    return link.length || !from || !to ? link.length : Distance(*from, *to);
}

/// As stated, or else that of light in a fibre of its length, or else 1 ms.
inline Time
DelayOf(const Topology& topology, const Topology::Link& link)
{
    constexpr double SECONDS_PER_KM = 5e-6;
    if (link.delay)
    {
        return Seconds(*link.delay);
    }
    const std::optional<double> length = LengthOf(topology, link);
    return length ? Seconds(SECONDS_PER_KM * std::min(*length, 1e9)) : MilliSeconds(1);
}

/// How many links get 1 ms for want of anything better.
inline size_t
CountGuessedDelays(const Topology& topology)
{
    return std::count_if(
        topology.links.begin(),
        topology.links.end(),
        [&](const Topology::Link& link) { return !link.delay && !LengthOf(topology, link); });
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINK_LENGTHS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_LENGTHS_H
#define SUPPLY_ROUTING_LINK_LENGTHS_H

#include "supply-topology.h"

#include "ns3/nstime.h"

#include <algorithm>

// A link's length and delay, by one rule for the model, the simulation and the results.
namespace ns3::supply
{
/// In kilometres: as stated, or else as guessed, or else the distance between its ends, if both
/// have positions of their own.
inline std::optional<double>
LengthOf(const Topology& topology, const Topology::Link& link)
{
    if (link.length || link.guessedLength)
    {
        return link.length ? link.length : link.guessedLength;
    }
    const Topology::Node& from = topology.nodes[link.from];
    const Topology::Node& to = topology.nodes[link.to];
    if (!from.position || !to.position || from.isPositionGuessed || to.isPositionGuessed)
    {
        return std::nullopt;
    }
    return Distance(*from.position, *to.position);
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

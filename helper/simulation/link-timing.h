// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_TIMING_H
#define SUPPLY_ROUTING_LINK_TIMING_H

#include "ns3/nstime.h"

#include <set>
#include <string>

namespace ns3::supply
{
/// What the live channels and devices say of how long a study must wait. The transit time is a sum
/// over all channels: a path crosses each wire at most once, so that holds for any route that a
/// protocol may take.
struct LinkTiming
{
    /// Reads the current simulation.
    /// @throws Error if the delays are too long for the clock.
    static LinkTiming Read();

    Time transit; ///< A bound on a small message's delay over any path whose queues are empty.
    Time spacing; ///< Between two messages, so that they seldom queue or wait for the same address.
    double slowestRate{1e18}; ///< In bits a second.
    uint32_t smallestMtu{UINT16_MAX};
    /// Only point-to-point links without error models, and no applications. Such a network has no
    /// random choices and no caches, so one trial cannot affect the next.
    bool isPlain{true};
    bool hasApplications{false};
    bool mayLoseAtRandom{false};   ///< It has error models, or devices that are not wires.
    std::set<std::string> guessed; ///< The types of the devices that state no delay or no speed.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINK_TIMING_H

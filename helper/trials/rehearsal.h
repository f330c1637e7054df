// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REHEARSAL_H
#define SUPPLY_ROUTING_REHEARSAL_H

#include "helper/simulation/simulated-network.h"

namespace ns3::supply
{
/// What a run's network shows before any trial, with nothing down. It tells a flow that never works
/// from one that failures break, and says how long trials must wait and whether they can share a
/// network.
struct Rehearsal
{
    enum Outcome
    {
        DELIVERS,
        DELIVERS_LATER, ///< Only after more time than the protocol asked for.
        FAILS,
        DISCONNECTED
    };

    std::vector<Outcome> flows;
    Time slowestDelay;     ///< Of the messages that arrived without a retry.
    bool remembers{false}; ///< One trial can affect the next.
    /// That is so only for what the protocol sends while it settles, and not for any outcome.
    bool settlesAlike{false};
    bool reseeds{false}; ///< Each block's network is to be built under a run number of its own.
    bool mayLoseAtRandom{false}; ///< To error models, radios or other traffic.
    uint64_t streams{0};         ///< How many automatic random streams the network took.
    std::string summary;         ///< Of its waiting times, for ranks to compare.
    Notes notes;
    bool isInterrupted{false};
};

/// Sends a message on each flow.
/// @param network newly built, for a run that has been planned
/// @param firstStream the next of ns-3's automatic streams before it was built
Rehearsal Rehearse(std::unique_ptr<SimulatedNetwork> network, uint64_t firstStream);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REHEARSAL_H

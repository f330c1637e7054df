// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REHEARSAL_H
#define SUPPLY_ROUTING_REHEARSAL_H

#include "helper/simulation/study.h"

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
    bool reseeds{false};   ///< Each block's network is to be built under a run number of its own.
    bool mayLoseAtRandom{false}; ///< To error models, radios or other traffic.
    uint64_t streams{0};         ///< How many automatic random streams the network took.
    std::string summary;         ///< Of its waiting times, for ranks to compare.
};

/// Builds a run's network, plans the run on it, and sends a message on each flow.
Rehearsal Rehearse(Study& study, size_t run);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REHEARSAL_H

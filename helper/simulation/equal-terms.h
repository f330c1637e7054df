// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EQUAL_TERMS_H
#define SUPPLY_ROUTING_EQUAL_TERMS_H

#include "ns3/nstime.h"
#include "ns3/supply-results.h"

namespace ns3::supply
{
class SimulatedNetwork;

// What a study does for any protocol, so that it meets failures and queues as the built-in ones do.

/// What a protocol hears of failures in one network.
struct Telling
{
    Results::News news;
    Time delay{};           ///< What the study's news adds to the time that the protocol needs.
    std::string sentence{}; ///< For the notes, unless the protocol describes its news itself.
};

/// Has a protocol that hears only from its interfaces told of failures as the options say.
Telling ArrangeNews(const SimulatedNetwork& network);

/// Lets a protocol's own packets pass the queues of point-to-point links.
void PutOwnPacketsFirst(const SimulatedNetwork& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EQUAL_TERMS_H

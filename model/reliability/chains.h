// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CHAINS_H
#define SUPPLY_ROUTING_CHAINS_H

#include "events.h"

namespace ns3::supply
{
// Lets batteries and generators count, by the chains of events that events.h describes.

/// A quick test that is false if no battery can count, as the network has none or knows no time to
/// repair.
bool MayNeedChains(const Network::Description& description);

/// Adds the steps and the generators' failures to the events, and puts them into the nodes'
/// hazards.
/// @param events has the causes, and as hazards only the sets of those that take down all of a
/// node's supplies
void AddChains(const Network::Description& description, Events& events);

/// The causes among some events.
EventSet ToCauses(const Network& network, EventSet events);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CHAINS_H

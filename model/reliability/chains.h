// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CHAINS_H
#define SUPPLY_ROUTING_CHAINS_H

#include "events.h"

#include <tuple>

namespace ns3::supply
{
// Lets batteries and generators count, by the chains of events that events.h describes.

/// A quick test that is false if no battery can count, as the network has none or knows no time to
/// repair.
bool MayNeedChains(const Network::Description& description);

/// An event that must have lasted for some time.
struct Lasting
{
    bool operator<(const Lasting& other) const
    {
        return std::tie(event, age) < std::tie(other.event, other.age);
    }

    bool operator==(const Lasting& other) const
    {
        return event == other.event && age == other.age;
    }

    uint32_t event; ///< That a generator does not start has a number beyond all others for now.
    double age;     ///< In seconds. It is 0 for an event that no battery outlasts.
};

/// A hazard before its steps are numbered. Its events ascend.
using TimedHazard = std::vector<Lasting>;
using TimedHazards = std::vector<TimedHazard>;

/// The same hazards, which strike at once.
TimedHazards ToTimed(const Hazards& hazards);

/// What it takes for a node's battery and generator to run out.
/// @param dark the ways for all its supplies to be down
TimedHazards OutlastReserves(const Network::Description& description,
                             const Events& events,
                             uint32_t node,
                             const TimedHazards& dark);

/// Adds the steps and the generators' failures that some hazards need to the events, and makes
/// those the nodes' hazards.
void AddChains(const Network::Description& description,
               const std::vector<TimedHazards>& byNode,
               Events& events);

/// The causes among some events.
EventSet ToCauses(const Network& network, EventSet events);

/// Some events, with every step of their causes.
EventSet WithAllSteps(const Network& network, EventSet events);

/// Some events without their steps and generators.
EventSet WithoutSteps(const Network& network, EventSet events);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CHAINS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_OVERLAPPING_OUTAGES_H
#define SUPPLY_ROUTING_OVERLAPPING_OUTAGES_H

#include "supply-scenario.h"

namespace ns3::supply
{
/**
 * Makes outages of one thing that overlap last until the last one ends.
 *
 * A thing in a simulation is only up or down, so the first repair would end all its outages. Here
 * each thing's open outages are counted in the order of time, and a repair that leaves some open is
 * removed from the scenario's events. Events at one time count in the order of the list.
 *
 * The count is right only if each repair ends one failure. So a thing's events stay as they are,
 * with a warning, if a repair finds no outage open, or if one leaves outages open that never all
 * end. A last failure without any repair after it is no such case: it lasts for good.
 *
 * The time is that of sorting the events.
 */
void MergeOverlappingOutages(Scenario& scenario);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_OVERLAPPING_OUTAGES_H

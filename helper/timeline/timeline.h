// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIMELINE_H
#define SUPPLY_ROUTING_TIMELINE_H

#include "helper/simulation/study.h"

namespace ns3::supply
{
/**
 * Runs the timeline once under each protocol, and fills in the results.
 *
 * Each run builds a network of its own, plans its routes and warms up. Failures and traffic then
 * count from the end of the warm-up, so protocols that need different times to start still meet
 * the same timeline. Every change of state is recorded, for Replay() to explain the losses.
 *
 * An interruption keeps what has been measured, and marks the results as partial.
 *
 * @throws PlanningInterrupted if the first run had no routes yet, so that there is nothing to keep.
 */
void RunTimelines(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIMELINE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIMELINE_H
#define SUPPLY_ROUTING_TIMELINE_H

#include "helper/simulation/simulated-network.h"

namespace ns3::supply
{
/**
 * Runs the timeline under one protocol.
 *
 * The network first warms up. Failures and traffic then count from the end of the warm-up, so
 * protocols that need different times to start still meet the same timeline. Every change of state
 * is recorded, for Replay() to explain the losses.
 *
 * @param network newly built, for a run that has been planned
 * @param worstCase the route whose smallest cut fails, if it has paths
 * @return the run's plan with what was measured, which an interruption leaves partial
 */
RunResults RunTimeline(SimulatedNetwork& network, const Route& worstCase);

/// What the reader must know of the timelines of all runs. Gives each run that an interruption
/// left out a timeline in which nothing was sent.
Notes FinishTimelines(const Study& study, std::vector<RunResults>& runs);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIMELINE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_PLAN_H
#define SUPPLY_ROUTING_LIVE_PLAN_H

#include "simulated-network.h"

namespace ns3::supply
{
/**
 * Fills in what a run's network shows before it runs: each flow's route as its source holds it, the
 * prediction, the settings, and the notes on them. The first call also lays out the results' rows.
 */
void PlanRun(Study& study, size_t run, const SimulatedNetwork& network);

/// Plans a later run on the first run's network, so that the worst case can strike its route, and
/// an interruption leaves it with one. The memo keeps the routes for when it has a network of its
/// own.
void PlanAhead(Study& study, size_t run, const SimulatedNetwork& network);

/// The route of the first flow in the first run that has any, or else that of the first algorithm.
/// It is in the snapshot's scenario.
Route GetFirstRoute(Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_PLAN_H

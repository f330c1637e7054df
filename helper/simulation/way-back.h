// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WAY_BACK_H
#define SUPPLY_ROUTING_WAY_BACK_H

#include "simulated-network.h"

namespace ns3::supply
{
/**
 * Makes the predictions of a plan with routes those of TCP connections, and says so in a note.
 *
 * A target chooses the route of its answers like any other source. That need not be the way out
 * reversed: routes may tie, a script may have given others, and a fit may have placed a flow in the
 * opposite direction. Where the two differ, the row gets the way back and an evaluation of both.
 */
void CountWaysBack(const PlanInput& input, const SimulatedNetwork& network, RunPlan& plan);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WAY_BACK_H

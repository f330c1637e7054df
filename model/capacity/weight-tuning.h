// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WEIGHT_TUNING_H
#define SUPPLY_ROUTING_WEIGHT_TUNING_H

#include "equal-cost-routing.h"
#include "negotiation.h"

namespace ns3::supply
{
/**
 * Seeks the link weights under which EqualCostRouting has the least highest utilisation, over all
 * of a problem's states. That is NP-hard, and the search proves nothing. The same input gives the
 * same weights.
 *
 * It is a local search as in Fortz and Thorup, "Internet traffic engineering by optimizing OSPF
 * weights" (INFOCOM 2000). A move changes one arc's weight, mostly so as to make or to break a tie
 * on the way to a busy arc, and only the destinations that it can affect are routed again. Moves
 * are judged by a high norm of the utilisations, which also rewards making room beside the busiest
 * arc. Slightly worse ones are accepted too, and fewer of them as the search goes on.
 *
 * As in their "Robust optimization of OSPF/IS-IS weights" (INOC 2003), moves are judged in a few
 * critical states only. From time to time all states are tried, and the worst joins those. That
 * search begins with the weights that are best with nothing down.
 *
 * The work is limited by the arcs that are looked at, so a large network gets fewer moves. Memory
 * grows with the destinations times the nodes, for each critical state.
 *
 * @param starts weights to compare with, of which there is at least one. The result is no worse.
 */
Costs TuneWeights(const CapacityProblem& problem,
                  const std::vector<Costs>& starts,
                  const Heartbeat& heartbeat);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WEIGHT_TUNING_H

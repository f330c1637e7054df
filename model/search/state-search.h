// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STATE_SEARCH_H
#define SUPPLY_ROUTING_STATE_SEARCH_H

#include "ns3/supply-route.h"

#include <functional>

namespace ns3::supply
{
/// Finds the best path or pair under a network's hazards, which know nothing of its states.
using HazardSearch = std::function<Route(const Network&, const RouteOptions&)>;

/**
 * A good path or pair under a table of states, and the best one where that can be proved.
 *
 * The branch and bound rests on independence. So it runs twice: on the network while no state
 * holds, and on that of independent-states.h. The route that is better under the true states is
 * kept. A state only adds failures, so the first search's lower bound holds for any route.
 *
 * If that bound is not met, a depth-first search goes through all routes. It drops a path as soon
 * as its start alone fails too often, since no continuation fails less. That proves most single
 * paths. It says nothing of the first path of a pair, so it is tried for a pair only if the paths
 * are few.
 *
 * Cost: at most the work limit for the first search, and a small share of it for each of the
 * others.
 */
Route SearchUnderStates(const Network& network,
                        const RouteOptions& options,
                        const HazardSearch& search);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STATE_SEARCH_H

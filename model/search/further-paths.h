// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FURTHER_PATHS_H
#define SUPPLY_ROUTING_FURTHER_PATHS_H

#include "ns3/supply-route.h"

namespace ns3::supply
{
/**
 * Adds paths to a pair, up to the options' number.
 *
 * Each is the path that fails least often together with those before it, by the search of
 * branch-and-bound.h, and may share anything with them. After each, the set is improved: every
 * path in turn gives way to the best beside the others, until none does. Those searches are short
 * and prove nothing. So a route of k + 1 paths grows from that of k, and is never worse.
 *
 * If no path can lower the failure probability, then the route fails only when every path does, and
 * no number of paths is better.
 *
 * Cost: each addition may spend the options' work limit, and each improvement a small part of that.
 *
 * @param pair keeps the options' limits, and has its links
 * @param enough no path is added once the failure probability is at most this
 */
Route AddFurtherPaths(const Network& network,
                      const Route& pair,
                      const RouteOptions& options,
                      double enough);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FURTHER_PATHS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIKELIEST_REPAIR_H
#define SUPPLY_ROUTING_LIKELIEST_REPAIR_H

#include "link-table.h"

namespace ns3::supply::linkstate
{
/**
 * The path that is likeliest to work, given that a neighbour is unreachable.
 *
 * Let U be the event that the lost arc, or the neighbour, is down. P(path works | U) is greatest
 * where P(path is broken and U) is least. That is the failure probability of a *pair*: the path,
 * and the lost arc with its neighbour. So a new source and a new target are joined once by a copy
 * of that arc and neighbour, which fails just when they do, and once through the router and the
 * destination. The only disjoint pairs then are the copy and a repair path, and the search for the
 * optimal pair finds the best. Of equally good paths it takes the fastest.
 *
 * Cost: a copy of the network, and one search for the optimal pair, which is exponential at worst
 * and stops with a warning at its work limit; see doc/searches.rst. No published source is
 * known for the reduction.
 *
 * @param model the failure model, on the topology's vertices and edges
 * @param usable the arcs that the path may take; one of each two opposite ones
 * @param lost the arc from the router to the neighbour
 * @return the arcs. None if no path has a chance above 1e-12 given U, or if the model rules U out.
 */
std::vector<uint32_t> FindLikeliestRepair(const Network::Description& model,
                                          const LinkTable& links,
                                          const std::vector<uint32_t>& usable,
                                          uint32_t lost,
                                          uint32_t destination);
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_LIKELIEST_REPAIR_H

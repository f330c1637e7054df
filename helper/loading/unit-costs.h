// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_UNIT_COSTS_H
#define SUPPLY_ROUTING_UNIT_COSTS_H

#include "ns3/supply-scenario.h"

namespace ns3::supply
{
/**
 * The upgrades that the options' unit costs offer, so that a first answer needs no table:
 * - For each node with supplies, feeds from the three nearest others, and from the nearest that no
 *   risk strikes together with any of its own.
 * - For each such node, a battery that lasts 1, 2, 4, 8 or 24 hours longer.
 * - For each node, straight links to the two nearest that are not yet its neighbours.
 *
 * Nodes whose positions were guessed get neither feeds nor links, as their costs would be made up.
 * The time is quadratic in the nodes and supplies.
 *
 * @throws OptionError if a cost is out of range, or offers nothing.
 */
std::vector<Scenario::Upgrade> OfferAtUnitCosts(const Scenario& scenario,
                                                const ScenarioOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_UNIT_COSTS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_FLOWS_H
#define SUPPLY_ROUTING_LOAD_FLOWS_H

#include "draft.h"

namespace ns3::supply
{
/**
 * Gives a scenario the flows that the options name: one, one for each pair of nodes, a table's, the
 * topology's demands or a gravity model's (see doc/traffic.rst).
 *
 * All pairs and the gravity model are quadratic in the nodes, and so are refused above 2,000.
 */
void LoadFlows(Draft& draft, const ScenarioOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_FLOWS_H

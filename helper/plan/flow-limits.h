// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_LIMITS_H
#define SUPPLY_ROUTING_FLOW_LIMITS_H

#include "plan-input.h"

namespace ns3::supply
{
/**
 * Gives some results the limit of each of their flows, which are those from `first` up to `end`.
 * From it, each route that was allowed further paths gets a lower bound, and each row that takes
 * any path gets what maintenance does to it.
 */
void AddFlowLimits(const PlanInput& input, Results& part, size_t first, size_t end);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_LIMITS_H

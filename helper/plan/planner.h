// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PLANNER_H
#define SUPPLY_ROUTING_PLANNER_H

#include "plan-input.h"

namespace ns3::supply
{
/**
 * Routes each flow with each of the options' algorithms, evaluates the routes and analyses them.
 *
 * It takes a few thousand flows at a time, unless the options ask for something that concerns all
 * flows at once. A part is the results with the rows and disconnections of just those flows.
 *
 * @param receive is given each part but the last, and may take its rows
 * @return the last part, with all that is said of the whole
 */
Results MakePlan(const PlanInput& input, const std::function<void(Results& part)>& receive);

/// The same, with the rows of all parts.
Results MakeWholePlan(const PlanInput& input);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PLANNER_H

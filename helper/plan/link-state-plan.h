// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_STATE_PLAN_H
#define SUPPLY_ROUTING_LINK_STATE_PLAN_H

#include "model/results/run-results.h"
#include "plan-input.h"

#include "ns3/supply-link-state.h"

namespace ns3::supply
{
// The weights of a link-state network, and the loads that follow from them. Weights are by arc.

/// Those of a scenario under the attributes' defaults.
/// @throws Error if the metric is weight, and a link has none that can be used.
std::vector<double> ChooseWeights(const PlanInput& input);

/// The weights that were found best for the demands: with nothing down, or under the capacity mode
/// PROTECTED after each single cause too.
/// @throws Error if a link has no capacity; or PlanningInterrupted.
std::vector<double> FindTunedWeights(const PlanInput& input);

/// A path of least weight for each flow. The route has no path if the flow's ends are apart.
std::vector<Route> FindLightestPaths(const PlanInput& input, const std::vector<double>& weights);

/// Gives a run its links, with their weights.
void AddWeights(const PlanInput& input, const std::vector<double>& weights, RunResults& planned);

/// Gives those links their loads, with nothing down and after each single cause, and the run's rows
/// their bandwidths.
void AddLinkStateLoads(const PlanInput& input,
                       const std::vector<double>& weights,
                       RunResults& planned);

/// Warns if a topology's links have different weights, by which no protocol of a study routes.
/// @param hasTaker whether any of them would, under the right metric
void WarnOfUnusedWeights(const Topology& topology, bool hasTaker);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINK_STATE_PLAN_H

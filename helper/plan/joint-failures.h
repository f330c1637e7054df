// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_JOINT_FAILURES_H
#define SUPPLY_ROUTING_JOINT_FAILURES_H

#include "model/results/run-results.h"
#include "plan-input.h"

namespace ns3::supply
{
// What a plan must refuse or say where supplies fail together: under states, fragile members and
// cascades.

/// @throws Error unless the input's years can be lived through, with or without packets.
void CheckYearsOfJointFailures(const PlanInput& input);

/// How often cascades occur and how far they spread, if failures can cascade.
std::optional<CascadeSpread> PredictCascades(const PlanInput& input,
                                             const EvaluationOptions& options);

/// The results' sentence on that.
std::string DescribeCascades(const CascadeSpread& spread);

/// What the input's figures assume or leave out.
/// @param sampledRows how many rows have cascades that were sampled
Notes NoteJointFailures(const PlanInput& input, size_t sampledRows);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_JOINT_FAILURES_H

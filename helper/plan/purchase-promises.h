// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PURCHASE_PROMISES_H
#define SUPPLY_ROUTING_PURCHASE_PROMISES_H

#include "model/results/run-results.h"
#include "plan-input.h"

namespace ns3::supply
{
/**
 * Says of each flow whether it keeps its promise before and after some purchases, as a plan of that
 * network would. The search for them knows only exact probabilities. A plan also has sampled
 * cascades, the error of a sample of states, and takeovers.
 *
 * @param offered the scenario with its upgrades
 * @param notes gets one if that leaves a promise in doubt, or breaks it
 */
void JudgePromises(const Scenario& offered,
                   const PlanOptions& options,
                   const Workers& workers,
                   Results::Purchases& purchases,
                   Notes& notes);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PURCHASE_PROMISES_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PURCHASE_REVIEW_H
#define SUPPLY_ROUTING_PURCHASE_REVIEW_H

#include "model/results/run-results.h"
#include "plan-input.h"

namespace ns3::supply
{
/**
 * Qualifies some purchases as a plan of the network with them would. The search for them knows only
 * exact probabilities. A plan also has sampled cascades, the error of a sample of states,
 * takeovers, failovers and boot times, and so decides whether each flow keeps its promise.
 *
 * @param offered the scenario with its upgrades
 * @param notes gets those on the new batteries, and on promises that are left in doubt
 */
void ReviewPurchases(const Scenario& offered,
                     const PlanOptions& options,
                     const Workers& workers,
                     Results::Purchases& purchases,
                     Notes& notes);

/// The guesses that a choice among a scenario's upgrades may rest on. Any upgrade may make any path
/// the best, so those are the guesses of all paths, with all new links.
std::set<Guess> FindGuessesOfUpgrades(const Scenario& offered, const PlanOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PURCHASE_REVIEW_H

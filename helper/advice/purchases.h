// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PURCHASES_H
#define SUPPLY_ROUTING_PURCHASES_H

#include "flow-floors.h"
#include "model/results/run-results.h"

namespace ns3::supply
{
/// The answer to what to buy.
struct PurchaseAdvice
{
    /// None if today's routes are beyond the work limit, or if the search was stopped before them.
    std::optional<Results::Purchases> purchases;
    Notes notes; ///< What the reader must know of them.
    bool isInterrupted;
};

/**
 * Chooses among the scenario's upgrades: the best set within the options' budget, or without one
 * the cheapest that keeps every promise that can be kept.
 *
 * A GreedySet gives the first answer. BoundByPrices() then bounds all sets and points to upgrades
 * that help together. Among many upgrades, single purchases are exchanged for others. At last
 * SearchSets() goes through all sets, for as long as the work limit allows. An interruption leaves
 * the best set so far.
 */
PurchaseAdvice ChoosePurchases(const AdviceInput& input);

/// @throws Error if an upgrade has a fault, or if the options ask no question that can be answered.
void CheckPurchases(const Scenario& scenario, const PlanOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PURCHASES_H

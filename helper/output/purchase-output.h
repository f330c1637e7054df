// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PURCHASE_OUTPUT_H
#define SUPPLY_ROUTING_PURCHASE_OUTPUT_H

#include "columns.h"

// How the tables, the findings, JSON and CSV tell what to buy. The results must have purchases.
namespace ns3::supply
{
/// An upgrade's changes in words, such as "8 h battery at Mill".
Cells DescribeChanges(const CauseNames& names, const Scenario::Upgrade& upgrade);

/// A cost with at most six significant digits, or whole if it has more.
std::string FormatCost(double cost);

/// The purchases, and each listed flow before and after them.
/// @param inFull whether downtime against spending follows, and a single flow gets its table too
std::vector<Grid> PurchaseGrids(const StudyView& study, const Listing& listing, bool inFull);

/// A sentence for the findings.
std::string DescribePurchases(const StudyView& study);

Json PurchasesToJson(const CauseNames& names, const Results::Purchases& purchases);

/// The names of the upgrades, their cost and the means, for a cell of CSV.
std::string JoinPurchases(const Scenario& scenario, const Results::Purchases& purchases);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PURCHASE_OUTPUT_H

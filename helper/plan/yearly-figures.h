// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEARLY_FIGURES_H
#define SUPPLY_ROUTING_YEARLY_FIGURES_H

#include "model/results/run-results.h"
#include "plan-input.h"

#include "ns3/object.h"

namespace ns3::supply
{
// What the figures of a year need besides a route's evaluation.

/// How long a source takes to leave a broken path, in seconds.
/// @param settings its SupplyRouting
double GetFailoverTime(const Ptr<Object>& settings);

/// Gives rows their promises, and what their failure probabilities leave out: takeovers, and the
/// ends' own downtime if the ends are spared.
void AddPromises(const PlanInput& input, std::vector<Results::Row>& rows);

/// Gives the rows of a plan, or of a part of one, their years without packets. The result is the
/// same on any number of threads and ranks.
/// @return the notes on them
Notes AddYears(const PlanInput& input, std::vector<Results::Row>& rows);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEARLY_FIGURES_H

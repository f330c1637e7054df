// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEARS_H
#define SUPPLY_ROUTING_YEARS_H

#include "helper/trials/trials.h"

namespace ns3::supply
{
/**
 * Measures each flow's downtime in years of failures and repairs, under each protocol.
 *
 * Each year has a network of its own and begins in the steady state, so the years are independent.
 * The ranks take them in turn, and add them up in order, so the result is the same on any number.
 * Only sums are kept.
 *
 * Unless ends may fail, a flow is sent with its own ends kept up. Those nodes must fail for other
 * flows, so each year is simulated once for each set of ends that must be spared.
 *
 * @param rehearsals by run. All runs must be planned.
 * @throws Error if the ranks' studies differ.
 */
TrialResults RunYears(const Study& study, const std::vector<Rehearsal>& rehearsals);

/// How many simulations one year takes.
size_t CountSimulationsOfYear(const Study& study);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEARS_H

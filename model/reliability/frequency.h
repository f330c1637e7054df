// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FREQUENCY_H
#define SUPPLY_ROUTING_FREQUENCY_H

#include "hazards.h"

#include <optional>
#include <utility>

namespace ns3::supply
{
/*
 * How often outages occur.
 *
 * Nothing but a repair ends an outage. A cause of probability p is repaired p / m times a second,
 * and that ends an outage if the route fails with it and would not without. Let F be the failure
 * probability, and F(e) that if event e never occurred. Without batteries the outages so end at the
 * rate of the sum of (F - F(e)) / m over the causes.
 *
 * With batteries it matters how old the cause is. The states in which it must have reached step k,
 * and need not have reached the next, have the probability F(k + 1) - F(k). Such a cause is
 * repaired at the rate h(k) of RepairTime::GetEndRate(). Gathering the terms by event gives the sum
 * of (F - F(e)) r(e) over all events, where the *end rate* r is h for a cause, h(k) - h(k - 1) for
 * a step, and 0 for a generator. Under exponential repairs every step has 0.
 *
 * F is linear in each probability, so that sum is also the *slope* of F: its derivative as each
 * event's probability grows at its end rate times itself. The limit's search carries such slopes
 * along with its probabilities.
 *
 * Source: the rate without batteries is the standard one for coherent systems of independent,
 * repairable parts.
 */

/// By event: its end rate, in a second. It is NaN for a cause whose time to repair is unknown, and
/// the list is empty if all are.
std::vector<double> ListEndRates(const Network& network);

/// Each event of a route, with the route's failure probability if that never occurred.
using Without = std::vector<std::pair<uint32_t, double>>;

/// How many outages a route has in a year, unless a cause that matters has no time to repair.
/// @param failure the route's failure probability
std::optional<double> CountOutages(const Network& network, const Without& without, double failure);

/// The seconds a year for which nodes that restart prolong a route's outages. Each outage that a
/// cause's repair ends counts with the longest boot time among the route's nodes that this cause
/// can take down.
double AddUpBootTimes(const Network& network,
                      const std::vector<Path>& paths,
                      FailingEnds ends,
                      const Without& without,
                      double failure);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FREQUENCY_H

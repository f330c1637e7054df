// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAMPLED_PROBABILITY_H
#define SUPPLY_ROUTING_SAMPLED_PROBABILITY_H

#include "hazards.h"

namespace ns3::supply
{
/// How many draws the sampler makes. Both rules keep the same guarantee.
enum class Draws
{
    /// The paper's 3 m ln(2 / delta) / epsilon^2, or ENOUGH if that is more than 10^8.
    PAPER,
    /// Until enough have succeeded, by the stopping rule of Dagum, Karp, Luby and Ross.
    ENOUGH
};

/**
 * The paper's Algorithm 1, for a path or a pair: within a factor 1 +- epsilon of the failure
 * probability, except with probability delta. A draw costs at most the route's supplies.
 */
double SampleProbability(const std::vector<double>& probabilities,
                         std::vector<Hazards> route,
                         double epsilon,
                         double delta,
                         uint64_t seed,
                         Draws rule);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAMPLED_PROBABILITY_H

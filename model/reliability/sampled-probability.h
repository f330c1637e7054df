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
 * Estimates the failure probability P of a route: within a factor 1 +- epsilon, except
 * with probability delta.
 *
 * Plain sampling would hardly ever see a rare failure, so each draw is made to fail. It picks one
 * of the route's clauses (clauses.h) in proportion to its probability, makes its events occur, and
 * leaves the others to chance. It *succeeds* if the route fails, and that failure belongs to this
 * clause. So a draw succeeds with probability P / S, where S is the sum over the clauses. With m
 * clauses, none of them open, that is at least 1 / m, however small P is.
 *
 * Cost: a draw looks at most once at each event of each hazard, and there are
 * O(m ln(1 / delta) / epsilon^2) draws. Draws::ENOUGH needs about S / P in place of m.
 *
 * Source: Algorithm 1 of the paper (see doc/references.rst).
 *
 * @param probabilities by event
 * @param ways the probability is that any of them fails
 * @throws Error if it is interrupted, or if open clauses leave a success too rare to wait for.
 */
double SampleProbability(const std::vector<double>& probabilities,
                         const Ways& ways,
                         double epsilon,
                         double delta,
                         uint64_t seed,
                         Draws rule);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAMPLED_PROBABILITY_H

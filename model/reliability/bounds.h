// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BOUNDS_H
#define SUPPLY_ROUTING_BOUNDS_H

#include "hazards.h"
#include "supply-evaluation.h"

/*
 * Bounds on the probability that a given route fails. They are closed formulas, which serve even
 * where the probability has to be sampled. Source: Zhang and Modiano, "the paper" of
 * doc/references.rst.
 *
 * For one path there are three ranges.
 *
 * "lemmas" holds for any events. Both its ends treat the path as a series of independent things:
 * - Above (Lemma 1), 1 - prod(1 - P(h)) over the hazards h of the path, repeats included. Hazards
 *   that share events tend to spare the path together, so it really fails no more often.
 * - Below (Lemma 2), 1 - exp(-length), with the lengths of lengths.h. Those give each node or link
 *   only a share of each event, so the path really fails no less often.
 *
 * The other two need that only supplies can break the path, all with one probability p. If it has c
 * smallest cuts of n supplies each (the paper's m-bar and n_s^min), the estimate is E = c p^n.
 * - "theorem" is (1 - p m) E to (1 + p m) E, where m counts the path's hazards, and p m < 1.
 * - "corollary" is (1 - p c / 2) E to E, where every hazard has n supplies, and p c / 2 < 1.
 * The paper proves these by bounding the terms of inclusion and exclusion. No such term is summed
 * here.
 *
 * For a pair, "lemmas" has the product of the paths' lower ends, as their failures are positively
 * correlated. Its upper end is the least of three: that of either path, and the sum of P(a and b)
 * over each minimal hazard a of one path and b of the other. "theorem" takes the pair's smallest
 * cuts, and for m the product of the paths' counts. There is no "corollary". More paths have only
 * "lemmas", whose upper end is then the least over any two of them.
 *
 * Cost: linear in the hazards for a path, and quadratic for several.
 */
namespace ns3::supply
{
/// The lower end of "lemmas" for one path. For the shortest path it is a bound on every path.
double LowerBound(const Network& network,
                  const Path& path,
                  const LinkPath& links,
                  FailingEnds ends);

/// "lemmas", and if a path or a pair has a cut then "theorem", and for one path "corollary". One
/// whose condition is not met says so, and has the range 0 to 1.
std::vector<Bound> Bounds(const Network& network,
                          const std::vector<Path>& paths,
                          const std::vector<LinkPath>& links,
                          FailingEnds ends,
                          const std::vector<SupplySet>& smallestCuts);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BOUNDS_H

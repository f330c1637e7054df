// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FEED_SEARCH_H
#define SUPPLY_ROUTING_FEED_SEARCH_H

#include "model/parallel/workers.h"

#include "ns3/supply-options.h"

namespace ns3::supply
{
/// What a search for one feed has found.
struct BestFeed
{
    std::optional<Results::Feed> feed;
    /// Some routes had no exact probability within the work limit, so a feed that was left out may
    /// be better.
    bool isIncomplete{false};
    /// The algorithm is a search for the best route, and for some flow it has not proved that.
    bool isUnproved{false};
};

/**
 * The one new feed that lowers the flows' mean failure probability most, if any does.
 *
 * Trying every feed would route every flow for each node and each supply. This is a best-first
 * search instead, which keeps a lower bound on the mean for each candidate:
 * - No algorithm beats the best route of its kind, and no feed does more for a node than to keep it
 *   powered for good. So the best route with that node always powered is a floor for each of its
 *   feeds. A node is thus one candidate at first, and gives way to its feeds only if it is still
 *   hopeful once all its floors are known.
 * - Until then, a flow's floor is today's best route, less the probability that the node is down.
 *   For single paths, a node whose best way to an end is already worse than today's route needs no
 *   search.
 * - A candidate's bound is its values for the flows that are done, plus the floors of the rest.
 *   Flows are done in order of what they stand to gain, and only for the candidates with the least
 *   bounds, so most candidates are left after a few flows.
 * - Under optimal and optimal-pair a feed makes no flow worse, so a flow that is at its floor needs
 *   no further search.
 *
 * A candidate is dropped only if its bound is above a finished feed's mean, or shows that it gains
 * nothing. So the result is that of trying every feed, and at worst so is the cost, with one more
 * search for each node and flow. Of equally good feeds it takes the shortest. The method is this
 * module's own; see "Advice" in doc/analysis.rst.
 *
 * @param network the scenario's, perhaps with hosts
 * @param weights by flow
 */
BestFeed FindBestFeed(const Scenario& scenario,
                      const Network& network,
                      const std::vector<double>& weights,
                      const PlanOptions& options,
                      const Workers& workers,
                      const StagePart& progress);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FEED_SEARCH_H

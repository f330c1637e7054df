// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIKELY_LOSSES_H
#define SUPPLY_ROUTING_LIKELY_LOSSES_H

#include "equal-cost-routing.h"
#include "model/reliability/work-budget.h"

namespace ns3::supply
{
/// How one protocol carries the demands of a CapacityProblem, as far as that is known.
struct Carriage
{
    /// A demand's planned paths. It takes the first that is whole.
    struct Plan
    {
        std::vector<Arcs> paths;
        bool isTied; ///< Otherwise it takes the cheapest paths once all of these are broken.
    };

    std::vector<Plan> plans; ///< By demand.
    Costs costs;             ///< By arc, for those cheapest paths.
    bool endsFail;           ///< Otherwise a demand with an end down does not count as lost.
    double queueSize;        ///< In packets.
};

/// The likeliest combinations of failures, and what each would cost the traffic.
struct LikelyLosses
{
    struct State
    {
        EventSet events;
        double probability; ///< That they all occur.
        size_t depth;       ///< How many hazards make it up.
        double lost;        ///< The share of the demand that has no way, or exceeds a capacity.
        double queued;      ///< The same if the packets come at random, and queues overflow sooner.
    };

    std::vector<State> states; ///< The likeliest first, beginning with that of nothing down.
    /// If the budget ran out: a bound on the probability of the states that were still to be tried.
    double missed{0};
};

/**
 * Finds the failures that make traffic lose packets, by best-first search.
 *
 * A loss under load need not come from a cut: two primaries may fail whose backups share a link.
 * A step takes a set of events that have occurred, routes the demands as a fluid, and adds up what
 * is lost. Only a failure of something that now carries traffic can change that, so the step makes
 * one larger set for each hazard of such an element, and parts of the network that carry nothing
 * cost nothing. Sets are taken in order of their probability.
 *
 * The losses guide a Sampler and are no prediction. An overload is counted at each arc on its own,
 * and a queue's loss is that of an M/M/1/K queue.
 *
 * Cost: a step follows each demand's paths, and runs Dijkstra's algorithm for each destination of
 * the demands that have left theirs. The steps grow as the hazards to the power of the failures
 * that it takes to lose anything, and the budget bounds them.
 *
 * @param tolerance the search ends once the next set's probability is below this share of the
 * expected loss so far
 */
LikelyLosses FindLikelyLosses(const CapacityProblem& problem,
                              const Carriage& carriage,
                              double tolerance,
                              WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIKELY_LOSSES_H

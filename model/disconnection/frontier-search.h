// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FRONTIER_SEARCH_H
#define SUPPLY_ROUTING_FRONTIER_SEARCH_H

#include "model/reliability/work-budget.h"
#include "schedule.h"

namespace ns3::supply
{
/// What one pass proves: the probability of disconnection is from the first figure to the sum of
/// both.
struct FrontierBounds
{
    double disconnected{0}; ///< The probability of the states that ended so.
    double undecided{0}; ///< That of the states that were dropped, or left when the budget ran out.
    double slope{0};     ///< Of the first figure, if the schedule has slopes; see frequency.h.
};

/**
 * Bounds the probability that a core's terminals are disconnected, by one pass of frontier-based
 * search.
 *
 * The vertices are placed one by one, and the *frontier* is those that still have a neighbour to
 * come. A path can leave the placed vertices only through it. So all that the rest of the network
 * needs to know of the events so far is a *state*: which vertices of the frontier are joined to
 * each other and to the terminals (Partitions), and what those events mean for vertices to come
 * (the flags of Schedule). Each step splits every state by one event, and adds up the probabilities
 * of those that have become alike. A state ends as soon as it joins the terminals, or leaves one of
 * them without a place in the frontier.
 *
 * The states exclude each other, so one that is dropped leaves just its own probability in doubt.
 * Only products and sums of probabilities occur, so the result keeps its relative accuracy however
 * small it is.
 *
 * Cost: the steps times the states, which unless some are dropped are exponential in the frontier
 * and the flags. Memory: the states of two steps.
 *
 * Source: such searches are standard for network reliability, and no one publication is cited for
 * this one. doc/searches.rst gives the whole method.
 *
 * @param schedule its frontier must be narrow enough for Partitions
 * @param mostStates a step keeps only so many, the likeliest
 */
FrontierBounds SearchFrontier(const Schedule& schedule, size_t mostStates, WorkBudget& budget);

/// What a pass takes of the budget if each step has so many states.
uint64_t CostOfPass(const Schedule& schedule, size_t states);

/// How many states a step may keep, so that a pass stays within a few hundred megabytes.
size_t MostStates(const Schedule& schedule);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FRONTIER_SEARCH_H

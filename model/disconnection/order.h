// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ORDER_H
#define SUPPLY_ROUTING_ORDER_H

#include "core.h"
#include "model/reliability/work-budget.h"

namespace ns3::supply
{
/// An order in which to pass over a core's vertices.
struct Order
{
    std::vector<uint32_t> vertices;
    double states; ///< A rough guess at how many an exact pass would handle.
};

/**
 * Looks for an order that keeps few things half done: vertices that are placed while a neighbour is
 * not, and events that both placed and unplaced vertices have. A pass is exponential in their
 * number. Any order gives the right answer.
 *
 * It is a beam search. It grows several orders at once, a vertex at a time, and of all the ways to
 * extend them keeps the few that leave the least half done. Orders that have placed the same
 * vertices have the same future, so only one of them is kept.
 *
 * Cost: for each vertex and each order in the beam, it tries every vertex next to those placed, and
 * copies a counter for each vertex and shared event. So it is quadratic in the core, times the
 * width.
 *
 * Source: beam search is a standard heuristic. The measure of what is half done is this module's
 * own.
 *
 * @param width how many orders the beam keeps
 * @return no vertices if the budget runs out
 */
Order FindOrder(const Core& core, size_t width, WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ORDER_H

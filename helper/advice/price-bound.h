// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PRICE_BOUND_H
#define SUPPLY_ROUTING_PRICE_BOUND_H

#include "set-planner.h"

#include <set>

namespace ns3::supply
{
struct FlowToPrice
{
    double weight; ///< In the sum that is bounded. It may be 0.
    double today;  ///< Its failure probability without upgrades.
    double floor;  ///< That with all of them, which is all that a flow of several paths adds.
};

struct PriceBound
{
    double bound{0};             ///< No set within the budget has a lower sum.
    std::set<UpgradeSet> sets{}; ///< Some within the budget that the prices have favoured.
};

/**
 * A lower bound on a weighted sum of failure probabilities within a budget that holds among
 * hundreds of upgrades, for flows with single paths.
 *
 * Each flow is let buy upgrades for itself alone, at *prices* of its own. Its best purchase is then
 * a shortest path in the lengths of PathLengths, with each element's cheapest upgrades made. Under
 * any real set, a flow pays at most its prices for that set. So the sum of the flows' shortest
 * paths, less the most that a set within the budget could earn from all flows, is a lower bound
 * whatever the prices are. This is Lagrangian relaxation, as for network design with fixed charges.
 *
 * Each round raises the prices of what a flow takes and the budget does not, and lowers those of
 * the opposite. It also moves a family's shares to the members on the flow's path. The best round
 * counts.
 *
 * Cost: a run of Dijkstra's algorithm for each flow in each of some hundred rounds, and a price for
 * each flow and effect. There is no bound where those are too many, or where there are no lengths.
 *
 * @param flows by flow
 */
PriceBound BoundByPrices(const SetPlanner& planner,
                         const std::vector<FlowToPrice>& flows,
                         double budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PRICE_BOUND_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_KNAPSACK_H
#define SUPPLY_ROUTING_KNAPSACK_H

#include "screening.h"

#include <algorithm>

namespace ns3::supply
{
/// The most that some items can gain within a budget, if the last may be bought in part. That is
/// Dantzig's bound for the knapsack problem.
struct Knapsack
{
    /// @param gains by item. One that costs more than the whole budget is left out.
    Knapsack(const std::vector<double>& gains, const std::vector<double>& costs, double budget)
        : shares(gains.size())
    {
        for (uint32_t item = 0; item < gains.size(); ++item)
        {
            if (gains[item] > 0 && costs[item] <= budget)
            {
                order.push_back(item);
            }
        }
        std::stable_sort(order.begin(), order.end(), [&](uint32_t a, uint32_t b) {
            return GainForCost(gains[a], costs[a]) > GainForCost(gains[b], costs[b]);
        });
        for (uint32_t item : order)
        {
            const bool fits = costs[item] <= budget;
            shares[item] = fits ? 1 : budget / costs[item];
            gain += shares[item] * gains[item];
            budget -= costs[item];
            if (!fits)
            {
                price = gains[item] / costs[item];
                break;
            }
        }
    }

    double gain{0};
    double price{0};             ///< What one more unit of budget would gain.
    std::vector<double> shares;  ///< By item: how much of it is bought.
    std::vector<uint32_t> order; ///< The items that gain anything, the best for its cost first.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_KNAPSACK_H

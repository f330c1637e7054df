// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_COSTS_H
#define SUPPLY_ROUTING_LINK_COSTS_H

#include <cstdint>
#include <vector>

namespace ns3::supply
{
// Routers add up whole numbers, and paths are equal only if those sums are. A plan and a simulation
// both take their costs from here, so that they see the same ties.

constexpr double MOST_ROUTER_COST = 2e9; ///< An advertisement has 31 bits for one.

/// A delay in whole microseconds.
double WeighDelay(double seconds);

/// OSPF's cost: the whole number of times that a rate goes into the reference bandwidth.
/// @throws Error if the reference is 0.
double WeighRate(double rate, double reference);

/// What weights are multiplied by, to give whole costs.
struct CostScale
{
    /// Finds a factor that makes all weights whole, and keeps them within a limit. If there is
    /// none, the highest weight gets the limit, and the others are rounded.
    /// @param weights each is finite and above 0
    static CostScale Fit(const std::vector<double>& weights, double mostCost);

    /// @return at least 1
    uint32_t ToCost(double weight) const;

    double factor{1};
    double error{0}; ///< The most by which rounding changes a weight, as a share of it.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINK_COSTS_H

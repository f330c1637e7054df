// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUNDING_H
#define SUPPLY_ROUTING_ROUNDING_H

#include <limits>

namespace ns3::supply
{
/**
 * Whether a <= b but for rounding, for assertions about probabilities. The margin is wide, because
 * a pass may add up hundreds of millions of terms. Below the least normal number there is no
 * relative accuracy at all.
 */
inline bool
IsRoughlyAtMost(double a, double b)
{
    return a <= b * (1 + 1e-6) + std::numeric_limits<double>::min();
}

/// Whether the probabilities of all outcomes have summed to 1, with the same margin.
inline bool
IsRoughlyOne(double sum)
{
    return IsRoughlyAtMost(sum, 1) && IsRoughlyAtMost(1, sum);
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUNDING_H

// SPDX-License-Identifier: GPL-2.0-only

#include "intervals.h"

#include "ns3/assert.h"

#include <algorithm>
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr double TAIL = 0.025; ///< The chance that is left beyond each end.

/// @param level TAIL or 1 - TAIL
double
GetGammaTailQuantile(double shape, double level)
{
    // Boost's series does not converge for huge shapes, where the distribution is normal.
    constexpr double NORMAL_SHAPE = 1e6;
    constexpr double DEVIATIONS = 1.96;
    return shape > NORMAL_SHAPE
               ? shape + (level < 0.5 ? -DEVIATIONS : DEVIATIONS) * std::sqrt(shape)
               : boost::math::gamma_p_inv(shape, level);
}
} // namespace

Estimate
BinomialEstimate(uint64_t trials, uint64_t hits)
{
    NS_ASSERT_MSG(hits <= trials, "a trial is at most one hit");
    if (trials == 0)
    {
        return {};
    }
    using Binomial = boost::math::binomial_distribution<>;
    const auto n = static_cast<double>(trials);
    const auto k = static_cast<double>(hits);
    return {trials,
            hits,
            k / n,
            Binomial::find_lower_bound_on_p(n, k, TAIL),
            Binomial::find_upper_bound_on_p(n, k, TAIL)};
}

Estimate
WeightedEstimate(uint64_t trials, uint64_t hits, double sum, double norm, double largestWeight)
{
    NS_ASSERT_MSG(hits <= trials, "a trial is at most one hit");
    if (sum == 0)
    {
        return {trials,
                hits,
                0,
                0,
                std::min(1.0, largestWeight * BinomialEstimate(trials, 0).high)};
    }
    const double mean = sum / static_cast<double>(trials);
    const double effectiveHits = (sum / norm) * (sum / norm);
    // The mean squared over its variance. One more trial, a miss, keeps the variance above zero
    // when all were alike.
    const double count =
        effectiveHits / std::max(1 - effectiveHits / static_cast<double>(trials + 1), 1e-12);
    const auto toProbability = [&](double other) { return std::min(1.0, mean * (other / count)); };
    return {trials,
            hits,
            std::min(1.0, mean),
            toProbability(GetGammaTailQuantile(count, TAIL)),
            toProbability(GetGammaTailQuantile(count + 1, 1 - TAIL))};
}
} // namespace ns3::supply

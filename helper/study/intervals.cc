// SPDX-License-Identifier: GPL-2.0-only

#include "intervals.h"

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

namespace ns3::supply
{
namespace
{
constexpr double TAIL = 0.025;
}

Estimate
BinomialEstimate(uint64_t trials, uint64_t hits)
{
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
    Estimate estimate{trials,
                      hits,
                      0,
                      0,
                      std::min(1.0, largestWeight * BinomialEstimate(trials, 0).high)};
    if (sum == 0)
    {
        return estimate;
    }
    const double mean = sum / static_cast<double>(trials);
    const double effectiveHits = (sum / norm) * (sum / norm);
    // The mean squared over its variance. One more trial, a miss, keeps the variance above zero
    // when all were alike.
    const double count =
        effectiveHits / std::max(1 - effectiveHits / static_cast<double>(trials + 1), 1e-12);
    const auto quantile = [&](double shape, double level) {
        // Boost's series does not converge for huge shapes, where the distribution is normal.
        const double value = shape > 1e6 ? shape + (level < 0.5 ? -1.96 : 1.96) * std::sqrt(shape)
                                         : boost::math::gamma_p_inv(shape, level);
        return std::min(1.0, mean * (value / count));
    };
    return {trials,
            hits,
            std::min(1.0, mean),
            quantile(count, TAIL),
            quantile(count + 1, 1 - TAIL)};
}
} // namespace ns3::supply

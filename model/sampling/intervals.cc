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
    const auto [low, high] = FindIntervalOfMean(trials, sum, norm, 0);
    return {trials,
            hits,
            std::min(1.0, sum / static_cast<double>(trials)),
            std::min(1.0, low),
            std::min(1.0, high)};
}

void
ReconcileWithPart(Estimate& whole, Estimate& part)
{
    if (part.probability == 0)
    {
        part.high = std::min(part.high, whole.high);
    }
    whole.high = std::max(whole.high, part.high);
    part.low = std::min(part.low, whole.low);
}

std::pair<double, double>
FindIntervalOfMean(uint64_t count, double sum, double norm, double unseen)
{
    const double extra = unseen / static_cast<double>(count);
    if (sum == 0)
    {
        return {0, extra * GetGammaTailQuantile(1, 1 - TAIL)};
    }
    const double mean = sum / static_cast<double>(count);
    const double effectiveHits = (sum / norm) * (sum / norm);
    // The mean squared over its variance. One more value, a 0, keeps the variance above zero when
    // all were alike.
    const double shape =
        effectiveHits / std::max(1 - effectiveHits / static_cast<double>(count + 1), 1e-12);
    const double low = mean * (GetGammaTailQuantile(shape, TAIL) / shape);
    const double high = mean * (GetGammaTailQuantile(shape + 1, 1 - TAIL) / shape);
    if (extra <= mean / shape)
    {
        return {low, high};
    }
    // The gamma distribution that has the mean and the variance of the sample with the unseen
    // value.
    const double wider = std::pow((mean + extra) / std::hypot(mean / std::sqrt(shape), extra), 2);
    return {low, std::max(high, (mean + extra) * GetGammaTailQuantile(wider, 1 - TAIL) / wider)};
}
} // namespace ns3::supply

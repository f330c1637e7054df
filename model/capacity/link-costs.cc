// SPDX-License-Identifier: GPL-2.0-only

#include "link-costs.h"

#include "model/support/message.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::supply
{
double
WeighDelay(double seconds)
{
    return std::clamp(std::round(seconds * 1e6), 1.0, MOST_ROUTER_COST);
}

double
WeighRate(double rate, double reference)
{
    Require(reference > 0, "ns3::LinkStateRouting::ReferenceBandwidth must be above 0");
    return std::clamp(std::floor(reference / rate), 1.0, MOST_ROUTER_COST);
}

CostScale
CostScale::Fit(const std::vector<double>& weights, double mostCost)
{
    constexpr double MOST_WHOLE = 1e12; // Far beyond this, every double would pass for whole.
    if (weights.empty())
    {
        return {};
    }
    const double highest = *std::max_element(weights.begin(), weights.end());
    for (int decimals = 0; decimals <= 12; ++decimals)
    {
        const double power = std::pow(10, decimals);
        const auto isWhole = [&](double weight) {
            return std::abs(weight * power - std::round(weight * power)) <= 1e-15 * weight * power;
        };
        if (highest * power <= MOST_WHOLE && std::all_of(weights.begin(), weights.end(), isWhole))
        {
            int64_t divisor = 0;
            for (double weight : weights)
            {
                divisor = std::gcd(divisor, std::llround(weight * power));
            }
            for (double factor : {power, power / static_cast<double>(divisor)})
            {
                if (std::round(highest * factor) <= mostCost)
                {
                    return {factor};
                }
            }
        }
    }
    CostScale scale{mostCost / highest};
    for (double weight : weights)
    {
        scale.error =
            std::max(scale.error, std::abs(scale.ToCost(weight) / scale.factor / weight - 1));
    }
    return scale;
}

uint32_t
CostScale::ToCost(double weight) const
{
    return static_cast<uint32_t>(std::clamp(std::round(weight * factor), 1.0, MOST_ROUTER_COST));
}
} // namespace ns3::supply

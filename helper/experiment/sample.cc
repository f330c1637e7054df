// SPDX-License-Identifier: GPL-2.0-only

#include "sample.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace ns3::supply
{
Sample::Sample(const std::vector<double>& values)
    : count(values.size())
{
    const auto n = static_cast<double>(count);
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    mean = std::clamp(std::accumulate(values.begin(), values.end(), 0.0) / n, *least, *most);
    if (AreTied(*least, *most))
    {
        return;
    }
    // In units of the range, since the cube of a tiny probability may be below any double.
    const double range = *most - *least;
    double squares = 0;
    double cubes = 0;
    for (double value : values)
    {
        const double distance = (value - mean) / range;
        squares += distance * distance;
        cubes += distance * distance * distance;
    }
    m_deviation = range * std::sqrt(squares / (n - 1));
    m_skewness = cubes / n / std::pow(squares / n, 1.5);
}

bool
Sample::IsSkewed() const
{
    // A few normal values often have a skewness of up to 1 by chance.
    return std::abs(m_skewness) > 1 && static_cast<double>(count) < 25 * m_skewness * m_skewness;
}

std::optional<Interval>
Sample::FindInterval(double risk) const
{
    if (count < 2)
    {
        return std::nullopt;
    }
    const auto n = static_cast<double>(count);
    const double t = quantile(complement(boost::math::students_t(n - 1), risk / 2));
    const double half = t * m_deviation / std::sqrt(n);
    return Interval{mean - half, mean + half};
}

bool
AreTied(double a, double b)
{
    return std::abs(a - b) <= 1e-12 * std::max(std::abs(a), std::abs(b));
}
} // namespace ns3::supply

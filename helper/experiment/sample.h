// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAMPLE_H
#define SUPPLY_ROUTING_SAMPLE_H

#include "ns3/supply-evaluation.h"

#include <optional>
#include <vector>

namespace ns3::supply
{
/**
 * Independent values of one quantity, and what they say of its mean.
 *
 * The interval is Student's: the mean, give or take a quantile of the t distribution times the
 * standard error. It is exact for normal values, and otherwise holds as their number grows, which
 * takes longer the more skewed they are. Cochran's rule asks for 25 times the square of the
 * skewness.
 *
 * Source: W. Cochran, "Sampling Techniques", third edition, 1977, section 2.15.
 */
class Sample
{
  public:
    /// @param values at least one
    explicit Sample(const std::vector<double>& values);

    /// Whether the values differ by more than rounding.
    bool HasSpread() const
    {
        return m_deviation > 0;
    }

    /// Whether they are clearly skewed, and too few for that.
    bool IsSkewed() const;

    /// @param risk the probability that it misses the true mean
    /// @return nothing for one value
    std::optional<Interval> FindInterval(double risk = 0.05) const;

    size_t count;
    double mean{0};

  private:
    double m_deviation{0};
    double m_skewness{0};
};

/// Whether two figures differ by no more than the order of a sum could make them.
bool AreTied(double a, double b);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAMPLE_H

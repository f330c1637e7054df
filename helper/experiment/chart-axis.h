// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CHART_AXIS_H
#define SUPPLY_ROUTING_CHART_AXIS_H

#include <vector>

namespace ns3::supply
{
/// Places values between two coordinates of a drawing.
class ChartAxis
{
  public:
    /// It covers the values, on a log scale if that is wanted and any is positive.
    /// @param isRounded whether to go on to the next ticks
    ChartAxis(std::vector<double> values, bool wantsLog, bool isRounded, double from, double to);

    /// What is out of range, as 0 is on a log scale, is placed at the nearer end.
    double Place(double value) const;

    /// Round values within the range.
    std::vector<double> ListTicks() const;

    bool IsLog() const
    {
        return m_isLog;
    }

  private:
    bool m_isLog;
    double m_low; ///< On a log scale, the logarithm.
    double m_high;
    double m_step; ///< Between ticks.
    double m_from;
    double m_to;
};

/// Whether the values are positive and so far apart that only a log scale shows them all.
bool SpanDecades(const std::vector<double>& values);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CHART_AXIS_H

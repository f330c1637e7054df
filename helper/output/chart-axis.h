// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CHART_AXIS_H
#define SUPPLY_ROUTING_CHART_AXIS_H

#include "svg.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace ns3::supply
{
/// The labels of an axis, by their coordinates.
using ChartTicks = std::multimap<double, std::string>;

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
    ChartTicks ListTicks(const std::function<std::string(double)>& format) const;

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

/// Labels left of a chart, each with a line across it.
void DrawOrdinate(Svg& svg, const ChartTicks& ticks, double left, double right);

/// Labels below a chart, each with a line up to `top`, and a title. That ends the drawing.
void DrawAbscissa(Svg& svg,
                  const ChartTicks& ticks,
                  double top,
                  double bottom,
                  const std::string& title);

/// Whether the values are positive and so far apart that only a log scale shows them all.
bool SpanDecades(const std::vector<double>& values);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CHART_AXIS_H

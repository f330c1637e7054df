// SPDX-License-Identifier: GPL-2.0-only

#include "chart-axis.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// A step of 1, 2 or 5 times a power of ten that divides a range into about eight.
double
TickStep(double range)
{
    const double power = std::pow(10, std::floor(std::log10(range / 8)));
    return power * (range / power > 40 ? 10 : range / power > 16 ? 5 : 2);
}
} // namespace

ChartAxis::ChartAxis(std::vector<double> values,
                     bool wantsLog,
                     bool isRounded,
                     double from,
                     double to)
    : m_isLog(wantsLog && *std::max_element(values.begin(), values.end()) > 0),
      m_from(from),
      m_to(to)
{
    if (m_isLog)
    {
        values.erase(std::remove_if(values.begin(), values.end(), [](double v) { return v <= 0; }),
                     values.end());
    }
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    m_low = m_isLog ? std::log10(*least) : *least;
    m_high = m_isLog ? std::log10(*most) : *most;
    if (m_high - m_low <= std::max(1e-9 * std::abs(m_high), 1e-300))
    {
        const double margin = std::abs(m_high) > 1e-290 ? std::abs(m_high) / 10 : 1;
        m_low -= m_low == 0 ? 0 : margin;
        m_high += margin;
    }
    m_step = m_isLog ? std::ceil((m_high - m_low) / 10) : TickStep(m_high - m_low);
    if (isRounded)
    {
        m_low = m_step * std::floor(m_low / m_step + 1e-9);
        m_high = m_step * std::ceil(m_high / m_step - 1e-9);
    }
}

double
ChartAxis::Place(double value) const
{
    const double scaled = !m_isLog ? value : value > 0 ? std::log10(value) : m_low;
    return m_from + std::clamp((scaled - m_low) / (m_high - m_low), 0.0, 1.0) * (m_to - m_from);
}

ChartTicks
ChartAxis::ListTicks(const std::function<std::string(double)>& format) const
{
    ChartTicks ticks;
    for (auto i = std::llround(std::ceil(m_low / m_step - 1e-3));
         static_cast<double>(i) <= m_high / m_step + 1e-3;
         ++i)
    {
        const double tick = static_cast<double>(i) * m_step;
        const double value = m_isLog ? std::pow(10, tick) : tick;
        ticks.emplace(Place(value), format(value));
    }
    return ticks;
}

void
DrawOrdinate(Svg& svg, const ChartTicks& ticks, double left, double right)
{
    for (const auto& [y, label] : ticks)
    {
        svg.Lines({{{left, y}, {right, y}}}, {GRID_COLOUR, 1});
        svg.Label({left - 6, y}, label, "end");
    }
}

void
DrawAbscissa(Svg& svg, const ChartTicks& ticks, double top, double bottom, const std::string& title)
{
    double taken = -HUGE_VAL; // A label that would run into the one before is left out.
    for (const auto& [x, label] : ticks)
    {
        svg.Lines({{{x, top}, {x, bottom}}}, {GRID_COLOUR, 1});
        if (const double half = MeasureLabel(label) / 2 + 2; x - half >= taken)
        {
            svg.Lines({{{x, bottom}, {x, bottom + 5}}}, {"#888", 1});
            svg.Label({x, bottom + 15}, label, "middle");
            taken = x + half;
        }
    }
    svg.Label({svg.GetWidth() / 2, bottom + 34}, title, "middle");
    svg.EndDrawing(bottom + 46);
}

bool
SpanDecades(const std::vector<double>& values)
{
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return *least > 0 && *most >= 20 * *least;
}
} // namespace ns3::supply

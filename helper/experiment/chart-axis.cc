// SPDX-License-Identifier: GPL-2.0-only

#include "chart-axis.h"

#include "helper/output/svg.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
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

std::vector<double>
ChartAxis::ListTicks() const
{
    std::vector<double> ticks;
    for (auto i = std::llround(std::ceil(m_low / m_step - 1e-3));
         static_cast<double>(i) <= m_high / m_step + 1e-3;
         ++i)
    {
        const double tick = static_cast<double>(i) * m_step;
        ticks.push_back(m_isLog ? std::pow(10, tick) : tick);
    }
    return ticks;
}

bool
SpanDecades(const std::vector<double>& values)
{
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    return *least > 0 && *most >= 20 * *least;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "supply-position.h"

#include "model/support/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
std::array<double, 3>
Position::ToCartesian() const
{
    if (!geographic)
    {
        return {x, y, 0};
    }
    const double latitude = y * M_PI / 180;
    const double longitude = x * M_PI / 180;
    return {std::cos(latitude) * std::cos(longitude),
            std::cos(latitude) * std::sin(longitude),
            std::sin(latitude)};
}

double
Distance(const Position& a, const Position& b)
{
    constexpr double EARTH_RADIUS_KM = 6371.0088;
    if (a.geographic != b.geographic)
    {
        Refuse("there is no distance between a geographic and a planar position");
    }
    const auto p = a.ToCartesian();
    const auto q = b.ToCartesian();
    const double chord = std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
    return a.geographic ? 2 * EARTH_RADIUS_KM * std::asin(std::min(1.0, chord / 2)) : chord;
}
} // namespace ns3::supply

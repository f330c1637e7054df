// SPDX-License-Identifier: GPL-2.0-only

#include "disc.h"

#include "model/support/message.h"

#include <cmath>

namespace ns3::supply
{
namespace
{
// A degree of a great circle is between these two.
constexpr double LEAST_KM_PER_DEGREE = 111.1;
constexpr double MOST_KM_PER_DEGREE = 111.3;

using Vector = std::array<double, 3>;

Vector
Cross(const Vector& a, const Vector& b)
{
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

double
Dot(const Vector& a, const Vector& b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// The point between two others that is nearest to a third, or the first if an end is nearest.
Position
NearestOnPlane(const Position& a, const Position& b, const Position& point)
{
    const double dx = b.x - a.x;
    const double dy = b.y - a.y;
    const double along = (point.x - a.x) * dx + (point.y - a.y) * dy;
    const double whole = dx * dx + dy * dy;
    return along > 0 && along < whole
               ? Position{a.x + dx * along / whole, a.y + dy * along / whole, false}
               : a;
}

/// The same on a great circle.
Position
NearestOnEarth(const Position& a, const Position& b, const Position& point)
{
    const Vector axis = Cross(a.ToCartesian(), b.ToCartesian());
    // The point's shadow on the circle's plane. Only its direction matters.
    const Vector shadow = Cross(Cross(axis, point.ToCartesian()), axis);
    // It is on the arc if a to it, and it to b, both turn about the axis as a to b does.
    const bool isBetween = Dot(Cross(a.ToCartesian(), shadow), axis) > 0 &&
                           Dot(Cross(shadow, b.ToCartesian()), axis) > 0;
    const auto [x, y, z] = shadow;
    return isBetween ? Position::OnEarth(std::atan2(z, std::hypot(x, y)) * 180 / M_PI,
                                         std::atan2(y, x) * 180 / M_PI)
                     : a;
}
} // namespace

Disc::Disc(const Position& centre, double radius)
    : m_centre(centre),
      m_radius(radius)
{
    Require(
        radius >= 0 &&
            (!centre.geographic || (std::abs(centre.y) <= 90 && std::abs(centre.x) <= 360)),
        "a region needs a latitude from -90 to 90, a longitude, and a radius that is not negative");
}

bool
Disc::Holds(const Position& place) const
{
    // Most places are ruled out by their latitude, which needs no trigonometry.
    const bool isFar = IsGeographic() && place.geographic &&
                       LEAST_KM_PER_DEGREE * std::abs(place.y - m_centre.y) > m_radius;
    return !isFar && Distance(place, m_centre) <= m_radius;
}

bool
Disc::Touches(const Position& a, const Position& b) const
{
    // The line is no longer than the way along a meridian and a parallel.
    const double longest = MOST_KM_PER_DEGREE * (std::abs(a.x - b.x) + std::abs(a.y - b.y));
    if (IsGeographic() && !Disc(m_centre, m_radius + longest).Holds(a))
    {
        return false;
    }
    return Holds(a) || Holds(b) ||
           Holds(IsGeographic() ? NearestOnEarth(a, b, m_centre) : NearestOnPlane(a, b, m_centre));
}
} // namespace ns3::supply

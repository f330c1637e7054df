// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DISC_H
#define SUPPLY_ROUTING_DISC_H

#include "supply-position.h"

namespace ns3::supply
{
/// All places within a distance of a point.
class Disc
{
  public:
    /**
     * @param radius in kilometres, or in the plane's unit
     * @throws Error if either is out of range.
     */
    Disc(const Position& centre, double radius);

    bool IsGeographic() const
    {
        return m_centre.geographic;
    }

    bool Holds(const Position& place) const;

    /**
     * Whether it touches the shortest line between two places. It does if it holds the line's
     * nearest point, which is an end or the foot of the perpendicular from the centre. On the Earth
     * the line is an arc of a great circle, and the foot lies in the direction of the centre's
     * projection on that circle's plane. This is elementary geometry, in constant time.
     */
    bool Touches(const Position& a, const Position& b) const;

  private:
    Position m_centre;
    double m_radius;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DISC_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_POSITION_H
#define SUPPLY_POSITION_H

#include <array>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * A place on the Earth or on a plane.
 */
struct Position
{
    double x{0};            ///< Longitude in degrees, or the first planar coordinate.
    double y{0};            ///< Latitude in degrees, or the second planar coordinate.
    bool geographic{false}; ///< True for a place on the Earth, and false for one on a plane.

    /**
     * Makes a geographic position.
     * @param latitude in degrees north
     * @param longitude in degrees east
     * @return the place
     */
    static Position OnEarth(double latitude, double longitude)
    {
        return {longitude, latitude, true};
    }

    /// @return a point in space; straight lines between such points order like distances
    std::array<double, 3> ToCartesian() const;
};

/**
 * Measures between two places. The Earth is taken for a sphere.
 * @param a one place
 * @param b the other place
 * @return the great-circle distance in kilometres, or the planar distance in the plane's unit
 * @throws Error if one position is geographic and the other planar.
 */
double Distance(const Position& a, const Position& b);
} // namespace ns3::supply

#endif // SUPPLY_POSITION_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LABEL_PLACER_H
#define SUPPLY_ROUTING_LABEL_PLACER_H

#include "svg.h"

#include <optional>
#include <vector>

namespace ns3::supply
{
/// Finds clear places for a map's labels at one zoom, first come first served. Zooming multiplies
/// the map's points, while lines, marks and letters keep their size.
class LabelPlacer
{
  public:
    /// @param size of the map, which no label leaves
    LabelPlacer(Point size, int zoom);

    /// Keeps labels off a straight line.
    /// @param isFaint whether a label may lie across it if there is no better place
    void AvoidLine(Point a, Point b, const Stroke& stroke, bool isFaint);

    void AvoidMark(Point at, double radius);

    /// Where a label is, as seen from the point that it names.
    struct Place
    {
        /// Draws the label round the origin, with a line that leads to it if it is far.
        Shapes Draw(const std::string& text, const char* colour) const;

        bool operator==(const Place& other) const;

        double distance;
        Point direction;
    };

    /// @param reach how far from the point the label may be
    /// @param before its place at a lesser zoom, which it keeps if that is still clear
    /// @return nothing if there is no room
    std::optional<Place> Add(Point at,
                             double width,
                             double reach,
                             const std::optional<Place>& before);

    int GetZoom() const
    {
        return m_zoom;
    }

  private:
    /// A line with a thickness, in zoomed coordinates.
    struct Obstacle
    {
        enum Kind
        {
            FAINT_LINE,
            LINE,
            LEADER, ///< The line from a label to its point.
            MARK,
            LABEL
        };

        Point a;
        Point b;
        double radius;
        Kind kind;
    };

    Point Zoom(Point point, Point shift = {0, 0}) const;

    /// How bad a place is. It is infinite if the label would hide anything or leave the map.
    double Weigh(Point at, Point half, const Place& place, const std::vector<Obstacle>& near) const;

    int m_zoom;
    Point m_size;
    std::vector<Obstacle> m_obstacles;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LABEL_PLACER_H

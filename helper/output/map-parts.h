// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MAP_PARTS_H
#define SUPPLY_ROUTING_MAP_PARTS_H

#include "layout.h"

#include <cmath>

namespace ns3::supply
{
// What the maps share.

using Polylines = std::vector<std::vector<Point>>;

constexpr size_t MOST_LABELLED_NODES = 80; ///< Beyond this, only the route's nodes are named.
constexpr const char* LINK = "#9a9a9a";
constexpr const char* NODE = "#555";
constexpr const char* SUPPLY = "#7cc4a8";
constexpr const char* DEPENDENCY = "#bfe3d5";
constexpr const char* CUT = "#d1002d";

/// A line that crosses the 180th meridian leaves the map on both sides.
inline void
Join(Polylines& lines, const Layout& layout, const Point& a, const Point& b)
{
    const bool wraps = layout.aroundTheWorld > 0 && std::abs(a.x - b.x) > layout.aroundTheWorld / 2;
    const double shift = wraps ? std::copysign(layout.aroundTheWorld, a.x - b.x) : 0;
    lines.push_back({a, {b.x + shift, b.y}});
    if (wraps)
    {
        lines.push_back({{a.x - shift, a.y}, b});
    }
}

inline void
DrawCross(Svg& svg, const Point& at, const std::string& title)
{
    svg.Dot(at, 6, "#fff", CUT, title);
    svg.Lines({{{at.x - 3, at.y - 3}, {at.x + 3, at.y + 3}},
               {{at.x - 3, at.y + 3}, {at.x + 3, at.y - 3}}},
              CUT,
              1.5);
}

inline void
DrawNode(Svg& svg, const Layout& layout, uint32_t node)
{
    const double radius = layout.nodes.size() <= MOST_LABELLED_NODES ? 3 : 1.3;
    svg.Dot(layout.nodes[node], radius, NODE, "none", layout.labels[node]);
}

inline void
DrawNodes(Svg& svg, const Layout& layout)
{
    for (uint32_t node = 0; node < layout.nodes.size(); ++node)
    {
        DrawNode(svg, layout, node);
    }
}

inline Point
FindMiddle(const Layout& layout, const Topology::Link& link)
{
    Polylines line;
    Join(line, layout, layout.nodes[link.from], layout.nodes[link.to]);
    return {(line[0][0].x + line[0][1].x) / 2, (line[0][0].y + line[0][1].y) / 2};
}

/// Writes each name beside its point, unless every place there is taken by an earlier one.
class Labeller
{
  public:
    explicit Labeller(Svg& svg)
        : m_svg(svg)
    {
    }

    /// @return whether it found a place
    bool Add(const Point& at, const std::string& name, const char* colour, size_t width = 24)
    {
        const std::string text = Shorten(name, width);
        const double half = Svg::LETTER * static_cast<double>(Width(text)) / 2;
        for (const Point& centre : {Point{at.x + half + 7, at.y - 5},
                                    {at.x - half - 7, at.y - 5},
                                    {at.x, at.y + 13},
                                    {at.x, at.y - 14}})
        {
            const auto overlaps = [&](const auto& other) {
                return std::abs(other.first.x - centre.x) < other.second + half &&
                       std::abs(other.first.y - centre.y) < 13;
            };
            if (centre.x > half && centre.x + half < Svg::WIDTH &&
                std::none_of(m_taken.begin(), m_taken.end(), overlaps))
            {
                m_taken.emplace_back(centre, half);
                m_svg.Label(centre, text, "middle", colour);
                return true;
            }
        }
        return false;
    }

  private:
    Svg& m_svg;
    std::vector<std::pair<Point, double>> m_taken; ///< Centre and half width.
};

inline Polylines
ListLinks(const Scenario& scenario, const Layout& layout)
{
    Polylines links;
    for (const Topology::Link& link : scenario.topology.links)
    {
        Join(links, layout, layout.nodes[link.from], layout.nodes[link.to]);
    }
    return links;
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MAP_PARTS_H

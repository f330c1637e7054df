// SPDX-License-Identifier: GPL-2.0-only

#include "label-placer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

namespace ns3::supply
{
namespace
{
constexpr double HALF_LABEL_HEIGHT = 7;
constexpr double FARTHEST_WITHOUT_LEADER = 12;
constexpr std::array LABEL_DISTANCES{6.0, 11.0, 24.0, 40.0, 60.0, 85.0, 115.0};
constexpr double COST_OF_CROSSING = 9;   ///< It is as bad as being this much further away.
constexpr double GAP_TO_OTHER_MARKS = 5; ///< A label that is nearer may seem to name them.

/// The first are the easiest to read.
constexpr std::array<Point, 12> LABEL_DIRECTIONS{{{1, 0},
                                                  {-1, 0},
                                                  {0, -1},
                                                  {0, 1},
                                                  {0.87, -0.5},
                                                  {-0.87, -0.5},
                                                  {0.87, 0.5},
                                                  {-0.87, 0.5},
                                                  {0.5, -0.87},
                                                  {-0.5, -0.87},
                                                  {0.5, 0.87},
                                                  {-0.5, 0.87}}};

/// Whether a line meets a box. They are apart just if an axis or the line's normal separates them.
bool
MeetsBox(Point a, Point b, Point centre, Point half)
{
    const Point along{(b.x - a.x) / 2, (b.y - a.y) / 2};
    const Point apart{a.x + along.x - centre.x, a.y + along.y - centre.y};
    return std::abs(apart.x) <= half.x + std::abs(along.x) &&
           std::abs(apart.y) <= half.y + std::abs(along.y) &&
           std::abs(apart.x * along.y - apart.y * along.x) <=
               half.x * std::abs(along.y) + half.y * std::abs(along.x);
}

/// Whether the ends of each line lie on opposite sides of the other.
bool
DoLinesCross(Point a, Point b, Point c, Point d)
{
    const auto side = [](Point from, Point to, Point at) {
        return (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
    };
    return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/// The centre of a label of some size whose nearest side or corner is at a place.
Point
FindLabelCentre(Point at, Point half, const LabelPlacer::Place& place)
{
    const auto [x, y] = place.direction;
    return {at.x + x * place.distance + (x == 0 ? 0 : std::copysign(half.x, x)),
            at.y + y * (place.distance + half.y)};
}

Point
FindLeaderEnd(Point at, const LabelPlacer::Place& place)
{
    return {at.x + place.direction.x * place.distance, at.y + place.direction.y * place.distance};
}
} // namespace

Shapes
LabelPlacer::Place::Draw(const std::string& text, const char* colour) const
{
    Shapes shapes;
    if (distance > FARTHEST_WITHOUT_LEADER)
    {
        shapes.Lines({{FindLeaderEnd({0, 0}, {4, direction}), FindLeaderEnd({0, 0}, *this)}},
                     {colour, 0.8, "2 1.5"});
    }
    // The text starts at the side that faces its point, as its true width depends on the font.
    shapes.Label(FindLabelCentre({0, 0}, {0, HALF_LABEL_HEIGHT}, *this),
                 text,
                 direction.x == 0  ? "middle"
                 : direction.x > 0 ? "start"
                                   : "end",
                 colour);
    return shapes;
}

bool
LabelPlacer::Place::operator==(const Place& other) const
{
    return distance == other.distance && direction.x == other.direction.x &&
           direction.y == other.direction.y;
}

LabelPlacer::LabelPlacer(Point size, int zoom)
    : m_zoom(zoom),
      m_size(Zoom(size))
{
}

Point
LabelPlacer::Zoom(Point point, Point shift) const
{
    return {point.x * m_zoom + shift.x, point.y * m_zoom + shift.y};
}

void
LabelPlacer::AvoidLine(Point a, Point b, const Stroke& stroke, bool isFaint)
{
    m_obstacles.push_back({Zoom(a, stroke.shift),
                           Zoom(b, stroke.shift),
                           stroke.width / 2 + 1,
                           isFaint ? Obstacle::FAINT_LINE : Obstacle::LINE});
}

void
LabelPlacer::AvoidMark(Point at, double radius)
{
    m_obstacles.push_back({Zoom(at), Zoom(at), radius + 1, Obstacle::MARK});
}

double
LabelPlacer::Weigh(Point at,
                   Point half,
                   const Place& place,
                   const std::vector<Obstacle>& near) const
{
    const Point centre = FindLabelCentre(at, half, place);
    if (std::min(centre.x, m_size.x - centre.x) < half.x ||
        std::min(centre.y, m_size.y - centre.y) < half.y)
    {
        return INFINITY;
    }
    const bool hasLeader = place.distance > FARTHEST_WITHOUT_LEADER;
    double cost = place.distance;
    for (const Obstacle& obstacle : near)
    {
        const auto& [a, b, radius, kind] = obstacle;
        const auto isWithin = [&](double gap) {
            return MeetsBox(obstacle.a, obstacle.b, centre, {half.x + gap, half.y + gap});
        };
        const bool meets = isWithin(radius);
        // Two names whose leaders cross would be read the wrong way round.
        if ((meets && kind != Obstacle::FAINT_LINE) ||
            (hasLeader && kind == Obstacle::LEADER &&
             DoLinesCross(a, b, at, FindLeaderEnd(at, place))) ||
            (hasLeader && kind == Obstacle::LABEL &&
             MeetsBox(at,
                      FindLeaderEnd(at, place),
                      {(a.x + b.x) / 2, a.y},
                      {(b.x - a.x) / 2 + radius, radius})))
        {
            return INFINITY;
        }
        const bool isOtherMark = kind == Obstacle::MARK && (a.x != at.x || a.y != at.y);
        cost +=
            meets || (isOtherMark && isWithin(radius + GAP_TO_OTHER_MARKS)) ? COST_OF_CROSSING : 0;
    }
    return cost;
}

std::optional<LabelPlacer::Place>
LabelPlacer::Add(Point at, double width, double reach, const std::optional<Place>& before)
{
    at = Zoom(at);
    const Point half{width / 2, HALF_LABEL_HEIGHT};
    std::vector<Obstacle> near;
    std::copy_if(m_obstacles.begin(),
                 m_obstacles.end(),
                 std::back_inserter(near),
                 [&](const Obstacle& of) {
                     const double range = reach + of.radius + GAP_TO_OTHER_MARKS;
                     return MeetsBox(of.a, of.b, at, {range + width, range + 2 * half.y});
                 });
    const bool stays = before && std::isfinite(Weigh(at, half, *before, near));
    std::optional<Place> best = stays ? before : std::nullopt;
    double leastCost = stays ? 0 : INFINITY;
    for (double distance : LABEL_DISTANCES)
    {
        for (size_t i = 0; i < LABEL_DIRECTIONS.size() && distance <= reach && distance < leastCost;
             ++i)
        {
            const Place place{distance, LABEL_DIRECTIONS[i]};
            if (const double cost = Weigh(at, half, place, near); cost < leastCost)
            {
                leastCost = cost;
                best = place;
            }
        }
    }
    if (best)
    {
        // The radius of a label's line adds to its length too, which leaves a gap between labels.
        const double end = std::max(half.x - 3, 0.0);
        const auto [x, y] = FindLabelCentre(at, half, *best);
        m_obstacles.push_back({{x - end, y}, {x + end, y}, half.y, Obstacle::LABEL});
        if (best->distance > FARTHEST_WITHOUT_LEADER)
        {
            m_obstacles.push_back({at, FindLeaderEnd(at, *best), 1, Obstacle::LEADER});
        }
    }
    return best;
}
} // namespace ns3::supply

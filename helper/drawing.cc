// SPDX-License-Identifier: GPL-2.0-only

#include "drawing.h"

#include "model/supply/drawn-position.h"

#include "ns3/names.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace ns3::supply
{
namespace
{
/// NetAnim's nodes are one unit across, which suits a drawing of this size.
constexpr double DRAWING_SIZE = 100;

/// Turns longitudes and latitudes into a map that is true to scale at its middle latitude.
void
FlattenMap(std::vector<Position>& places)
{
    std::vector<double> longitudes;
    longitudes.reserve(places.size());
    double south = 90;
    double north = -90;
    for (Position& place : places)
    {
        place.x = std::remainder(place.x, 360);
        longitudes.push_back(place.x);
        south = std::min(south, place.y);
        north = std::max(north, place.y);
    }
    // The map begins after the widest gap, so a network across the date line stays in one piece.
    std::sort(longitudes.begin(), longitudes.end());
    double west = longitudes.front();
    double widest = longitudes.front() + 360 - longitudes.back();
    for (size_t i = 1; i < longitudes.size(); ++i)
    {
        if (longitudes[i] - longitudes[i - 1] > widest)
        {
            widest = longitudes[i] - longitudes[i - 1];
            west = longitudes[i];
        }
    }
    for (Position& place : places)
    {
        place.x =
            (place.x < west ? place.x + 360 : place.x) * std::cos((south + north) * M_PI / 360);
    }
}

/// Scales a map to the drawing, and turns its y downwards.
/// @return its height
double
FitMap(std::vector<Position>& places)
{
    Position least = places.front();
    Position most = least;
    for (const Position& place : places)
    {
        least = {std::min(least.x, place.x), std::min(least.y, place.y)};
        most = {std::max(most.x, place.x), std::max(most.y, place.y)};
    }
    const double side = std::max(most.x - least.x, most.y - least.y);
    const double scale = side > 0 ? DRAWING_SIZE / side : 0;
    for (Position& place : places)
    {
        place = {(place.x - least.x) * scale, (most.y - place.y) * scale};
    }
    return (most.y - least.y) * scale;
}

/// @return whether the node has a name now
bool
TryName(const Ptr<Node>& node, const std::string& name)
{
    if (!Names::FindName(node).empty())
    {
        return true;
    }
    if (Names::Find<Object>(name))
    {
        return false;
    }
    Names::Add(name, node);
    return true;
}
} // namespace

std::vector<Vector>
LayOut(const Topology& topology)
{
    std::vector<Position> known;
    for (const Topology::Node& node : topology.nodes)
    {
        if (node.position)
        {
            known.push_back(*node.position);
        }
    }
    double top = 0;
    double radius = DRAWING_SIZE / 2;
    if (!known.empty())
    {
        if (known.front().geographic)
        {
            FlattenMap(known);
        }
        radius = DRAWING_SIZE / 10;
        top = FitMap(known) + radius;
    }
    const auto unknown = static_cast<double>(topology.nodes.size() - known.size());
    std::vector<Vector> places;
    places.reserve(topology.nodes.size());
    size_t mapped = 0;
    for (const Topology::Node& node : topology.nodes)
    {
        if (node.position)
        {
            places.emplace_back(known[mapped].x, known[mapped].y, 0);
            ++mapped;
            continue;
        }
        const double angle = 2 * M_PI * static_cast<double>(places.size() - mapped) / unknown;
        places.emplace_back(DRAWING_SIZE / 2 + radius * std::sin(angle),
                            top + radius * (1 - std::cos(angle)),
                            0);
    }
    return places;
}

void
PlaceNodes(const std::vector<std::pair<Ptr<Node>, Vector>>& drawing)
{
    for (const auto& [node, place] : drawing)
    {
        DrawAt(*node, place);
    }
}

void
NameNodes(const NodeContainer& nodes, std::vector<std::string> labels)
{
    // All try their own label first, so that no numbered name takes the label of a later node.
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        std::replace(labels[i].begin(), labels[i].end(), '/', '-');
        if (labels[i].empty())
        {
            labels[i] = std::to_string(i);
        }
        TryName(nodes.Get(i), labels[i]);
    }
    std::map<std::string, uint32_t> numbers;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        uint32_t& number = numbers.try_emplace(labels[i], 2).first->second;
        while (!TryName(nodes.Get(i), labels[i] + '-' + std::to_string(number)))
        {
            ++number;
        }
    }
}
} // namespace ns3::supply

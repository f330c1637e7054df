// SPDX-License-Identifier: GPL-2.0-only

#include "assignment.h"

#include "model/support/message.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace ns3::supply
{
namespace
{
using Point = std::array<double, 3>;
using NumberedPoints = std::vector<std::pair<Point, uint32_t>>; ///< Each with its supply.

void
CheckCount(uint32_t count, size_t supplies)
{
    if (count == 0 || count > supplies)
    {
        Refuse("a node cannot draw on ", count, " of ", supplies, " supplies");
    }
}

size_t
WidestAxis(const NumberedPoints& points)
{
    Point width{};
    for (const auto& [point, index] : points)
    {
        for (size_t axis = 0; axis < width.size(); ++axis)
        {
            width[axis] += std::abs(point[axis] - points[0].first[axis]);
        }
    }
    return std::max_element(width.begin(), width.end()) - width.begin();
}

/// @param sorted the supplies, in order along the axis
SupplySet
NearestTo(const Point& here, const NumberedPoints& sorted, size_t axis, uint32_t count)
{
    std::set<std::pair<double, uint32_t>> best; // Squared distance and supply.
    double reach = INFINITY;                    // The worst of them, once there are enough.
    const auto sweep = [&](auto next, const auto& end) {
        for (; next != end && std::pow(next->first[axis] - here[axis], 2) <= reach; ++next)
        {
            const auto& [x, y, z] = next->first;
            const double distance =
                std::pow(x - here[0], 2) + std::pow(y - here[1], 2) + std::pow(z - here[2], 2);
            if (distance <= reach)
            {
                best.emplace(distance, next->second);
                if (best.size() > count)
                {
                    best.erase(std::prev(best.end()));
                }
                reach = best.size() == count ? best.rbegin()->first : reach;
            }
        }
    };
    const auto middle = std::partition_point(sorted.begin(), sorted.end(), [&](const auto& s) {
        return s.first[axis] < here[axis];
    });
    sweep(middle, sorted.end());
    sweep(std::make_reverse_iterator(middle), sorted.rend());
    SupplySet chosen;
    for (const auto& [distance, supply] : best)
    {
        chosen.push_back(supply);
    }
    std::sort(chosen.begin(), chosen.end());
    return chosen;
}
} // namespace

std::vector<SupplySet>
NearestSupplies(const std::vector<Position>& nodes,
                const std::vector<Position>& supplies,
                uint32_t count)
{
    CheckCount(count, supplies.size());
    const auto toPoint = [&](const Position& position) {
        if (position.geographic != supplies[0].geographic)
        {
            Refuse("nodes and supplies must be all geographic or all planar");
        }
        return position.ToCartesian();
    };
    NumberedPoints sorted;
    sorted.reserve(supplies.size());
    for (const Position& supply : supplies)
    {
        sorted.emplace_back(toPoint(supply), sorted.size());
    }
    const size_t axis = WidestAxis(sorted);
    std::sort(sorted.begin(), sorted.end(), [&](const auto& a, const auto& b) {
        return a.first[axis] < b.first[axis];
    });

    std::vector<SupplySet> result;
    result.reserve(nodes.size());
    for (const Position& node : nodes)
    {
        result.push_back(NearestTo(toPoint(node), sorted, axis, count));
    }
    return result;
}

SupplySet
RandomSupplies(UniformRandomVariable& random, uint32_t supplies, uint32_t fewest, uint32_t most)
{
    CheckCount(fewest, supplies);
    CheckCount(most, supplies);
    if (fewest > most)
    {
        Refuse("the fewest supplies of a node, ", fewest, ", exceed the most, ", most);
    }
    std::set<uint32_t> chosen;
    const uint32_t count = random.GetInteger(fewest, most);
    while (chosen.size() < count)
    {
        chosen.insert(random.GetInteger(0, supplies - 1));
    }
    return {chosen.begin(), chosen.end()};
}
} // namespace ns3::supply

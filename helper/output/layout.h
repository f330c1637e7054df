// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LAYOUT_H
#define SUPPLY_ROUTING_LAYOUT_H

#include "svg.h"

#include "ns3/supply-results.h"

#include <optional>

namespace ns3::supply
{
/// Where a map puts things, in the drawing's coordinates.
struct Layout
{
    /// From coordinates, or from a force-directed layout if a node has none.
    /// @param newFeeds their supplies are on the map too
    explicit Layout(const Scenario& scenario,
                    const std::vector<Scenario::Upgrade::Feed>& newFeeds = {});

    std::vector<Point> nodes;
    std::vector<std::string> labels;            ///< The nodes', of which no two are the same.
    std::vector<std::optional<Point>> supplies; ///< None if it feeds no node and is off the map.
    double height;
    double aroundTheWorld{0}; ///< The width of 360 degrees, on a geographic map.
    bool automatic{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LAYOUT_H

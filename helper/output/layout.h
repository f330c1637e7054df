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

    /// Adds a straight line. One that crosses the 180th meridian leaves the map on both sides.
    void Join(Polylines& lines, Point a, Point b) const;

    Point FindMiddle(const Topology::Link& link) const;

    /// The place of a supply, a link or a node, if it is on the map.
    std::optional<Point> Locate(const Scenario& scenario, const Network::Event& part) const;

    std::vector<Point> nodes;
    std::vector<std::string> labels;            ///< The nodes', of which no two are the same.
    std::vector<std::optional<Point>> supplies; ///< None if it feeds no node and is off the map.
    double width;
    double height;
    double aroundTheWorld{0}; ///< The width of 360 degrees, on a geographic map.
    bool automatic{false};
};

/// What a map shows for a cause: a risk's members, and otherwise the cause itself.
std::vector<Network::Event> ListStruck(const Scenario& scenario, const Network::Event& cause);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LAYOUT_H

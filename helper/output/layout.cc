// SPDX-License-Identifier: GPL-2.0-only

#include "layout.h"

#include "model/reliability/risk-members.h"
#include "model/scenario/name-index.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/fruchterman_reingold.hpp>
#include <boost/graph/random_layout.hpp>
#include <boost/graph/topology.hpp>
#include <cmath>
#include <optional>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr double MARGIN = 40;
constexpr double TALLEST = 820;
constexpr double NARROWEST = 560; ///< The title and the key need this much.
constexpr size_t MOST_NODES_FOR_ALL_FORCES = 1000;

std::vector<Point>
ForceDirected(const Topology& topology)
{
    using Plane = boost::rectangle_topology<>;
    boost::adjacency_list<boost::setS, boost::vecS, boost::undirectedS> graph(
        topology.nodes.size());
    for (const Topology::Link& link : topology.links)
    {
        boost::add_edge(link.from, link.to, graph);
    }
    const Plane plane(0, 0, 1500, 1000);
    std::vector<Plane::point_type> places(topology.nodes.size());
    const auto place =
        boost::make_iterator_property_map(places.begin(), boost::get(boost::vertex_index, graph));
    boost::random_graph_layout(graph, place, plane);
    // With Boost's default repulsion, the leaves are pressed against the frame.
    const auto repulsion = [](auto, auto, double spacing, double distance, const auto&) {
        return 0.05 * spacing * spacing / distance;
    };
    if (places.size() <= MOST_NODES_FOR_ALL_FORCES)
    {
        boost::fruchterman_reingold_force_directed_layout(
            graph,
            place,
            plane,
            boost::force_pairs(boost::all_force_pairs())
                .repulsive_force(repulsion)
                .cooling(boost::linear_cooling<double>(400, 100)));
    }
    else
    {
        boost::fruchterman_reingold_force_directed_layout(graph, place, plane);
    }
    std::vector<Point> points;
    points.reserve(places.size());
    for (const Plane::point_type& point : places)
    {
        points.push_back({point[0], point[1]});
    }
    return points;
}

struct Box
{
    void Add(const Point& point)
    {
        low = {std::min(low.x, point.x), std::min(low.y, point.y)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    }

    bool Holds(const Point& point) const
    {
        return point.x >= low.x && point.x <= high.x && point.y >= low.y && point.y <= high.y;
    }

    Point low{INFINITY, INFINITY};
    Point high{-INFINITY, -INFINITY};
};
} // namespace

Layout::Layout(const Scenario& scenario, const std::vector<Scenario::Upgrade::Feed>& newFeeds)
    : labels(ListDistinctLabels(scenario.topology)),
      supplies(scenario.supplies.size())
{
    const Topology& topology = scenario.topology;
    automatic = std::any_of(topology.nodes.begin(),
                            topology.nodes.end(),
                            [](const Topology::Node& node) { return !node.position; });
    nodes = automatic ? ForceDirected(topology) : std::vector<Point>();
    for (size_t i = 0; !automatic && i < topology.nodes.size(); ++i)
    {
        nodes.push_back({topology.nodes[i].position->x, topology.nodes[i].position->y});
    }
    Box box;
    std::vector<std::vector<Point>> fed(supplies.size());
    for (size_t node = 0; node < nodes.size(); ++node)
    {
        box.Add(nodes[node]);
        for (uint32_t supply : scenario.dependencies[node])
        {
            fed[supply].push_back(nodes[node]);
        }
    }

    for (const Scenario::Upgrade::Feed& feed : newFeeds)
    {
        fed[feed.supply].push_back(nodes[feed.node]);
    }
    // A supply without a position goes near the centre of what it feeds, at its own angle.
    const double offset = std::max(box.high.x - box.low.x, box.high.y - box.low.y) / 30;
    for (size_t i = 0; i < supplies.size(); ++i)
    {
        if (const auto& position = scenario.supplies[i].position; position && !automatic)
        {
            supplies[i] = {position->x, position->y};
        }
        else if (!fed[i].empty())
        {
            supplies[i] = {offset * std::cos(2.4 * static_cast<double>(i)),
                           offset * std::sin(2.4 * static_cast<double>(i))};
            for (const Point& point : fed[i])
            {
                supplies[i] = {supplies[i]->x + point.x / static_cast<double>(fed[i].size()),
                               supplies[i]->y + point.y / static_cast<double>(fed[i].size())};
            }
        }
        if (!fed[i].empty())
        {
            box.Add(*supplies[i]);
        }
    }

    const bool geographic = !automatic && topology.nodes[0].position->geographic;
    const double squeeze =
        geographic ? std::max(0.2, std::cos((box.low.y + box.high.y) * M_PI / 360)) : 1;
    const Point size{std::max((box.high.x - box.low.x) * squeeze, 1e-9),
                     std::max(box.high.y - box.low.y, 1e-9)};
    // A few nodes need no page-high map.
    const double tallest =
        std::clamp(115 * std::sqrt(static_cast<double>(nodes.size())), TALLEST / 2, TALLEST);
    const double scale =
        std::min((Svg::WIDE - 2 * MARGIN) / size.x, (tallest - 2 * MARGIN) / size.y);
    width = std::round(std::max(size.x * scale + 2 * MARGIN, NARROWEST));
    height = std::round(size.y * scale + 2 * MARGIN);
    // Labels are placed by the coordinates that the drawing has, as zooming magnifies any rounding.
    const auto project = [&](const Point& point) {
        const double x = (width - size.x * scale) / 2 + (point.x - box.low.x) * squeeze * scale;
        const double y = MARGIN + (box.high.y - point.y) * scale;
        return Point{std::round(10 * x) / 10, std::round(10 * y) / 10};
    };
    std::transform(nodes.begin(), nodes.end(), nodes.begin(), project);
    for (std::optional<Point>& supply : supplies)
    {
        supply = supply && box.Holds(*supply) ? std::optional(project(*supply)) : std::nullopt;
    }
    aroundTheWorld = geographic ? 360 * squeeze * scale : 0;
}

void
Layout::Join(Polylines& lines, Point a, Point b) const
{
    const bool wraps = aroundTheWorld > 0 && std::abs(a.x - b.x) > aroundTheWorld / 2;
    const double shift = wraps ? std::copysign(aroundTheWorld, a.x - b.x) : 0;
    lines.push_back({a, {b.x + shift, b.y}});
    if (wraps)
    {
        lines.push_back({{a.x - shift, a.y}, b});
    }
}

Point
Layout::FindMiddle(const Topology::Link& link) const
{
    Polylines line;
    Join(line, nodes[link.from], nodes[link.to]);
    const auto [a, b] = std::pair(line[0][0], line[0][1]);
    // The true middle of a line that leaves the map may be outside it.
    const double x = std::clamp((a.x + b.x) / 2, MARGIN / 2, width - MARGIN / 2);
    return {x, a.y + (b.y - a.y) * (line.size() > 1 && a.x != b.x ? (x - a.x) / (b.x - a.x) : 0.5)};
}

std::optional<Point>
Layout::Locate(const Scenario& scenario, const Network::Event& part) const
{
    if (part.kind == Network::Event::LINK)
    {
        return FindMiddle(scenario.topology.links[part.index]);
    }
    return part.kind == Network::Event::NODE ? nodes[part.index] : supplies[part.index];
}

std::vector<Network::Event>
ListStruck(const Scenario& scenario, const Network::Event& cause)
{
    if (cause.kind != Network::Event::RISK)
    {
        return {cause};
    }
    std::vector<Network::Event> members;
    for (Network::Event::Kind kind : MEMBER_KINDS)
    {
        const std::vector<uint32_t>& indices = GetMembers(scenario.risks[cause.index], kind);
        members.reserve(members.size() + indices.size());
        for (uint32_t index : indices)
        {
            members.push_back({kind, index});
        }
    }
    return members;
}
} // namespace ns3::supply

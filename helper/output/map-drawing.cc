// SPDX-License-Identifier: GPL-2.0-only

#include "map-drawing.h"

#include "formats.h"
#include "model/support/text.h"

#include <algorithm>
#include <array>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NODES_OF_SMALL_MAP = 80;
constexpr size_t MOST_NAMED_GUESSES = 8;
constexpr size_t WIDEST_NODE_NAME = 24;
constexpr std::array MAP_ZOOMS{1, 2, 4, 8, 16};

/// A name in one place, which may serve several zooms.
struct PlacedName
{
    LabelPlacer::Place place;
    const std::string* text;
    int zooms; ///< Their sum, in which each is a bit.
};
} // namespace

void
MapMark::Draw(Shapes& shapes, Point at, const std::string& title) const
{
    if (shape == TRIANGLE)
    {
        shapes.Triangle(at, radius, colour, title);
        return;
    }
    const char* fill = shape == DOT ? colour : shape == RING ? "none" : "#fff";
    shapes.Dot(at, radius, fill, shape == DOT ? nullptr : colour, title);
    if (shape == CROSS)
    {
        shapes.Lines({{{at.x - 3, at.y - 3}, {at.x + 3, at.y + 3}},
                      {{at.x - 3, at.y + 3}, {at.x + 3, at.y - 3}}},
                     {colour, 1.5});
    }
}

void
MapMark::Explain(Svg& svg, const std::string& text) const
{
    const Point at = svg.Legend(text);
    Draw(svg, {at.x + 8, at.y});
}

std::string
MapFigure::Finish() const
{
    // The inner element clips the map, and the page's script pans by changing its view box.
    return frame.Finish(Text("<svg width='{}' height='{}'>\n{}<g class='foreground'>\n{}</g></svg>",
                             frame.GetWidth(),
                             height,
                             background,
                             foreground));
}

MapDrawing::MapDrawing(const Scenario& scenario, const Layout& layout)
    : m_scenario(scenario),
      m_layout(layout),
      m_names(layout.nodes.size())
{
    m_placers.reserve(MAP_ZOOMS.size());
    for (int zoom : MAP_ZOOMS)
    {
        m_placers.emplace_back(Point{layout.width, layout.height}, zoom);
    }
}

MapDrawing
MapDrawing::Above(const MapDrawing& background)
{
    MapDrawing map(background.m_scenario, background.m_layout);
    map.m_placers = background.m_placers;
    return map;
}

bool
MapDrawing::IsLarge() const
{
    return m_layout.nodes.size() > MOST_NODES_OF_SMALL_MAP;
}

void
MapDrawing::Lines(const Polylines& lines,
                  const Stroke& stroke,
                  bool isFaint,
                  const std::string& title)
{
    m_shapes.Lines(lines, stroke, title);
    // On a large map nearly every place crosses a faint line, so weighing them would only be slow.
    for (size_t i = 0; i < lines.size() && !(isFaint && IsLarge()); ++i)
    {
        for (LabelPlacer& placer : m_placers)
        {
            placer.AvoidLine(lines[i][0], lines[i][1], stroke, isFaint);
        }
    }
}

void
MapDrawing::Mark(Point at, const MapMark& mark, const std::string& title)
{
    Shapes shapes;
    mark.Draw(shapes, {0, 0}, title);
    m_shapes.Pin(at, shapes);
    // The specks of a large map would leave no room for the evidence.
    if (mark.radius >= 3)
    {
        AvoidMark(at, mark.radius);
    }
}

void
MapDrawing::AvoidMark(Point at, double radius)
{
    for (LabelPlacer& placer : m_placers)
    {
        placer.AvoidMark(at, radius);
    }
}

void
MapDrawing::DrawLinks()
{
    Polylines links;
    for (const Topology::Link& link : m_scenario.topology.links)
    {
        m_layout.Join(links, m_layout.nodes[link.from], m_layout.nodes[link.to]);
    }
    Lines(links, {LINK_STROKE.colour, IsLarge() ? 0.6 : LINK_STROKE.width}, true);
}

void
MapDrawing::DrawSupplies()
{
    std::set<uint32_t> used;
    for (const SupplySet& supplies : m_scenario.dependencies)
    {
        used.insert(supplies.begin(), supplies.end());
    }
    MapMark mark = SUPPLY_MARK;
    mark.radius /= IsLarge() ? 2 : 1;
    for (uint32_t i : used)
    {
        const Scenario::Supply& supply = m_scenario.supplies[i];
        Mark(*m_layout.supplies[i], mark, Text(supply.name, ", p = ", supply.failureProbability));
    }
}

void
MapDrawing::DrawNode(uint32_t node)
{
    // On a large map the evidence is named across the nodes, which must then be pale.
    const MapMark mark = IsLarge() ? MapMark{MapMark::DOT, LINK_STROKE.colour, 1.3}
                                   : MapMark{MapMark::DOT, "#555", 3};
    Mark(m_layout.nodes[node], mark, m_layout.labels[node]);
}

void
MapDrawing::DrawNodes()
{
    for (uint32_t node = 0; node < m_layout.nodes.size(); ++node)
    {
        DrawNode(node);
    }
}

void
MapDrawing::Name(const std::optional<Point>& at,
                 const std::string& text,
                 const char* colour,
                 Rank rank,
                 const std::string& brief)
{
    ++m_names;
    const double reach = std::array{115, 40, 11}.at(rank);
    const int leastZoom = rank == OTHER && IsLarge() ? 4 : 1;
    std::vector<PlacedName> placed;
    for (LabelPlacer& placer : m_placers)
    {
        for (const std::string* form : {&text, &brief})
        {
            if (!at || form->empty() || placer.GetZoom() < leastZoom)
            {
                break;
            }
            const bool hasHadRoom = !placed.empty() && placed.back().text == form;
            const auto before = hasHadRoom ? std::optional(placed.back().place) : std::nullopt;
            if (const auto place = placer.Add(*at, MeasureLabel(*form), reach, before))
            {
                if (!(place == before))
                {
                    placed.push_back({*place, form, 0});
                }
                placed.back().zooms += placer.GetZoom();
                break;
            }
        }
    }
    for (const auto& [place, form, zooms] : placed)
    {
        m_shownNames += zooms % 2;
        m_shapes.Pin(*at,
                     place.Draw(*form, colour),
                     " data-zooms='" + std::to_string(zooms) + '\'' +
                         (rank == EVIDENCE ? " class='evidence'" : "") +
                         (zooms % 2 == 0 ? " display='none'" : ""));
    }
}

void
MapDrawing::NameNode(uint32_t node, Rank rank)
{
    if (m_namedNodes.insert(node).second)
    {
        --m_names; // Each node has been counted from the start.
        Name(m_layout.nodes[node],
             Shorten(m_layout.labels[node], WIDEST_NODE_NAME),
             std::array{"#000", "#222", "#767676"}.at(rank),
             rank);
    }
}

void
MapDrawing::NameOtherNodes()
{
    for (size_t node = 0; IsLarge() && node < m_layout.nodes.size(); ++node)
    {
        AvoidMark(m_layout.nodes[node], 1);
    }
    // The nodes with the most links come first, since a reader finds the way by those.
    std::vector<std::pair<int, uint32_t>> order(m_layout.nodes.size());
    for (uint32_t node = 0; node < order.size(); ++node)
    {
        order[node].second = node;
    }
    for (const Topology::Link& link : m_scenario.topology.links)
    {
        --order[link.from].first;
        --order[link.to].first;
    }
    std::sort(order.begin(), order.end());
    for (const auto& [rank, node] : order)
    {
        NameNode(node, OTHER);
    }
}

Svg
MapDrawing::MakeFrame(const std::string& title) const
{
    Svg frame(title, m_layout.width);
    frame.EndDrawing(m_layout.height);
    return frame;
}

MapFigure
MapDrawing::Finish(Svg frame) const
{
    if (m_layout.automatic)
    {
        frame.Note("Not all nodes have coordinates, so the layout is automatic.");
    }
    Cells guessed;
    for (size_t node = 0; node < m_layout.nodes.size() && !m_layout.automatic; ++node)
    {
        Append(guessed,
               Cells(m_scenario.topology.nodes[node].isPositionGuessed ? 1 : 0,
                     Shorten(m_layout.labels[node], WIDEST_NODE_NAME)));
    }
    if (!guessed.empty())
    {
        frame.Note("Without coordinates, and drawn among their neighbours: " +
                   JoinFirst(guessed, MOST_NAMED_GUESSES, ", ", " ") + '.');
    }
    if (m_shownNames < m_names)
    {
        // The page's script counts again after zooming.
        frame.Note(Text("Names left out for lack of room: ", m_names - m_shownNames),
                   Text(" fill='#666' data-names='", m_names, '\''));
    }
    return {std::move(frame), m_layout.height, "", m_shapes.elements};
}
} // namespace ns3::supply

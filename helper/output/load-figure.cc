// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "map-parts.h"

namespace ns3::supply
{
namespace
{
/// Wider as well as darker, so that it can be read without colour.
struct LoadStyle
{
    double below; ///< It serves utilisations up to this.
    const char* colour;
    double width;
    const char* text;
};

constexpr std::array<LoadStyle, 5> LOAD_STYLES{{{0.25, "#c9d3da", 1, "up to 25%"},
                                                {0.5, "#56b4e9", 1.8, "50%"},
                                                {0.75, "#0072b2", 2.4, "75%"},
                                                {0.995, "#e69f00", 3, "nearly full"},
                                                {INFINITY, CUT, 3.8, "full"}}};

/// Moves a line to its right, where its traffic keeps.
/// @param lane how many parallel links come before it
void
KeepRight(Polylines& lines, size_t lane)
{
    for (std::vector<Point>& line : lines)
    {
        const double length =
            std::max(std::hypot(line[1].x - line[0].x, line[1].y - line[0].y), 1e-9);
        const double shift = (2.2 + 4.4 * static_cast<double>(lane)) / length;
        const Point offset{(line[0].y - line[1].y) * shift, (line[1].x - line[0].x) * shift};
        for (Point& point : line)
        {
            point = {point.x + offset.x, point.y + offset.y};
        }
    }
}
} // namespace

std::string
DrawLoads(const CauseNames& names,
          const Layout& layout,
          const std::vector<LinkLoad>& links,
          const std::vector<double>& loads,
          const SteadyStretch& stretch)
{
    const Topology& topology = names.scenario.topology;
    const bool small = layout.nodes.size() <= MOST_LABELLED_NODES;
    Svg svg(layout.height + 24);
    for (size_t i = 0; i < links.size(); ++i)
    {
        const LinkLoad& link = links[i];
        const double utilisation = loads[i] / link.capacity;
        const LoadStyle& style =
            *std::find_if(LOAD_STYLES.begin(), LOAD_STYLES.end(), [&](const LoadStyle& of) {
                return utilisation <= of.below;
            });
        const std::vector<uint32_t> parallel = names.network.GetLinks(link.source, link.target);
        Polylines line;
        Join(line, layout, layout.nodes[link.source], layout.nodes[link.target]);
        KeepRight(line, std::find(parallel.begin(), parallel.end(), link.link) - parallel.begin());
        const std::string title = NameDirection(names, link) + ": " + FormatLoad(loads[i]) +
                                  " Mbps, " + FormatUtilisation(utilisation);
        svg.Lines(line, style.colour, style.width, "none", title);
    }
    Labeller labeller(svg);
    DrawNodes(svg, layout);
    for (uint32_t link : stretch.linksDown)
    {
        DrawCross(svg,
                  FindMiddle(layout, topology.links[link]),
                  names.Describe(Network::Event{Network::Event::LINK, link}) + " is down");
    }
    for (uint32_t node : stretch.nodesDown)
    {
        DrawCross(svg, layout.nodes[node], layout.labels[node] + " is down");
    }
    for (size_t node = 0; node < layout.nodes.size() && small; ++node)
    {
        labeller.Add(layout.nodes[node], layout.labels[node], NODE);
    }

    Point at{24, layout.height + 8};
    for (const LoadStyle& style : LOAD_STYLES)
    {
        svg.Legend(at, style.text, style.colour, style.width);
    }
    if (!stretch.nodesDown.empty() || !stretch.linksDown.empty())
    {
        DrawCross(svg, at, "");
        svg.Legend(at, "down");
    }
    return svg.Finish();
}
} // namespace ns3::supply

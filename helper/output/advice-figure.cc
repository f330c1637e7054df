// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "map-parts.h"

namespace ns3::supply
{
std::string
DrawAdvice(const Scenario& scenario, const Layout& layout, const std::vector<Results::Feed>& advice)
{
    const char* const feedColour = PALETTE[5];
    const bool small = layout.nodes.size() <= MOST_LABELLED_NODES;
    Polylines present;
    Polylines advised;
    for (const Results::Feed& feed : advice)
    {
        Join(advised, layout, layout.nodes[feed.node], *layout.supplies[feed.supply]);
        for (uint32_t supply : scenario.dependencies[feed.node])
        {
            Join(present, layout, layout.nodes[feed.node], *layout.supplies[supply]);
        }
    }

    Svg svg(layout.height + 24);
    svg.Lines(ListLinks(scenario, layout), LINK, small ? 1.2 : 0.7);
    svg.Lines(present, SUPPLY, 1.5);
    svg.Lines(advised, feedColour, 2.5, "6 3");
    for (size_t i = 0; i < layout.supplies.size(); ++i)
    {
        if (layout.supplies[i])
        {
            svg.Triangle(*layout.supplies[i], small ? 5 : 2.5, SUPPLY, scenario.supplies[i].name);
        }
    }
    DrawNodes(svg, layout);

    Labeller labeller(svg);
    for (size_t i = 0; i < advice.size(); ++i)
    {
        const auto& [node, supply, before, after] = advice[i];
        const std::string& label = layout.labels[node];
        const std::string title =
            label + " from " + scenario.supplies[supply].name + ": " + FormatRange(before, after);
        svg.Dot(layout.nodes[node], 6, feedColour, "#fff", title);
        labeller.Add(layout.nodes[node],
                     Text(i + 1, ". ", Shorten(label, 20), ": ", FormatGain(before, after)),
                     "#000",
                     40);
    }
    for (const Results::Feed& feed : advice)
    {
        labeller.Add(*layout.supplies[feed.supply],
                     scenario.supplies[feed.supply].name,
                     feedColour);
    }

    Point at{24, layout.height + 8};
    svg.Legend(at, "new feed", feedColour, 2.5, "6 3");
    svg.Legend(at, "that node's feeds today", SUPPLY, 1.5);
    svg.Triangle(at, 5, SUPPLY);
    svg.Legend(at, "supply");
    return svg.Finish();
}
} // namespace ns3::supply

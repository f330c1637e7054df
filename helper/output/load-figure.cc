// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "model/support/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_NAMED_LOADS = 3;
constexpr size_t MOST_NAMED_DOWN = 3;
constexpr double WIDTH_AT_CAPACITY = 4; ///< All maps share it, so that they can be compared.
constexpr double THINNEST_UTILISATION = 0.15;
constexpr double WIDEST_UTILISATION = 3;

constexpr MapMark BUSIEST_MARK{MapMark::RING, "#000", 9};

struct LoadClass
{
    double most; ///< The highest utilisation that it has.
    const char* colour;
    const char* text;
};

constexpr std::array<LoadClass, 7> LOAD_CLASSES{{{0.25, "#8f9ba4", "up to 25%"},
                                                 {0.5, "#56b4e9", "to 50%"},
                                                 {0.75, "#0072b2", "to 75%"},
                                                 {0.95, "#e69f00", "to 95%"},
                                                 {1 + 1e-9, ALARM_COLOUR, "to 100%"},
                                                 {1.5, "#9a1fa8", "to 150%"},
                                                 {INFINITY, "#2b0a3d", "over 150%"}}};

/// The width alone tells the load, so that the map can be read without colour.
Stroke
GetLoadStroke(double utilisation)
{
    const auto holds = [&](const LoadClass& of) { return utilisation <= of.most; };
    return {std::find_if(LOAD_CLASSES.begin(), LOAD_CLASSES.end() - 1, holds)->colour,
            WIDTH_AT_CAPACITY * std::clamp(utilisation, THINNEST_UTILISATION, WIDEST_UTILISATION)};
}

/// The loads that one map shows.
struct LoadCase
{
    std::string title;
    std::vector<double> loads; ///< As the run's links, in bits a second.
    const char* caution{""};   ///< A sentence and a space, if the loads could be misread.
    SteadyStretch stretch{};   ///< It says what is down.
    bool isWorstCase{false};
};

Cells
NameWhatIsDown(const CauseNames& names, const SteadyStretch& stretch)
{
    Cells down = ConvertEach(stretch.nodesDown, [&](uint32_t node) {
        return names.Describe(Network::Event{Network::Event::NODE, node});
    });
    Append(down, ConvertEach(stretch.linksDown, [&](uint32_t link) {
               return names.Describe(Network::Event{Network::Event::LINK, link});
           }));
    return down;
}

/// Draws each direction on its right, and parallel links side by side. The busiest lie on top.
/// @param order the links' places, the busiest first
void
DrawLoadedLinks(MapDrawing& map,
                const CauseNames& names,
                const Layout& layout,
                const std::vector<LinkLoad>& links,
                const std::vector<double>& loads,
                const std::vector<size_t>& order)
{
    std::map<std::pair<uint32_t, uint32_t>, double> taken; // The width, between each two nodes.
    for (size_t rank = order.size(); rank-- > 0;)
    {
        const LinkLoad& link = links[order[rank]];
        const double load = loads[order[rank]];
        Stroke stroke = GetLoadStroke(load / link.capacity);
        Polylines line;
        layout.Join(line, layout.nodes[link.source], layout.nodes[link.target]);
        const Point along{line[0][1].x - line[0][0].x, line[0][1].y - line[0][0].y};
        double& lanes = taken[{link.source, link.target}];
        const double shift =
            (lanes + 0.5 + stroke.width / 2) / std::max(std::hypot(along.x, along.y), 1e-9);
        lanes += stroke.width + 1;
        stroke.shift = {-along.y * shift, along.x * shift};
        map.Lines(line,
                  stroke,
                  rank >= MOST_NAMED_LOADS && load <= link.capacity / 2,
                  NameDirection(names, link) + ": " + FormatLoad(load) + " Mbps, " +
                      FormatUtilisation(load / link.capacity));
    }
}

MapFigure
DrawLoadCase(const CauseNames& names,
             const Layout& layout,
             const std::vector<LinkLoad>& links,
             const LoadCase& shown)
{
    const auto utilisation = [&](size_t i) { return shown.loads[i] / links[i].capacity; };
    const auto locate = [&](uint32_t link) {
        return *layout.Locate(names.scenario, {Network::Event::LINK, link});
    };
    std::vector<size_t> order(links.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return utilisation(a) > utilisation(b);
    });
    MapDrawing map(names.scenario, layout);
    DrawLoadedLinks(map, names, layout, links, shown.loads, order);
    map.DrawNodes();
    const Cells down = NameWhatIsDown(names, shown.stretch);
    auto crosses =
        ConvertEach(shown.stretch.nodesDown, [&](uint32_t node) { return layout.nodes[node]; });
    const auto cutLinks = ConvertEach(shown.stretch.linksDown, locate);
    crosses.insert(crosses.end(), cutLinks.begin(), cutLinks.end());
    for (size_t i = 0; i < down.size(); ++i)
    {
        map.Mark(crosses[i], CROSS_MARK, down[i] + " is down");
    }
    map.Mark(locate(links[order[0]].link), BUSIEST_MARK, NameDirection(names, links[order[0]]));

    Svg frame = map.MakeFrame(shown.title);
    for (const LoadClass& of : LOAD_CLASSES)
    {
        frame.Legend(of.text, GetLoadStroke(std::min(of.most, 2.0)));
    }
    BUSIEST_MARK.Explain(frame, "busiest");
    if (!down.empty())
    {
        CROSS_MARK.Explain(frame, "down");
    }
    frame.Note(Text("Width is in proportion to the load over the capacity, from {}% to {}%. "
                    "Traffic keeps right.",
                    100 * THINNEST_UTILISATION,
                    100 * WIDEST_UTILISATION));
    frame.Note(Text(shown.caution, "The busiest:"));
    for (size_t rank = 0; rank < std::min(order.size(), MOST_NAMED_LOADS); ++rank)
    {
        const LinkLoad& link = links[order[rank]];
        const std::string name = NameDirection(names, link);
        const std::string share = FormatUtilisation(utilisation(order[rank]));
        if (rank == 0)
        {
            map.Name(locate(link.link),
                     Text("{}: {}", Shorten(name, 44), share),
                     "#000",
                     MapDrawing::EVIDENCE,
                     share);
        }
        const std::string cause =
            shown.isWorstCase && link.worstCause
                ? ", without " + names.Describe(SingleCause::FromPublic(*link.worstCause))
                : "";
        frame.Note(Text("{}. {}: {} of {} Mbps{}",
                        rank + 1,
                        name,
                        share,
                        FormatLoad(link.capacity),
                        cause));
    }
    for (uint32_t node : shown.stretch.nodesDown)
    {
        map.NameNode(node, MapDrawing::CONTEXT);
    }
    map.NameNode(links[order[0]].source, MapDrawing::CONTEXT);
    map.NameNode(links[order[0]].target, MapDrawing::CONTEXT);
    map.NameOtherNodes();
    return map.Finish(std::move(frame));
}
} // namespace

std::vector<MapFigure>
DrawLoads(const CauseNames& names, const Layout& layout, const Results::Run& run)
{
    if (run.links.empty())
    {
        return {};
    }
    std::vector<LoadCase> cases;
    const auto addMeasured = [&](const std::optional<SteadyStretch>& stretch, auto member) {
        if (stretch)
        {
            const Cells down = NameWhatIsDown(names, *stretch);
            cases.push_back(
                {Text("Measured load under {}: with {} down, from {} to {} s",
                      run.GetName(),
                      down.empty() ? "nothing" : JoinFirst(down, MOST_NAMED_DOWN, ", ", " "),
                      stretch->start,
                      stretch->end),
                 ConvertEach(run.links,
                             [&](const LinkLoad& link) { return (link.*member)->measured; }),
                 "A link carries at most 100%, and its queue takes any more. ",
                 *stretch});
        }
    };
    addMeasured(run.before, &LinkLoad::before);
    addMeasured(run.during, &LinkLoad::during);
    if (!run.total && run.links[0].planned)
    {
        cases.push_back(
            {Text("Planned load under {}: with nothing down", run.GetName()),
             ConvertEach(run.links, [](const LinkLoad& link) { return *link.planned; })});
    }
    if (!run.during && run.links[0].plannedWorst)
    {
        cases.push_back(
            {Text("Planned worst case under {}: each link after the single failure that is worst "
                  "for it",
                  run.GetName()),
             ConvertEach(run.links, [](const LinkLoad& link) { return *link.plannedWorst; }),
             "These loads need not occur together. ",
             {},
             true});
    }
    return ConvertEach(cases, [&](const LoadCase& shown) {
        return DrawLoadCase(names, layout, run.links, shown);
    });
}
} // namespace ns3::supply

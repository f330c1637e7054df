// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "map-parts.h"
#include "model/reliability/route-check.h"
#include "model/scenario/services.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_LABELLED_ON_ROUTE = 20; ///< On a large map, more names would hide the route.

/// What a route's smallest cuts take down directly. Of a risk's links and nodes, only those on the
/// route count.
struct Struck
{
    Struck(const CauseNames& names, const Results::Row& row, const std::set<uint32_t>& onRoute)
    {
        std::set<uint32_t> events;
        for (const EventSet& cut : row.evaluation.smallestCuts)
        {
            events.insert(cut.begin(), cut.end());
        }
        for (uint32_t number : events)
        {
            const Network::Event event = names.network.GetEvent(number);
            if (event.kind == Network::Event::RISK)
            {
                AddRisk(names.scenario.risks[event.index], event, *row.route, onRoute);
            }
            else
            {
                (*std::array{&supplies, &links, &nodes}.at(event.kind))[event.index] = event;
            }
        }
    }

    void AddRisk(const Scenario::Risk& risk,
                 const Network::Event& event,
                 const Route& route,
                 const std::set<uint32_t>& onRoute)
    {
        for (uint32_t supply : risk.supplies)
        {
            supplies.emplace(supply, event);
        }
        for (uint32_t node : risk.nodes)
        {
            if (onRoute.count(node) != 0)
            {
                nodes.emplace(node, event);
            }
        }
        for (const LinkPath& path : route.links)
        {
            for (uint32_t link : path)
            {
                if (std::count(risk.links.begin(), risk.links.end(), link) > 0)
                {
                    links.emplace(link, event);
                }
            }
        }
    }

    // Each by index, with an event that strikes it.
    std::map<uint32_t, Network::Event> supplies;
    std::map<uint32_t, Network::Event> links;
    std::map<uint32_t, Network::Event> nodes;
};

/// A cross in the middle of each such link, and a ring round each such node.
void
DrawStruck(Svg& svg,
           const CauseNames& names,
           const Layout& layout,
           const Struck& struck,
           Labeller& labeller)
{
    std::set<uint32_t> named;
    const auto nameRisk = [&](const Point& at, const Network::Event& event) {
        if (event.kind == Network::Event::RISK && named.insert(event.index).second)
        {
            labeller.Add(at, names.Describe(event), CUT);
        }
    };
    for (const auto& [link, event] : struck.links)
    {
        const Point middle = FindMiddle(layout, names.scenario.topology.links[link]);
        DrawCross(svg, middle, names.Describe(event));
        nameRisk(middle, event);
    }
    for (const auto& [node, event] : struck.nodes)
    {
        svg.Dot(layout.nodes[node], 7, "none", CUT, names.Describe(event));
        nameRisk(layout.nodes[node], event);
    }
}

/// Later paths have shorter dashes, so that those below them on the same link still show.
const char*
GetDashes(size_t path)
{
    return std::array{"none", "7 3", "5 8", "3 8", "2 11", "2 15"}.at(path);
}

void
DrawLegend(Svg& svg, Point at, size_t paths, const Scenario& scenario, const Struck& struck)
{
    if (paths > 0)
    {
        svg.Legend(at, "path", PALETTE[0], 4);
    }
    for (size_t k = 1; k < paths; ++k)
    {
        svg.Legend(at,
                   (k == 1 ? "backup" : Text("backup ", k)).c_str(),
                   PALETTE[k],
                   3,
                   GetDashes(k));
    }
    svg.Legend(at, "link", LINK, 1);
    if (!scenario.supplies.empty())
    {
        svg.Legend(at, "dependency", DEPENDENCY, 1);
        svg.Triangle(at, 5, SUPPLY);
        svg.Legend(at, "supply");
        svg.Triangle(at, 6, CUT);
        svg.Legend(at, "supply in a smallest cut");
    }
    if (!struck.links.empty())
    {
        DrawCross(svg, at, "");
        svg.Legend(at, scenario.supplies.empty() ? "link in a smallest cut" : "link in one");
    }
    if (!struck.nodes.empty())
    {
        svg.Dot(at, 7, "none", CUT);
        svg.Legend(at,
                   scenario.supplies.empty() && struck.links.empty() ? "node in a smallest cut"
                                                                     : "node in one");
    }
}

void
DrawSupply(Svg& svg, const Scenario& scenario, const Layout& layout, uint32_t index, bool isInCut)
{
    if (const std::optional<Point>& at = layout.supplies[index])
    {
        const Scenario::Supply& supply = scenario.supplies[index];
        const double radius = layout.nodes.size() <= MOST_LABELLED_NODES ? 5 : 2.5;
        svg.Triangle(*at,
                     isInCut ? radius + 2 : radius,
                     isInCut ? CUT : SUPPLY,
                     Text(supply.name, ", p = ", supply.failureProbability));
    }
}

void
JoinToSupplies(Polylines& lines, const Scenario& scenario, const Layout& layout, uint32_t node)
{
    for (uint32_t supply : scenario.dependencies[node])
    {
        Join(lines, layout, layout.nodes[node], *layout.supplies[supply]);
    }
}

void
DrawPaths(Svg& svg, const Layout& layout, const std::vector<Path>& paths)
{
    for (size_t k = 0; k < paths.size(); ++k)
    {
        Polylines hops;
        for (size_t i = 1; i < paths[k].size(); ++i)
        {
            Join(hops, layout, layout.nodes[paths[k][i - 1]], layout.nodes[paths[k][i]]);
        }
        svg.Lines(hops, PALETTE[k], k == 0 ? 4 : 3, GetDashes(k));
    }
}
} // namespace

std::string
DrawMap(const Scenario& scenario, const Layout& layout, const std::string& route)
{
    const bool small = layout.nodes.size() <= MOST_LABELLED_NODES;
    Polylines dependencies;
    for (uint32_t node = 0; node < layout.nodes.size(); ++node)
    {
        JoinToSupplies(dependencies, scenario, layout, node);
    }
    Svg svg(layout.height + 40); // The legend may need two lines.
    svg.Lines(dependencies, DEPENDENCY, small ? 1 : 0.5);
    svg.Lines(ListLinks(scenario, layout), LINK, small ? 1.2 : 0.7);
    for (uint32_t supply = 0; supply < layout.supplies.size(); ++supply)
    {
        DrawSupply(svg, scenario, layout, supply, false);
    }
    DrawNodes(svg, layout);
    svg.AddGroup("route", route);
    return svg.Finish();
}

std::string
DrawRoute(const CauseNames& names, const Layout& layout, const Results::Row& row)
{
    const Scenario& scenario = names.scenario;
    const std::vector<Path> paths = row.route ? row.route->paths : std::vector<Path>();
    const Scenario::Flow& flow = scenario.flows[row.flow];
    std::set<uint32_t> onRoute;
    for (const Path& path : paths)
    {
        onRoute.insert(path.begin(), path.end());
    }
    const Struck struck(names, row, onRoute);
    const std::map<uint32_t, Network::Event>& cut = struck.supplies;
    std::vector<uint32_t> ends = ListTargets(flow);
    ends.insert(ends.begin(), flow.source);
    const auto isEnd = [&](uint32_t node) { return IsAmong(node, ends); };

    Polylines cutDependencies;
    for (uint32_t node : onRoute)
    {
        const SupplySet& supplies = scenario.dependencies[node];
        const auto isInCut = [&](uint32_t supply) { return cut.count(supply) != 0; };
        if ((!isEnd(node) || IsAmong(node, flow.targets)) &&
            std::all_of(supplies.begin(), supplies.end(), isInCut))
        {
            JoinToSupplies(cutDependencies, scenario, layout, node);
        }
    }
    Svg svg(layout.height);
    svg.Lines(cutDependencies, CUT, 0.8);
    DrawPaths(svg, layout, paths);
    for (const auto& [supply, cause] : cut)
    {
        DrawSupply(svg, scenario, layout, supply, true);
    }
    for (uint32_t node : onRoute)
    {
        DrawNode(svg, layout, node); // Again, as the paths hide it.
    }

    // The names lie above all else. Those that matter most come first, and get the best places.
    Svg labels(layout.height);
    Labeller labeller(labels);
    const auto name = [&](uint32_t node, const char* colour) {
        labeller.Add(layout.nodes[node], layout.labels[node], colour);
    };
    for (uint32_t end : ends)
    {
        svg.Dot(layout.nodes[end], 6, "#000", "#fff");
        name(end, "#000");
    }
    DrawStruck(svg, names, layout, struck, labeller);
    for (const auto& [supply, cause] : cut)
    {
        if (layout.supplies[supply])
        {
            labeller.Add(*layout.supplies[supply], names.Describe(cause), CUT);
        }
    }
    const bool small = layout.nodes.size() <= MOST_LABELLED_NODES;
    for (uint32_t node : onRoute)
    {
        if (!isEnd(node) && (small || onRoute.size() <= MOST_LABELLED_ON_ROUTE))
        {
            name(node, "#222");
        }
    }
    for (uint32_t node = 0; small && node < layout.nodes.size(); ++node)
    {
        if (!isEnd(node) && onRoute.count(node) == 0)
        {
            name(node, "#888");
        }
    }
    DrawLegend(svg, {24, layout.height + 8}, paths.size(), scenario, struck);
    return svg.GetElements() + labels.GetElements();
}
} // namespace ns3::supply

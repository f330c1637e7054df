// SPDX-License-Identifier: GPL-2.0-only

#include "figures.h"
#include "map-parts.h"
#include "model/reliability/risk-members.h"
#include "purchase-output.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::supply
{
namespace
{
constexpr const char* NEW_FEED = PALETTE[5];
constexpr const char* NEW_BATTERY = PALETTE[1];
constexpr const char* NEW_LINK = PALETTE[0];
constexpr const char* HARDENED = PALETTE[3];

/// An upgrade as the map shows it.
struct MarkedUpgrade
{
    Scenario::Upgrade upgrade;
    std::string label;
    std::string title;
};

/// A place that an upgrade changes.
struct Spot
{
    Point at;
    const char* colour;
};

/// The lines of all upgrades, by kind.
struct UpgradeLines
{
    Polylines presentFeeds;
    Polylines feeds;
    Polylines links;
    Polylines hardened;
};

/// A risk is shown by its members.
void
AddHardened(const Scenario& scenario,
            const Layout& layout,
            const Network::Event& cause,
            UpgradeLines& lines,
            std::vector<Spot>& spots)
{
    if (cause.kind == Network::Event::RISK)
    {
        for (Network::Event::Kind kind : MEMBER_KINDS)
        {
            for (uint32_t member : GetMembers(scenario.risks[cause.index], kind))
            {
                AddHardened(scenario, layout, {kind, member}, lines, spots);
            }
        }
    }
    else if (cause.kind == Network::Event::LINK)
    {
        const Topology::Link& link = scenario.topology.links[cause.index];
        Join(lines.hardened, layout, layout.nodes[link.from], layout.nodes[link.to]);
        spots.push_back({FindMiddle(layout, link), HARDENED});
    }
    else if (cause.kind == Network::Event::NODE || layout.supplies[cause.index])
    {
        const bool isNode = cause.kind == Network::Event::NODE;
        spots.push_back(
            {isNode ? layout.nodes[cause.index] : *layout.supplies[cause.index], HARDENED});
    }
}

/// @return the places that it changes
std::vector<Spot>
AddLines(const Scenario& scenario,
         const Layout& layout,
         const Scenario::Upgrade& upgrade,
         UpgradeLines& lines)
{
    std::vector<Spot> spots;
    for (const auto& [node, supply] : upgrade.feeds)
    {
        Join(lines.feeds, layout, layout.nodes[node], *layout.supplies[supply]);
        for (uint32_t present : scenario.dependencies[node])
        {
            Join(lines.presentFeeds, layout, layout.nodes[node], *layout.supplies[present]);
        }
        spots.push_back({layout.nodes[node], NEW_FEED});
    }
    for (const Scenario::Upgrade::Battery& battery : upgrade.batteries)
    {
        spots.push_back({layout.nodes[battery.node], NEW_BATTERY});
    }
    for (const auto& [link, risks] : upgrade.links)
    {
        Join(lines.links, layout, layout.nodes[link.from], layout.nodes[link.to]);
        spots.push_back({FindMiddle(layout, link), NEW_LINK});
    }
    for (const Scenario::Upgrade::Hardening& hardening : upgrade.hardenings)
    {
        AddHardened(scenario, layout, hardening.cause, lines, spots);
    }
    return spots;
}

void
DrawLegendOfUpgrades(Svg& svg, Point at, const std::set<const char*>& colours)
{
    if (colours.count(NEW_FEED) > 0)
    {
        svg.Legend(at, "new feed", NEW_FEED, 2.5, "6 3");
        svg.Legend(at, "that node's feeds today", SUPPLY, 1.5);
    }
    if (colours.count(NEW_BATTERY) > 0)
    {
        svg.Dot(at, 6, NEW_BATTERY, "#fff");
        svg.Legend(at, "larger battery");
    }
    if (colours.count(NEW_LINK) > 0)
    {
        svg.Legend(at, "new link", NEW_LINK, 3, "2 3");
    }
    if (colours.count(HARDENED) > 0)
    {
        svg.Legend(at, "hardened", HARDENED, 4);
    }
    svg.Triangle(at, 5, SUPPLY);
    svg.Legend(at, "supply");
}

std::string
DrawUpgrades(const Scenario& scenario, const std::vector<MarkedUpgrade>& marked)
{
    std::vector<Scenario::Upgrade::Feed> feeds;
    for (const MarkedUpgrade& own : marked)
    {
        feeds.insert(feeds.end(), own.upgrade.feeds.begin(), own.upgrade.feeds.end());
    }
    const Layout layout(scenario, feeds);
    UpgradeLines lines;
    const auto spots = ConvertEach(marked, [&](const MarkedUpgrade& own) {
        return AddLines(scenario, layout, own.upgrade, lines);
    });

    const bool small = layout.nodes.size() <= MOST_LABELLED_NODES;
    Svg svg(layout.height + 24);
    svg.Lines(ListLinks(scenario, layout), LINK, small ? 1.2 : 0.7);
    svg.Lines(lines.presentFeeds, SUPPLY, 1.5);
    svg.Lines(lines.hardened, HARDENED, 4);
    svg.Lines(lines.links, NEW_LINK, 3, "2 3");
    svg.Lines(lines.feeds, NEW_FEED, 2.5, "6 3");
    for (size_t i = 0; i < layout.supplies.size(); ++i)
    {
        if (layout.supplies[i])
        {
            svg.Triangle(*layout.supplies[i], small ? 5 : 2.5, SUPPLY, scenario.supplies[i].name);
        }
    }
    DrawNodes(svg, layout);

    std::set<const char*> colours;
    for (size_t i = 0; i < marked.size(); ++i)
    {
        for (const auto& [at, colour] : spots[i])
        {
            svg.Dot(at, 6, colour, "#fff", marked[i].title);
            colours.insert(colour);
        }
    }
    Labeller labeller(svg);
    for (size_t i = 0; i < marked.size(); ++i)
    {
        // In a crowd, the number alone still leads to the table.
        const Point at = spots[i].empty() ? Point{12, 20} : spots[i][0].at;
        if (!labeller.Add(at, Text(i + 1, ". ", marked[i].label), "#000", 48))
        {
            labeller.Add(at, Text(i + 1), "#000");
        }
    }
    for (const auto& [node, supply] : feeds)
    {
        labeller.Add(*layout.supplies[supply], scenario.supplies[supply].name, NEW_FEED);
    }
    DrawLegendOfUpgrades(svg, {24, layout.height + 8}, colours);
    return svg.Finish();
}
} // namespace

std::string
DrawAdvice(const CauseNames& names, const std::vector<Results::Feed>& advice)
{
    const auto mark = [&](const Results::Feed& feed) {
        const auto& [node, supply, before, after] = feed;
        const std::string& label = names.NameNode(node);
        return MarkedUpgrade{{"", 0, {{node, supply}}},
                             Shorten(label, 20) + ": " + FormatGain(before, after),
                             Text("{} from {}: {}",
                                  label,
                                  names.scenario.supplies[supply].name,
                                  FormatRange(before, after))};
    };
    return DrawUpgrades(names.scenario, ConvertEach(advice, mark));
}

std::string
DrawPurchases(const CauseNames& names, const Results::Purchases& purchases)
{
    const auto mark = [&](const Results::Purchases::Purchase& purchase) {
        const Scenario::Upgrade& upgrade = names.scenario.upgrades[purchase.upgrade];
        const bool hasGain = purchase.before >= 0 && purchase.after >= 0;
        return MarkedUpgrade{
            upgrade,
            Shorten(upgrade.name, 34) +
                (hasGain ? ": " + FormatGain(*purchase.before, *purchase.after) : ""),
            Text("{}, for {}: {}",
                 upgrade.name,
                 FormatCost(upgrade.cost),
                 boost::join(DescribeChanges(names, upgrade), "; "))};
    };
    return DrawUpgrades(names.scenario, ConvertEach(purchases.chosen, mark));
}
} // namespace ns3::supply

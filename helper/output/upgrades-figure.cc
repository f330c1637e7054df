// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "model/support/text.h"
#include "purchase-output.h"

#include <algorithm>
#include <boost/algorithm/string/join.hpp>
#include <utility>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_DRAWN_RANKS = 10;
constexpr Stroke NEW_FEED{PALETTE[5], 2.5, "6 3"};
constexpr Stroke NEW_LINK{PALETTE[0], 3, "2 3"};
constexpr Stroke HARDENED{"#a8327d", 4};
constexpr const char* NEW_BATTERY = PALETTE[1];

/// An upgrade as the map shows it.
struct MarkedUpgrade
{
    Scenario::Upgrade upgrade; ///< Its name is the one on the map.
    std::string gain;          ///< Empty if it is not known.
    std::string detail{};      ///< The key and hovering give it.
};

/// What upgrades change on a map.
struct UpgradeShapes
{
    struct Spot
    {
        Point at;
        MapMark mark;
    };

    void Add(const Scenario& scenario, const Layout& layout, const Scenario::Upgrade& upgrade)
    {
        std::vector<Spot>& own = spots.emplace_back();
        const auto addDot = [&](Point at, const char* colour) {
            own.push_back({at, {MapMark::DOT, colour, 5.5}});
        };
        for (const auto& [node, supply] : upgrade.feeds)
        {
            layout.Join(feeds, layout.nodes[node], *layout.supplies[supply]);
            for (uint32_t present : scenario.dependencies[node])
            {
                layout.Join(presentFeeds, layout.nodes[node], *layout.supplies[present]);
            }
            addDot(layout.nodes[node], NEW_FEED.colour);
        }
        for (const Scenario::Upgrade::Battery& battery : upgrade.batteries)
        {
            addDot(layout.nodes[battery.node], NEW_BATTERY);
            hasBatteries = true;
        }
        for (const auto& [link, risks] : upgrade.links)
        {
            layout.Join(links, layout.nodes[link.from], layout.nodes[link.to]);
            addDot(layout.FindMiddle(link), NEW_LINK.colour);
        }
        for (const Scenario::Upgrade::Hardening& hardening : upgrade.hardenings)
        {
            for (const Network::Event& member : ListStruck(scenario, hardening.cause))
            {
                if (member.kind == Network::Event::LINK)
                {
                    const Topology::Link& link = scenario.topology.links[member.index];
                    layout.Join(hardened, layout.nodes[link.from], layout.nodes[link.to]);
                }
                if (const std::optional<Point> at = layout.Locate(scenario, member))
                {
                    own.push_back({*at, MarkHardened(member.kind)});
                    hardenedKinds.insert(member.kind);
                }
            }
        }
    }

    static MapMark MarkHardened(Network::Event::Kind kind)
    {
        return kind == Network::Event::SUPPLY
                   ? MapMark{MapMark::TRIANGLE, HARDENED.colour, 7}
                   : MapMark{MapMark::DOT, HARDENED.colour, kind == Network::Event::LINK ? 4 : 5.5};
    }

    void WriteLegend(Svg& frame) const
    {
        if (!feeds.empty())
        {
            frame.Legend("new feed", NEW_FEED);
            frame.Legend("that node's feeds today", FEED_STROKE);
        }
        if (hasBatteries)
        {
            MapMark{MapMark::DOT, NEW_BATTERY, 5.5}.Explain(frame, "larger battery");
        }
        if (!links.empty())
        {
            frame.Legend("new link", NEW_LINK);
        }
        for (Network::Event::Kind kind : hardenedKinds)
        {
            const std::string text = Text(GetKindName(kind), " to harden");
            kind == Network::Event::LINK ? frame.Legend(text, HARDENED)
                                         : MarkHardened(kind).Explain(frame, text);
        }
    }

    Polylines presentFeeds;
    Polylines feeds;
    Polylines links;
    Polylines hardened;
    std::vector<std::vector<Spot>> spots; ///< By upgrade.
    std::set<Network::Event::Kind> hardenedKinds;
    bool hasBatteries{false};
};

/// @param meaning a sentence that says what the gains are
MapFigure
DrawUpgrades(const Scenario& scenario,
             const std::string& title,
             const std::string& meaning,
             const std::vector<MarkedUpgrade>& marked)
{
    std::vector<Scenario::Upgrade::Feed> feeds;
    for (const MarkedUpgrade& own : marked)
    {
        feeds.insert(feeds.end(), own.upgrade.feeds.begin(), own.upgrade.feeds.end());
    }
    const Layout layout(scenario, feeds);
    UpgradeShapes shapes;
    for (const MarkedUpgrade& own : marked)
    {
        shapes.Add(scenario, layout, own.upgrade);
    }
    MapDrawing map(scenario, layout);
    map.DrawLinks();
    map.Lines(shapes.presentFeeds, FEED_STROKE);
    map.Lines(shapes.hardened, HARDENED);
    map.Lines(shapes.links, NEW_LINK);
    map.Lines(shapes.feeds, NEW_FEED);
    map.DrawSupplies();
    map.DrawNodes();
    for (const auto& [node, supply] : feeds)
    {
        map.Mark(*layout.supplies[supply],
                 {MapMark::TRIANGLE, NEW_FEED.colour, SUPPLY_MARK.radius},
                 scenario.supplies[supply].name);
    }
    for (size_t i = marked.size(); i-- > 0;)
    {
        for (const auto& [at, mark] : shapes.spots[i])
        {
            map.Mark(at, mark, marked[i].upgrade.name + marked[i].detail);
        }
    }

    Svg frame = map.MakeFrame(title);
    shapes.WriteLegend(frame);
    frame.Legend("link", LINK_STROKE);
    if (!scenario.supplies.empty())
    {
        SUPPLY_MARK.Explain(frame, "supply");
    }
    frame.Note(meaning);
    for (size_t i = 0; i < marked.size(); ++i)
    {
        const auto& [upgrade, gain, detail] = marked[i];
        const std::string figure = gain.empty() ? "" : ": " + gain;
        map.Name(shapes.spots[i].empty() ? std::nullopt : std::optional(shapes.spots[i][0].at),
                 Text(i + 1, ". ", Shorten(upgrade.name, 36), figure),
                 "#000",
                 MapDrawing::EVIDENCE,
                 Text(i + 1));
        frame.Note(Text(i + 1, ". ", upgrade.name, detail, figure));
    }
    std::set<uint32_t> named;
    for (const auto& [node, supply] : feeds)
    {
        if (named.insert(supply).second)
        {
            map.Name(layout.supplies[supply],
                     Shorten(scenario.supplies[supply].name, 24),
                     NEW_FEED.colour,
                     MapDrawing::CONTEXT);
        }
    }
    map.NameOtherNodes();
    return map.Finish(std::move(frame));
}

/// What the ranking and the advice lower.
std::string
NameLoweredFigure(const Scenario& scenario)
{
    return scenario.flows.size() == 1
               ? "the route's failure probability"
               : "the routes' mean failure probability, weighted by packets,";
}
} // namespace

MapFigure
DrawRanking(const CauseNames& names, const Results::Run& run)
{
    std::vector<MarkedUpgrade> marked(std::min(run.importance.size(), MOST_DRAWN_RANKS));
    for (size_t i = 0; i < marked.size(); ++i)
    {
        const Network::Event cause = names.network.GetEvent(run.importance[i].event);
        marked[i].upgrade.name = names.Describe(cause);
        marked[i].upgrade.hardenings.push_back({cause, 0});
        marked[i].gain = FormatGain(*run.meanFailure, run.importance[i].failureProbability);
    }
    return DrawUpgrades(
        names.scenario,
        Text("What to harden under {}: the greatest gain first", run.GetName()),
        Text("The share by which {} would fall if each alone never failed. Gains overlap.",
             NameLoweredFigure(names.scenario)),
        marked);
}

MapFigure
DrawAdvice(const CauseNames& names, const Results& results)
{
    const auto mark = [&](const Results::Feed& feed) {
        const auto& [node, supply, before, after] = feed;
        return MarkedUpgrade{{names.NameNode(node), 0, {{node, supply}}},
                             FormatGain(before, after),
                             ", fed from " + names.scenario.supplies[supply].name};
    };
    return DrawUpgrades(names.scenario,
                        "New feeds that help most" + NameAdvisedRun(results),
                        Text("The share by which {} falls with each feed, given those before:",
                             NameLoweredFigure(names.scenario)),
                        ConvertEach(*results.advice, mark));
}

MapFigure
DrawPurchases(const CauseNames& names, const Results::Purchases& purchases)
{
    const auto mark = [&](const Results::Purchases::Purchase& purchase) {
        const Scenario::Upgrade& upgrade = names.scenario.upgrades[purchase.upgrade];
        return MarkedUpgrade{
            upgrade,
            purchase.before && purchase.after ? FormatGain(*purchase.before, *purchase.after) : "",
            Text(", for {} ({})",
                 FormatCost(upgrade.cost),
                 boost::join(DescribeChanges(names, upgrade), "; "))};
    };
    return DrawUpgrades(names.scenario,
                        Text("What to buy under {}: {} for {}",
                             purchases.algorithm,
                             Count(purchases.chosen.size(), "upgrade"),
                             FormatCost(purchases.cost)),
                        "The share by which each lowers the mean downtime, given those before:",
                        ConvertEach(purchases.chosen, mark));
}
} // namespace ns3::supply

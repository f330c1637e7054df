// SPDX-License-Identifier: GPL-2.0-only

#include "descriptions.h"
#include "figures.h"
#include "model/scenario/services.h"
#include "model/support/text.h"

#include <algorithm>
#include <array>
#include <boost/algorithm/string/join.hpp>
#include <set>
#include <utility>

namespace ns3::supply
{
namespace
{
// More marks than these give would cross out most of a route, and single out nothing.
constexpr size_t MOST_DRAWN_CUTS = 3;
constexpr size_t MOST_DRAWN_CAUSES = 4;

constexpr size_t MOST_NAMED_OUT = 8;

constexpr Stroke OTHER_FEED_STROKE{"#d5ece2", 0.8};
constexpr Stroke FAILING_FEED_STROKE{ALARM_COLOUR, 1};
constexpr Stroke WAY_BACK_STROKE{PALETTE[6], 1.2, "4 3"};
constexpr MapMark MAINTENANCE_MARK{MapMark::CROSS, "#000", 7};
constexpr MapMark END_MARK{MapMark::DOT, "#000", 5.5};

/// For a supply, a link and a node, in the order of their kinds.
constexpr std::array<MapMark, 3> BREAKER_MARKS{
    {{MapMark::TRIANGLE, ALARM_COLOUR, 7}, CROSS_MARK, {MapMark::RING, ALARM_COLOUR, 8}}};

/// Later paths have shorter dashes, so that those below them on the same link still show.
Stroke
GetPathStroke(size_t path)
{
    constexpr std::array<const char*, 6> DASHES{nullptr, "7 3", "5 8", "3 8", "2 11", "2 15"};
    return {PALETTE.at(path), path == 0 ? 4.0 : 3.0, DASHES.at(path)};
}

std::string
AppendShare(const std::string& name, const std::optional<double>& share)
{
    return share ? name + ": " + FormatPercent(*share) : name;
}

/// Draws one row's map.
class RouteFigure
{
  public:
    RouteFigure(const StudyView& study,
                const Layout& layout,
                const MapDrawing& network,
                const Results::Row& row,
                Breakers breakers)
        : m_study(study),
          m_layout(layout),
          m_row(row),
          m_map(MapDrawing::Above(network)),
          m_breakers(std::move(breakers))
    {
        Include(row.route);
        Include(row.wayBack);
        ChooseCulprits();
    }

    MapFigure Draw()
    {
        std::vector<uint32_t> ends = ListTargets(m_flow);
        ends.insert(ends.begin(), m_flow.source);
        DrawFeeds();
        DrawPaths();
        for (uint32_t node : m_used[Network::Event::NODE])
        {
            m_map.DrawNode(node); // The paths hide the network's own dot.
        }
        for (uint32_t end : ends)
        {
            m_map.Mark(m_layout.nodes[end], END_MARK, m_layout.labels[end]);
        }
        const Cells out = MarkMaintenance();
        const auto places = ConvertEach(m_culprits, [&](const Culprit& of) { return Mark(of); });

        for (uint32_t end : ends)
        {
            m_map.NameNode(end, MapDrawing::EVIDENCE);
        }
        for (size_t i = 0; i < m_culprits.size(); ++i)
        {
            const Culprit& culprit = m_culprits[i];
            m_map.Name(places[i],
                       AppendShare(Shorten(culprit.name, 40), culprit.share),
                       ALARM_COLOUR,
                       MapDrawing::EVIDENCE,
                       culprit.share ? FormatPercent(*culprit.share) : "");
        }
        const std::set<uint32_t>& nodes = m_used[Network::Event::NODE];
        for (uint32_t node : nodes)
        {
            const bool isCrowded = m_map.IsLarge() && nodes.size() > 20;
            m_map.NameNode(node, isCrowded ? MapDrawing::OTHER : MapDrawing::CONTEXT);
        }
        if (!m_map.IsLarge())
        {
            m_map.NameOtherNodes();
        }
        Svg frame = m_map.MakeFrame(MakeTitle());
        WriteLegend(frame);
        if (!out.empty())
        {
            MAINTENANCE_MARK.Explain(frame, "out for maintenance");
            frame.Note("Out for maintenance: " + JoinFirst(out, MOST_NAMED_OUT, ", ", " ") + '.');
        }
        WriteCuts(frame);
        return m_map.Finish(std::move(frame));
    }

  private:
    /// A cause that the map marks and names.
    struct Culprit
    {
        std::string name;
        std::optional<double> share;
        std::vector<Network::Event> members; ///< Itself, or what it strikes if it is a risk.
    };

    void Include(const std::optional<Route>& route)
    {
        for (size_t k = 0; route && k < route->paths.size(); ++k)
        {
            for (uint32_t node : route->paths[k])
            {
                const SupplySet& supplies = m_study.scenario.dependencies[node];
                m_used[Network::Event::NODE].insert(node);
                m_used[Network::Event::SUPPLY].insert(supplies.begin(), supplies.end());
            }
        }
        for (size_t k = 0; route && k < route->links.size(); ++k)
        {
            m_used[Network::Event::LINK].insert(route->links[k].begin(), route->links[k].end());
        }
    }

    /// They are the causes with the greatest shares, and those in the likeliest cuts.
    void ChooseCulprits()
    {
        std::vector<Breakers::Cut>& cuts = m_breakers.cuts;
        const auto isSingle = [](const Breakers::Cut& cut) {
            return cut.share && cut.causes.size() == 1;
        };
        if (std::all_of(cuts.begin(), cuts.end(), isSingle))
        {
            // Each would otherwise have two shares that differ a little, as a cut and as a cause.
            m_breakers.causes.clear();
            for (const Breakers::Cut& cut : cuts)
            {
                AddCulprit(cut.causes[0], cut.share);
            }
            return;
        }
        cuts.resize(std::min(cuts.size(), MOST_DRAWN_CUTS));
        std::set<uint32_t> inCuts;
        for (const Breakers::Cut& cut : cuts)
        {
            inCuts.insert(cut.causes.begin(), cut.causes.end());
        }
        for (const auto& [event, share] : m_breakers.causes)
        {
            if (inCuts.erase(event) > 0 || m_culprits.size() < MOST_DRAWN_CAUSES)
            {
                AddCulprit(event, share);
            }
            else
            {
                m_greatestOtherShare = std::max(m_greatestOtherShare, share);
            }
        }
        for (uint32_t event : inCuts)
        {
            AddCulprit(event, std::nullopt);
        }
    }

    void AddCulprit(uint32_t event, std::optional<double> share)
    {
        const Network::Event cause = m_study.names.network.GetEvent(event);
        std::vector<Network::Event> members = ListStruck(m_study.scenario, cause);
        const auto unused = std::stable_partition(members.begin(), members.end(), [&](auto member) {
            return m_used.at(member.kind).count(member.index) > 0;
        });
        // What strikes nothing that the route uses breaks it through a cascade, and is shown whole.
        members.erase(unused == members.begin() ? members.end() : unused, members.end());
        for (const Network::Event& member : members)
        {
            m_marked.at(member.kind).insert(member.index);
        }
        m_culprits.push_back({m_study.names.Describe(cause), share, members});
    }

    /// @return the place of its first mark, if it has any
    std::optional<Point> Mark(const Culprit& culprit)
    {
        std::optional<Point> first;
        for (const Network::Event& member : culprit.members)
        {
            if (const std::optional<Point> at = m_layout.Locate(m_study.scenario, member))
            {
                m_map.Mark(*at, BREAKER_MARKS.at(member.kind), culprit.name);
                first = first.value_or(*at);
            }
        }
        return first;
    }

    /// @return the names of what is out
    Cells MarkMaintenance()
    {
        const Scenario& scenario = m_study.scenario;
        Cells names;
        for (uint32_t risk = 0; risk < scenario.risks.size(); ++risk)
        {
            if (!scenario.risks[risk].isMaintenance)
            {
                continue;
            }
            for (const Network::Event& member : ListStruck(scenario, {Network::Event::RISK, risk}))
            {
                names.push_back(m_study.names.DescribeInFull(member));
                if (const std::optional<Point> at = m_layout.Locate(scenario, member))
                {
                    m_map.Mark(*at, MAINTENANCE_MARK, names.back() + " is out for maintenance");
                }
            }
        }
        return names;
    }

    void DrawFeeds()
    {
        const bool endsFail = Conditions(m_study.results).endsFail;
        for (uint32_t node : m_used[Network::Event::NODE])
        {
            const bool isSpared = !endsFail && (node == m_flow.source ||
                                                (node == m_flow.target && m_flow.targets.empty()));
            for (uint32_t supply : m_study.scenario.dependencies[node])
            {
                const bool fails = !isSpared && m_marked[Network::Event::SUPPLY].count(supply) > 0;
                Polylines feed;
                m_layout.Join(feed, m_layout.nodes[node], *m_layout.supplies[supply]);
                m_map.Lines(feed, fails ? FAILING_FEED_STROKE : FEED_STROKE);
            }
        }
    }

    void DrawPaths()
    {
        const auto draw = [&](const Path& path, const Stroke& stroke) {
            Polylines hops;
            for (size_t i = 1; i < path.size(); ++i)
            {
                m_layout.Join(hops, m_layout.nodes[path[i - 1]], m_layout.nodes[path[i]]);
            }
            m_map.Lines(hops, stroke);
        };
        for (size_t k = 0; k < m_paths; ++k)
        {
            draw(m_row.route->paths[k], GetPathStroke(k));
        }
        for (size_t k = 0; m_row.wayBack && k < m_row.wayBack->paths.size(); ++k)
        {
            draw(m_row.wayBack->paths[k], WAY_BACK_STROKE);
        }
    }

    std::string MakeTitle() const
    {
        const std::string row = NameFlow(m_study.names, m_row.flow) + " under " +
                                m_study.results.runs[m_row.run].GetName();
        if (m_paths == 0)
        {
            return row + (m_row.route ? ": no route" : ": its path is not known, so none is drawn");
        }
        const std::string guess = MarkGuessedFailure(m_row);
        return Text("{}: the {}route fails with probability {}{}{}",
                    row,
                    m_row.takesAnyPath || Conditions(m_study.results).reroutes ? "first " : "",
                    FormatProbability(m_row.evaluation.failureProbability),
                    m_row.evaluation.exact ? "" : " (sampled)",
                    guess.empty() ? "" : " (" + guess + ')');
    }

    void WriteLegend(Svg& frame) const
    {
        END_MARK.Explain(frame, "end");
        for (size_t k = 0; k < m_paths; ++k)
        {
            frame.Legend(k == 0   ? "path"
                         : k == 1 ? "backup"
                                  : Text("backup ", k),
                         GetPathStroke(k));
        }
        if (m_row.wayBack)
        {
            frame.Legend("way back", WAY_BACK_STROKE);
        }
        frame.Legend("link", LINK_STROKE);
        if (!m_study.scenario.supplies.empty())
        {
            frame.Legend("feed", FEED_STROKE);
            SUPPLY_MARK.Explain(frame, "supply");
        }
        if (!m_marked[Network::Event::SUPPLY].empty())
        {
            frame.Legend("feed from a red supply", FAILING_FEED_STROKE);
        }
        for (auto kind : {Network::Event::SUPPLY, Network::Event::LINK, Network::Event::NODE})
        {
            if (!m_marked[kind].empty())
            {
                BREAKER_MARKS[kind].Explain(frame, Text(GetKindName(kind), " that helps break it"));
            }
        }
    }

    void WriteCuts(Svg& frame) const
    {
        const std::vector<Breakers::Cut>& cuts = m_breakers.cuts;
        if (!cuts.empty())
        {
            frame.Note(cuts[0].share ? "The likeliest cuts, each with the share of the route's "
                                       "downtime for which it is enough:"
                                     : "Some of the smallest cuts, whose shares are not known:");
        }
        for (size_t i = 0; i < cuts.size(); ++i)
        {
            const std::string causes = boost::join(m_study.names.Describe(cuts[i].causes), " + ");
            frame.Note(Text(i + 1, ". ", AppendShare(causes, cuts[i].share)));
        }
        if (!m_breakers.causes.empty())
        {
            const Cells shares = ConvertEach(m_culprits, [](const Culprit& culprit) {
                return AppendShare(culprit.name, culprit.share);
            });
            frame.Note(
                "In red, the share that would be saved if each never failed. These overlap. " +
                boost::join(shares, "; ") +
                (m_greatestOtherShare > 0
                     ? "; any other: at most " + FormatPercent(m_greatestOtherShare)
                     : "") +
                '.');
        }
    }

    const StudyView& m_study;
    const Layout& m_layout;
    const Results::Row& m_row;
    const Scenario::Flow& m_flow{m_study.scenario.flows[m_row.flow]};
    const size_t m_paths{m_row.route ? m_row.route->paths.size() : 0};
    MapDrawing m_map;
    Breakers m_breakers;
    double m_greatestOtherShare{0};             ///< Of the causes that are no culprits.
    std::vector<Culprit> m_culprits;            ///< The greatest share is first.
    std::array<std::set<uint32_t>, 3> m_used;   ///< The route's supplies, links and nodes.
    std::array<std::set<uint32_t>, 3> m_marked; ///< The culprits' members, by kind too.
};
} // namespace

MapDrawing
DrawNetwork(const Scenario& scenario, const Layout& layout)
{
    Polylines feeds;
    for (uint32_t node = 0; node < layout.nodes.size(); ++node)
    {
        for (uint32_t supply : scenario.dependencies[node])
        {
            layout.Join(feeds, layout.nodes[node], *layout.supplies[supply]);
        }
    }
    MapDrawing map(scenario, layout);
    map.Lines(feeds, OTHER_FEED_STROKE, true);
    map.DrawLinks();
    map.DrawSupplies();
    map.DrawNodes();
    return map;
}

MapFigure
DrawRoute(const StudyView& study,
          const Layout& layout,
          const MapDrawing& network,
          const Results::Row& row,
          const Breakers& breakers)
{
    return RouteFigure(study, layout, network, row, breakers).Draw();
}
} // namespace ns3::supply

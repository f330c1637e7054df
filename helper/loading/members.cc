// SPDX-License-Identifier: GPL-2.0-only

#include "members.h"

#include "model/reliability/risk-members.h"

#include "ns3/assert.h"

#include <algorithm>
#include <iterator>
#include <tuple>

namespace ns3::supply
{
MemberReader::MemberReader(const Draft& draft)
    : m_scenario(draft.scenario),
      m_draft(draft),
      m_supplies(draft.IndexSupplies()),
      m_nodes(NameIndex::OfNodes(m_scenario)),
      m_links(NameIndex::OfLinks(m_scenario.topology))
{
    const std::vector<Topology::Link>& links = m_scenario.topology.links;
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        m_linksByEnds.emplace(std::minmax(links[link].from, links[link].to), link);
    }
}

std::vector<Term>
MemberReader::GetColumns()
{
    return JoinTerms(
        {{Term::SUPPLY, Term::NODE, Term::LINK, Term::SOURCE, Term::TARGET, Term::RADIUS},
         {Term::PARALLEL_NUMBER},
         ListPositionTerms()});
}

bool
MemberReader::NamesOtherThanSupply(const Record& row)
{
    static const std::vector<Term> TERMS = GetColumns();
    return std::any_of(TERMS.begin(), TERMS.end(), [&](Term term) {
        return term != Term::SUPPLY && row.IsSureOf(term);
    });
}

MemberReader::Members
MemberReader::Read(const Record& row)
{
    Members members;
    for (const auto& [term, kind, names] :
         {std::tuple{Term::SUPPLY, Network::Event::SUPPLY, &m_supplies},
          {Term::NODE, Network::Event::NODE, &m_nodes},
          {Term::LINK, Network::Event::LINK, &m_links}})
    {
        if (row.IsSureOf(term))
        {
            members.push_back({kind, names->Find(row.GetText(term), row.Where())});
        }
    }
    AddLinksBetween(row, members);
    m_named = members.size();
    m_disc.reset();
    AddDisc(row, members);
    constexpr size_t MOST_MEMBERS = 20'000'000;
    if ((m_members += members.size()) > MOST_MEMBERS)
    {
        row.Refuse("more members than the limit of ", MOST_MEMBERS);
    }
    return members;
}

void
MemberReader::AddLinksBetween(const Record& row, Members& members) const
{
    if (!row.IsSureOf(Term::SOURCE) && !row.IsSureOf(Term::TARGET) &&
        !row.Has(Term::PARALLEL_NUMBER))
    {
        return;
    }
    const std::string source = row.GetText(Term::SOURCE);
    const std::string target = row.GetText(Term::TARGET);
    if (source.empty() || target.empty())
    {
        row.Refuse("a link needs both a source and a target");
    }

    const uint32_t a = m_nodes.Find(source, row.Where());
    const uint32_t b = m_nodes.Find(target, row.Where());
    auto [link, end] = m_linksByEnds.equal_range(std::minmax(a, b));
    if (link == end)
    {
        row.Refuse("no link joins ", Quote(source), " and ", Quote(target));
    }
    const auto count = static_cast<double>(std::distance(link, end));
    if (const std::optional<uint64_t> number = row.GetWhole(Term::PARALLEL_NUMBER, 1, count))
    {
        std::advance(link, *number - 1);
        end = std::next(link);
    }
    if (row.Has(Term::LINK))
    {
        NS_ASSERT_MSG(!members.empty() && members.back().kind == Network::Event::LINK,
                      "the link with that id was added last");
        if (std::none_of(link, end, [&](const auto& entry) {
                return entry.second == members.back().index;
            }))
        {
            row.Refuse("link {} does not join {} and {}",
                       Quote(row.Peek(Term::LINK)),
                       Quote(source),
                       Quote(target));
        }
        return;
    }
    for (; link != end; ++link)
    {
        members.push_back({Network::Event::LINK, link->second});
    }
}

void
MemberReader::AddDisc(const Record& row, Members& members)
{
    const std::optional<Position> centre = m_draft.ReadPosition(row);
    const std::optional<double> radius = row.GetNumber(Term::RADIUS, 0, 1e9);
    if (!centre && !radius && !row.Has(Term::LATITUDE) && !row.Has(Term::LONGITUDE))
    {
        return;
    }
    if (!centre || !radius)
    {
        row.Refuse("a disc needs a latitude, a longitude and a radius");
    }
    const Topology& topology = m_scenario.topology;
    const auto isPlaced = [](const Scenario::Supply& supply) {
        return supply.position.has_value();
    };
    const bool hasPlaces = topology.nodes[0].position.has_value();
    if (!hasPlaces &&
        std::none_of(m_scenario.supplies.begin(), m_scenario.supplies.end(), isPlaced))
    {
        row.Refuse("a disc needs positions, and no node or supply has one");
    }

    const Disc& disc = m_disc.emplace(*centre, *radius);
    const size_t before = members.size();
    for (uint32_t supply = 0; supply < m_scenario.supplies.size(); ++supply)
    {
        if (const auto& place = m_scenario.supplies[supply].position; place && disc.Holds(*place))
        {
            members.push_back({Network::Event::SUPPLY, supply});
        }
    }
    for (uint32_t node = 0; hasPlaces && node < topology.nodes.size(); ++node)
    {
        if (disc.Holds(*topology.nodes[node].position))
        {
            members.push_back({Network::Event::NODE, node});
        }
    }
    for (uint32_t link = 0; hasPlaces && link < topology.links.size(); ++link)
    {
        if (disc.Touches(*topology.nodes[topology.links[link].from].position,
                         *topology.nodes[topology.links[link].to].position))
        {
            members.push_back({Network::Event::LINK, link});
        }
    }
    if (m_firstDisc.empty())
    {
        m_firstDisc = row.Where();
    }
    if (members.size() == before && m_emptyDiscs++ == 0)
    {
        m_firstEmptyDisc = row.Where();
    }
}

void
MemberReader::Finish() const
{
    if (m_firstDisc.empty())
    {
        return;
    }
    if (m_emptyDiscs > 0)
    {
        Warn(m_firstEmptyDisc,
             ": the disc touches no supply, node or link",
             m_emptyDiscs > 1 ? Text("; ", m_emptyDiscs, " discs in all do not") : "");
    }
    const auto unplaced =
        std::count_if(m_scenario.supplies.begin(),
                      m_scenario.supplies.end(),
                      [](const Scenario::Supply& supply) { return !supply.position; });
    if (unplaced > 0)
    {
        Warn(m_firstDisc,
             ": {} of {} supplies have no position, so no disc touches them",
             unplaced,
             m_scenario.supplies.size());
    }
    if (!m_scenario.topology.nodes[0].position)
    {
        Warn(m_firstDisc, ": the nodes have no positions, so no disc touches a node or a link");
    }
}

void
AddMembers(Scenario::Risk& risk, const MemberReader::Members& members)
{
    for (const auto& [kind, index] : members)
    {
        NS_ASSERT_MSG(kind != Network::Event::RISK, "a risk is no member of another");
        GetMembers(risk, kind).push_back(index);
    }
}
} // namespace ns3::supply

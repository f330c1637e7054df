// SPDX-License-Identifier: GPL-2.0-only

#include "fragile-members.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
namespace
{
/// By Network::Event::Kind.
constexpr std::array FRAGILITY_OF_KIND{Term::SUPPLY_FRAGILITY,
                                       Term::LINK_FRAGILITY,
                                       Term::NODE_FRAGILITY};
} // namespace

std::vector<Term>
FragileMembers::GetColumns()
{
    return JoinTerms({{Term::FRAGILITY}, {FRAGILITY_OF_KIND.begin(), FRAGILITY_OF_KIND.end()}});
}

double
FragileMembers::ReadOfLinks(const Record& row)
{
    return row.GetNumber(Term::LINK_FRAGILITY, 0, 1)
        .value_or(row.GetNumber(Term::FRAGILITY, 0, 1).value_or(1));
}

void
FragileMembers::Add(const Record& row, const MemberReader::Members& members, size_t named)
{
    const std::optional<double> common = row.GetNumber(Term::FRAGILITY, 0, 1);
    std::array<std::optional<double>, FRAGILITY_OF_KIND.size()> byKind;
    std::transform(FRAGILITY_OF_KIND.begin(),
                   FRAGILITY_OF_KIND.end(),
                   byKind.begin(),
                   [&](Term term) {
                       const std::optional<double> own = row.GetNumber(term, 0, 1);
                       return own ? own : common;
                   });
    const auto isStated = [](const std::optional<double>& fragility) {
        return fragility.has_value();
    };
    if (members.empty() && !row.Has(Term::RADIUS) &&
        std::any_of(byKind.begin(), byKind.end(), isStated))
    {
        row.Refuse("a fragility belongs on a member's row, and this one names no member");
    }

    for (size_t kind = 0; kind < FRAGILITY_OF_KIND.size() && !row.Has(Term::RADIUS); ++kind)
    {
        const auto isOfKind = [&](const Network::Event& member) { return member.kind == kind; };
        if (row.Has(FRAGILITY_OF_KIND[kind]) &&
            std::none_of(members.begin(), members.end(), isOfKind))
        {
            row.WarnOnce("fragility",
                         "{} has no effect, since the row names no member of that kind",
                         GetName(FRAGILITY_OF_KIND[kind]));
        }
    }

    for (size_t i = 0; i < members.size(); ++i)
    {
        const Mention mention{members[i],
                              byKind.at(members[i].kind).value_or(1),
                              i < named ? row.GetLine() : 0};
        const auto [place, isNew] =
            m_places.try_emplace({members[i].kind, members[i].index}, m_mentions.size());
        Mention& kept = isNew ? m_mentions.emplace_back(mention) : m_mentions[place->second];
        if (kept.namedOnLine == 0 && (i < named || mention.fragility > kept.fragility))
        {
            kept = mention;
        }
        else if (i < named && mention.fragility != kept.fragility)
        {
            row.Refuse("a member of this risk has two fragilities: {} here, and {} on line {}",
                       FromNumber(mention.fragility),
                       FromNumber(kept.fragility),
                       kept.namedOnLine);
        }
    }
}

void
FragileMembers::GiveTo(Scenario::Risk& risk) const
{
    for (const auto& [member, fragility, line] : m_mentions)
    {
        if (fragility > 0)
        {
            AddMembers(risk, {member});
        }
        if (fragility > 0 && fragility < 1)
        {
            risk.fragile.push_back({member.kind, {member.index}, fragility});
        }
    }
}
} // namespace ns3::supply

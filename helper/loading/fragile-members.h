// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FRAGILE_MEMBERS_H
#define SUPPLY_ROUTING_FRAGILE_MEMBERS_H

#include "members.h"

namespace ns3::supply
{
/**
 * Collects one risk's members from the rows of a risks table, with their fragilities.
 *
 * A row that names a member decides for it. Otherwise it has the highest fragility of the discs
 * that touch it, so that rings round one centre can stand for a storm's falling strength. One with
 * a fragility of 0 is no member.
 */
class FragileMembers
{
  public:
    /// The columns that it reads, all optional.
    static std::vector<Term> GetColumns();

    /// The fragility that a row gives its links.
    static double ReadOfLinks(const Record& row);

    /// @param named how many of the members, from the first on, the row names. A disc has the rest.
    /// @throws Error if the row has a fragility that applies to nothing, or another than before.
    void Add(const Record& row, const MemberReader::Members& members, size_t named);

    /// Adds the members in the order of their first mention.
    void GiveTo(Scenario::Risk& risk) const;

  private:
    struct Mention
    {
        Network::Event member;
        double fragility;
        size_t namedOnLine; ///< It is 0 if only discs touch it.
    };

    std::vector<Mention> m_mentions;
    std::map<std::pair<Network::Event::Kind, uint32_t>, size_t> m_places; ///< Among those.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FRAGILE_MEMBERS_H

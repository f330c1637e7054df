// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MEMBERS_H
#define SUPPLY_ROUTING_MEMBERS_H

#include "draft.h"
#include "helper/io/table.h"

#include <map>

namespace ns3::supply
{
/**
 * Reads what a row of a risks table or an events table names: a supply, a node, a link by its id,
 * the links between a source and a target, or a disc with all that it touches. A row may name
 * several of these. An id beside a source and a target picks one of their parallel links.
 *
 * Names are found by hashing, and the links between two nodes in a sorted map. A disc is compared
 * with every supply, node and link, so each costs time linear in the network.
 */
class MemberReader
{
  public:
    using Members = std::vector<Network::Event>;

    /// The scenario must have its topology and supplies, and must outlive this.
    explicit MemberReader(const Draft& draft);

    /// The columns that it reads, all optional.
    static std::vector<Term> GetColumns();

    /// @return all that the row names; nothing if it names nothing, or just a disc that is empty
    Members Read(const Record& row);

    /// How many of the members that the last Read() gave were named. A disc touched the others.
    size_t CountNamed() const
    {
        return m_named;
    }

    /// That of the row that was read last, if it has one.
    const std::optional<Disc>& GetDisc() const
    {
        return m_disc;
    }

    /// Whether the row has a cell for any member but a supply.
    static bool NamesOtherThanSupply(const Record& row);

    bool HasReadDisc() const
    {
        return !m_firstDisc.empty();
    }

    /// Warns of discs that touched nothing, and of supplies that no disc could touch.
    void Finish() const;

  private:
    void AddLinksBetween(const Record& row, Members& members) const;
    void AddDisc(const Record& row, Members& members);

    const Scenario& m_scenario;
    const Draft& m_draft;
    NameIndex m_supplies;
    NameIndex m_nodes;
    NameIndex m_links;
    std::multimap<std::pair<uint32_t, uint32_t>, uint32_t> m_linksByEnds; ///< The lower end first.
    std::string m_firstDisc;      ///< The file and line of the first disc, if any.
    std::string m_firstEmptyDisc; ///< Those of the first disc that touched nothing.
    std::optional<Disc> m_disc;
    size_t m_named{0};
    size_t m_emptyDiscs{0};
    size_t m_members{0}; ///< Of all rows so far.
};

/// Makes some things members of a risk, which is sure to take them down.
void AddMembers(Scenario::Risk& risk, const MemberReader::Members& members);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MEMBERS_H

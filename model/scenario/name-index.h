// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NAME_INDEX_H
#define SUPPLY_ROUTING_NAME_INDEX_H

#include "supply-scenario.h"

#include <unordered_map>

namespace ns3::supply
{
/// By node: its label, with its id after it if another node has that label too.
std::vector<std::string> ListDistinctLabels(const Topology& topology);

/**
 * Finds nodes, supplies, links or risks by what users call them.
 *
 * An id is unique. A label may repeat, and is refused when one that does is asked for. Names match
 * in their Canonical() form. Making an index takes linear time, and a look-up constant time on
 * average; only the message for an unknown name compares it with all the others.
 */
class NameIndex
{
  public:
    /// By id, or else by label; or the other way round, if the scenario says so.
    static NameIndex OfNodes(const Scenario& scenario);

    /// By name, as are the next two.
    static NameIndex OfSupplies(const std::vector<Scenario::Supply>& supplies);
    static NameIndex OfRisks(const std::vector<Scenario::Risk>& risks);
    static NameIndex OfUpgrades(const std::vector<Scenario::Upgrade>& upgrades);

    /// By id. Links may repeat theirs, so those are kept as labels.
    static NameIndex OfLinks(const Topology& topology);

    /// Has a name mean an id first, whatever the scenario says.
    void PreferIds()
    {
        m_labelsFirst = false;
    }

    /// @return the index of this id, which is the next one if it is new
    uint32_t Add(const std::string& id);

    bool Has(const std::string& name) const;

    /// Has a name that is not in the index refused for a reason of its own.
    void Explain(const std::string& name, const std::string& reason);

    /// @param where starts the message of an Error
    /// @throws Error if the name is ambiguous, or is unknown; it then suggests the nearest
    uint32_t Find(const std::string& name, const std::string& where) const;

  private:
    /// Of equal names, the first is found.
    template <typename Named>
    static NameIndex OfNames(const char* kind, const std::vector<Named>& things);

    /// What an error adds about a name that is not known.
    std::string Advise(const std::string& unknown) const;

    explicit NameIndex(const char* kind)
        : m_kind(kind)
    {
    }

    const char* m_kind;               ///< Such as "node", for messages.
    std::vector<std::string> m_names; ///< The ids by index, then the labels.
    std::unordered_map<std::string, uint32_t> m_byId;
    std::unordered_map<std::string, std::vector<uint32_t>> m_byLabel;
    std::unordered_map<std::string, std::string> m_reasons; ///< From Explain().
    bool m_labelsFirst{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NAME_INDEX_H

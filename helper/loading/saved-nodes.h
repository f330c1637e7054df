// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SAVED_NODES_H
#define SUPPLY_ROUTING_SAVED_NODES_H

#include "draft.h"

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace ns3::supply
{
/// Reads the columns by which a saved table of nodes says what an edge list cannot: the order of
/// the nodes, which decides ties and random streams; nodes without links; places on a plane; and
/// what was guessed.
class SavedNodes
{
  public:
    static std::vector<Term> GetColumns();

    explicit SavedNodes(Draft& draft)
        : m_draft(draft)
    {
    }

    /// The node whose id a row with a saved index has. It is added if no link has named it.
    /// @return nothing for any other row
    std::optional<uint32_t> FindOrAdd(const Record& row);

    /// Gives a node the row's marks, once it has the row's position.
    void Read(const Record& row, Topology::Node& node);

    /// Puts the nodes in the order of their saved indices, with those that have none at the end.
    /// @throws Error if some are now on a plane, and others on the Earth.
    void Finish(const Input& input);

  private:
    void Reorder();

    Draft& m_draft;
    std::unordered_map<std::string, uint32_t> m_byId; ///< Empty until a row needs it.
    std::map<uint32_t, uint64_t> m_savedIndices;      ///< By node.
    std::optional<size_t> m_planeLine;                ///< That of a row with a place on a plane.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SAVED_NODES_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SERVICE_READER_H
#define SUPPLY_ROUTING_SERVICE_READER_H

#include "draft.h"

namespace ns3::supply
{
/**
 * Reads a flow's ends from a row of a flows table, with its name, paths and constraints.
 *
 * A list has semicolons between its nodes, a path has ">", and several backups have "|" between
 * them. A name may itself contain those signs, so a cell is cut in the first way that leaves only
 * names which are known.
 */
class ServiceReader
{
  public:
    /// The scenario must have its topology, and must outlive this.
    /// @param isOwnOutput the table is a study's CSV, which names nodes by their ids
    ServiceReader(const Scenario& scenario, bool isOwnOutput);

    /// The columns that it reads.
    static std::vector<Term> GetColumns();

    /// Whether the paths follow the network's links is left to the planner, so that one flow's
    /// mistake costs no other its result.
    /// @throws Error for a node that is unknown, or ends that are missing or contradict each other.
    Scenario::Flow Read(const Record& row) const;

  private:
    /// A node in a cell, and the sign that follows it; 0 for the last.
    using Item = std::pair<uint32_t, char>;

    std::string GetCell(const Record& row, Term term) const;
    std::vector<Item> ReadItems(const Record& row, Term term, const char* signs) const;
    std::vector<uint32_t> ReadList(const Record& row, Term term) const;
    void ReadPaths(const Record& row, Scenario::Flow& flow) const;
    void ReadLinks(const Record& row, Scenario::Flow& flow) const;
    void ReadEnds(const Record& row, Scenario::Flow& flow) const;

    const Topology& m_topology;
    NameIndex m_nodes;
    bool m_isOwnOutput;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SERVICE_READER_H

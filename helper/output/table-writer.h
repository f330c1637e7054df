// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TABLE_WRITER_H
#define SUPPLY_ROUTING_TABLE_WRITER_H

#include "flow-tally.h"

#include <ostream>

namespace ns3::supply
{
/// Writes tables for the terminal from results that come in parts.
class TableWriter
{
  public:
    /// The stream and the scenario must outlive it.
    TableWriter(std::ostream& out, const Scenario& given, bool isBrief)
        : m_out(out),
          m_given(given),
          m_isBrief(isBrief)
    {
    }

    /// Tallies the part, and keeps the rows of those flows that may yet be listed.
    void Add(const Results& part);

    /// @param results any rows that they have are ignored
    void Finish(Results results);

  private:
    std::ostream& m_out;
    const Scenario& m_given;
    bool m_isBrief;
    FlowTally m_tally;
    Results m_listed; ///< The rows and limits of the flows that are listed if no more come.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TABLE_WRITER_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CSV_WRITER_H
#define SUPPLY_ROUTING_CSV_WRITER_H

#include "ns3/supply-results.h"

#include <deque>
#include <ostream>

namespace ns3::supply
{
/**
 * Writes a line for each row, from results that come in parts.
 *
 * There is a column for importance if any row has that, and a row whose probability was sampled has
 * none even if it was asked for. So the lines are held back for as long as all rows are such.
 */
class CsvWriter
{
  public:
    /// The stream and the scenario must outlive it.
    CsvWriter(std::ostream& out, const Scenario& given)
        : m_out(out),
          m_given(given)
    {
    }

    void Add(const Results& part);

    /// Writes what has been held back.
    void Flush();

  private:
    std::ostream& m_out;
    const Scenario& m_given;
    bool m_hasRows{false};
    std::optional<bool> m_hasImportance; ///< Unknown until a row shows it.
    /// Lines without a cell for importance, each with the offset at which that would be.
    std::deque<std::pair<std::string, size_t>> m_held;
    bool m_hasHeader{false};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CSV_WRITER_H

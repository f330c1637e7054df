// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CSV_WRITER_H
#define SUPPLY_ROUTING_CSV_WRITER_H

#include "columns.h"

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

    void Finish();

  private:
    /// Writes the header and the lines that have been held back.
    void Release(bool hasLateColumn);

    std::ostream& m_out;
    const Scenario& m_given;
    std::vector<const Column*> m_columns; ///< They are chosen by the first part.
    const Column* m_late{nullptr};        ///< That for importance, while lines are held back.
    /// The lines that are held back, each with the offset of the comma before its empty late cell.
    std::deque<std::pair<std::string, size_t>> m_held;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CSV_WRITER_H

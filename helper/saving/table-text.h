// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TABLE_TEXT_H
#define SUPPLY_ROUTING_TABLE_TEXT_H

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::supply
{
/// Makes CSV that a Table reads back exactly. The columns are in the order in which they are first
/// mentioned, and those that stay empty are left out.
class TableText
{
  public:
    /// Begins a row, which the calls below fill.
    void AddRow()
    {
        ++m_rows;
    }

    /// Escapes the text if it has to be.
    void SetText(std::string_view heading, const std::string& text);

    /// With all its digits. NaN is written as a word, since "NaN" would be read as no value.
    void SetNumber(std::string_view heading, std::optional<double> number);

    /// @return nothing if there are no rows
    std::string Finish();

  private:
    struct Series
    {
        std::string heading;
        std::vector<std::string> cells{}; ///< Up to the last that is filled.
    };

    void SetCell(std::string_view heading, const std::string& cell);

    std::vector<Series> m_columns;
    Series m_escaped{"escaped_names"};
    size_t m_rows{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TABLE_TEXT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CSV_ROW_H
#define SUPPLY_ROUTING_CSV_ROW_H

#include "model/support/text.h"

#include <boost/algorithm/string/replace.hpp>
#include <optional>

namespace ns3::supply
{
/// One row, as (heading, cell). Every row of a table has the same headings.
class CsvRow
{
  public:
    void Add(const std::string& heading, std::string text)
    {
        const size_t start = text.find_first_not_of(' ');
        if (start != std::string::npos &&
            std::string_view("=+-@\t\r\n").find(text[start]) != std::string::npos &&
            !ToNumber(text))
        {
            text.insert(0, 1, '\'');
        }
        // A semicolon or a tab ends a cell for some spreadsheets, so those are quoted too.
        if (text.find_first_of(",;\t\"\r\n") != std::string::npos)
        {
            text = Text('"', boost::replace_all_copy(text, "\"", "\"\""), '"');
        }
        cells.append(header.empty() ? "" : ",").append(text);
        header.append(header.empty() ? "" : ",").append(heading);
    }

    template <typename Number>
    void AddNumber(const std::string& heading, Number value, bool known = true)
    {
        Add(heading, known ? FromNumber(static_cast<double>(value)) : "");
    }

    void AddIfAny(const std::string& heading, const std::optional<double>& value)
    {
        AddNumber(heading, value.value_or(0), value.has_value());
    }

    void AddFlag(const std::string& heading, bool value, bool known = true)
    {
        Add(heading, !known ? "" : value ? "true" : "false");
    }

    std::string header;
    std::string cells;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CSV_ROW_H

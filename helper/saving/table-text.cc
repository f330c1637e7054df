// SPDX-License-Identifier: GPL-2.0-only

#include "table-text.h"

#include "helper/io/table.h"
#include "helper/output/formats.h"
#include "model/support/text.h"

#include "ns3/assert.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::supply
{
void
TableText::SetCell(std::string_view heading, const std::string& cell)
{
    NS_ASSERT_MSG(m_rows > 0, "a row has been begun");
    const auto found = std::find_if(m_columns.begin(), m_columns.end(), [&](const Series& column) {
        return column.heading == heading;
    });
    Series& column =
        found == m_columns.end() ? m_columns.emplace_back(Series{std::string(heading)}) : *found;
    if (!cell.empty())
    {
        column.cells.resize(m_rows);
        column.cells.back() = cell;
    }
}

void
TableText::SetText(std::string_view heading, const std::string& text)
{
    // A row of names that are their own headings would be skipped as a repeat of the header.
    const bool isEscaped = Table::NeedsEscape(text) || text == heading;
    SetCell(heading, EscapeCsv(isEscaped ? '\'' + text : text));
    if (isEscaped)
    {
        m_escaped.cells.resize(m_rows);
        m_escaped.cells.back() = "true";
    }
}

void
TableText::SetNumber(std::string_view heading, std::optional<double> number)
{
    if (!number)
    {
        SetCell(heading, "");
        return;
    }
    SetCell(heading, std::isnan(*number) ? "invalid" : FromNumber(*number));
}

std::string
TableText::Finish()
{
    m_columns.push_back(std::move(m_escaped));
    const auto isEmpty = [](const Series& column) { return column.cells.empty(); };
    m_columns.erase(std::remove_if(m_columns.begin(), m_columns.end(), isEmpty), m_columns.end());
    std::string text;
    const auto append = [&](const Series& column, const std::string& cell) {
        text.append(cell).push_back(&column == &m_columns.back() ? '\n' : ',');
    };
    for (Series& column : m_columns)
    {
        append(column, column.heading);
        column.cells.resize(m_rows);
    }
    for (size_t row = 0; row < m_rows; ++row)
    {
        for (const Series& column : m_columns)
        {
            append(column, column.cells[row]);
        }
    }
    return text;
}
} // namespace ns3::supply

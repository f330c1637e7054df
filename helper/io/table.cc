// SPDX-License-Identifier: GPL-2.0-only

#include "table.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <optional>
#include <tuple>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_TITLE_LINES = 100;
constexpr size_t MOST_COLUMNS = 20000;

/// Whether a number such as 1,234 could as well have a thousands separator as a decimal one.
bool
LooksGrouped(const std::string& text, char separator)
{
    const size_t start = text[0] == '-' ? 1 : 0;
    const size_t at = text.find(separator);
    return at != std::string::npos && at > start && at <= start + 3 && text[start] != '0' &&
           text.size() == at + 4 &&
           text.find_first_not_of("0123456789", at + 1) == std::string::npos;
}

bool
IsNearly(const std::string& heading, const std::string& name)
{
    return heading.rfind(name, 0) == 0 ||
           (heading.size() < 2 * name.size() && EditDistance(heading, name) <= name.size() / 5);
}

bool
Names(const std::string& cell, const Table::Column& column)
{
    const std::string heading = Normalise(cell);
    return std::any_of(column.begin(), column.end(), [&](const std::string& name) {
        return Normalise(name) == heading;
    });
}
} // namespace

bool
Table::ReadRecord()
{
    const std::string& text = m_file.text;
    if (m_offset >= text.size())
    {
        return false;
    }
    m_line = m_nextLine;
    m_fault = nullptr;
    m_cells.clear();
    const auto skipSpaces = [&] {
        m_offset = std::min(text.find_first_not_of(m_delimiter == '\t' ? " " : " \t", m_offset),
                            text.size());
    };
    for (bool more = true; more; more = m_offset < text.size() && text[m_offset++] == m_delimiter)
    {
        if (m_cells.size() == MOST_COLUMNS)
        {
            m_fault = "the row has more cells than the limit of 20000";
            break;
        }
        std::string& cell = m_cells.emplace_back();
        skipSpaces();
        const bool quoted = text[m_offset] == '"';
        while (text[m_offset] == '"')
        { // A doubled quote starts another round.
            const size_t close = text.find('"', m_offset + 1);
            m_fault = close == std::string::npos ? "a quote is never closed; is the file truncated?"
                                                 : m_fault;
            const size_t end = std::min(close, text.size());
            cell.append(text, m_offset + 1, end - m_offset - 1);
            m_offset = std::min(end + 1, text.size());
            cell += text[m_offset] == '"' ? "\"" : "";
        }
        m_nextLine += std::count(cell.begin(), cell.end(), '\n');
        const size_t end =
            std::min(text.find_first_of(std::string{m_delimiter, '\n'}, m_offset), text.size());
        const std::string rest = Trim(std::string_view(text).substr(m_offset, end - m_offset));
        m_fault = quoted && !rest.empty()
                      ? "text follows a closing quote; write a quote inside quotes twice"
                      : m_fault;
        cell = Trim(cell).append(rest);
        m_offset = end;
    }
    ++m_nextLine;
    return true;
}

bool
Table::MatchHeader(const Columns& columns)
{
    const auto present = [&](const Column& column) {
        return std::any_of(m_cells.begin(), m_cells.end(), [&](const std::string& cell) {
            return Names(cell, column);
        });
    };
    return !m_fault && std::all_of(columns.required.begin(), columns.required.end(), present);
}

bool
Table::FindHeader(const Columns& columns)
{
    // Of the rows that hold the required columns, the header is the one that names the most.
    size_t most = 0;
    std::tuple<char, size_t, size_t> best;
    for (char delimiter : {',', ';', '\t', '|', ' '})
    {
        // Spaces come last and never for one column, or any title with that word would do.
        if (delimiter == ' ' && (most > 0 || columns.required.size() < 2))
        {
            break;
        }
        m_delimiter = delimiter;
        for (size_t start = 0, line = 1; start < m_file.text.size() && line <= MOST_TITLE_LINES;
             ++line)
        {
            m_offset = start;
            if (ReadRecord() && MatchHeader(columns))
            {
                size_t named = 1;
                for (const Column& column : columns.optional)
                {
                    named += MatchHeader({{column}, {}}) ? 1 : 0;
                }
                if (named > most)
                {
                    most = named;
                    best = {delimiter, start, line};
                }
            }
            start = std::min(m_file.text.find('\n', start), m_file.text.size()) + 1;
        }
    }
    std::tie(m_delimiter, m_offset, m_nextLine) = best;
    return most > 0 && ReadRecord();
}

bool
Table::HasHeader(const TextFile& file, const Columns& columns)
{
    return Table(file).FindHeader(columns);
}

std::vector<std::string>
Table::Split(const std::string& name, const std::string& list, char delimiter)
{
    const TextFile file{name, boost::replace_all_copy(list, "\n", std::string(1, delimiter))};
    Table table(file);
    table.m_delimiter = delimiter;
    if (table.ReadRecord() && table.m_fault)
    {
        supply::Refuse(name, ": ", table.m_fault);
    }
    return table.m_cells;
}

Table::Table(const TextFile& file, const Columns& columns)
    : m_file(file)
{
    std::string wanted;
    for (const Column& column : columns.required)
    {
        wanted += (wanted.empty() ? "" : ", ") + m_required.emplace_back(column[0]);
    }
    if (!FindHeader(columns))
    {
        file.Refuse(1,
                    "no header row names the columns ",
                    wanted,
                    "; the file starts with ",
                    Quote(file.text.substr(0, file.text.find('\n'))));
    }
    m_header = m_cells;
    for (const auto* group : {&columns.required, &columns.optional})
    {
        for (const Column& column : *group)
        {
            // A column's own name wins over its other names.
            const Column names = MatchHeader({{{column[0]}}, {}}) ? Column{column[0]} : column;
            for (size_t i = 0; i < m_header.size(); ++i)
            {
                if (Names(m_header[i], names) && !m_places.emplace(column[0], i).second)
                {
                    Refuse("two columns could be ",
                           column[0],
                           ": ",
                           Quote(m_header[m_places[column[0]]]),
                           " and ",
                           Quote(m_header[i]));
                }
            }
        }
    }
    // Other columns are ignored, but a mistyped heading would silently give default values.
    const auto isUsed = [&](const std::string& cell) {
        return std::any_of(m_places.begin(), m_places.end(), [&](const auto& place) {
            return m_header[place.second] == cell;
        });
    };
    for (const Column& column : columns.optional)
    {
        const std::string name = Normalise(column[0]);
        for (const std::string& cell : m_header)
        {
            if (m_places.count(column[0]) == 0 && !isUsed(cell) && IsNearly(Normalise(cell), name))
            {
                Warn(file.name,
                     ':',
                     m_line,
                     ": column ",
                     Quote(cell),
                     " is ignored; did you mean ",
                     column[0],
                     '?');
            }
        }
    }
}

bool
Table::Next()
{
    const auto isFilled = [](const std::string& cell) { return !cell.empty(); };
    while (ReadRecord())
    {
        if (m_fault)
        {
            Refuse(m_fault);
        }
        if (std::none_of(m_cells.begin(), m_cells.end(), isFilled) || m_cells == m_header)
        {
            continue;
        }
        if (m_cells.size() > m_header.size() && std::any_of(m_cells.data() + m_header.size(),
                                                            m_cells.data() + m_cells.size(),
                                                            isFilled))
        {
            Refuse("the row has ",
                   m_cells.size(),
                   " cells but the header has ",
                   m_header.size(),
                   "; put quotes around a name or a number that contains '",
                   m_delimiter,
                   "'");
        }
        const bool isShort =
            m_cells.size() < m_header.size() && std::any_of(m_header.data() + m_cells.size(),
                                                            m_header.data() + m_header.size(),
                                                            isFilled);
        if (isShort && m_cells[0].rfind('#', 0) == 0)
        {
            continue;
        }
        if (isShort)
        {
            Refuse("the row has ",
                   m_cells.size(),
                   " of the header's ",
                   m_header.size(),
                   " cells; is it truncated, or not a row of the table?");
        }
        m_cells.resize(m_header.size());
        for (const std::string& column : m_required)
        {
            if (Get(column).empty())
            {
                Refuse("the ", column, " is empty");
            }
        }
        return true;
    }
    return false;
}

const std::string&
Table::Get(const std::string& column) const
{
    static const std::string ABSENT;
    const auto place = m_places.find(column);
    return place == m_places.end() ? ABSENT : m_cells[place->second];
}

std::optional<double>
Table::GetNumber(const std::string& column, double low, double high, bool percent) const
{
    const std::string& cell = Get(column);
    if (cell.empty())
    {
        return std::nullopt;
    }
    const bool marked = percent && cell.back() == '%';
    const bool scaled =
        marked || (percent && m_header[m_places.at(column)].find('%') != std::string::npos);
    std::string text = boost::replace_all_copy(Trim(cell.substr(0, cell.size() - (marked ? 1 : 0))),
                                               "\u2212",
                                               "-");
    // Only where values reach the thousands can a separator group them.
    if (high >= 1000 &&
        (LooksGrouped(text, ',') || (m_delimiter == ';' && LooksGrouped(text, '.'))))
    {
        Refuse(column,
               ' ',
               Quote(cell),
               " is ambiguous; write it without a thousands separator, or with four decimals");
    }
    std::replace(text.begin(), text.end(), ',', '.');
    // Shifting the exponent makes 1.1% exactly 0.011, which dividing would not.
    const bool shift = scaled && text.find_first_of("eE") == std::string::npos;
    std::optional<double> number = ToNumber(shift ? text + "e-2" : text);
    if (!number)
    {
        Refuse(column, ' ', Quote(cell), " is not a number");
    }
    *number /= scaled && !shift ? 100 : 1;
    if (*number < low || *number > high)
    {
        Refuse(column, ' ', Quote(cell), " is not between ", low, " and ", high);
    }
    return number;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "row-splitter.h"

#include "model/support/text.h"

#include <algorithm>

namespace ns3::supply
{
void
RowSplitter::ReadQuoted(std::string& cell)
{
    const auto isAtQuote = [&] { return !rest.empty() && rest[0] == '"'; };
    while (isAtQuote())
    {
        const size_t close = rest.find('"', 1);
        if (close == std::string_view::npos)
        {
            fault = "a quote is never closed; is the file truncated?";
            cell += rest.substr(1);
            rest.remove_prefix(rest.size());
            break;
        }
        cell += rest.substr(1, close - 1);
        rest.remove_prefix(close + 1);
        // Of two quotes in a row, the second stands for itself and opens the rest of the cell.
        if (isAtQuote())
        {
            cell += '"';
        }
    }
    nextLine += std::count(cell.begin(), cell.end(), '\n');
}

bool
RowSplitter::Next()
{
    if (rest.empty())
    {
        return false;
    }
    line = nextLine;
    fault = nullptr;
    cells.clear();
    const auto endsCell = [&](char c) {
        return c == delimiter || c == '\n' || (delimiter == ' ' && c == '\t');
    };
    for (bool more = true; more;)
    {
        if (cells.size() == MOST_COLUMNS)
        {
            fault = "the row has more cells than the limit of 20000";
            break;
        }
        std::string& cell = cells.emplace_back();
        rest.remove_prefix(
            std::min(rest.find_first_not_of(delimiter == '\t' ? " " : " \t"), rest.size()));
        const bool quoted = !rest.empty() && rest[0] == '"';
        ReadQuoted(cell);
        const size_t end = std::find_if(rest.begin(), rest.end(), endsCell) - rest.begin();
        const std::string_view plain = Trimmed(rest.substr(0, end));
        if (quoted && !plain.empty())
        {
            fault = "text follows a closing quote; write a quote inside quotes twice";
        }
        cell = Trim(cell).append(plain);
        more = end < rest.size() && rest[end] != '\n';
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    ++nextLine;
    return true;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "terminal.h"

#include "model/support/text.h"

#include <algorithm>
#include <sstream>

namespace ns3::supply
{
namespace
{
constexpr size_t WIDEST_CELL = 40;
constexpr size_t BRIEF_WIDTH = 100;
} // namespace

std::string
Printable(const std::string& text)
{
    return Shorten(text, SIZE_MAX);
}

void
WriteGrid(std::ostream& out, const Grid& grid)
{
    std::vector<size_t> widths(grid.rows[0].size());
    for (const auto& row : grid.rows)
    {
        for (size_t i = 0; i < row.size(); ++i)
        {
            widths[i] = std::max(widths[i], std::min(Width(row[i]), WIDEST_CELL));
        }
    }
    out << '\n' << grid.title << '\n';
    for (const auto& row : grid.rows)
    {
        std::string line;
        for (size_t i = 0; i < row.size(); ++i)
        {
            const bool isNote = grid.hasNote && i + 1 == row.size();
            const std::string cell = isNote ? row[i] : Shorten(row[i], WIDEST_CELL);
            const std::string padding(isNote ? 0 : widths[i] - Width(cell), ' ');
            line += Text("  ", i < grid.textColumns ? cell + padding : padding + cell);
        }
        out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
}

void
WriteWrapped(std::ostream& out, const std::string& lead, const std::string& text)
{
    std::string line;
    std::string indent = lead;
    std::istringstream words(Printable(text));
    for (std::string word; words >> word;)
    {
        if (!line.empty() && Width(indent) + Width(line) + 1 + Width(word) > BRIEF_WIDTH)
        {
            out << indent << line << '\n';
            indent.assign(Width(lead), ' ');
            line.clear();
        }
        line += (line.empty() ? "" : " ") + word;
    }
    out << indent << line << '\n';
}
} // namespace ns3::supply

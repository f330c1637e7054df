// SPDX-License-Identifier: GPL-2.0-only

#include "terminal.h"

#include "model/support/text.h"

#include <algorithm>
#include <boost/algorithm/string/classification.hpp>
#include <boost/algorithm/string/split.hpp>
#include <boost/algorithm/string/trim.hpp>

namespace ns3::supply
{
namespace
{
constexpr size_t WIDEST_CELL = 40;
constexpr size_t WIDEST_LINE = 120;
constexpr size_t WIDEST_PROSE = 100;
constexpr size_t NARROWEST_BLOCK = 24; ///< An interval takes this much.
constexpr size_t COLUMN_GAP = 2;

/// Two spaces in a row give an empty word, so that joining the words restores the text.
Cells
SplitAtSpaces(const std::string& text)
{
    Cells words;
    boost::split(words, Printable(text), boost::is_any_of(" "));
    return words;
}

/// Fills lines with pieces of text, which it never breaks.
void
WritePieces(std::ostream& out, const std::string& lead, const Cells& pieces, size_t width)
{
    std::string line = lead;
    for (size_t i = 0; i < pieces.size(); ++i)
    {
        if (i > 0 && Width(line) + 1 + Width(pieces[i]) > width)
        {
            out << boost::trim_right_copy(line) << '\n';
            line.assign(Width(lead), ' ');
        }
        else if (i > 0)
        {
            line += ' ';
        }
        line += pieces[i];
    }
    out << boost::trim_right_copy(line) << '\n';
}

/// A table's cells, each as wide as its column and with the gap in front. The note is left out.
std::vector<Cells>
PadCells(const Grid& grid)
{
    std::vector<Cells> padded(grid.rows.size());
    for (size_t column = 0; column < grid.rows[0].size() - (grid.hasNote ? 1 : 0); ++column)
    {
        size_t width = 0;
        for (const Cells& row : grid.rows)
        {
            width = std::max(width, std::min(Width(row[column]), WIDEST_CELL));
        }
        for (size_t row = 0; row < grid.rows.size(); ++row)
        {
            const std::string cell = Shorten(grid.rows[row][column], WIDEST_CELL);
            const std::string padding(width - Width(cell), ' ');
            padded[row].push_back(std::string(COLUMN_GAP, ' ') +
                                  (column < grid.textColumns ? cell + padding : padding + cell));
        }
    }
    return padded;
}

/// The lines of a block: the names that begin each row, and as many further columns as fit.
/// @param next the first of those columns, which is moved past the last
Cells
TakeBlock(const std::vector<Cells>& padded, size_t textColumns, size_t& next)
{
    Cells lines(padded.size());
    const auto take = [&](size_t column) {
        for (size_t row = 0; row < padded.size(); ++row)
        {
            lines[row] += padded[row][column];
        }
    };
    for (size_t column = 0; column < textColumns; ++column)
    {
        take(column);
    }
    // If the names leave too little room, blocks would only repeat them again and again.
    const bool isCrowded = Width(lines[0]) > WIDEST_LINE - NARROWEST_BLOCK;
    const Cells& headings = padded[0];
    for (const size_t first = next;
         next < headings.size() &&
         (isCrowded || next == first || Width(lines[0] + headings[next]) <= WIDEST_LINE);
         ++next)
    {
        take(next);
    }
    return lines;
}

/// Writes a block's lines with the table's notes.
void
WriteWithNotes(std::ostream& out, const Cells& lines, const Grid& grid)
{
    const size_t start = Width(lines[0]) + COLUMN_GAP;
    const auto isBeside = [&](const Cells& row) {
        return !row.back().empty() &&
               (start + Width(row.back()) <= WIDEST_LINE || start <= WIDEST_LINE / 2);
    };
    const bool hasHeading = std::any_of(grid.rows.begin() + 1, grid.rows.end(), isBeside);
    for (size_t row = 0; row < lines.size(); ++row)
    {
        const std::string& note = grid.rows[row].back();
        if (row == 0 ? hasHeading : isBeside(grid.rows[row]))
        {
            WriteWrappedList(out, lines[row] + std::string(COLUMN_GAP, ' '), note);
            continue;
        }
        out << boost::trim_right_copy(lines[row]) << '\n';
        if (row > 0 && !note.empty())
        {
            WriteWrappedList(out, "    " + grid.rows[0].back() + ": ", note);
        }
    }
}
} // namespace

std::string
Printable(const std::string& text)
{
    return Shorten(text, SIZE_MAX);
}

void
WriteGrid(std::ostream& out, const Grid& grid)
{
    out << '\n';
    WritePieces(out, "", SplitAtSpaces(grid.title), WIDEST_LINE);
    const std::vector<Cells> padded = PadCells(grid);
    size_t next = grid.textColumns;
    for (bool isFirst = true; isFirst || next < padded[0].size(); isFirst = false)
    {
        const Cells lines = TakeBlock(padded, grid.textColumns, next);
        if (isFirst && grid.hasNote)
        {
            // The notes qualify the leading figures, so they stay with those.
            WriteWithNotes(out, lines, grid);
            continue;
        }
        out << (isFirst ? "" : "\n");
        for (const std::string& line : lines)
        {
            out << boost::trim_right_copy(line) << '\n';
        }
    }
    if (!grid.legend.empty())
    {
        WriteWrapped(out, "  ", grid.legend);
    }
}

void
WriteWrapped(std::ostream& out, const std::string& lead, const std::string& text)
{
    WritePieces(out, lead, SplitAtSpaces(text), WIDEST_PROSE);
}

void
WriteWrappedList(std::ostream& out, const std::string& lead, const std::string& text)
{
    Cells pieces;
    bool endsItem = true;
    for (const std::string& word : SplitAtSpaces(text))
    {
        if (endsItem || Width(lead + pieces.back()) + 1 + Width(word) > WIDEST_LINE)
        {
            pieces.push_back(word);
        }
        else
        {
            pieces.back() += ' ' + word;
        }
        endsItem = word == ">" || (!word.empty() && word.back() == ';');
    }
    WritePieces(out, lead, pieces, WIDEST_LINE);
}
} // namespace ns3::supply

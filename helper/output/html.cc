// SPDX-License-Identifier: GPL-2.0-only

#include "html.h"

#include "report-assets.h"
#include "svg.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cctype>

namespace ns3::supply
{
namespace
{
constexpr size_t WIDEST_HTML_CELL = 60;

/// A browser would break a line within "1e-04", and the first half would read as a figure.
std::string
KeepNumbersWhole(const std::string& escaped)
{
    Cells words;
    boost::split(words, escaped, boost::is_any_of(" "));
    for (std::string& word : words)
    {
        if (word.find("e-") != std::string::npos &&
            std::isdigit(static_cast<unsigned char>(word[0])) != 0)
        {
            word = Text("<span class=whole>", word, "</span>");
        }
    }
    return boost::join(words, " ");
}

void
WriteCells(std::ostream& out, const Grid& grid, size_t row, const char* tag)
{
    for (size_t i = 0; i < grid.rows[row].size(); ++i)
    {
        const bool isNote = grid.hasNote && i + 1 == grid.rows[row].size();
        const char* kind = isNote ? " class=note" : i < grid.textColumns ? "" : " class=number";
        out << '<' << tag << kind << '>'
            << Escape(Shorten(grid.rows[row][i], isNote ? SIZE_MAX : WIDEST_HTML_CELL)) << "</"
            << tag << '>';
    }
}
} // namespace

void
WriteHead(std::ostream& out)
{
    out << "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n"
        << "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
        << "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
        << "style-src 'unsafe-inline'; script-src '" << REPORT_SCRIPT_HASH << "'\">\n"
        << "<title>Supply routing report</title>\n<style>" << REPORT_STYLE << "</style></head>\n";
}

void
WriteFigure(std::ostream& out,
            const std::string& svg,
            const std::string& file,
            const std::string& caption)
{
    out << "<figure><div>" << svg << "</div><figcaption>" << Escape(caption) << " <a download=\""
        << file << ".svg\" href=\"data:image/svg+xml;charset=utf-8,";
    for (char c : svg)
    {
        const auto byte = static_cast<unsigned char>(c);
        if (byte < ' ' || byte > '~' || std::string_view("\"#%&<>").find(c) != std::string::npos)
        {
            out << '%' << "0123456789ABCDEF"[byte / 16] << "0123456789ABCDEF"[byte % 16];
        }
        else
        {
            out << c;
        }
    }
    out << "\">Save as SVG</a></figcaption></figure>\n";
}

void
WriteHtmlTable(std::ostream& out, const Grid& grid, size_t mostRows)
{
    const size_t rows = grid.rows.size() - 1;
    out << "<section class=grid><h2>" << Escape(grid.title)
        << "</h2>\n<div class=scroll><table><thead><tr>";
    WriteCells(out, grid, 0, "th");
    out << "</tr></thead><tbody>\n";
    for (size_t i = 0; i < std::min(rows, mostRows); ++i)
    {
        out << (grid.flows.empty() ? "<tr>" : Text("<tr data-flow=", grid.flows[i], '>'));
        WriteCells(out, grid, i + 1, "td");
        out << "</tr>\n";
    }
    out << "</tbody></table></div>\n";
    if (rows > mostRows)
    {
        out << "<p class=quiet>The first " << mostRows << " of " << rows
            << " rows, and sorting covers only these. JSON holds them all.</p>\n";
    }
    out << "</section>\n";
}

void
WriteParagraphs(std::ostream& out,
                const char* kind,
                const Cells& lines,
                const char* prefix,
                const char* suffix)
{
    for (const std::string& line : lines)
    {
        out << "<p class=" << kind << '>' << KeepNumbersWhole(Escape(prefix + line + suffix))
            << "</p>\n";
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "html.h"

#include "model/support/text.h"
#include "report-script.h"
#include "report-style.h"

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <cctype>

namespace ns3::supply
{
namespace
{
constexpr size_t LONGEST_FILE_NAME = 100;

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

void
EndFigure(std::ostream& out, const std::string& svg, const std::string& file)
{
    out << "<figcaption><a download=\"" << file << "\" href=\"data:image/svg+xml;charset=utf-8,";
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
} // namespace

void
BeginPage(std::ostream& out, const std::string& title, const char* kind)
{
    out << "<!DOCTYPE html>\n<html lang=en><head><meta charset=utf-8>\n"
        << "<meta name=viewport content='width=device-width, initial-scale=1'>\n"
        << "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; "
        << "style-src 'unsafe-inline'; script-src '" << REPORT_SCRIPT_HASH << "'\">\n"
        << "<title>" << Escape(title) << "</title>\n<style>" << REPORT_STYLE << "</style></head>\n"
        << "<body class=" << kind << "><h1>" << Escape(title) << "</h1>\n";
}

void
EndPage(std::ostream& out)
{
    out << "<script>" << REPORT_SCRIPT << "</script></body></html>\n";
}

std::string
NameFigureFile(const std::string& stem, const Svg& svg)
{
    const std::string& title = svg.GetTitle();
    std::string name;
    for (char c : Canonical(stem + ' ' + title.substr(0, title.find(": "))))
    {
        const char lower = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        if ((lower >= 'a' && lower <= 'z') || (c >= '0' && c <= '9'))
        {
            name += lower;
        }
        else if (static_cast<unsigned char>(c) < 0x80 && !name.empty() && name.back() != '-')
        {
            name += '-';
        }
    }
    name.resize(name.find_last_not_of('-', LONGEST_FILE_NAME - 1) + 1);
    return name + ".svg";
}

void
WriteChart(std::ostream& out, const std::function<Svg(double)>& draw, const std::string& stem)
{
    const Svg wide = draw(Svg::WIDE);
    const std::string svg = wide.Finish();
    out << "<figure><div class='frame wide'>" << svg << "</div>\n<div class='frame narrow'>"
        << draw(Svg::NARROW).Finish() << "</div>\n";
    EndFigure(out, svg, NameFigureFile(stem, wide));
}

void
WriteMap(std::ostream& out, const MapFigure& map, const std::string& stem)
{
    // On a narrow screen a map scrolls, as its names would be too small to read. Its own title may
    // then be out of view.
    const std::string svg = map.Finish();
    out << "<figure class=map><b class=narrow>" << Escape(map.frame.GetTitle())
        << "</b><div class=frame><div style='min-width: "
        << static_cast<int>(0.75 * map.frame.GetWidth()) << "px'>" << svg << "</div></div>\n";
    EndFigure(out, svg, NameFigureFile(stem, map.frame));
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
    WriteParagraphs(out, "quiet", Cells(grid.legend.empty() ? 0 : 1, grid.legend));
    if (rows > mostRows)
    {
        out << "<p class=quiet>The first " << mostRows << " of " << rows
            << " rows, and sorting and filtering cover only these. JSON holds them all.</p>\n";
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

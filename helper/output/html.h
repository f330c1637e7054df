// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HTML_H
#define SUPPLY_ROUTING_HTML_H

#include "columns.h"
#include "map-drawing.h"

#include <functional>
#include <ostream>

namespace ns3::supply
{
// Parts of the report's page. Each escapes the text that it is given.

/// In characters. Only a note may be wider.
inline constexpr size_t WIDEST_HTML_CELL = 60;

/// All up to and including the page's heading.
/// @param kind the body's class in the style sheet
void BeginPage(std::ostream& out, const std::string& title, const char* kind);

/// The script, and the end of the page.
void EndPage(std::ostream& out);

/// The name under which a figure saves. It has only ASCII letters, digits and hyphens before
/// ".svg".
/// @param stem its beginning, which must tell it from the page's other figures; the title follows
std::string NameFigureFile(const std::string& stem, const Svg& svg);

/// A chart in two widths, of which the page shows the one that suits the screen. A link holds the
/// wide one as data, so that it can be saved without the script.
void WriteChart(std::ostream& out, const std::function<Svg(double)>& draw, const std::string& stem);

/// A map, with such a link too. The script adds the means to zoom it.
void WriteMap(std::ostream& out, const MapFigure& map, const std::string& stem);

/// A table under its title. A row that is about one flow has that flow's index as `data-flow`.
/// @param mostRows any more are left out, and the page says so
void WriteHtmlTable(std::ostream& out, const Grid& grid, size_t mostRows);

/// A paragraph for each line.
/// @param kind their class in the style sheet
void WriteParagraphs(std::ostream& out,
                     const char* kind,
                     const Cells& lines,
                     const char* prefix = "",
                     const char* suffix = "");
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HTML_H

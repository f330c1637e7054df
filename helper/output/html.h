// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HTML_H
#define SUPPLY_ROUTING_HTML_H

#include "columns.h"

#include <ostream>

namespace ns3::supply
{
// Parts of the report's page. Each escapes the text that it is given.

/// All that comes before the body.
void WriteHead(std::ostream& out);

/// A drawing, with a link that holds the same as data, so that it can be saved without the script.
/// @param file the name to save it under, without ".svg"
void WriteFigure(std::ostream& out,
                 const std::string& svg,
                 const std::string& file,
                 const std::string& caption);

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

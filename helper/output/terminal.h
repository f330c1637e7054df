// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TERMINAL_H
#define SUPPLY_ROUTING_TERMINAL_H

#include "columns.h"

#include <ostream>

namespace ns3::supply
{
// Text and tables for a terminal. A line has at most 120 columns, unless names alone take more.

/// Without control characters, which names may have and which must not reach the terminal.
std::string Printable(const std::string& text);

/// An empty line, the title, the rows in columns, and the legend. Columns that do not fit follow in
/// a further block, and a note that does not fit goes below its row.
void WriteGrid(std::ostream& out, const Grid& grid);

/// Breaks a text at spaces. Its later lines are indented as far as the lead reaches.
void WriteWrapped(std::ostream& out, const std::string& lead, const std::string& text);

/// As WriteWrapped(), for a path or a list. A line ends after a ">" or a ";" where it can, so that
/// names stay whole.
void WriteWrappedList(std::ostream& out, const std::string& lead, const std::string& text);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TERMINAL_H

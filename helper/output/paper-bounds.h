// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PAPER_BOUNDS_H
#define SUPPLY_ROUTING_PAPER_BOUNDS_H

#include "column-builder.h"

namespace ns3::supply
{
// The table of the paper's indicators and bounds, which a plan has for readers of the paper.

void AddPaperColumns(const ColumnGroup<Results::Row>& row);

/// It has a row for each record with a route, and a legend for the columns that it has.
Grid PaperGrid(const std::vector<Subject>& rows);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PAPER_BOUNDS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_UNITS_ROW_H
#define SUPPLY_ROUTING_UNITS_ROW_H

#include "headings.h"
#include "row-splitter.h"

#include <vector>

namespace ns3::supply
{
/**
 * Gives a table's columns their units from the row under its header, if that row is one of units:
 * it has no number, names nothing, and has a word under some quantity. Its units then count as if
 * they stood in the headings, unless the user has given others.
 *
 * @param columns what each of the row's cells stands under
 * @return whether it is such a row
 * @throws Error if a unit is unknown, or differs from the one in its heading
 */
bool ReadUnitsRow(const RowSplitter& row, const std::vector<Heading*>& columns, Input& input);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_UNITS_ROW_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEARLY_COLUMNS_H
#define SUPPLY_ROUTING_YEARLY_COLUMNS_H

#include "column-builder.h"

namespace ns3::supply
{
// The columns of minutes and outages a year. They are part of the table of columns, and are written
// as result-columns.cc says.

/// What is predicted of a row's year, and what it met in the years that it lived through.
void AddYearlyColumns(const ColumnGroup<Results::Row>& row);

/// What is predicted of a year at a flow's limit.
void AddYearOfLimit(const ColumnGroup<Disconnection>& limit);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEARLY_COLUMNS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SERVICE_COLUMNS_H
#define SUPPLY_ROUTING_SERVICE_COLUMNS_H

#include "column-builder.h"

namespace ns3::supply
{
/// A test for a CSV column that is there if any of the scenario's flows has something. The rows at
/// hand cannot tell, since they may be only the first part.
Column::Test IfAnyFlow(bool (*has)(const Scenario::Flow&));

/// The ids or labels of some nodes.
Cells NameNodes(const std::vector<uint32_t>& nodes, const Subject& of);

/// Those of each path of a route.
std::vector<Cells> NamePaths(const Route& route, const Subject& of);

/// Paths as CSV writes them, and as a flows table reads them.
std::string JoinPaths(const std::vector<Cells>& paths);

/// A flow's constraints and targets, what is known of further paths, the audit and the maintenance.
void AddServiceColumns(const ColumnGroup<Results::Row>& row);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SERVICE_COLUMNS_H

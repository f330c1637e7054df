// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PART_WRITERS_H
#define SUPPLY_ROUTING_PART_WRITERS_H

#include "summary.h"

#include <ostream>

namespace ns3::supply
{
// What WriteTable() and WriteBrief() do once all rows have been tallied.

constexpr Listing BRIEF_LISTING{3, 3};

/// @param allRows whether to list all flows and all links
void WriteTable(std::ostream& out, const StudyView& study, bool allRows);

void WriteBrief(std::ostream& out, const StudyView& study);

/// Writes a line for each row of some part of the results.
/// @param columns empty before the first part, which chooses them and writes the header
void WriteCsvPart(std::ostream& out,
                  const Scenario& given,
                  const Results& part,
                  std::vector<const Column*>& columns);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PART_WRITERS_H

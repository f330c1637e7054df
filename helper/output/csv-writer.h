// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CSV_WRITER_H
#define SUPPLY_ROUTING_CSV_WRITER_H

#include "columns.h"

#include <ostream>

namespace ns3::supply
{
/// Writes a line for each row of some part of the results.
/// @param columns empty before the first part, which chooses them and writes the header
void WriteCsvPart(std::ostream& out,
                  const Scenario& given,
                  const Results& part,
                  std::vector<const Column*>& columns);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CSV_WRITER_H

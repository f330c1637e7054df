// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DEMAND_FORMATS_H
#define SUPPLY_ROUTING_DEMAND_FORMATS_H

#include "document.h"
#include "input.h"

#include <optional>
#include <string>
#include <vector>

namespace ns3::supply
{
/// The traffic that a file of another tool asks for, before its names are looked up.
struct DemandList
{
    struct Entry
    {
        std::string source;
        std::string target;
        double value; ///< NaN if the file has no number.
        size_t line;
    };

    std::vector<Entry> entries{};
    /// Bits a second for a value of 1, if the file states that or its format defines it.
    std::optional<double> unit{};
    bool namesIds{false}; ///< Whether its names are nodes' ids, whatever their labels are.
};

/**
 * Reads REPETITA's demands, or those in a file of SNDlib's or pyNTM's, whichever the content shows.
 * The time is linear in the file.
 *
 * @return nothing for any other file, which may be a table of flows
 * @throws Error if it is a network in a format that has no demands
 */
std::optional<DemandList> ReadDemandFile(Input& input);

// The formats. Each names itself in the input's summary.

/// "DEMANDS" and their count, a line of headings, and then "label src dest bw" in kilobits a
/// second.
DemandList ReadRepetitaDemands(Input& input);

/// The section DEMANDS of SNDlib's native format, with the unit from META.
DemandList ReadSndlibNativeDemands(Input& input);

/// The same from SNDlib's XML.
DemandList ReadSndlibXmlDemands(const Item& root, Input& input);

/// The DEMANDS_TABLE of a pyNTM model.
DemandList ReadPyntmDemands(Input& input);

/// Whether "DEMANDS" and a count stand above a line of headings.
bool IsRepetitaDemands(const TextFile& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DEMAND_FORMATS_H

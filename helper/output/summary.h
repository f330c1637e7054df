// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SUMMARY_H
#define SUPPLY_ROUTING_SUMMARY_H

#include "ns3/supply-results.h"

// The results as people read them, for the terminal and for the report alike.
namespace ns3::supply
{
struct Grid
{
    std::string title;
    std::vector<std::vector<std::string>> rows; ///< The first is the header.
    size_t textColumns; ///< So many come first; the rest, but for a last "note", hold numbers.
};

std::vector<Grid> Summarise(const Scenario& scenario, const Results& results);

/// One line on the network, and the settings.
std::string DescribeNetwork(const Scenario& scenario);
std::string DescribeSettings(const Results& results);

/// What a reader must know: that the results are partial, their notes, and what protocols know.
std::vector<std::string> Remarks(const Results& results);

/// "Seattle to Miami, pair".
std::string NameRow(const Scenario& scenario, const Results& results, const Results::Row& row);

/// A route's paths, cuts and bounds, as (what, value).
std::vector<std::pair<std::string, std::string>> DescribeRoute(const Scenario& scenario,
                                                               const Results::Row& row);

/// The supplies that account for any loss, the most first.
std::vector<uint32_t> RankSupplies(const Results::Run& run);

/// The names of a row's doubts.
std::string ListDoubts(const Results::Row& row, const char* separator);

/// With four significant digits.
std::string FormatProbability(double probability);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SUMMARY_H

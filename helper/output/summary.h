// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SUMMARY_H
#define SUPPLY_ROUTING_SUMMARY_H

#include "descriptions.h"

// The results as tables, for the terminal and for the report alike.
namespace ns3::supply
{
/// Of more flows than this, the tables begin with a summary.
constexpr size_t MANY_FLOWS = 40;

/// A table of text.
struct Grid
{
    std::string title;
    std::vector<std::vector<std::string>> rows; ///< The first is the header.
    size_t textColumns; ///< So many come first; the rest, but for a last "note", hold numbers.
    std::vector<size_t> flows{}; ///< For each row below the header, if each is about one flow.
};

/// The main table: a row for each of these flows under each run.
Grid FlowGrid(const Scenario& scenario, const Results& results, const std::vector<size_t>& flows);

/// The tables that have something to show.
/// @param flows those to list
/// @param allLinks if false, only each run's busiest links are listed
std::vector<Grid> Summarise(const CauseNames& names,
                            const Results& results,
                            const FlowTally& tally,
                            const std::vector<size_t>& flows,
                            bool allLinks);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SUMMARY_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SUMMARY_H
#define SUPPLY_ROUTING_SUMMARY_H

#include "columns.h"

namespace ns3::supply
{
// The results as tables, for the terminal and for the report alike.

/// The usual table lists up to 40 flows. With more, all tables begin with a summary.
constexpr Listing USUAL_LISTING{40, 10};

/// The main table: a row for each listed flow under each run.
Grid FlowGrid(const StudyView& study, TableKind kind, const Listing& listing);

/// The tables of minutes and outages a year: predicted, at the limit, and lived through. Only a
/// study that is about those has any.
std::vector<Grid> YearlyGrids(const StudyView& study, const Listing& listing);

/// The audit and the effects of maintenance, as far as the study has either.
std::vector<Grid> ServiceGrids(const StudyView& study, const Listing& listing);

/// It has only its header if there was no sweep.
Grid SweepGrid(const StudyView& study, TableKind table);

/// The tables that have something to show.
/// @param allLinks if false, only each run's busiest links are listed
std::vector<Grid> Summarise(const StudyView& study, const Listing& listing, bool allLinks);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SUMMARY_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_YEAR_REPORT_H
#define SUPPLY_ROUTING_YEAR_REPORT_H

#include "year-run.h"

namespace ns3::supply
{

/// Sums over the years of one run.
struct YearSums
{
    explicit YearSums(size_t flows)
        : tallies(flows),
          unexplained(flows)
    {
    }

    std::vector<YearTally> tallies;      ///< By flow.
    std::vector<FlowInYear> unexplained; ///< By flow; only their counts are used.
    YearCosts costs;
};

/// Turns the sums over a run's years into its results: each flow's figures, the doubts, and what
/// was skipped.
/// @param groups in how many simulations each year's flows were sent
/// @return the run's plan with those
RunResults ReportYears(const Study& study, size_t run, const YearSums& sums, size_t groups);

/// What the reader must know of the years of all runs.
Notes NoteYears(const Study& study, size_t groups);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_YEAR_REPORT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EXPERIMENT_TEXT_H
#define SUPPLY_ROUTING_EXPERIMENT_TEXT_H

#include "figure-kinds.h"
#include "helper/output/columns.h"
#include "supply-experiment.h"

namespace ns3::supply
{
// An experiment in words and tables, for the terminal and for the report alike.

/// The figures that any entry has. The first leads.
std::vector<const FigureKind*> ListFigures(const Experiment& experiment, bool onlyShown);

/// Such as "120 runs: 4 combinations, each with the run numbers 1 to 30".
std::string DescribeRuns(const Experiment& experiment);

/// The network and the files of the first finished run. Those of the others may differ.
Cells DescribeFirstRun(const Experiment& experiment);

/// That the experiment was interrupted, and which runs failed.
Cells ListMishaps(const Experiment& experiment);

/// Which protocol or algorithm is best by a figure, or that the noise hides it.
Cells NameWinners(const Experiment& experiment, const FigureKind& kind);

Grid MakeMeanGrid(const Experiment& experiment, const FigureKind& kind);

/// It has only its header if nothing is compared by that figure.
Grid MakeDifferenceGrid(const Experiment& experiment, const FigureKind& kind);

/// What repeats the experiment, the factors included.
std::string DescribeExperimentSettings(const Experiment& experiment);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EXPERIMENT_TEXT_H

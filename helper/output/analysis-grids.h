// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ANALYSIS_GRIDS_H
#define SUPPLY_ROUTING_ANALYSIS_GRIDS_H

#include "summary.h"

namespace ns3::supply
{
// Tables of what a planner asks next. Each has only its header if there is nothing to show.

/// The limit of some flows, and the network's likeliest cuts.
Grid LimitGrid(const CauseNames& names, const Results& results, const std::vector<size_t>& flows);

/// The events that matter most over all flows.
Grid ImportanceGrid(const CauseNames& names, const Results& results);

Grid AdviceGrid(const Scenario& scenario, const Results& results);

/// Each run's predictions over all flows.
Grid PredictionGrid(const Results& results, const FlowTally& tally);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ANALYSIS_GRIDS_H

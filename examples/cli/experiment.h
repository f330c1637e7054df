// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EXPERIMENT_H
#define SUPPLY_ROUTING_EXPERIMENT_H

#include "program.h"
#include "progress.h"

namespace ns3::supply
{
/// Whether the command asks for many runs as one.
/// @throws Error if it has a flag that needs an experiment, and asks for none.
bool IsExperiment(const Command& command);

/// Runs the program's study for each combination and run number, and writes the results.
/// @param progress is stopped before anything is written
Ending RunAsExperiment(const Program& program,
                       Command& command,
                       const FlagTable& flags,
                       Progress& progress);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EXPERIMENT_H

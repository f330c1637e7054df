// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EXPERIMENT_DATA_H
#define SUPPLY_ROUTING_EXPERIMENT_DATA_H

#include "supply-experiment.h"

namespace ns3::supply
{
// An experiment for programs to read.

void WriteExperimentJson(std::ostream& out, const Experiment& experiment);

/// A run that failed or did not finish has its lines too, without figures.
void WriteExperimentCsv(std::ostream& out, const Experiment& experiment);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EXPERIMENT_DATA_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_RUN_LIST_H
#define SUPPLY_ROUTING_RUN_LIST_H

#include "helper/simulation/study.h"

namespace ns3::supply
{
/// The runs that the options ask for, each with its name.
/// @param hasScenario false if a user's builder makes the network
/// @throws Error for a protocol that is unknown or cannot serve.
std::vector<StudyRun> ListRuns(const SimulationOptions& options, const Scenario* scenario);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_RUN_LIST_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_SERVICES_H
#define SUPPLY_ROUTING_LIVE_SERVICES_H

#include "simulated-network.h"

// Puts what a study's flows ask for into the simulator: their paths, constraints, targets and
// promises, and the maintenance.
namespace ns3::supply
{
/// Which of a study's flows need addresses of their own.
KeptApart ChooseWhatToKeepApart(const Study& study);

/// @throws Error if a run cannot serve a flow with a list of targets.
void CheckTargets(const Study& study, const Scenario& scenario);

/// Tells each source that runs this module's protocol of its flows. Under TCP each target is told
/// the same of the way back, so that the prediction holds for the connection.
void InstallServices(const SimulatedNetwork& network);

/// Takes down what is out for maintenance. Trials and years need no call, as they draw it.
/// @return whether there is any
bool BeginMaintenance();
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_SERVICES_H

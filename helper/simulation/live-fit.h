// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_FIT_H
#define SUPPLY_ROUTING_LIVE_FIT_H

#include "simulated-network.h"

namespace ns3::supply
{
// Routes that fit, for a network that is built in the simulator.

/// Chooses a run's routes together, unless the study has them already.
/// @param vertices the snapshot's graph, as the run's protocol sees it
const FittedFlows& FitRun(Study& study,
                          size_t run,
                          const SimulatedNetwork& network,
                          const Network& vertices);

/// Puts such routes in the results, with their evaluations.
void RecordFittedRoutes(Study& study,
                        size_t run,
                        const SimulatedNetwork& network,
                        const FittedFlows& fitted);

/// Records a run's fit if it has one, and its planned loads if the study has a use for them.
void RecordPlannedLoads(Study& study, size_t run, const SimulatedNetwork& network);

/// Gives each source its route.
/// @param routes by flow, in the snapshot's scenario
/// @param addresses by flow: the target's, or an invalid one if the route is for all of them
void InstallRoutes(const NetworkSnapshot& snapshot,
                   const std::vector<Route>& routes,
                   const std::vector<Address>& addresses);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_FIT_H

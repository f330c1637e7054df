// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_RECORDER_H
#define SUPPLY_ROUTING_ROUTE_RECORDER_H

#include "study.h"

namespace ns3::supply
{
/// A route through a snapshot's graph, for one flow.
struct Planned
{
    size_t flow;
    Route route;
    std::optional<RouteOptions> search; ///< What chose it, unless it was given.
};

/// Evaluates a run's routes, and puts them in the results as routes through the snapshot's
/// scenario.
void RecordRoutes(Study& study,
                  size_t run,
                  const NetworkSnapshot& snapshot,
                  std::vector<Planned> routes);

/// The same for routes that lead through that scenario already.
/// @param routes by flow, from the run's algorithm
void RecordScenarioRoutes(Study& study,
                          size_t run,
                          const NetworkSnapshot& snapshot,
                          const std::vector<Route>& routes);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_RECORDER_H

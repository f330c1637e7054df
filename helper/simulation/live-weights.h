// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIVE_WEIGHTS_H
#define SUPPLY_ROUTING_LIVE_WEIGHTS_H

#include "simulated-network.h"

namespace ns3::supply
{
/// Whether a run's protocol may route by weights. A user's is taken to read its interfaces'
/// metrics.
bool MayTakeWeights(const StudyRun& run);

/**
 * Gives a network the weights that its metric asks for, before the protocol starts. Link-state
 * routers find their own, unless they are tuned. Any other protocol gets them as the metrics of its
 * interfaces.
 * @throws Error if a link has none that can be used; or PlanningInterrupted.
 */
void InstallWeights(const SimulatedNetwork& network);

/// By arc of the snapshot's scenario: the weights by which a built-in protocol routes.
/// @return none if it has no weights, or if any link is not point-to-point
std::vector<double> ReadWeights(const SimulatedNetwork& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIVE_WEIGHTS_H

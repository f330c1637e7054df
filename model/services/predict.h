// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PREDICT_H
#define SUPPLY_ROUTING_PREDICT_H

#include "ns3/supply-disconnection.h"
#include "ns3/supply-evaluation.h"

namespace ns3::supply
{
// The public predictions are defined beside these. Each takes what the hazards give exactly, adds a
// sample of the cascades that those omit, and gives the interval that any sample leaves.

/// The same as EvaluateRoute(), for a connection that fails if its way out or its way back does. Of
/// the bounds it has only "lemmas".
Evaluation EvaluateBothWays(const Network& network,
                            const Route& out,
                            const Route& back,
                            const EvaluationOptions& options);

/// The same as the public FindDisconnection(), with the seed and the number of draws of `sampling`.
Disconnection FindDisconnection(const Network& network,
                                uint32_t source,
                                uint32_t target,
                                const RouteOptions& options,
                                const EvaluationOptions& sampling);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PREDICT_H

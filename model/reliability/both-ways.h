// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BOTH_WAYS_H
#define SUPPLY_ROUTING_BOTH_WAYS_H

#include "supply-evaluation.h"

namespace ns3::supply
{
/// The same as EvaluateRoute(), for a connection that fails if its way out or its way back does. Of
/// the bounds it has only "lemmas". It is defined beside EvaluateRoute().
Evaluation EvaluateBothWays(const Network& network,
                            const Route& out,
                            const Route& back,
                            const EvaluationOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BOTH_WAYS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HAZARD_EVALUATION_H
#define SUPPLY_ROUTING_HAZARD_EVALUATION_H

#include "states.h"
#include "supply-evaluation.h"

namespace ns3::supply
{
/// The same route with its links.
/// @throws Error if the network has no such route.
Route CheckAndLink(const Network& network, const Route& given, const EvaluationOptions& options);

/**
 * What a network's hazards and states say of some routes. That is all of EvaluateRoute() except for
 * the cascades that the hazards omit, and for the interval.
 *
 * @param network in which ExemptEnds() has been done
 * @param routes one or two that must all work, with their links. Two get only the bound "lemmas".
 * @param mixture if it is not null, it gets what the states add
 */
Evaluation EvaluateHazards(const Network& network,
                           const std::vector<Route>& routes,
                           const EvaluationOptions& options,
                           StateMixture* mixture = nullptr);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HAZARD_EVALUATION_H

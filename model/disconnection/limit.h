// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LIMIT_H
#define SUPPLY_ROUTING_LIMIT_H

#include "model/reliability/states.h"
#include "supply-disconnection.h"

namespace ns3::supply
{
constexpr size_t NAMED_CUTS = 5;
constexpr double RAREST_NAMED_CUT = 1e-3; ///< Of the likeliest.

/// What a network's hazards and states say of the limit. That is all of FindDisconnection() except
/// for the cascades that the hazards omit, and for the interval.
/// @param mixture if it is not null and there are states, it gets what they add to the upper bound
Disconnection FindLimitOfHazards(const Network& network,
                                 uint32_t source,
                                 uint32_t target,
                                 const RouteOptions& options,
                                 StateMixture* mixture = nullptr);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LIMIT_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_JOINT_ROUTES_H
#define SUPPLY_ROUTING_JOINT_ROUTES_H

#include "negotiation.h"

namespace ns3::supply
{
/// Routes that were chosen together, and what is proved of them.
struct JointRoutes
{
    std::vector<Route> routes; ///< By demand, with only their paths and links.
    double utilisation{0};     ///< Their highest, over all arcs and states.
    double leastFound{0};      ///< The lowest such figure of any routes that were found.
    double leastPossible{0};   ///< No routes have a lower one.
    double leastLoss{0};       ///< No routes that fit have a lower loss.
};

/**
 * Chooses all demands' routes so that they fit in every state, with as little loss as it
 * can find. If it finds no fit, it keeps the highest utilisation as low as it can. That is NP-hard
 * even with one state, so the answer comes with bounds. The same input gives the same answer.
 *
 * Each demand starts on the best route that it has alone, and Choices says where it may go.
 * -# Negotiation packs the demands as tightly as it can, whatever the loss. That tells whether they
 *    fit, and how much more would. BoundUtilisation() says how far from the least that may be.
 * -# If they fit, Negotiation trades the room that is left for reliability. No demand does better
 *    than on its best route alone, which bounds the loss.
 * -# Of routes with that loss, Negotiation seeks those that leave the most room.
 * -# After each of those steps, ExhaustiveFit tries all selections if they are few. Where it gets
 *    through them, the result is its own bound.
 *
 * The figures are added up afresh from the routes that are returned. The time is linear in the
 * demands, and the memory in the arcs times the states. See "The method" in doc/traffic.rst.
 *
 * @param alone by demand
 */
JointRoutes ChooseJointRoutes(const CapacityProblem& problem,
                              const std::vector<RoutesAlone>& alone,
                              const RouteOptions& options,
                              const Heartbeat& heartbeat);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_JOINT_ROUTES_H

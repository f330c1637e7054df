// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STATE_LIMIT_H
#define SUPPLY_ROUTING_STATE_LIMIT_H

#include "model/reliability/states.h"
#include "supply-disconnection.h"

namespace ns3::supply
{
/**
 * Turns bounds on the limit while no state holds into bounds under all states.
 *
 * Each class of states first gets quick bounds. If it leaves no path, both are 1. Otherwise the
 * limit is at least that without a state, and at most the probability that some paths which it
 * leaves, and which fail independently, all fail. Where nothing else can fail, that settles it.
 * Then the classes get passes of their own while the budget lasts, those that leave most open
 * first.
 *
 * Cost: a few searches of the network for each class, and at worst a whole limit for each.
 *
 * @return the mixture of the upper bounds
 */
StateMixture MixLimitsOfStates(const Network& network,
                               uint32_t source,
                               uint32_t target,
                               bool endsFail,
                               Disconnection& found,
                               WorkBudget& budget);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STATE_LIMIT_H

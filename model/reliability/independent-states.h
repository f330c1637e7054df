// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_INDEPENDENT_STATES_H
#define SUPPLY_ROUTING_INDEPENDENT_STATES_H

#include "supply-network.h"

namespace ns3::supply
{
/**
 * A network in which independent risks stand in for another's states, so that the searches can
 * choose routes with those in mind. Its probabilities are only near the true ones, so it proves
 * nothing.
 *
 * Each state becomes a risk over the nodes and links that it takes down by itself, and equal ones
 * merge. What it adds to the probability of any other element, as by taking one of its two
 * supplies, becomes a risk over that element alone. Of the risks over several elements about 200
 * are kept, the likely ones and an even choice of the others, which take over the probability of
 * those between.
 *
 * Cost: the elements times the states.
 */
Network WithIndependentStates(const Network& network);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_INDEPENDENT_STATES_H

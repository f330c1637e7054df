// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LENGTHS_H
#define SUPPLY_ROUTING_LENGTHS_H

#include "events.h"

namespace ns3::supply
{
/**
 * Lengths for the nodes and links, under which a short path is a reliable one.
 *
 * If elements failed independently, their chances to survive would multiply along a path, so minus
 * their logarithms would add up like lengths. Shared events spoil that. So an event of probability
 * p that can help to take down n elements is split into n independent parts, one for each, of
 * probability 1 - (1 - p)^(1 / n). An element's length is minus the logarithm of its chance to
 * survive its own parts.
 *
 * Some part occurs exactly as often as the event did, but a path meets only the parts of its own
 * elements. So it really fails with at least 1 - exp(-length). A part keeps at least 1 / n_d of its
 * event's probability, where n_d is the most parts of any, and a hazard has at most n_s events. So
 * no path fails over n_d ^ n_s times as often as its length says.
 *
 * Where batteries count, a cause is split as a whole: each part has lasted for any time with the
 * probability that makes some part as old as often as the cause is. Splitting each step by itself
 * would flatter a large battery many times over.
 *
 * Source: step 1 of Algorithm 2, and Lemmas 2 and 3, of the paper (see doc/references.rst). The
 * paper has only supplies; doc/routes.rst extends it to the other events.
 */
struct Lengths
{
    std::vector<double> byElement; ///< The nodes, and then the links.
    double guarantee;              ///< n_d ^ n_s, or infinite if a length could only be bounded.
};

/// For a network in which only supplies fail. Its links get no entries.
/// Cost: linear in the supplies that the nodes list.
Lengths SplitSupplies(const Network::Description& description);

/// For any other. An element's hazards may overlap, so each element costs one run of
/// ExactProbability, with a work limit of its own.
Lengths SplitEvents(const Events& events);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LENGTHS_H

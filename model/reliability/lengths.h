// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LENGTHS_H
#define SUPPLY_ROUTING_LENGTHS_H

#include "events.h"

namespace ns3::supply
{
/**
 * Step 1 of the paper's Algorithm 2. Each event is split into independent parts, one for each
 * element that it can help to take down. The elements then fail independently, and less often than
 * they really do. An element's length is minus the logarithm of its chance to survive that.
 *
 * A part keeps at least 1 / n_d of its event's probability, where n_d is the most parts of any.
 * A hazard has at most n_s events, so no path fails over n_d ^ n_s times as often as its length
 * says.
 */
struct Lengths
{
    std::vector<double> byElement;
    double guarantee; ///< n_d ^ n_s.
};

/// For a network in which only supplies fail. Its links get no entries.
Lengths SplitSupplies(const Network::Description& description);

/// For any other.
Lengths SplitEvents(const Events& events);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LENGTHS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_MERGE_EVENTS_H
#define SUPPLY_ROUTING_MERGE_EVENTS_H

#include "core.h"

namespace ns3::supply
{
/**
 * The last of the rules in core.h. A hazard whose events are in no other hazard is independent of
 * all else, so it is as good as one event with their product. Several such hazards of just the same
 * vertices are as good as one event that occurs if any of them strikes.
 *
 * @return whether any events were merged
 */
bool MergeEvents(Core& core);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_MERGE_EVENTS_H

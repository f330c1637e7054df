// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIMELINE_SUMMARY_H
#define SUPPLY_ROUTING_TIMELINE_SUMMARY_H

#include "replay.h"

namespace ns3::supply
{
/// Fills in a run's figures over all flows: the total, delivery over time, and the list of changes.
/// Its rows must have their timelines, and the run its seconds.
void SummariseTimeline(const Study& study,
                       const TrafficGenerator& traffic,
                       const TimelineRecord& record,
                       RunResults& results);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIMELINE_SUMMARY_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIMELINE_H
#define SUPPLY_ROUTING_TIMELINE_H

#include "study.h"

namespace ns3::supply
{
/// Runs the timeline under one run's protocol, and fills in its results.
void RunTimeline(Study& study, size_t run);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIMELINE_H

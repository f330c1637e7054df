// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIMELINE_FAILURES_H
#define SUPPLY_ROUTING_TIMELINE_FAILURES_H

#include "helper/options/study-options.h"
#include "helper/simulation/study.h"
#include "path-trace.h"

namespace ns3::supply
{
// What fails in a timeline: the scenario's events, recurring failures, a region and the worst case.

/// The route whose smallest cut is to fail. It has no paths if the options ask for no worst case,
/// or for the own one of a protocol that plans no route: StrikeTracedPath() serves that.
Route ChooseWorstCase(Study& study, size_t run);

/// Schedules the smallest cut of the path that the trace has seen when the worst case is due.
void StrikeTracedPath(Study& study, size_t run, PathTrace& trace);

/// Schedules all of a timeline's failures, counted from now.
/// @throws Error for a region on a network without positions.
void ScheduleFailures(Study& study, const NetworkSnapshot& snapshot, const Route& worstCase);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIMELINE_FAILURES_H

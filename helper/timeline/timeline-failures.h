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
Route ChooseWorstCase(const Study& study, size_t run);

/// Says so if the worst case may strike a route that the flow has left by then.
Notes NoteWorstCase(const SimulatedNetwork& network);

/// Schedules the smallest cut of the path that the trace has seen when the worst case is due.
/// @param notes is told then what was struck
void StrikeTracedPath(const SimulatedNetwork& network, PathTrace& trace, Notes& notes);

/// Schedules all of a timeline's failures, counted from now.
/// @throws Error for a region on a network without positions.
Notes ScheduleFailures(const SimulatedNetwork& network, const Route& worstCase);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIMELINE_FAILURES_H

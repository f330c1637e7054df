// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_LOG_H
#define SUPPLY_ROUTING_STUDY_LOG_H

#include "model/sampling/sampler.h"
#include "study.h"

#include <optional>

namespace ns3::supply
{
// What a study says under the log component "SupplyStudy", at the level INFO. The lines are all
// written here, since ns-3 ties a component to one source file. No text is composed unless the
// component is enabled.

void LogRehearsalStart(const Study& study, size_t run);

void LogTrialsStart(const Study& study, size_t run);

/// @param firstFlow the first that meets the draw; a rare-event draw is for that flow alone
void LogTrialDraw(const Study& study, uint64_t trial, size_t firstFlow, const Sampler::Draw& draw);

/// @param delay of the flow's message, if that arrived
/// @param hadWay whether the protocol had a path to take, and so should have delivered
void LogTrialOutcome(const Study& study,
                     uint64_t trial,
                     size_t flow,
                     const std::optional<Time>& delay,
                     bool connected,
                     bool hadWay);

void LogTimelineStart(const Study& study, size_t run);

/// The run's failures and repairs, and what each flow delivered.
void LogTimelineOutcome(const Study& study, const RunResults& measured);

void LogSweepStart(const Study& study, size_t run, size_t causes);

void LogSweptCause(const Study& study, const Results::Swept& swept);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_LOG_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TIME_NOTES_H
#define SUPPLY_ROUTING_TIME_NOTES_H

#include "model/results/run-results.h"
#include "plan-input.h"

namespace ns3::supply
{
/// What the reader must know of how batteries, generators and times to repair enter the
/// predictions.
Notes NoteTimes(const PlanInput& input);

/// @throws OptionError unless all that comes and goes has a time to repair, and a year has few
/// enough outages to list.
void CheckYears(const PlanInput& input);

/// Warns that a study will take hours, if it will.
/// @param seconds a rough estimate for one core, from a count of its steps
/// @param work what it has to do, such as "sends 1e9 packets"
/// @param advice how to make it shorter
void WarnIfLong(double seconds, const std::string& work, const std::string& advice);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TIME_NOTES_H

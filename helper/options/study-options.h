// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_STUDY_OPTIONS_H
#define SUPPLY_ROUTING_STUDY_OPTIONS_H

#include "model/support/study-files.h"
#include "supply-options.h"

#include <map>

namespace ns3::supply
{
using Settings = std::map<std::string, std::string>; ///< As in the results.

/// @throws OptionError if they are out of range, or conflict.
void CheckPlanOptions(const PlanOptions& options);

/// @param hasScenario false if a user's builder makes the network
/// @throws OptionError if they are out of range, or conflict.
void CheckSimulationOptions(const SimulationOptions& options, bool hasScenario);

/// The seed, and the options that shape a plan's results.
Settings ListPlanSettings(const PlanOptions& options);

/// The settings of a simulation that are options. The others come from each network as it is built.
Settings ListSimulationSettings(const SimulationOptions& options, bool hasScenario);

/// The attributes of a type that a simulation records from its network, by the settings' names.
Settings ListRecordedAttributes(const TypeId& type);

/// What the reader of a simulation's results must know about its options.
std::vector<std::string> ListOptionNotes(const SimulationOptions& options);

/// Text that differs for any two sets of options that can give different plans.
std::string SummarisePlanOptions(const PlanOptions& options);

/// Enters the scenario's inputs, if there is one, and the integer programs that a plan will keep.
/// @throws OptionError if one of those cannot be written, or would replace another file.
void ClaimPlanFiles(StudyFiles& files, const Scenario* scenario, const PlanOptions& options);

/// When a region or the worst case fails, and when it is repaired, in seconds of traffic.
std::pair<double, double> GetFailureWindow(const SimulationOptions& options);

/// The availability that a flow was promised, by its own row or else by the options.
std::optional<double> GetSla(const PlanOptions& options, const Scenario::Flow& flow);

/// The availability for which a flow is to get the fewest paths, if that is asked for.
std::optional<double> GetSlaToRouteBy(const PlanOptions& options, const Scenario::Flow& flow);

/// The search for one flow's route.
RouteOptions MakeSearch(const PlanOptions& options,
                        const Scenario::Flow& flow,
                        Algorithm algorithm);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_STUDY_OPTIONS_H

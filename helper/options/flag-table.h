// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLAG_TABLE_H
#define SUPPLY_ROUTING_FLAG_TABLE_H

#include "flag.h"
#include "study-options.h"
#include "supply-experiment-options.h"

namespace ns3::supply
{
/// All that flags set: the public options, and what only the programs have a use for.
struct Command
{
    bool simulates{false}; ///< False for a plan, which has only the options' member `plan`.
    SimulationOptions options{};
    bool hasScenario{true}; ///< False if a user's builder makes the network.
    ScenarioOptions scenario{};
    std::vector<std::string> path{}; ///< Names, which mean nothing until the scenario is loaded.
    std::vector<std::string> backup{};
    std::string format{"table"};
    std::string output{};
    std::string report{};
    std::string series{};
    std::string writeScenario{}; ///< A folder.
    bool allRows{false};
    Settings given{}; ///< The flags and attributes on the command line, with what was typed.
    ExperimentOptions experiment{};
};

using FlagTable = std::vector<Flag>;

/// Describes each flag of a plan or a simulation, in the order in which they are checked. The
/// entries set the command's members. Their texts and conditions are those of the command as it is
/// now, so the table must be made again after a change.
FlagTable ListFlags(Command& command);

/// Describes the flags as ListFlags() does, without those of scenarios and of experiments.
FlagTable ListStudyFlags(Command& command);

/// @return null if no entry has that name
const Flag* FindFlag(const FlagTable& flags, const std::string& name);

/// @throws OptionError if options conflict, or one lacks another that it needs.
void CheckOptionRules(const Command& command);

/// The rules that ask whether a flag was given, which a script's options cannot tell.
/// @return a warning for each flag that will not do what its user expects
/// @throws Error if flags conflict.
std::vector<std::string> CheckGivenFlags(const Command& command);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLAG_TABLE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLAGS_H
#define SUPPLY_ROUTING_FLAGS_H

#include "helper/options/flag-table.h"

namespace ns3::supply
{
/// Reads a command line as ns-3's CommandLine does, but with an Error where that would exit, abort
/// or misread a value.
/// @param arguments without the program's name
void ParseFlags(Command& command, const std::vector<std::string>& arguments);

/// Does what one more argument, --NAME=VALUE, would have done.
void SetValue(Command& command, const std::string& name, const std::string& value);

/// The flags and attributes that were given and can change the results. Given again, in any order,
/// they repeat the run.
Settings ListGivenSettings(const Command& command, const FlagTable& flags);

/// An error's message, with each of the library's options as the flag that sets it.
std::string DescribeWithFlags(const std::exception& error, const FlagTable& flags);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLAGS_H

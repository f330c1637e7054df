// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HELP_H
#define SUPPLY_ROUTING_HELP_H

#include "program.h"

namespace ns3::supply
{
/// Prints the help and exits, if an argument asks for it. --help and -h group the flags by goal.
/// --version and the arguments that begin with --Print are left to ns-3.
void AnswerHelp(const Program& program, FlagTable flags, const std::vector<std::string>& arguments);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_HELP_H

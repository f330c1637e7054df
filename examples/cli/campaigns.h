// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CAMPAIGNS_H
#define SUPPLY_ROUTING_CAMPAIGNS_H

#include "helper/options/flag-table.h"

namespace ns3::supply
{
/**
 * Undoes what a campaign manager adds to a command line.
 *
 * SEM reads --PrintHelp, and then passes every flag: with the default that it shows, or with
 * None if it shows none. Many flags conflict with others once they are given, so such a line could
 * never run. If any flag is None, those that are None or at their default count as not given. A
 * line whose only None is a node's or an upgrade's name is left as it is.
 */
std::vector<std::string> DropUnsetFlags(const FlagTable& flags, std::vector<std::string> arguments);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CAMPAIGNS_H

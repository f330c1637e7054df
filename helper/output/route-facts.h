// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_FACTS_H
#define SUPPLY_ROUTING_ROUTE_FACTS_H

#include "breakers.h"
#include "descriptions.h"

namespace ns3::supply
{
/// Lines about a route, as (what, value).
using Facts = std::vector<std::pair<std::string, std::string>>;

/// Its paths, and which of any parallel links they take.
Facts DescribePaths(const CauseNames& names, const Results::Row& row);

/// Its paths, and what is likeliest to break it.
Facts DescribeRoute(const CauseNames& names, const Results::Row& row, const Breakers& breakers);

/// What the shares in those lines mean.
constexpr const char* ROUTE_LEGEND =
    "\"Broken by\" lists a route's likeliest cuts, each with the share of the route's downtime in "
    "which it is down. \"To harden\" gives the share that would go if one thing never failed. "
    "Shares "
    "can overlap.";
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_FACTS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_TRAFFIC_JSON_H
#define SUPPLY_ROUTING_TRAFFIC_JSON_H

#include "json.h"
#include "model/scenario/cause-names.h"

#include "ns3/supply-results.h"

namespace ns3::supply
{
/// The top level's "capacity" and "loads", where the results have them.
std::vector<Json::Member> TrafficMembers(const CauseNames& names, const Results& results);

Json UnderLoadToJson(const Results::UnderLoad& underLoad);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_TRAFFIC_JSON_H

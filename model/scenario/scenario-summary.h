// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCENARIO_SUMMARY_H
#define SUPPLY_ROUTING_SCENARIO_SUMMARY_H

#include "supply-scenario.h"

namespace ns3::supply
{
/// Text that is the same for two scenarios just if their links, nodes' positions, failure models,
/// flows and events are. By it a study tells that two builds, or two ranks, have one network.
/// @param network gives the links' delays, the times to repair and the batteries
std::string Summarise(const Scenario& scenario, const Network& network);

/// The same for its upgrades.
std::string SummariseUpgrades(const Scenario& scenario);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SCENARIO_SUMMARY_H

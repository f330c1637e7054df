// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LOAD_SCENARIO_H
#define SUPPLY_ROUTING_LOAD_SCENARIO_H

#include "draft.h"

#include "ns3/supply-scenario.h"

namespace ns3::supply
{
/// Such a network gets no invented supplies, unless an option asks for them.
bool CanAnyNodeOrLinkFail(const Topology& topology);

/// The same as LoadScenario(), for files that need not be on a disk.
Scenario LoadScenarioFrom(const FileOpener& open, const ScenarioOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LOAD_SCENARIO_H

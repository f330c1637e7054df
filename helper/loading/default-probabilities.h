// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DEFAULT_PROBABILITIES_H
#define SUPPLY_ROUTING_DEFAULT_PROBABILITIES_H

#include "ns3/supply-scenario.h"

namespace ns3::supply
{
/// Gives the options' probabilities to the links and nodes that state none.
void FillProbabilities(Scenario& scenario, const ScenarioOptions& options);

/// The same for one link, which need not be in the topology yet.
/// @param file where it is defined, for messages
void FillProbability(const Topology& topology,
                     Topology::Link& link,
                     const ScenarioOptions& options,
                     const std::string& file);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DEFAULT_PROBABILITIES_H

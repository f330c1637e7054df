// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_DEMAND_H
#define SUPPLY_ROUTING_FLOW_DEMAND_H

#include "ns3/supply-options.h"

namespace ns3::supply
{
constexpr uint32_t TCP_SEGMENT = 1400; ///< The most bytes of payload in a study's segments.

/// What one flow sends, whether it states a bandwidth, a rate or neither.
struct FlowDemand
{
    double rate;      ///< Messages a second, on average.
    uint32_t size;    ///< Bytes of payload in each.
    double bandwidth; ///< Bits a second on a point-to-point link, with all headers.
};

/// Completes each flow's rate from its bandwidth, or its bandwidth from its rate.
/// @param options those of a simulation, or for a plan the defaults
/// @return by flow
/// @throws Error if one is out of range.
std::vector<FlowDemand> ListDemands(const Scenario& scenario,
                                    const SimulationOptions& options,
                                    int ipVersion);

/// Each flow's share of the packets.
std::vector<double> WeighFlows(const std::vector<FlowDemand>& demands);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_DEMAND_H

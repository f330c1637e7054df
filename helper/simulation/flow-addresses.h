// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_ADDRESSES_H
#define SUPPLY_ROUTING_FLOW_ADDRESSES_H

#include "supply-built-network.h"

namespace ns3::supply
{
/// Where each flow's packets come from and go to.
struct FlowAddresses
{
    std::vector<Address> sources;
    std::vector<Address> targets;
    std::vector<bool> areTargetsGiven; ///< The flow names its own, as static routes need.
};

/// @throws Error if there is no flow, or one without two different nodes.
void CheckFlows(const std::vector<BuiltNetwork::Flow>& flows);

/// That of a flow's address, or the one that is preferred if its target has both.
int ChooseIpVersion(const BuiltNetwork::Flow& flow, int preferred);

/**
 * Chooses each flow's addresses. An end with several links gets an address of its own, unless the
 * flow names one; AddOwnAddress() says why.
 * @param needsSource if false, the sources send from any address
 * @param keepsApart whether flows with the same ends get different targets, and so can be routed
 * apart
 * @throws Error if an end has no address, or a flow names one that its target lacks.
 */
FlowAddresses ChooseAddresses(const std::vector<BuiltNetwork::Flow>& flows,
                              int ipVersion,
                              bool needsSource,
                              bool keepsApart);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_ADDRESSES_H

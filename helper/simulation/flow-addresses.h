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

/// @throws Error if there is no flow, or one whose ends do not go together.
void CheckFlows(const std::vector<BuiltNetwork::Flow>& flows);

/// That of a flow's address, or the one that is preferred if its target has both.
int ChooseIpVersion(const BuiltNetwork::Flow& flow, int preferred);

/// Which addresses tell flows with the same ends apart, so that they can take different routes.
enum class KeptApart
{
    NONE,
    TARGETS,
    BOTH_ENDS ///< The ways back can then differ too.
};

/**
 * Chooses each flow's addresses. An end with several links gets an address of its own, unless the
 * flow names one; AddOwnAddress() says why. Several targets share one more, as in anycast.
 * @param needsSource if false, the sources send from any address
 * @throws Error if an end has no address, or a flow names one that its target lacks.
 */
FlowAddresses ChooseAddresses(const std::vector<BuiltNetwork::Flow>& flows,
                              int ipVersion,
                              bool needsSource,
                              KeptApart keptApart);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_ADDRESSES_H

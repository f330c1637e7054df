// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BUILT_IN_H
#define SUPPLY_ROUTING_BUILT_IN_H

#include "supply-protocol.h"

#include "ns3/supply-link-state.h"
#include "ns3/supply-route.h"

// The protocols that a study has built in, and what they share in being installed and in working
// out their timing.
namespace ns3::supply
{
/// This module's protocol.
/// @param paths if any, they are given to their source, in place of a search
std::shared_ptr<ProtocolUnderTest> MakeOwnProtocol(const RouteOptions& options,
                                                   const std::vector<Path>& paths);

/// The protocols that it is compared with.
/// @param needStaticRouting whether the network's builder may add static routes
std::vector<std::shared_ptr<ProtocolUnderTest>> MakeBaselines(bool needStaticRouting);

/// Link-state routing, with the name that its repair gives it.
std::shared_ptr<ProtocolUnderTest> MakeLinkState(LinkStateRouting::Repair repair);

/// A bound on the time from a change until all that flooding reaches have heard of it, if no packet
/// is lost twice.
Time BoundFloodingTime(const NodeContainer& nodes, const Time& transit);

/// Whether the routers that flood start with empty databases. One that does decides for all.
bool StartsCold(const NodeContainer& nodes);

/// How long a failure takes to be noticed, by a delay or by missed probes.
/// @param settings a SupplyRouting or a LinkStateRouting
Time DetectionTime(const Ptr<Object>& settings);

/// How the routers that flood notice a failure, as a clause.
std::string DescribeNoticing(const Ptr<Object>& settings);

/// The name of this module's protocol in results.
constexpr const char* OWN_PROTOCOL = "supply";

/// Selects a list of a protocol above static routing, as in ns-3's examples.
void SetAboveStaticRouting(InternetStackHelper& stack, const Ipv4RoutingHelper& helper);
void SetAboveStaticRouting(InternetStackHelper& stack, const Ipv6RoutingHelper& helper);

/// ns-3's protocols serve their sockets in order of memory address. Links that differ by under a
/// microsecond keep that order from deciding ties, so that a run can be repeated.
void StaggerLinkDelays();

/**
 * Whether failures are noticed by probes or hellos.
 * @param settings a SupplyRouting or a LinkStateRouting
 */
bool UsesProbes(const Ptr<Object>& settings);

/// Refuses a network whose builder ignored the stack that it was given, since the results would
/// then be those of another protocol.
/// @param nodes how many run the protocol
void RequireInstalled(const std::string& protocol, size_t nodes);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_BUILT_IN_H

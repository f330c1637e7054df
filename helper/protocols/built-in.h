// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_BUILT_IN_H
#define SUPPLY_ROUTING_BUILT_IN_H

#include "supply-protocol.h"

#include "ns3/supply-link-state.h"
#include "ns3/supply-results.h"

// The protocols that a study has built in, and what they share in being installed and in working
// out their timing.
namespace ns3::supply
{
/// What a study knows of its own protocols, beyond what a user's must say.
class BuiltInProtocol : public ProtocolUnderTest
{
  public:
    /// What it is told of failures by means of its own.
    /// @return nothing if it hears only from its interfaces and its packets
    virtual std::optional<Results::News> GetNews(const NodeContainer& nodes) const = 0;

    /// Whether a failure that none of its packets would have met costs it no packet, as long as its
    /// queues have room.
    virtual bool IgnoresFailuresElsewhere(const NodeContainer& nodes) const = 0;
};

/// What the nodes that run this module's protocol or its link-state one are told, whoever installed
/// those. Where their times differ, it is the longest.
/// @return nothing if no node runs either
std::optional<Results::News> ReadNewsOfOwnProtocols(const NodeContainer& nodes);

/// Whether it is the name of link-state routing, with any repair or none.
bool IsLinkState(const std::string& protocol);

/// Whether a built-in protocol routes by the links' weights.
bool TakesWeights(const std::string& protocol);

/// Whether a protocol may be asked to reach an address that several nodes have. ns-3's global,
/// nix-vector and OLSR routing do not choose the nearest of those.
inline bool
TakesAnycast(const std::string& protocol)
{
    return protocol != "global" && protocol != "nix" && protocol != "olsr";
}

/// The default of the attribute, which also holds for global routing and for plans.
LinkStateRouting::Metric GetDefaultMetric();

/// Such as "hops".
std::string GetMetricName(LinkStateRouting::Metric metric);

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

/// That of link-state routing without a repair.
constexpr const char* LINK_STATE_PROTOCOL = "link-state";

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

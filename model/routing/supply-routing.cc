// SPDX-License-Identifier: GPL-2.0-only

#include "supply-routing.h"

#include "diversion.h"
#include "domain.h"
#include "flow.h"
#include "model/reliability/route-check.h"
#include "model/search/algorithms.h"
#include "model/supply/ns3-compat.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <locale>

namespace ns3
{
using supply::Domain;
using supply::EnumAccessor;

namespace
{
/// "optimal-pair" as ns-3 writes the values of attributes: "OptimalPair".
std::string
ToCamelCase(const std::string& name)
{
    std::string camel;
    for (size_t i = 0; i < name.size(); ++i)
    {
        if (name[i] != '-')
        {
            camel += i == 0 || name[i - 1] == '-' ? std::toupper(name[i], std::locale::classic())
                                                  : name[i];
        }
    }
    return camel;
}

/// Takes every algorithm in both spellings, even one that is registered later.
Ptr<const AttributeChecker>
MakeAlgorithmChecker()
{
    const auto checker = Create<supply::EnumCheckerOf<SupplyRouting::Algorithm>>();
    supply::WatchAlgorithms([checker](supply::Algorithm algorithm) {
        const std::string name = supply::GetName(algorithm);
        checker->Add(static_cast<SupplyRouting::Algorithm>(algorithm), ToCamelCase(name));
        if (name != ToCamelCase(name))
        {
            checker->Add(static_cast<SupplyRouting::Algorithm>(algorithm), name);
        }
    });
    return checker;
}

std::vector<supply::Path>
IdsOf(const std::vector<NodeContainer>& paths)
{
    std::vector<supply::Path> ids(paths.size());
    for (size_t k = 0; k < paths.size(); ++k)
    {
        for (auto node = paths[k].Begin(); node != paths[k].End(); ++node)
        {
            supply::Require(PeekPointer(*node) != nullptr, "a path has a null node");
            ids[k].push_back((*node)->GetId());
        }
    }
    return ids;
}

SupplyRouting::Route
WarnIfDiverted(SupplyRouting::Route route, const std::vector<Address>& addresses)
{
    const std::vector<supply::Path> paths = IdsOf(route.paths);
    for (const Address& address : addresses)
    {
        if (const std::optional<uint32_t> node = supply::FindDiversion(paths, address))
        {
            supply::Warn("a static route at node {} takes packets off the paths to node {}, so "
                         "their failure probability need not hold",
                         *node,
                         paths[0].back());
            break;
        }
    }
    return route;
}

template <typename F>
void
AnnounceFor(const Ptr<Node>& gateway, const typename F::Address& network, uint8_t length)
{
    supply::Require(PeekPointer(gateway) != nullptr, "a network cannot lie behind a null node");
    Domain::Get(F::VERSION)
        ->Announce(gateway->GetId(), F::ToKey(F::Truncate(network, length)), length);
}
} // namespace

NS_OBJECT_ENSURE_REGISTERED(SupplyRouting);

TypeId
SupplyRouting::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SupplyRouting")
            .SetParent<Object>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<SupplyRouting>()
            .AddAttribute("Algorithm",
                          "How routes are chosen.",
                          EnumValue(RELIABLE),
                          EnumAccessor(&SupplyRouting::m_algorithm),
                          MakeAlgorithmChecker())
            .AddAttribute(
                "Protection",
                "How a flow survives a failure.",
                EnumValue(FAILOVER),
                EnumAccessor(&SupplyRouting::m_protection),
                MakeEnumChecker(FAILOVER, "Failover", DUPLICATE, "Duplicate", REROUTE, "Reroute"))
            .AddAttribute("Detection",
                          "How a source learns of a failure.",
                          EnumValue(DELAY),
                          EnumAccessor(&SupplyRouting::m_detection),
                          MakeEnumChecker(DELAY, "Delay", PROBES, "Probes"))
            .AddAttribute("DetectionDelay",
                          "How long a failure or a repair must last until it is known.",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&SupplyRouting::m_detectionDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("RerouteDelay",
                          "If Protection is Reroute: the time from detecting a change until new "
                          "routes are in use.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&SupplyRouting::m_rerouteDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ProbeInterval",
                          "If Detection is Probes: the time between probes on each path.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&SupplyRouting::m_probeInterval),
                          MakeTimeChecker(MicroSeconds(1)))
            .AddAttribute("MissCount",
                          "If Detection is Probes: a path is broken after this many probe "
                          "intervals without a reply.",
                          UintegerValue(3),
                          MakeUintegerAccessor(&SupplyRouting::m_missCount),
                          MakeUintegerChecker<uint8_t>(1))
            .AddAttribute("ProbeIdleTime",
                          "Probing pauses once a flow has been idle for this long.",
                          TimeValue(Seconds(10)),
                          MakeTimeAccessor(&SupplyRouting::m_probeIdleTime),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "EndsFail",
                "Count failures of a flow's two ends when choosing and evaluating routes.",
                BooleanValue(false),
                MakeBooleanAccessor(&SupplyRouting::m_endsFail),
                MakeBooleanChecker())
            .AddAttribute("Disjoint",
                          "If false, IlpPair and OptimalPair may share any node.",
                          BooleanValue(true),
                          MakeBooleanAccessor(&SupplyRouting::m_disjoint),
                          MakeBooleanChecker())
            .AddAttribute("Paths",
                          "For OptimalPair: the most paths of a route.",
                          UintegerValue(supply::RouteOptions().paths),
                          MakeUintegerAccessor(&SupplyRouting::m_paths),
                          MakeUintegerChecker<uint32_t>(1, supply::MOST_PATHS))
            .AddAttribute("WorkLimit",
                          "Steps after which a search returns its best route so far.",
                          UintegerValue(supply::RouteOptions().workLimit),
                          MakeUintegerAccessor(&SupplyRouting::m_workLimit),
                          MakeUintegerChecker<uint64_t>())
            .AddAttribute("MaxDelay",
                          "For Optimal and OptimalPair: the most propagation delay of each path. 0 "
                          "is no limit.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&SupplyRouting::m_maxDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "MaxStretch",
                "For Optimal and OptimalPair: the most propagation delay of each path, as a "
                "multiple of the flow's least delay. 0 is no limit.",
                DoubleValue(0),
                MakeDoubleAccessor(&SupplyRouting::SetMaxStretch, &SupplyRouting::GetMaxStretch),
                MakeDoubleChecker<double>(0))
            .AddAttribute(
                "Solver",
                "For Ilp and IlpPair: the CBC program, as a path or a name to find in PATH.",
                StringValue(supply::RouteOptions().solver),
                MakeStringAccessor(&SupplyRouting::m_solver),
                MakeStringChecker())
            .AddAttribute(
                "HoldTtl",
                "Forward a packet on its path even if its TTL would expire. Paths cannot loop.",
                BooleanValue(false),
                MakeBooleanAccessor(&SupplyRouting::m_holdTtl),
                MakeBooleanChecker())
            .AddAttribute("Flooding",
                          "The source learns what is down from link-state flooding. Detection then "
                          "says how each router notices its neighbours.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&SupplyRouting::m_flooding),
                          MakeBooleanChecker())
            .AddAttribute("HoldBack",
                          "The source drops a flow's packets while it knows all its paths to be "
                          "broken. Otherwise they load the primary as far as they get.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&SupplyRouting::m_holdBack),
                          MakeBooleanChecker())
            .AddTraceSource(
                "RouteInstalled",
                "A flow's paths were computed. An empty list means that it has no route.",
                MakeTraceSourceAccessor(&SupplyRouting::m_routeInstalled),
                "ns3::SupplyRouting::RouteCallback")
            .AddTraceSource("Switchover",
                            "A flow moved from one of its paths to another.",
                            MakeTraceSourceAccessor(&SupplyRouting::m_switchover),
                            "ns3::SupplyRouting::SwitchoverCallback")
            .AddTraceSource("Drop",
                            "The protocol dropped a packet or gave it no route.",
                            MakeTraceSourceAccessor(&SupplyRouting::m_drop),
                            "ns3::SupplyRouting::DropCallback")
            .AddTraceSource("ProbeTx",
                            "The node sent a probe or a reply to one.",
                            MakeTraceSourceAccessor(&SupplyRouting::m_probeTx),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
SupplyRouting::SetMaxStretch(double stretch)
{
    supply::Require(stretch == 0 || stretch >= 1,
                    "MaxStretch must be 0 or at least 1, not ",
                    stretch);
    m_maxStretch = stretch;
}

uint32_t
SupplyRouting::GetNodeId() const
{
    return GetObject<Node>()->GetId();
}

void
SupplyRouting::DoInitialize()
{
    // In a distributed simulation a flow's source, on another rank, cannot prepare this node.
    for (int version : m_versions)
    {
        supply::Flow::Prepare(*Domain::Get(version), *this, GetNodeId());
    }
    Object::DoInitialize();
}

void
SupplyRouting::Refresh()
{
    for (int version : {4, 6})
    {
        Domain::Get(version)->InvalidateTopology();
    }
}

void
SupplyRouting::Announce(const Ptr<Node>& gateway, Ipv4Address network, Ipv4Mask mask)
{
    AnnounceFor<supply::V4>(gateway, network, mask.GetPrefixLength());
}

void
SupplyRouting::Announce6(const Ptr<Node>& gateway,
                         const Ipv6Address& network,
                         const Ipv6Prefix& mask)
{
    AnnounceFor<supply::V6>(gateway, network, mask.GetPrefixLength());
}

void
SupplyRouting::AnnounceDefault(const Ptr<Node>& gateway)
{
    AnnounceFor<supply::V4>(gateway, Ipv4Address::GetAny(), 0);
    AnnounceFor<supply::V6>(gateway, Ipv6Address::GetAny(), 0);
}

SupplyRouting::Route
SupplyRouting::GetRoute(const Ptr<Node>& destination)
{
    if (m_versions.empty() || !destination)
    {
        supply::Refuse("GetRoute needs a node that runs the protocol, and a destination");
    }
    const auto domain = supply::RouteChoice::MainDomainOf(*this);
    Route route = domain->GetFlow(*this, GetNodeId(), destination->GetId()).Describe();
    std::vector<Address> addresses;
    for (const auto& interface : domain->GetTopology().vertices[destination->GetId()].interfaces)
    {
        for (const supply::AddressKey& key : interface.addresses)
        {
            addresses.push_back(domain->GetVersion() == 4 ? Address(supply::V4::FromKey(key))
                                                          : Address(supply::V6::FromKey(key)));
        }
    }
    return WarnIfDiverted(std::move(route), addresses);
}

SupplyRouting::Route
SupplyRouting::GetRoute(const Address& destination)
{
    const auto domain = supply::RouteChoice::DomainOf(*this, destination);
    if (!domain)
    {
        supply::Refuse(
            "GetRoute needs an address of an IP version for which the node runs the protocol");
    }
    const std::optional<supply::Target> target = domain->ResolveAddress(GetNodeId(), destination);
    if (!target)
    {
        return {};
    }
    const std::optional<uint32_t> number = supply::RouteChoice::NumberOf(*this, destination);
    supply::Flow& flow = domain->GetFlow(*this, GetNodeId(), *target, {}, number);
    return WarnIfDiverted(flow.Describe(), {destination});
}

void
SupplyRouting::SetPaths(const Ptr<Node>& destination, const std::vector<NodeContainer>& paths)
{
    SetRoute(destination, {paths});
}

void
SupplyRouting::SetRoute(const Ptr<Node>& destination, const Route& route, const Address& address)
{
    supply::Require(!m_versions.empty() && destination,
                    "SetPaths needs a node that runs the protocol, and a destination");
    supply::Require(route.links.empty() || route.links.size() == route.paths.size(),
                    "a route names links for all its paths or for none");
    Given given{IdsOf(route.paths), {}};
    for (const std::vector<Ptr<Channel>>& links : route.links)
    {
        given.channels.emplace_back();
        for (const Ptr<Channel>& link : links)
        {
            supply::Require(PeekPointer(link) != nullptr, "a path has a null link");
            given.channels.back().push_back(link->GetId());
        }
    }
    supply::RouteChoice::Give(*this, destination->GetId(), address, std::move(given));
}

void
SupplyRouting::SetConstraints(const Ptr<Node>& destination,
                              const Constraints& constraints,
                              const Address& address)
{
    supply::Require(!m_versions.empty() && destination,
                    "SetConstraints needs a node that runs the protocol, and a destination");
    const double sla = constraints.sla.value_or(0);
    supply::Require(sla >= 0 && sla <= 1, "an sla must be from 0 to 1, not ", sla);
    const auto algorithm = static_cast<supply::Algorithm>(m_algorithm);
    supply::Require(!constraints.via || supply::TakesVia(algorithm),
                    "the algorithm '{}' cannot route through a via node",
                    supply::GetName(algorithm));
    Wanted wanted{IdsOf({constraints.avoid})[0], {}, constraints.sla};
    if (constraints.via)
    {
        wanted.via = constraints.via->GetId();
    }
    supply::RouteChoice::Constrain(*this, destination->GetId(), address, std::move(wanted));
}
} // namespace ns3

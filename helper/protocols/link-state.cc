// SPDX-License-Identifier: GPL-2.0-only

#include "built-in.h"
#include "helper/live-attributes.h"
#include "model/link-state/wire.h"
#include "model/support/user-defaults.h"

#include "ns3/boolean.h"
#include "ns3/supply-link-state-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
namespace
{
constexpr std::array NAMES_BY_REPAIR{LINK_STATE_PROTOCOL,
                                     "ti-lfa",
                                     "supply-lfa",
                                     "ti-lfa-link",
                                     "ti-lfa-srlg"};

Time
TimeOf(const Ptr<Object>& settings, const char* name)
{
    return AttributeOf<TimeValue>(settings, name);
}

std::string
DescribeRouter(const Ptr<Object>& settings)
{
    // What happens before the new paths are installed, by LinkStateRouting::Repair.
    constexpr std::array MEANWHILE{
        "",
        " Until then the router next to a failure takes the shortest way round.",
        " Until then the router next to a failure, which knows the failure model, takes the "
        "likeliest way round.",
        " Until then the router next to a failure takes the shortest way round the link.",
        " Until then the router next to a failure takes the shortest way round the link and all "
        "that shares a risk with it."};
    const auto metric = EnumOf<LinkStateRouting::Metric>(settings, "Metric");
    return Text("A router {}, and floods that. Shortest paths by {} are computed {} after news, or "
                "up to {} if there was other news in the last {}, and installed {} later.{}",
                DescribeNoticing(settings),
                metric == LinkStateRouting::TUNED ? "tuned weights" : GetMetricName(metric),
                InSeconds(TimeOf(settings, "InitialSpfDelay")),
                InSeconds(TimeOf(settings, "LongSpfDelay")),
                InSeconds(TimeOf(settings, "HoldDown")),
                InSeconds(TimeOf(settings, "InstallDelay")),
                MEANWHILE.at(EnumOf<LinkStateRouting::Repair>(settings, "Repair")));
}

template <typename Ip>
bool
HasInterfaceMetrics(const NodeContainer& nodes)
{
    for (const Ptr<Object>& object : AllOf<Ip>(nodes))
    {
        const auto ip = DynamicCast<Ip>(object);
        for (uint32_t interface = 0; interface < ip->GetNInterfaces(); ++interface)
        {
            if (ip->GetMetric(interface) != 1)
            {
                return true;
            }
        }
    }
    return false;
}

class LinkState : public BuiltInProtocol
{
  public:
    explicit LinkState(LinkStateRouting::Repair repair)
        : m_repair(repair)
    {
    }

    std::string GetName() const override
    {
        return NAMES_BY_REPAIR.at(m_repair);
    }

    void Install(InternetStackHelper& stack, int64_t /* stream */) override
    {
        SetAboveStaticRouting(stack, Configured<LinkStateHelper>());
        SetAboveStaticRouting(stack, Configured<Ipv6LinkStateHelper>());
    }

    void Start(const NodeContainer& nodes) override
    {
        RequireInstalled(GetName(), AllOf<LinkStateRouting>(nodes).size());
    }

    Timing GetTiming(const NodeContainer& nodes, const Time& transit) const override
    {
        const Objects routers = AllOf<LinkStateRouting>(nodes);
        const Time computing = std::max({Longest(routers, "InitialSpfDelay"),
                                         Longest(routers, "ShortSpfDelay"),
                                         Longest(routers, "LongSpfDelay")});
        const Time installing = Longest(routers, "InstallDelay");
        CheckFitsClock(computing.GetSeconds() + installing.GetSeconds() +
                           Longest(routers, "HoldDown").GetSeconds(),
                       "the time that link-state routing needs");
        const Time settling = BoundFloodingTime(nodes, transit) + computing + installing;

        // The first failure is to find the back-off at rest.
        return {StartsCold(nodes) ? settling + Longest(routers, "HoldDown") : Time(),
                settling,
                Longest(routers, "HoldDown")};
    }

    bool IsOwn(const PacketKind& packet) const override
    {
        return packet.protocol == linkstate::PROTOCOL_NUMBER;
    }

    std::string Describe(const NodeContainer& nodes) const override
    {
        const bool hasMetrics =
            HasInterfaceMetrics<Ipv4>(nodes) || HasInterfaceMetrics<Ipv6>(nodes);
        return Distinct(AllOf<LinkStateRouting>(nodes), DescribeRouter, " At other nodes: ") +
               (hasMetrics ? " Under hops and weight, an interface costs the metric that the "
                             "script has set."
                           : "");
    }

    std::optional<Results::News> GetNews(const NodeContainer& nodes) const override
    {
        return ReadNewsOfOwnProtocols(nodes);
    }

    /// A shortest path stays one when other links go, and the flow's lot still picks it.
    bool IgnoresFailuresElsewhere(const NodeContainer& /* nodes */) const override
    {
        return true;
    }

  private:
    /// For a fair comparison it notices a failure as this module's protocol would, unless it has a
    /// default of its own.
    template <typename Helper>
    Helper Configured() const
    {
        Helper helper(m_repair);
        const auto ours = CreateObject<SupplyRouting>();
        for (const std::string name : {"Detection", "DetectionDelay", "ProbeInterval", "MissCount"})
        {
            TypeId::AttributeInformation info;
            LinkStateRouting::GetTypeId().LookupAttributeByName(name, &info);
            const Ptr<AttributeValue> value = name == "Detection"
                                                  ? Ptr<AttributeValue>(Create<StringValue>())
                                                  : info.checker->Create();
            ours->GetAttribute(name, *value);
            if (!IsDefaultSetByUser(info) && value->SerializeToString(info.checker) !=
                                                 info.initialValue->SerializeToString(info.checker))
            {
                helper.Set(name, *value);
            }
        }
        return helper;
    }

    LinkStateRouting::Repair m_repair;
};
} // namespace

Time
DetectionTime(const Ptr<Object>& settings)
{
    return UsesProbes(settings) ? TimeOf(settings, "ProbeInterval") *
                                      AttributeOf<UintegerValue>(settings, "MissCount")
                                : TimeOf(settings, "DetectionDelay");
}

bool
IsLinkState(const std::string& protocol)
{
    return std::count(NAMES_BY_REPAIR.begin(), NAMES_BY_REPAIR.end(), protocol) > 0;
}

bool
TakesWeights(const std::string& protocol)
{
    return protocol == "global" || IsLinkState(protocol);
}

LinkStateRouting::Metric
GetDefaultMetric()
{
    return EnumOf<LinkStateRouting::Metric>(CreateObject<LinkStateRouting>(), "Metric");
}

std::string
GetMetricName(LinkStateRouting::Metric metric)
{
    return std::array{"hops", "delay", "weight", "bandwidth", "tuned"}.at(metric);
}

bool
StartsCold(const NodeContainer& nodes)
{
    const Objects routers = AllOf<LinkStateRouting>(nodes);
    return std::any_of(routers.begin(), routers.end(), [](const Ptr<Object>& settings) {
        return AttributeOf<BooleanValue>(settings, "ColdStart");
    });
}

std::string
DescribeNoticing(const Ptr<Object>& settings)
{
    return "notices a dead link or neighbour after " + InSeconds(DetectionTime(settings)) +
           (UsesProbes(settings) ? " without hellos" : ", without packets");
}

Time
BoundFloodingTime(const NodeContainer& nodes, const Time& transit)
{
    const Objects routers = AllOf<LinkStateRouting>(nodes);
    double noticing = 0;
    for (const Ptr<Object>& settings : routers)
    {
        // With hellos a link comes up only once each end has heard the other.
        noticing =
            std::max(noticing,
                     UsesProbes(settings)
                         ? TimeOf(settings, "ProbeInterval").GetSeconds() *
                                   static_cast<double>(
                                       AttributeOf<UintegerValue>(settings, "MissCount") + 3) +
                               2 * transit.GetSeconds()
                         : TimeOf(settings, "DetectionDelay").GetSeconds());
    }
    const double flood =
        Longest(routers, "OriginationDelay").GetSeconds() + transit.GetSeconds() +
        Longest(routers, "FloodDelay").GetSeconds() * static_cast<double>(routers.size());
    // A router that restarts must hear of its old advertisement, and flood again.
    const double seconds =
        noticing + 3 * flood + Longest(routers, "RetransmitInterval").GetSeconds();
    CheckFitsClock(seconds, "the time that flooding needs");
    return Seconds(seconds);
}

std::shared_ptr<ProtocolUnderTest>
MakeLinkState(LinkStateRouting::Repair repair)
{
    return std::make_shared<LinkState>(repair);
}
} // namespace ns3::supply

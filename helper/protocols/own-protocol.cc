// SPDX-License-Identifier: GPL-2.0-only

#include "built-in.h"
#include "helper/live-attributes.h"
#include "model/link-state/area.h"
#include "model/routing/probe-protocol.h"
#include "model/routing/route-choice.h"

#include "ns3/boolean.h"
#include "ns3/node-list.h"
#include "ns3/supply-routing-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
bool
UsesFlooding(const Ptr<Object>& settings)
{
    return AttributeOf<BooleanValue>(settings, "Flooding");
}

Time
SettlingTime(const Ptr<Object>& settings, const Time& transit)
{
    const Time reroute = AttributeOf<TimeValue>(settings, "RerouteDelay");
    if (!UsesProbes(settings))
    {
        return AttributeOf<TimeValue>(settings, "DetectionDelay") + reroute;
    }
    const Time interval = AttributeOf<TimeValue>(settings, "ProbeInterval");
    const uint64_t intervals = AttributeOf<UintegerValue>(settings, "MissCount") + 3;
    CheckFitsClock(2 * (interval.GetSeconds() * static_cast<double>(intervals) +
                        2 * transit.GetSeconds() + reroute.GetSeconds()),
                   "the time that probes need");
    // Twice, because the routes that are chosen after one detection may need another.
    return (interval * intervals + transit * 2 + reroute) * 2;
}

std::string
DescribeKnowledge(const Ptr<Object>& settings)
{
    const auto protection = EnumOf<SupplyRouting::Protection>(settings, "Protection");
    if (protection == SupplyRouting::DUPLICATE)
    {
        return "It sends on all of its paths and needs no news of failures.";
    }
    std::string news;
    if (UsesFlooding(settings))
    {
        news = "A router " + DescribeNoticing(settings) +
               ", and floods that. The source learns only of links";
    }
    else if (UsesProbes(settings))
    {
        news = "Probes show a broken path after " + InSeconds(DetectionTime(settings));
    }
    else
    {
        news = "It learns of a change after " + InSeconds(DetectionTime(settings)) +
               ", without packets";
    }
    return news + (protection == SupplyRouting::REROUTE
                       ? ", and it then reroutes around all that is down."
                       : ", and it keeps to its planned paths.");
}

void
GivePaths(const std::vector<Path>& paths)
{
    std::vector<NodeContainer> given;
    for (const Path& path : paths)
    {
        given.emplace_back();
        for (uint32_t node : path)
        {
            given.back().Add(NodeList::GetNode(node));
        }
    }
    const auto settings = given[0].Get(0)->GetObject<SupplyRouting>();
    Require(PeekPointer(settings) != nullptr, "both ends of a given path must run the protocol");
    settings->SetPaths(NodeList::GetNode(paths[0].back()), given);
}

class OwnProtocol : public BuiltInProtocol
{
  public:
    OwnProtocol(RouteOptions options, std::vector<Path> paths)
        : m_options(std::move(options)),
          m_paths(std::move(paths))
    {
    }

    std::string GetName() const override
    {
        return OWN_PROTOCOL;
    }

    void Install(InternetStackHelper& stack, int64_t /* stream */) override
    {
        stack.SetRoutingHelper(Configured<SupplyRoutingHelper>());
        stack.SetRoutingHelper(Configured<Ipv6SupplyRoutingHelper>());
    }

    void Start(const NodeContainer& nodes) override
    {
        RequireInstalled(GetName(), AllOf<SupplyRouting>(nodes).size());
        for (const Ptr<Object>& settings : AllOf<SupplyRouting>(nodes))
        {
            // The times that flooding needs are read from its routers, which must be there.
            const auto node = settings->GetObject<Node>();
            if (UsesFlooding(settings))
            {
                Domain::Get(Domain::Get(4)->IsMember(node->GetId()) ? 4 : 6)
                    ->GetFlooding()
                    .Update();
            }
        }
        if (m_paths.empty())
        {
            return;
        }
        GivePaths(m_paths);
        // TCP's answers take the same paths back, so that the prediction holds for TCP too.
        std::vector<Path> back = m_paths;
        for (Path& path : back)
        {
            std::reverse(path.begin(), path.end());
        }
        GivePaths(back);
    }

    Timing GetTiming(const NodeContainer& nodes, const Time& transit) const override
    {
        Timing timing;
        for (const Ptr<Object>& settings : AllOf<SupplyRouting>(nodes))
        {
            timing.settling = std::max(timing.settling, SettlingTime(settings, transit));
        }
        if (const Objects all = AllOf<SupplyRouting>(nodes);
            std::any_of(all.begin(), all.end(), UsesFlooding))
        {
            timing.settling += BoundFloodingTime(nodes, transit);
            timing.warmUp = StartsCold(nodes) ? timing.settling : Time();
        }
        return timing;
    }

    bool SendsPackets(const NodeContainer& nodes) const override
    {
        const Objects all = AllOf<SupplyRouting>(nodes);
        return std::any_of(all.begin(), all.end(), UsesProbes) ||
               std::any_of(all.begin(), all.end(), UsesFlooding);
    }

    bool IsOwn(const PacketKind& packet) const override
    {
        return packet.protocol == PROBE_PROTOCOL || packet.protocol == linkstate::PROTOCOL_NUMBER;
    }

    std::string Describe(const NodeContainer& nodes) const override
    {
        return "Knows the topology and the supplies. " +
               Distinct(AllOf<SupplyRouting>(nodes), DescribeKnowledge, " At other nodes: ");
    }

    std::optional<Results::News> GetNews(const NodeContainer& nodes) const override
    {
        return ReadNewsOfOwnProtocols(nodes);
    }

    /// A source that reroutes weighs every failure, and may leave a path that works.
    bool IgnoresFailuresElsewhere(const NodeContainer& nodes) const override
    {
        const Objects all = AllOf<SupplyRouting>(nodes);
        return std::none_of(all.begin(), all.end(), [](const Ptr<Object>& settings) {
            return EnumOf<SupplyRouting::Protection>(settings, "Protection") ==
                   SupplyRouting::REROUTE;
        });
    }

  private:
    template <typename Helper>
    Helper Configured() const
    {
        Helper helper;
        for (const auto& [name, attribute] : RouteChoice::ToAttributes(m_options))
        {
            helper.Set(name, *attribute.value);
        }
        helper.Set("HoldTtl", BooleanValue(true));
        return helper;
    }

    RouteOptions m_options;
    std::vector<Path> m_paths;
};
} // namespace

std::optional<Results::News>
ReadNewsOfOwnProtocols(const NodeContainer& nodes)
{
    const Objects sources = AllOf<SupplyRouting>(nodes);
    const Objects all = sources.empty() ? AllOf<LinkStateRouting>(nodes) : sources;
    if (all.empty())
    {
        return std::nullopt;
    }
    Results::News news;
    for (const Ptr<Object>& settings : all)
    {
        const bool duplicates =
            !sources.empty() &&
            EnumOf<SupplyRouting::Protection>(settings, "Protection") == SupplyRouting::DUPLICATE;
        if (!duplicates && !UsesProbes(settings))
        {
            news.cutLink = news.deadNeighbour =
                std::max(news.cutLink.value_or(0), DetectionTime(settings).GetSeconds());
            news.isEverywhere = news.isEverywhere || (!sources.empty() && !UsesFlooding(settings));
        }
    }
    return news;
}

std::shared_ptr<ProtocolUnderTest>
MakeOwnProtocol(const RouteOptions& options, const std::vector<Path>& paths)
{
    return std::make_shared<OwnProtocol>(options, paths);
}
} // namespace ns3::supply

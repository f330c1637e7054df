// SPDX-License-Identifier: GPL-2.0-only

#include "built-in.h"
#include "helper/live-attributes.h"
#include "model/supply/failure-signals.h"
#include "model/supply/ns3-compat.h"
#include "model/supply/outages.h"

#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/nix-vector-helper.h"
#include "ns3/nix-vector-routing.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/rip.h"
#include "ns3/ripng.h"
#include "ns3/simulator.h"
#include "ns3/supply-routing-helper.h"

// ns-3 has renamed this header.
#if __has_include("ns3/global-routing.h")
#include "ns3/global-routing.h"
#else
#include "ns3/ipv4-global-routing.h"
#endif

#include <optional>
#include <utility>

namespace ns3::supply
{
namespace
{
/// A protocol that sees the network without packets.
class Oracle : public BuiltInProtocol
{
  public:
    std::optional<Results::News> GetNews(const NodeContainer& nodes) const override
    {
        const double delay = GetTiming(nodes, Time()).settling.GetSeconds();
        return Results::News{delay, delay, true};
    }

    /// It changes all routes at one instant, and a path that it leaves is as short as the next.
    bool IgnoresFailuresElsewhere(const NodeContainer& /* nodes */) const override
    {
        return true;
    }

    bool SendsPackets(const NodeContainer& /* nodes */) const override
    {
        return false;
    }

    bool IsOwn(const PacketKind& /* packet */) const override
    {
        return false;
    }
};

class Global : public Oracle
{
  public:
    std::string GetName() const override
    {
        return "global";
    }

    bool Supports(int ipVersion) const override
    {
        return ipVersion == 4;
    }

    void Install(InternetStackHelper& /* stack */, int64_t /* stream */) override
    {
        // It is the stack's default.
    }

    void Start(const NodeContainer& nodes) override
    {
        const Objects stacks = AllOf<Ipv4>(nodes);
        RequireInstalled(GetName(),
                         std::count_if(stacks.begin(), stacks.end(), [](const Ptr<Object>& ip) {
                             return PeekPointer(Ipv4RoutingHelper::GetRouting<Ipv4GlobalRouting>(
                                        DynamicCast<Ipv4>(ip)->GetRoutingProtocol())) != nullptr;
                         }));
        // For a fair comparison it hears of a change as late as this module's protocol would.
        m_delay = AttributeOf<TimeValue>(CreateObject<SupplyRouting>(), "DetectionDelay");
        m_lastChange.reset();
        Ipv4GlobalRoutingHelper::RecomputeRoutingTables();
        FailureSignals::Get().nodeChanged.ConnectWithoutContext(
            MakeCallback(&Global::Changed, this));
        FailureSignals::Get().linkChanged.ConnectWithoutContext(
            MakeCallback(&Global::Changed, this));
    }

    Timing GetTiming(const NodeContainer& /* nodes */, const Time& /* transit */) const override
    {
        return {Time(), m_delay};
    }

    std::string Describe(const NodeContainer& /* nodes */) const override
    {
        return "Sees the whole network without packets, and recomputes all routes " +
               InSeconds(m_delay) + " after any change.";
    }

  private:
    void Changed(uint32_t /* nodeOrChannel */, bool /* up */)
    {
        if (std::exchange(m_lastChange, Simulator::Now()) != Simulator::Now())
        {
            Simulator::Schedule(m_delay, &Ipv4GlobalRoutingHelper::RecomputeRoutingTables);
        }
    }

    Time m_delay;
    std::optional<Time> m_lastChange;
};

class Nix : public Oracle
{
  public:
    explicit Nix(bool needStaticRouting)
        : m_needStaticRouting(needStaticRouting)
    {
    }

    std::string GetName() const override
    {
        return "nix";
    }

    void Install(InternetStackHelper& stack, int64_t /* stream */) override
    {
        if (m_needStaticRouting)
        {
            SetAboveStaticRouting(stack, Ipv4NixVectorHelper());
            SetAboveStaticRouting(stack, Ipv6NixVectorHelper());
            return;
        }
        stack.SetRoutingHelper(Ipv4NixVectorHelper());
        stack.SetRoutingHelper(Ipv6NixVectorHelper());
    }

    void Start(const NodeContainer& nodes) override
    {
        RequireInstalled(GetName(),
                         AllOf<Ipv4NixVectorRouting>(nodes).size() +
                             AllOf<Ipv6NixVectorRouting>(nodes).size());
    }

    Timing GetTiming(const NodeContainer& /* nodes */, const Time& /* transit */) const override
    {
        return {};
    }

    std::string Describe(const NodeContainer& /* nodes */) const override
    {
        return "Sees the whole network without packets, and reroutes at once, even packets under "
               "way. No real protocol can.";
    }

  private:
    bool m_needStaticRouting;
};

/// Fixes a protocol's random stream as it is created. AssignStreams() would come too late for
/// RIP, which draws as soon as it has an address.
template <typename Routing, typename Base>
class SeededHelper : public Base
{
  public:
    explicit SeededHelper(int64_t stream)
        : m_stream(stream)
    {
    }

    SeededHelper* Copy() const override
    {
        return new SeededHelper(m_stream);
    }

    Ptr<typename BasicSupplyRoutingHelper<Base>::Protocol> Create(Ptr<Node> node) const override
    {
        const auto routing = CreateObject<Routing>();
        routing->AssignStreams(m_stream + node->GetId());
        node->AggregateObject(routing);
        return routing;
    }

  private:
    int64_t m_stream;
};

/// One of ns-3's protocols with packets of their own, which cross every link.
class StockProtocol : public BuiltInProtocol
{
  public:
    bool IgnoresFailuresElsewhere(const NodeContainer& /* nodes */) const override
    {
        return false;
    }
};

class Olsr : public StockProtocol
{
  public:
    /// It takes no notice of an interface that goes down.
    std::optional<Results::News> GetNews(const NodeContainer& /* nodes */) const override
    {
        return Results::News();
    }

    std::string GetName() const override
    {
        return "olsr";
    }

    bool Supports(int ipVersion) const override
    {
        return ipVersion == 4;
    }

    void Install(InternetStackHelper& stack, int64_t stream) override
    {
        SetAboveStaticRouting(stack,
                              SeededHelper<olsr::RoutingProtocol, Ipv4RoutingHelper>(stream));
    }

    void Start(const NodeContainer& nodes) override
    {
        RequireInstalled(GetName(), AllOf<olsr::RoutingProtocol>(nodes).size());
        StaggerLinkDelays();
    }

    Timing GetTiming(const NodeContainer& nodes, const Time& transit) const override
    {
        const Objects routers = AllOf<olsr::RoutingProtocol>(nodes);
        const Time round =
            Longest(routers, "HelloInterval") +
            std::max(Longest(routers, "TcInterval"), Longest(routers, "MidInterval"));
        CheckFitsClock(6 * round.GetSeconds(), "the time that OLSR needs");
        // Neighbours and topology each expire after three intervals; allow for that twice.
        const Time settling = round * 6 + transit;
        return {settling, settling};
    }

    bool IsOwn(const PacketKind& packet) const override
    {
        return packet.protocol == UDP_PROTOCOL && packet.destinationPort == 698;
    }

    std::string Describe(const NodeContainer& nodes) const override
    {
        return "Learns from its own packets only. A neighbour is lost after three missed hellos, " +
               InSeconds(Longest(AllOf<olsr::RoutingProtocol>(nodes), "HelloInterval") * 3) + ".";
    }
};

/// RIP for IPv4, and RIPng for IPv6.
class RipAndRipNg : public StockProtocol
{
  public:
    std::optional<Results::News> GetNews(const NodeContainer& /* nodes */) const override
    {
        return std::nullopt;
    }

    std::string GetName() const override
    {
        return "rip";
    }

    void Install(InternetStackHelper& stack, int64_t stream) override
    {
        SetAboveStaticRouting(stack, SeededHelper<Rip, Ipv4RoutingHelper>(stream));
        SetAboveStaticRouting(stack, SeededHelper<RipNg, Ipv6RoutingHelper>(stream));
    }

    void Start(const NodeContainer& nodes) override
    {
        RequireInstalled(GetName(), RoutersOf(nodes).size());
        StaggerLinkDelays();
    }

    Timing GetTiming(const NodeContainer& nodes, const Time& transit) const override
    {
        // Routes time out, and the news then spreads by triggered and by periodic updates.
        const Objects routers = RoutersOf(nodes);
        const Time cooldown = Longest(routers, "MaxTriggeredCooldown");
        const Time update = Longest(routers, "UnsolicitedRoutingUpdate");
        CheckFitsClock(32 * cooldown.GetSeconds() + 6 * update.GetSeconds(),
                       "the time that RIP needs");
        const Time spread = cooldown * 16 + update * 3 + transit;
        return {spread, Longest(routers, "TimeoutDelay") + spread * 2};
    }

    bool IsOwn(const PacketKind& packet) const override
    {
        return packet.protocol == UDP_PROTOCOL &&
               (packet.destinationPort == 520 || packet.destinationPort == 521);
    }

    std::string Describe(const NodeContainer& nodes) const override
    {
        // Interfaces go down by themselves only where the study does not give news.
        const std::string source =
            Outages::Get().cutsReachIp ? "own packets only" : "interfaces and its own packets";
        return "Learns from its " + source + ". A silent neighbour's routes time out after " +
               InSeconds(Longest(RoutersOf(nodes), "TimeoutDelay")) + ". It reaches 15 hops.";
    }

  private:
    static Objects RoutersOf(const NodeContainer& nodes)
    {
        Objects routers = AllOf<Rip>(nodes);
        const Objects more = AllOf<RipNg>(nodes);
        routers.insert(routers.end(), more.begin(), more.end());
        return routers;
    }
};
} // namespace

std::vector<std::shared_ptr<ProtocolUnderTest>>
MakeBaselines(bool needStaticRouting)
{
    return {std::make_shared<Global>(),
            std::make_shared<Nix>(needStaticRouting),
            std::make_shared<Olsr>(),
            std::make_shared<RipAndRipNg>(),
            MakeLinkState(LinkStateRouting::NONE),
            MakeLinkState(LinkStateRouting::TI_LFA),
            MakeLinkState(LinkStateRouting::TI_LFA_LINK),
            MakeLinkState(LinkStateRouting::TI_LFA_SRLG),
            MakeLinkState(LinkStateRouting::SUPPLY_LFA)};
}
} // namespace ns3::supply

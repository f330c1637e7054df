// SPDX-License-Identifier: GPL-2.0-only

#include "protocol.h"

#include "../../model/supply/failure-signals.h"
#include "../io/text.h"
#include "nix-guard.h"

#include "ns3/boolean.h"
#include "ns3/channel-list.h"
#include "ns3/channel.h"
#include "ns3/enum.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4-list-routing-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/ipv6-list-routing-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/olsr-routing-protocol.h"
#include "ns3/rip.h"
#include "ns3/ripng.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/supply-routing-helper.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <map>
#include <optional>
#include <random>
#include <utility>

namespace ns3::supply
{
namespace
{
/// The default value of an attribute, which Config::SetDefault may have changed.
template <typename Value>
auto
DefaultOf(const char* type, const char* name)
{
    TypeId::AttributeInformation info;
    TypeId::LookupByName(type).LookupAttributeByName(name, &info);
    if constexpr (std::is_same_v<Value, StringValue>)
    {
        return info.initialValue->SerializeToString(info.checker);
    }
    else
    {
        return DynamicCast<Value>(info.checker->CreateValidValue(*info.initialValue))->Get();
    }
}

constexpr const char* OURS = "ns3::SupplyRouting";

Time
OurTime(const char* name)
{
    return DefaultOf<TimeValue>(OURS, name);
}

bool
UsesProbes()
{
    return DefaultOf<StringValue>(OURS, "Detection") == "Probes";
}

std::string
InSeconds(const Time& time)
{
    return Text(time.GetSeconds(), 's');
}

class Ours : public Protocol
{
  public:
    Ours(const std::string& algorithm, RouteOptions options)
        : m_options(std::move(options))
    {
        m_options.algorithm = ParseAlgorithm(algorithm);
    }

    void SetRouting(InternetStackHelper& stack, int64_t /* stream */) override
    {
        stack.SetRoutingHelper(Configured<SupplyRoutingHelper>());
        stack.SetRoutingHelper(Configured<Ipv6SupplyRoutingHelper>());
    }

    Time GetSettlingTime(const Time& transit) const override
    {
        const Time reroute = OurTime("RerouteDelay");
        if (!UsesProbes())
        {
            return OurTime("DetectionDelay") + reroute;
        }
        // Twice, because the routes that are chosen after one detection may need another.
        return (OurTime("ProbeInterval") * (DefaultOf<UintegerValue>(OURS, "MissCount") + 3) +
                transit * 2 + reroute) *
               2;
    }

    bool SendsPackets() const override
    {
        return UsesProbes();
    }

  private:
    template <typename Helper>
    Helper Configured() const
    {
        Helper helper;
        helper.Set("Algorithm",
                   EnumValue(static_cast<SupplyRouting::Algorithm>(m_options.algorithm)));
        helper.Set("EndsFail", BooleanValue(m_options.endsFail));
        helper.Set("Disjoint", BooleanValue(m_options.disjoint));
        helper.Set("WorkLimit", UintegerValue(m_options.workLimit));
        helper.Set("Solver", StringValue(m_options.solver));
        helper.Set("HoldTtl", BooleanValue(true));
        return helper;
    }

    RouteOptions m_options;
};

class Global : public Protocol
{
  public:
    void SetRouting(InternetStackHelper& /* stack */, int64_t /* stream */) override
    {
    } // It is the default.

    void Start() override
    {
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        FailureSignals::Get().nodeChanged.ConnectWithoutContext(
            MakeCallback(&Global::NodeChanged, this));
    }

    Time GetSettlingTime(const Time& /* transit */) const override
    {
        return m_delay;
    }

  private:
    void NodeChanged(uint32_t /* node */, bool /* up */)
    {
        if (std::exchange(m_lastChange, Simulator::Now()) != Simulator::Now())
        {
            Simulator::Schedule(m_delay, &Ipv4GlobalRoutingHelper::RecomputeRoutingTables);
        }
    }

    Time m_delay{OurTime("DetectionDelay")};
    std::optional<Time> m_lastChange;
};

class Nix : public Protocol
{
  public:
    void SetRouting(InternetStackHelper& stack, int64_t /* stream */) override
    {
        SetGuardedNixRouting(stack);
    }

    Time GetSettlingTime(const Time& /* transit */) const override
    {
        return {};
    }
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

/// OLSR or RIP, above static routing as in ns-3's examples.
template <typename Routing>
class Dynamic : public Protocol
{
  public:
    Dynamic(const Time& warmUp, const Time& settling)
        : m_warmUp(warmUp),
          m_settling(settling)
    {
    }

    void SetRouting(InternetStackHelper& stack, int64_t stream) override
    {
        constexpr bool IS_V4 = std::is_base_of_v<Ipv4RoutingProtocol, Routing>;
        std::conditional_t<IS_V4, Ipv4ListRoutingHelper, Ipv6ListRoutingHelper> list;
        list.Add(std::conditional_t<IS_V4, Ipv4StaticRoutingHelper, Ipv6StaticRoutingHelper>(), 0);
        list.Add(
            SeededHelper<Routing, std::conditional_t<IS_V4, Ipv4RoutingHelper, Ipv6RoutingHelper>>(
                stream),
            10);
        stack.SetRoutingHelper(list);
    }

    void Start() override
    {
        // These protocols serve their sockets in order of memory address. Links that differ by
        // under a microsecond keep that order from deciding ties, so that a run can be repeated.
        std::minstd_rand random;
        for (auto channel = ChannelList::Begin(); channel != ChannelList::End(); ++channel)
        {
            TimeValue delay;
            (*channel)->GetAttribute("Delay", delay);
            (*channel)->SetAttribute("Delay",
                                     TimeValue(delay.Get() + NanoSeconds(random() % 1000)));
        }
    }

    Time GetWarmUp() const override
    {
        return m_warmUp;
    }

    Time GetSettlingTime(const Time& /* transit */) const override
    {
        return m_settling;
    }

    bool SendsPackets() const override
    {
        return true;
    }

  private:
    Time m_warmUp;
    Time m_settling;
};

Time
OlsrTime(const char* name)
{
    return DefaultOf<TimeValue>("ns3::olsr::RoutingProtocol", name);
}

template <typename Routing>
std::unique_ptr<Protocol>
CreateRip(const char* type)
{
    // Routes time out, and the news then spreads by triggered and by periodic updates.
    const Time update = DefaultOf<TimeValue>(type, "UnsolicitedRoutingUpdate");
    const Time spread = DefaultOf<TimeValue>(type, "MaxTriggeredCooldown") * 16 + update * 3;
    return std::make_unique<Dynamic<Routing>>(spread,
                                              DefaultOf<TimeValue>(type, "TimeoutDelay") +
                                                  spread * 2);
}
} // namespace

void
Protocol::Check(const std::string& routing, int ipVersion)
{
    const std::vector<std::string> known{"supply", "global", "nix", "olsr", "rip"};
    if (std::count(known.begin(), known.end(), routing) == 0)
    {
        Refuse("--routing: ", Quote(routing), " is not supply, global, nix, olsr or rip");
    }
    if (ipVersion == 6 && (routing == "global" || routing == "olsr"))
    {
        Refuse("--routing=", routing, " conflicts with --ip=6: it is compared over IPv4 only");
    }
}

std::string
Protocol::Describe(const std::string& routing)
{
    const std::string delay = InSeconds(OurTime("DetectionDelay"));
    if (routing == "global")
    {
        return "Sees the whole network without packets, and recomputes all routes " + delay +
               " after any change.";
    }
    if (routing == "nix")
    {
        return "Sees the whole network without packets, and reroutes at once, even packets under "
               "way. No real protocol can.";
    }
    if (routing == "olsr")
    {
        return "Learns from its own packets only. A neighbour is lost after three missed hellos, " +
               InSeconds(OlsrTime("HelloInterval") * 3) + ".";
    }
    if (routing == "rip")
    {
        return "Learns from its own packets only. A silent neighbour's routes time out after " +
               InSeconds(DefaultOf<TimeValue>("ns3::Rip", "TimeoutDelay")) +
               ". It reaches 15 hops.";
    }
    const std::string protection = DefaultOf<StringValue>(OURS, "Protection");
    const std::string start = "Knows the topology and the supplies. ";
    if (protection == "Duplicate")
    {
        return start + "It sends on all of its paths and needs no news of failures.";
    }
    return start +
           (UsesProbes() ? Text("Probes show a broken path after ",
                                InSeconds(OurTime("ProbeInterval") *
                                          DefaultOf<UintegerValue>(OURS, "MissCount")))
                         : "It learns of a change after " + delay + ", without packets") +
           (protection == "Reroute" ? ", and it then reroutes around all that is down."
                                    : ", and it keeps to its planned paths.");
}

std::map<std::string, std::string>
Protocol::GetSettings()
{
    return {{"protection", Normalise(DefaultOf<StringValue>(OURS, "Protection"))},
            {"detection", Normalise(DefaultOf<StringValue>(OURS, "Detection"))},
            {"detectionDelay", InSeconds(OurTime("DetectionDelay"))},
            {"probeInterval", InSeconds(OurTime("ProbeInterval"))},
            {"missCount", DefaultOf<StringValue>(OURS, "MissCount")},
            {"holdUpTime", InSeconds(DefaultOf<TimeValue>("ns3::SupplyDependency", "HoldUpTime"))},
            {"bootTime", InSeconds(DefaultOf<TimeValue>("ns3::SupplyDependency", "BootTime"))}};
}

std::unique_ptr<Protocol>
Protocol::Create(const Results::Run& run, const SimulationOptions& options)
{
    if (run.routing == "global")
    {
        return std::make_unique<Global>();
    }
    if (run.routing == "nix")
    {
        return std::make_unique<Nix>();
    }
    if (run.routing == "olsr")
    {
        // Neighbours and topology each expire after three intervals; allow for that twice.
        const Time settling = (OlsrTime("HelloInterval") +
                               std::max(OlsrTime("TcInterval"), OlsrTime("MidInterval"))) *
                              6;
        return std::make_unique<Dynamic<olsr::RoutingProtocol>>(settling, settling);
    }
    if (run.routing == "rip")
    {
        return options.network.ipVersion == 4 ? CreateRip<Rip>("ns3::Rip")
                                              : CreateRip<RipNg>("ns3::RipNg");
    }
    return std::make_unique<Ours>(run.algorithm, options.plan.route);
}
} // namespace ns3::supply

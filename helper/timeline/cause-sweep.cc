// SPDX-License-Identifier: GPL-2.0-only

#include "cause-sweep.h"

#include "helper/live-attributes.h"
#include "helper/options/study-options.h"
#include "helper/protocols/built-in.h"
#include "helper/simulation/failure-state.h"
#include "helper/simulation/study-log.h"
#include "helper/traffic/reassembly.h"
#include "helper/traffic/traffic-generator.h"
#include "model/reliability/cascade.h"
#include "model/scenario/services.h"
#include "model/scenario/single-causes.h"
#include "model/supply/fragility.h"
#include "model/support/message.h"

#include "ns3/queue.h"
#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-injector.h"

#include <algorithm>
#include <boost/algorithm/cxx11/none_of.hpp>

namespace ns3::supply
{
namespace
{
bool
MayTakeSupplies(const SingleCause& cause)
{
    return cause.kind == SingleCause::SUPPLIES_OF_NODE || cause.kind == SingleCause::RISK;
}

/// A flow that has ended before the failure takes effect would seem to have survived it.
void
RequireTrafficOutlastsCause(const Study& study,
                            const TrafficGenerator& traffic,
                            const SingleCause& cause,
                            const Time& at)
{
    const Objects nodes =
        MayTakeSupplies(cause) ? AllOf<SupplyDependency>(NodeContainer::GetGlobal()) : Objects();
    const Time battery = Longest(nodes, "HoldUpTime") + Longest(nodes, "GeneratorTime");
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        Require(at + battery < traffic.GetLastSending(flow),
                "{} would measure nothing, as a flow sends its last packet before {}; raise {} or "
                "lower {}",
                Option{"sweep"},
                battery.IsZero() ? "the failure" : "the batteries run out",
                Option{"duration"},
                Option{"failAt"});
    }
}

void
AddConnectedFlowToSwept(Results::Swept& swept,
                        const TrafficGenerator& traffic,
                        size_t flow,
                        const TrafficGenerator::Outcome& outcome)
{
    const DeliveryStats& stats = outcome.stats;
    // Under TCP, flows that share a link also hold each other up a little.
    const bool isHit = stats.GetLost() > 0 || stats.longestOutage > traffic.GetInterval(flow);
    const bool lostItsLast =
        !outcome.losses.empty() && outcome.losses.back().sent >= traffic.GetLastSending(flow);
    ++swept.flows;
    swept.hit += isHit ? 1 : 0;
    swept.unrecovered += lostItsLast ? 1 : 0;
    swept.lost += stats.GetLost();
    swept.lostInLoops += stats.lostInLoops;
    swept.lateFromLoops += stats.lateFromLoops;
    swept.lostToCongestion += stats.lost[DeliveryStats::CONGESTION];
    swept.totalOutage += stats.longestOutage.GetSeconds();
    swept.worstOutage = std::max(swept.worstOutage, stats.longestOutage.GetSeconds());
}

/// Whether a failure that no packet meets can be trusted to change nothing. A script may react to
/// any failure, news of one may overflow a queue that is nearly full, and under TCP its packets
/// show as slight stalls.
bool
AreFailuresElsewhereHarmless(const SimulatedNetwork& network)
{
    constexpr double LIGHT_LOAD = 0.1;
    const Study& study = network.study;
    const auto* protocol = dynamic_cast<const BuiltInProtocol*>(&network.protocol);
    double bandwidth = 0;
    for (const FlowDemand& demand : network.demands)
    {
        bandwidth += demand.bandwidth;
    }
    return study.given && !study.options.prepare && !study.options.tcp &&
           study.options.traffic == TrafficPattern::CONSTANT &&
           bandwidth <= LIGHT_LOAD * network.links.slowestRate && protocol &&
           protocol->IgnoresFailuresElsewhere(NodeContainer::GetGlobal());
}

/// Whether a repair leaves the network as if it were new, once the protocol has settled.
bool
ForgetsFailures(const SimulatedNetwork& network)
{
    const Objects nodes = AllOf<SupplyDependency>(NodeContainer::GetGlobal());
    return !network.protocolSendsPackets &&
           (Longest(nodes, "HoldUpTime") + Longest(nodes, "GeneratorTime") +
            Longest(nodes, "BootTime"))
               .IsZero();
}

/**
 * The sweep of one protocol. Most of its time would go into building networks, and into causes far
 * from any flow. So where AreFailuresElsewhereHarmless(), the traffic first runs with nothing down.
 * That run stands for each cause that takes down nothing that its packets crossed. And a network
 * that ForgetsFailures() is repaired and used again.
 */
class ProtocolSweep
{
  public:
    ProtocolSweep(const Study& study, size_t run, Notes& notes)
        : m_study(study),
          m_scenario(study.snapshot->scenario),
          m_run(run),
          m_notes(notes)
    {
    }

    /// @throws Interrupted
    std::vector<Results::Swept> Run(const std::vector<SingleCause>& causes)
    {
        LogSweepStart(m_study, m_run, causes.size());
        Build();
        if (AreFailuresElsewhereHarmless(*m_network))
        {
            m_mayReuse = ForgetsFailures(*m_network);
            // The causes that this run stands for must be ones that the traffic outlasts, too.
            const auto slowest = std::find_if(causes.begin(), causes.end(), MayTakeSupplies);
            RunQuietly(slowest == causes.end() ? causes[0] : *slowest);
        }
        std::vector<Results::Swept> sweep;
        for (const SingleCause& cause : causes)
        {
            m_done = static_cast<double>(sweep.size()) / static_cast<double>(causes.size());
            if (!m_study.GoOn(m_run, m_done))
            {
                throw Interrupted();
            }
            sweep.push_back(IsOffAllWays(cause) ? *m_quiet
                                                : RunTraffic(cause, cause.ListEvents(m_scenario)));
            sweep.back().cause = cause.ToPublic();
            LogSweptCause(m_study, sweep.back());
        }
        return sweep;
    }

  private:
    void Build()
    {
        m_network.reset();
        m_network = SimulatedNetwork::BuildPlanned(m_study, m_run, 0);
        m_notes.Add(m_network->notes);
        m_notes.Add(FitReassemblyToTraffic(*m_network));
        m_packetsSent = 0;
        m_uses = 0;
    }

    void RunQuietly(const SingleCause& outlasted)
    {
        const Results::Swept swept = RunTraffic(outlasted, {});
        const size_t nodes = m_scenario.topology.nodes.size();
        m_isCrossed.resize(nodes + m_scenario.topology.links.size());
        for (uint32_t arc = 0; arc < 2 * m_scenario.topology.links.size(); ++arc)
        {
            if (m_network->GetSnapshot().GetDevice(arc)->GetQueue()->GetTotalReceivedPackets() > 0)
            {
                const Topology::Link& link = m_scenario.topology.links[arc / 2];
                m_isCrossed[link.from] = m_isCrossed[link.to] = m_isCrossed[nodes + arc / 2] = true;
            }
        }
        m_quiet = swept.hit == 0 ? std::optional(swept) : std::nullopt;
    }

    bool IsOffAllWays(const SingleCause& cause) const
    {
        const auto isCrossed = [&](uint32_t element) { return m_isCrossed[element]; };
        return m_quiet && boost::algorithm::none_of(
                              ListVictims(m_described.Describe(), cause.ListEvents(m_scenario)),
                              isCrossed);
    }

    void Change(const std::vector<Network::Event>& events, bool fail, const Time& at) const
    {
        for (const Network::Event& event : events)
        {
            const Cause cause = m_network->GetSnapshot().CauseOf(event);
            if (fail)
            {
                Fragility::SpareNone(cause);
            }
            m_injector->Change(cause.Find(), fail, at);
        }
    }

    /// Leaves a network in which nothing is down, and that has warmed up.
    void Renew()
    {
        // The monitor keeps every lost packet and every flow, and each question goes through them.
        constexpr uint64_t MOST_PACKETS = 50'000;
        constexpr size_t MOST_FLOWS = 200;
        if (m_uses > 0 && m_mayReuse && m_uses * m_study.CountFlows() < MOST_FLOWS &&
            m_packetsSent < MOST_PACKETS && !EventLoop::IsRunningOut())
        {
            Change(m_failed, false, Simulator::Now());
            m_network->loop->RunFor(m_network->timing.settling + m_network->links.transit +
                                    MilliSeconds(1));
            return;
        }
        if (m_uses > 0)
        {
            m_injector = nullptr;
            Build();
        }
        m_network->shareDone = m_done;
        m_network->WarmUp();
        m_injector = CreateObject<FailureInjector>();
    }

    /// @param cause one that the traffic must outlast
    /// @param failed what fails
    Results::Swept RunTraffic(const SingleCause& cause, const std::vector<Network::Event>& failed)
    {
        Renew();
        ++m_uses;
        m_network->shareDone = m_done;
        TrafficGenerator traffic(*m_network);
        const Time at = Simulator::Now() + Seconds(GetFailureWindow(m_study.options).first);
        Change(m_failed = failed, true, at);
        traffic.Start(at);
        RequireTrafficOutlastsCause(m_study, traffic, cause, at);
        m_network->loop->RunFor(Seconds(m_study.options.duration));
        FailureState atEnd(m_study.PlanOf(m_run), m_network->GetSnapshot());
        traffic.Drain();

        Results::Swept swept{};
        const std::vector<TrafficGenerator::Outcome> outcomes = traffic.GetOutcomes(true);
        for (size_t flow = 0; flow < outcomes.size(); ++flow)
        {
            m_packetsSent += outcomes[flow].stats.sent;
            const auto& out = m_study.PlanOf(m_run).results.rows[flow].maintenance;
            if (atEnd.IsConnected(flow) && !(out && out->losesService))
            {
                AddConnectedFlowToSwept(swept, traffic, flow, outcomes[flow]);
            }
            else
            {
                ++swept.cutOff;
            }
        }
        return swept;
    }

    const Study& m_study;
    const Scenario& m_scenario;
    Network m_described{m_scenario.ToNetwork()};
    size_t m_run;
    Notes& m_notes;
    double m_done{0};
    bool m_mayReuse{false};
    std::optional<Results::Swept> m_quiet; ///< With nothing down, if that may stand for causes.
    std::vector<bool> m_isCrossed;         ///< By its packets: the nodes, and then the links.

    // The network in hand.
    std::unique_ptr<SimulatedNetwork> m_network;
    Ptr<FailureInjector> m_injector;
    std::vector<Network::Event> m_failed;
    size_t m_uses{0};
    uint64_t m_packetsSent{0};
};
} // namespace

SweepResults
RunSweeps(const Study& study)
{
    std::vector<SingleCause> causes;
    for (Network::Event::Kind kind : study.options.sweep)
    {
        const std::vector<SingleCause> more =
            ListCauses(study.snapshot->scenario, SingleCause::FromPublic({kind, 0}).kind);
        causes.insert(causes.end(), more.begin(), more.end());
    }
    SweepResults results;
    if (causes.empty())
    {
        results.notes.Add("The network has no cause of the kinds to sweep.");
        return results;
    }
    results.notes.Add(Text("In the sweep each cause fails alone at {} s, for good. Flows whose "
                           "ends it cuts apart or takes down are left out. An outage is a flow's "
                           "longest, to within the time between its packets.",
                           GetFailureWindow(study.options).first));
    if (HasMaintenance(study.snapshot->scenario))
    {
        results.notes.Add("The sweep also leaves out the flows that the maintenance has broken.");
    }
    try
    {
        for (size_t run = 0; run < study.runs.size(); ++run)
        {
            results.runs.push_back(ProtocolSweep(study, run, results.notes).Run(causes));
        }
    }
    catch (const Interrupted&)
    {
        results.isPartial = true;
    }
    return results;
}
} // namespace ns3::supply

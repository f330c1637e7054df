// SPDX-License-Identifier: GPL-2.0-only

#include "cause-sweep.h"

#include "helper/live-attributes.h"
#include "helper/simulation/failure-state.h"
#include "helper/simulation/study-log.h"
#include "helper/traffic/reassembly.h"
#include "helper/traffic/traffic-generator.h"
#include "model/scenario/single-causes.h"
#include "model/support/message.h"
#include "timeline-failures.h"

#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-injector.h"

#include <algorithm>
#include <functional>

namespace ns3::supply
{
namespace
{
/// @param cause of the kind SUPPLY, it stands for all the supplies of a node
void
ScheduleSweptFailure(const NetworkSnapshot& snapshot, const Network::Event& cause, const Time& at)
{
    const SupplySet indices = cause.kind == Network::Event::SUPPLY
                                  ? snapshot.scenario.dependencies[cause.index]
                                  : SupplySet{cause.index};
    const auto injector = CreateObject<FailureInjector>();
    for (uint32_t index : indices)
    {
        injector->Change(snapshot.CauseOf({cause.kind, index}).Find(), true, at);
    }
}

/// A flow that has ended before the failure takes effect would seem to have survived it.
void
RequireTrafficOutlastsCause(const Study& study,
                            const TrafficGenerator& traffic,
                            const Network::Event& cause,
                            const Time& at)
{
    const bool mayTakeSupplies =
        cause.kind == Network::Event::SUPPLY || cause.kind == Network::Event::RISK;
    const Time battery =
        mayTakeSupplies ? Longest(AllOf<SupplyDependency>(NodeContainer::GetGlobal()), "HoldUpTime")
                        : Time();
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        Require(at + battery < traffic.GetLastSending(flow),
                Option{"sweep"},
                " would measure nothing, as a flow sends its last packet before ",
                battery.IsZero() ? "the failure" : "the batteries run out",
                "; raise ",
                Option{"duration"},
                " or lower ",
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
    swept.lostToCongestion += stats.lost[DeliveryStats::CONGESTION];
    swept.totalOutage += stats.longestOutage.GetSeconds();
    swept.worstOutage = std::max(swept.worstOutage, stats.longestOutage.GetSeconds());
}

Results::Swept
RunTrafficUnderOneCause(Study& study,
                        size_t run,
                        const Network::Event& cause,
                        const std::function<bool()>& goOn)
{
    SimulatedNetwork network(study, run, 0, goOn);
    FitReassemblyToTraffic(study, network);
    network.WarmUp();
    const Time at = Simulator::Now() + Seconds(GetFailureWindow(study.options).first);
    ScheduleSweptFailure(network.GetSnapshot(), cause, at);
    const TrafficGenerator traffic(network, at);
    RequireTrafficOutlastsCause(study, traffic, cause, at);
    network.loop->RunFor(Seconds(study.options.duration));
    FailureState atEnd(study, run, network.GetSnapshot());
    traffic.Drain();

    Results::Swept swept{cause};
    const std::vector<TrafficGenerator::Outcome> outcomes = traffic.GetOutcomes(true);
    for (size_t flow = 0; flow < outcomes.size(); ++flow)
    {
        if (atEnd.IsConnected(flow))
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

/// @throws Interrupted, and then gives nothing: part of a sweep could not be compared with others.
std::vector<Results::Swept>
SweepUnderOneProtocol(Study& study, size_t run, const std::vector<Network::Event>& causes)
{
    LogSweepStart(study, run, causes.size());
    std::vector<Results::Swept> sweep;
    const auto goOn = [&] {
        return study.GoOn(run,
                          static_cast<double>(sweep.size()) / static_cast<double>(causes.size()));
    };
    for (const Network::Event& cause : causes)
    {
        if (!goOn())
        {
            throw Interrupted();
        }
        sweep.push_back(RunTrafficUnderOneCause(study, run, cause, goOn));
        LogSweptCause(study, sweep.back());
    }
    return sweep;
}
} // namespace

void
RunSweeps(Study& study)
{
    if (study.options.sweep.empty() || study.results.partial)
    {
        return;
    }
    std::vector<Network::Event> causes;
    for (auto kind : study.options.sweep)
        for (auto c : ListCauses(study.snapshot->scenario, static_cast<SingleCause::Kind>(kind)))
            causes.push_back(c.ToPublic());
    if (causes.empty())
    {
        study.Note("The network has no cause of the kinds to sweep.");
        return;
    }
    study.Note(Text("In the sweep each cause fails alone at ",
                    GetFailureWindow(study.options).first,
                    " s, for good. Flows whose ends it cuts apart or takes down are left out. An "
                    "outage is a flow's longest, to within the time between its packets."));
    try
    {
        for (size_t run = 0; run < study.results.runs.size(); ++run)
        {
            study.results.runs[run].sweep = SweepUnderOneProtocol(study, run, causes);
        }
    }
    catch (const Interrupted&)
    {
        study.results.partial = true;
    }
}
} // namespace ns3::supply

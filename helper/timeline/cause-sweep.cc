// SPDX-License-Identifier: GPL-2.0-only

#include "cause-sweep.h"

#include "helper/live-attributes.h"
#include "helper/options/study-options.h"
#include "helper/simulation/failure-state.h"
#include "helper/simulation/study-log.h"
#include "helper/traffic/reassembly.h"
#include "helper/traffic/traffic-generator.h"
#include "model/scenario/single-causes.h"
#include "model/support/message.h"

#include "ns3/simulator.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-failure-injector.h"

#include <algorithm>
#include <functional>

namespace ns3::supply
{
namespace
{
void
ScheduleSweptFailure(const NetworkSnapshot& snapshot, const SingleCause& cause, const Time& at)
{
    const auto injector = CreateObject<FailureInjector>();
    for (const Network::Event& event : cause.ListEvents(snapshot.scenario))
    {
        injector->Change(snapshot.CauseOf(event).Find(), true, at);
    }
}

/// A flow that has ended before the failure takes effect would seem to have survived it.
void
RequireTrafficOutlastsCause(const Study& study,
                            const TrafficGenerator& traffic,
                            const SingleCause& cause,
                            const Time& at)
{
    const bool mayTakeSupplies =
        cause.kind == SingleCause::SUPPLIES_OF_NODE || cause.kind == SingleCause::RISK;
    const Objects nodes =
        mayTakeSupplies ? AllOf<SupplyDependency>(NodeContainer::GetGlobal()) : Objects();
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
    swept.lostToCongestion += stats.lost[DeliveryStats::CONGESTION];
    swept.totalOutage += stats.longestOutage.GetSeconds();
    swept.worstOutage = std::max(swept.worstOutage, stats.longestOutage.GetSeconds());
}

Results::Swept
RunTrafficUnderOneCause(SimulatedNetwork& network, const SingleCause& cause)
{
    const Study& study = network.study;
    network.WarmUp();
    const Time at = Simulator::Now() + Seconds(GetFailureWindow(study.options).first);
    ScheduleSweptFailure(network.GetSnapshot(), cause, at);
    const TrafficGenerator traffic(network, at);
    RequireTrafficOutlastsCause(study, traffic, cause, at);
    network.loop->RunFor(Seconds(study.options.duration));
    FailureState atEnd(study.PlanOf(network.run), network.GetSnapshot());
    traffic.Drain();

    Results::Swept swept{cause.ToPublic()};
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

/// @throws Interrupted
std::vector<Results::Swept>
SweepUnderOneProtocol(const Study& study,
                      size_t run,
                      const std::vector<SingleCause>& causes,
                      Notes& notes)
{
    LogSweepStart(study, run, causes.size());
    std::vector<Results::Swept> sweep;
    for (const SingleCause& cause : causes)
    {
        const double done = static_cast<double>(sweep.size()) / static_cast<double>(causes.size());
        if (!study.GoOn(run, done))
        {
            throw Interrupted();
        }
        const auto network = SimulatedNetwork::BuildPlanned(study, run, 0);
        network->shareDone = done;
        notes.Add(network->notes);
        notes.Add(FitReassemblyToTraffic(*network));
        sweep.push_back(RunTrafficUnderOneCause(*network, cause));
        LogSweptCause(study, sweep.back());
    }
    return sweep;
}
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
    try
    {
        for (size_t run = 0; run < study.runs.size(); ++run)
        {
            results.runs.push_back(SweepUnderOneProtocol(study, run, causes, results.notes));
        }
    }
    catch (const Interrupted&)
    {
        results.isPartial = true;
    }
    return results;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "study-log.h"

#include "model/scenario/cause-names.h"
#include "model/support/message.h"

#include "ns3/log.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3
{
NS_LOG_COMPONENT_DEFINE("SupplyStudy");
}

namespace ns3::supply
{
namespace
{
std::string
NameLoggedFlow(const Study& study, size_t flow)
{
    const Scenario& scenario = study.snapshot->scenario;
    const Scenario::Flow& ends = scenario.flows[flow];
    return Text("flow {} ({} to {})",
                flow,
                scenario.topology.nodes[ends.source].label,
                scenario.topology.nodes[ends.target].label);
}

std::string
NameLoggedCause(const CauseNames& names, const Network::Event& cause)
{
    return names.DescribeInFull(cause);
}

std::string
NameLoggedCause(const Study& study, const Network::Event& cause)
{
    return NameLoggedCause(CauseNames(study.snapshot->scenario, CauseNames::LABELS), cause);
}

std::string
ListLoggedDraw(const Study& study, const std::vector<bool>& down)
{
    const NetworkSnapshot& snapshot = *study.snapshot;
    const CauseNames names(snapshot.scenario, CauseNames::LABELS);
    std::vector<std::string> list;
    for (size_t event = 0; event < snapshot.causes.size(); ++event)
    {
        if (down[event])
        {
            // Only a channel that joins a node to itself is no part of the scenario.
            const std::optional<Network::Event> named = snapshot.Name(snapshot.causes[event]);
            list.push_back(named ? NameLoggedCause(names, *named)
                                 : Text("channel ", snapshot.causes[event].id));
        }
    }
    return list.empty() ? "nothing" : boost::join(list, ", ");
}

std::string
DescribeLoggedOutcome(const std::optional<Time>& delay, bool connected, bool hadWay)
{
    if (delay)
    {
        return Text("delivers in ", delay->GetSeconds(), " s");
    }
    if (!connected)
    {
        return "fails, and is disconnected";
    }
    return hadWay ? "fails, though it has a path to take" : "fails, though its ends are connected";
}

std::string
NameLoggedSweptCause(const Study& study, const SingleCause& cause)
{
    return CauseNames(study.snapshot->scenario, CauseNames::LABELS).Describe(cause);
}
} // namespace

void
LogRehearsalStart(const Study& study, size_t run)
{
    NS_LOG_INFO("run " << study.NameOf(run) << " starts a rehearsal with nothing down");
}

void
LogTrialsStart(const Study& study, size_t run)
{
    NS_LOG_INFO("run " << study.NameOf(run) << " starts " << study.options.trials
                       << (study.options.rare ? " rare-event trials" : " plain trials"));
}

void
LogTrialDraw(const Study& study, uint64_t trial, size_t firstFlow, const Sampler::Draw& draw)
{
    NS_LOG_INFO("trial " << trial << " takes down " << ListLoggedDraw(study, draw.down)
                         << (study.options.rare
                                 ? Text(" for flow ", firstFlow, ", with weight ", draw.weight)
                                 : ""));
}

void
LogTrialOutcome(const Study& study,
                uint64_t trial,
                size_t flow,
                const std::optional<Time>& delay,
                bool connected,
                bool hadWay)
{
    NS_LOG_INFO("trial " << trial << ": " << NameLoggedFlow(study, flow) << ' '
                         << DescribeLoggedOutcome(delay, connected, hadWay));
}

void
LogTimelineStart(const Study& study, size_t run)
{
    NS_LOG_INFO("run " << study.NameOf(run) << " starts a timeline of " << study.options.duration
                       << " s");
}

void
LogTimelineOutcome(const Study& study, const RunResults& measured)
{
    for (const Scenario::Event& change : measured.run.changes)
    {
        NS_LOG_INFO("timeline: " << NameLoggedCause(study, {change.kind, change.supply})
                                 << (change.fail ? " went down at " : " came up at ") << change.time
                                 << " s");
    }
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const DeliveryStats& stats = measured.rows[flow].timeline->stats;
        NS_LOG_INFO("timeline: " << NameLoggedFlow(study, flow) << " delivered " << stats.received
                                 << " of " << stats.sent);
    }
}

void
LogSweepStart(const Study& study, size_t run, size_t causes)
{
    NS_LOG_INFO("run " << study.NameOf(run) << " starts a sweep of " << causes << " causes");
}

void
LogSweptCause(const Study& study, const Results::Swept& swept)
{
    NS_LOG_INFO(
        "sweep: losing " << NameLoggedSweptCause(study, SingleCause::FromPublic(swept.cause))
                         << " hit " << swept.hit << " of " << swept.flows
                         << " connected flows, and cut off " << swept.cutOff);
}
} // namespace ns3::supply

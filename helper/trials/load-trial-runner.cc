// SPDX-License-Identifier: GPL-2.0-only

#include "load-trial-runner.h"

#include "helper/live-attributes.h"
#include "helper/protocols/built-in.h"
#include "helper/queue-discs.h"
#include "helper/traffic/reassembly.h"
#include "model/reliability/cascade.h"
#include "model/reliability/hazards.h"
#include "model/supply/outages.h"
#include "model/support/streams.h"
#include "trial-network.h"

#include "ns3/simulator.h"
#include "ns3/supply-routing.h"

#include <algorithm>

namespace ns3::supply
{
namespace
{
constexpr size_t MOST_KEPT_OUTCOMES = 10'000;

/// The packets that wait at each point-to-point device.
std::vector<uint32_t>
ListBacklogs(const NetworkSnapshot& snapshot)
{
    std::vector<uint32_t> backlogs;
    for (uint32_t arc = 0; arc < 2 * snapshot.scenario.topology.links.size(); ++arc)
    {
        if (const auto device = snapshot.GetDevice(arc))
        {
            const Ptr<QueueDisc> disc = GetQueueDisc(device);
            backlogs.push_back(device->GetQueue()->GetNPackets() +
                               (disc ? disc->GetNPackets() : 0));
        }
    }
    return backlogs;
}

/// A backlog that grows by less than this only swings.
bool
IsBacklogSteady(uint32_t before, uint32_t after)
{
    constexpr uint32_t SWING = 10;
    return after <= before + before / 10 + SWING;
}

/// The nodes and links of the snapshot's graph that a run's packets can meet. That is all of them,
/// unless each flow keeps to its planned paths.
std::set<uint32_t>
ListElementsInUse(const Study& study, const RunPlan& plan)
{
    const Network& graph = study.snapshot->graph;
    std::set<uint32_t> elements;
    const auto isTied = [](const FlowRouting& routing) {
        return routing.isTied && !routing.unknown;
    };
    if (!std::all_of(plan.routing.begin(), plan.routing.end(), isTied))
    {
        while (elements.size() < graph.GetNNodes() + graph.Describe().links.size())
        {
            elements.insert(elements.size());
        }
        return elements;
    }
    for (size_t flow = 0; flow < study.CountFlows(); ++flow)
    {
        const Scenario::Flow& ends = study.snapshot->scenario.flows[flow];
        elements.insert({ends.source, ends.target});
        const Route& route = plan.routing[flow].planned;
        for (size_t k = 0; k < route.paths.size(); ++k)
        {
            elements.insert(route.paths[k].begin(), route.paths[k].end());
            for (uint32_t link : route.links[k])
            {
                elements.insert(graph.GetNNodes() + link);
            }
        }
    }
    return elements;
}
} // namespace

LoadTrialRunner::LoadTrialRunner(const Study& study, size_t run, const Rehearsal& rehearsal)
    : m_study(study),
      m_run(run),
      m_reseeds(rehearsal.reseeds),
      m_options(study.options),
      m_loaded(study.With(m_options)),
      m_isRepeatable(!rehearsal.remembers && study.options.traffic == TrafficPattern::CONSTANT),
      m_mayCascade(MayCascade(study.snapshot->graph.Describe())),
      m_elements(ListElementsInUse(study, study.PlanOf(run)))
{
    m_options.trials = 0;
    m_heedsEvents = study.IsScripted() || m_mayCascade || study.PlanOf(run).HeedsSupplies();
}

DemandShares
LoadTrialRunner::Try(const Sampler::Draw& draw, uint64_t block, double done)
{
    if (!m_study.GoOn(m_run, done))
    {
        return {};
    }
    // Most draws take down what an earlier one did, and the packets would do the same again.
    const std::vector<bool> key = m_heedsEvents ? draw.down : ListStruck(draw.down);
    if (const auto known = m_outcomes.find(key); known != m_outcomes.end())
    {
        return known->second;
    }
    try
    {
        const DemandShares shares = Simulate(draw, m_isRepeatable ? 0 : block, done);
        // In a cascade of batteries the ages themselves matter, and no two draws have the same.
        const bool dependsOnAges = !draw.ages.empty() && m_mayCascade;
        if (m_isRepeatable && !dependsOnAges && m_outcomes.size() < MOST_KEPT_OUTCOMES)
        {
            m_outcomes[key] = shares;
        }
        return shares;
    }
    catch (const Interrupted&)
    {
        return {};
    }
}

std::vector<bool>
LoadTrialRunner::ListStruck(const std::vector<bool>& down) const
{
    const Network& graph = m_study.snapshot->graph;
    std::vector<bool> struck;
    struck.reserve(m_elements.size());
    for (uint32_t element : m_elements)
    {
        struck.push_back(IsStruck(graph, element, down));
    }
    return struck;
}

DemandShares
LoadTrialRunner::Simulate(const Sampler::Draw& draw, uint64_t block, double done)
{
    const BlockRunNumber runNumber(m_reseeds ? block : 0);
    auto built = SimulatedNetwork::BuildPlanned(m_loaded, m_run, block);
    built->shareDone = done;
    m_notes.Add(built->notes);
    TrialNetwork trial(std::move(built));
    SimulatedNetwork& network = trial.GetNetwork();
    // Some queue discs drop at random.
    m_isRepeatable = m_isRepeatable && !HasQueueDiscs();
    // Probes start only with a flow's traffic.
    const Objects sources = AllOf<SupplyRouting>(NodeContainer::GetGlobal());
    const bool probes = std::any_of(sources.begin(), sources.end(), UsesProbes);
    const Time warmUp = Seconds(*m_options.load) + (probes ? network.timing.settling : Time());
    m_options.duration = warmUp.GetSeconds() + *m_options.load;
    m_notes.Add(FitReassemblyToTraffic(network));

    trial.Apply(draw, {});
    network.loop->RunFor(network.timing.settling + MicroSeconds(1));
    const Time from = Simulator::Now() + warmUp;
    TrafficGenerator traffic(network, block);
    traffic.Start();
    network.loop->RunFor(warmUp);
    const std::vector<uint32_t> before = ListBacklogs(network.GetSnapshot());
    network.loop->RunFor(Seconds(*m_options.load));
    const std::vector<uint32_t> after = ListBacklogs(network.GetSnapshot());
    traffic.Drain();
    DemandShares shares = CountShares(traffic, from);
    shares.isUnsteady = !std::equal(before.begin(), before.end(), after.begin(), IsBacklogSteady);
    shares.isDisturbed = !trial.IsJustDrawDown(draw);
    return shares;
}

DemandShares
LoadTrialRunner::CountShares(const TrafficGenerator& traffic, const Time& from) const
{
    DemandShares shares;
    double all = 0;
    double counted = 0;
    const std::vector<TrafficGenerator::Outcome> outcomes = traffic.GetOutcomes(true);
    for (size_t flow = 0; flow < outcomes.size(); ++flow)
    {
        const Scenario::Flow& ends = m_study.snapshot->scenario.flows[flow];
        const double bandwidth = m_study.demands[flow].bandwidth;
        const bool isEndDown =
            Outages::Get().IsCrashed(ends.source) || Outages::Get().IsCrashed(ends.target);
        all += bandwidth;
        shares.endsDown += isEndDown ? bandwidth : 0;
        const uint64_t sentInAll = traffic.SentBefore(flow, Time::Max());
        const uint64_t sent = sentInAll - traffic.SentBefore(flow, from);
        const double perPacket = bandwidth / m_study.demands[flow].rate;
        counted += perPacket * static_cast<double>(sent);
        if (isEndDown && !m_study.endsFail)
        {
            continue;
        }
        // Some protocols refuse packets without telling the monitor.
        uint64_t lost = sentInAll - std::min(sentInAll, outcomes[flow].stats.sent);
        uint64_t congested = 0;
        for (const PacketLoss& loss : outcomes[flow].losses)
        {
            lost += loss.sent >= from ? 1 : 0;
            congested += loss.sent >= from && loss.cause == DeliveryStats::CONGESTION ? 1 : 0;
        }
        shares.lost += perPacket * static_cast<double>(std::min(lost, sent));
        shares.congested += perPacket * static_cast<double>(congested);
    }
    counted = counted > 0 ? counted : 1;
    return {shares.lost / counted, shares.congested / counted, shares.endsDown / all, 1, true};
}
} // namespace ns3::supply

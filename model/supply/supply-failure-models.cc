// SPDX-License-Identifier: GPL-2.0-only

#include "supply-failure-models.h"

#include "fragility.h"
#include "live-disc.h"
#include "live-model.h"
#include "model/reliability/cascade-hazards.h"
#include "model/reliability/events.h"
#include "model/reliability/repair-time.h"
#include "model/reliability/route-check.h"
#include "model/reliability/smallest-cuts.h"
#include "model/support/message.h"
#include "propagation.h"

#include "ns3/assert.h"
#include "ns3/node-list.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3
{
using supply::Cause;
using supply::Propagation;

namespace
{
bool
IsAttached(const Node& node, const Ptr<Channel>& channel)
{
    for (uint32_t i = 0; i < node.GetNDevices(); ++i)
    {
        if (node.GetDevice(i)->GetChannel() == channel)
        {
            return true;
        }
    }
    return false;
}

/// The first channel between two nodes, but one that is not taken if there is any.
uint32_t
ChooseChannel(const Node& from, const Node& to, const std::vector<supply::LiveModel::Edge>& taken)
{
    // Pairs of whether it is taken and its id, so that the least is the one wanted.
    std::pair<bool, uint32_t> best{true, supply::LiveModel::NO_CHANNEL};
    for (uint32_t i = 0; i < from.GetNDevices(); ++i)
    {
        const Ptr<Channel> channel =
            from.GetDevice(i)->IsBridge() ? nullptr : from.GetDevice(i)->GetChannel();
        if (channel && IsAttached(to, channel))
        {
            const auto isThis = [&](const auto& edge) { return edge.channel == channel->GetId(); };
            const bool isTaken = std::any_of(taken.begin(), taken.end(), isThis);
            best = std::min(best, {isTaken, channel->GetId()});
        }
    }
    return best.second;
}

/// The cut whose events are likeliest to be down together; the first of equals.
supply::EventSet
LikeliestOf(const std::vector<supply::EventSet>& cuts, const supply::Network& network)
{
    if (supply::Events::HasFurtherEvents(network) && !cuts.empty())
    {
        // They are then in order of probability, with batteries and fragility counted.
        return cuts[0];
    }
    supply::EventSet likeliest;
    double highest = -1;
    for (const supply::EventSet& cut : cuts)
    {
        if (const double probability = supply::AllDown(network.GetEventProbabilities(), cut);
            probability > highest)
        {
            highest = probability;
            likeliest = cut;
        }
    }
    return likeliest;
}

bool
IsState(const Ptr<Fallible>& what)
{
    const auto risk = DynamicCast<SharedRisk>(what);
    return risk && risk->IsState();
}

/// A model's own times to repair are not those that routes are chosen and evaluated with.
void
WarnOfUnpredictedBatteries()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const auto dependency = (*node)->GetObject<SupplyDependency>();
        const auto power =
            dependency ? supply::LiveModel::ReadPower(*dependency) : supply::Network::Power();
        if (supply::GetReserve(power) == 0)
        {
            continue;
        }
        for (const Ptr<SupplyNode>& feed : dependency->GetSupplies())
        {
            if (feed->GetFailureProbability() > 0 && supply::LiveModel::ReadRepair(*feed).mean == 0)
            {
                supply::Warn(
                    "routes and predictions do not know the times of RecurringFailures, and take "
                    "outages to outlast batteries; set ns3::Fallible::MeanRepairTime");
                return;
            }
        }
    }
}
} // namespace

NS_OBJECT_ENSURE_REGISTERED(IndependentFailures);
NS_OBJECT_ENSURE_REGISTERED(RecurringFailures);
NS_OBJECT_ENSURE_REGISTERED(RegionalFailure);
NS_OBJECT_ENSURE_REGISTERED(SmallestCutFailure);

TypeId
IndependentFailures::GetTypeId()
{
    static TypeId tid = TypeId("ns3::IndependentFailures")
                            .SetParent<FailureModel>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<IndependentFailures>();
    return tid;
}

int64_t
IndependentFailures::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

void
IndependentFailures::Start()
{
    std::vector<Ptr<Fallible>> down;
    // One number picks the state: it is counted down by each one's probability.
    std::optional<double> forStates;
    for (const Ptr<Fallible>& what : Cause::ListAll())
    {
        const double probability = what->GetFailureProbability();
        bool occurs = false;
        if (IsState(what))
        {
            const double left = forStates ? *forStates : m_uniform->GetValue();
            occurs = left >= 0 && left < probability;
            forStates = left - probability;
        }
        else
        {
            occurs = m_uniform->GetValue() < probability;
        }
        if (occurs)
        {
            down.push_back(what);
        }
    }
    HoldOnly(down);
}

TypeId
RecurringFailures::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::RecurringFailures")
            .SetParent<FailureModel>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<RecurringFailures>()
            .AddAttribute("MeanRepairTime",
                          "The mean time to repair of whatever has no MeanRepairTime of its own.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&RecurringFailures::m_meanRepairTime),
                          MakeTimeChecker(TimeStep(1)))
            .AddAttribute(
                "UpTime",
                "If set, it draws the seconds to each failure, and everything is up at the start.",
                PointerValue(),
                MakePointerAccessor(&RecurringFailures::m_upTime),
                MakePointerChecker<RandomVariableStream>())
            .AddAttribute(
                "DownTime",
                "If set, it draws the seconds to each repair, in place of any MeanRepairTime.",
                PointerValue(),
                MakePointerAccessor(&RecurringFailures::m_downTime),
                MakePointerChecker<RandomVariableStream>());
    return tid;
}

int64_t
RecurringFailures::AssignStreams(int64_t stream)
{
    for (const auto& variable : {Ptr<RandomVariableStream>(m_uniform), m_upTime, m_downTime})
    {
        if (variable)
        {
            variable->SetStream(stream);
        }
        ++stream;
    }
    return 3;
}

void
RecurringFailures::Start()
{
    for (EventId& event : m_events)
    {
        event.Cancel();
    }
    m_all = Cause::ListAll();
    if (const auto end = std::remove_if(m_all.begin(), m_all.end(), IsState); end != m_all.end())
    {
        supply::Warn("states have no durations, so recurring failures leave them out");
        m_all.erase(end, m_all.end());
    }
    m_events.resize(m_all.size());
    WarnOfUnpredictedBatteries();
    Propagation::Get().Together([&] {
        for (uint32_t id = 0; id < m_events.size(); ++id)
        {
            Enter(id,
                  !m_upTime && m_uniform->GetValue() < m_all[id]->GetFailureProbability(),
                  true);
        }
    });
}

void
RecurringFailures::Stop()
{
    for (EventId& event : m_events)
    {
        event.Cancel();
    }
    FailureModel::Stop();
}

void
RecurringFailures::Enter(uint32_t id, bool down, bool isFirst)
{
    NS_ASSERT_MSG(id < m_all.size() && m_events.size() == m_all.size(),
                  "each thing that can fail has an event");
    Hold(m_all[id], down);
    const double p = m_all[id]->GetFailureProbability();
    const Ptr<RandomVariableStream> given = down ? m_downTime : m_upTime;
    if (!given && !m_upTime && p == (down ? 1 : 0))
    {
        return; // It is always down, or never.
    }
    const Time& own = m_all[id]->m_meanRepairTime;
    const supply::Network::Repair repair{(own.IsZero() ? m_meanRepairTime : own).GetSeconds(),
                                         m_all[id]->m_repairTimeDeviation.GetSeconds()};
    double seconds = 0;
    if (given)
    {
        seconds = given->GetValue();
    }
    else if (down && repair.deviation > 0)
    {
        const supply::RepairTime lognormal(repair);
        double age = 0;
        if (isFirst)
        {
            const double forLength = m_uniform->GetValue();
            age = lognormal.DrawAge(forLength, m_uniform->GetValue());
        }
        seconds = lognormal.DrawLength(age, m_uniform->GetValue()) - age;
    }
    else
    {
        // A mean time up of r (1 - p) / p beside a mean time down of r leaves it down for the
        // share p.
        seconds = -(repair.mean * (down ? 1 : (1 - p) / p)) * std::log(m_uniform->GetValue());
    }
    // A longer wait, such as the infinite one for p = 0, would overflow the clock.
    if (seconds < (Time::Max() - Simulator::Now()).GetSeconds() / 2)
    {
        m_events[id] = Simulator::Schedule(std::max(Seconds(seconds), TimeStep(1)),
                                           &RecurringFailures::Enter,
                                           this,
                                           id,
                                           !down,
                                           false);
    }
}

TypeId
RegionalFailure::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::RegionalFailure").SetParent<FailureModel>().SetGroupName("SupplyRouting");
    return tid;
}

RegionalFailure::RegionalFailure(const supply::Position& centre, double radius)
    : m_centre(centre),
      m_radius(radius)
{
    // A malformed region is refused now, and not when the model starts.
    [[maybe_unused]] const supply::Disc checked(centre, radius);
}

void
RegionalFailure::Start()
{
    std::vector<Ptr<Fallible>> down;
    for (const Cause& cause : supply::ListTouched(supply::Disc(m_centre, m_radius)))
    {
        // In the paper's model links and nodes are perfect, and stay so in a region.
        if (const Ptr<Fallible> what = cause.Peek();
            what && (cause.kind == supply::Network::Event::SUPPLY || what->CanFail()))
        {
            down.push_back(what);
        }
    }
    HoldOnly(down);
}

TypeId
SmallestCutFailure::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SmallestCutFailure").SetParent<FailureModel>().SetGroupName("SupplyRouting");
    return tid;
}

SmallestCutFailure::SmallestCutFailure(std::vector<NodeContainer> paths,
                                       bool endsFail,
                                       std::vector<std::vector<Ptr<Channel>>> links,
                                       bool targetsFail)
    : m_paths(std::move(paths)),
      m_endsFail(endsFail),
      m_links(std::move(links)),
      m_targetsFail(targetsFail)
{
    if (m_paths.empty() || m_paths.size() > supply::MOST_PATHS)
    {
        supply::Refuse("the worst case needs a route of one to six paths, not ", m_paths.size());
    }
    for (size_t k = 0; k < m_paths.size() && !m_links.empty(); ++k)
    {
        supply::Require(m_links.size() == m_paths.size() &&
                            m_links[k].size() + 1 == m_paths[k].GetN(),
                        "the worst case needs a link for each hop of each path, or none at all");
    }
}

void
SmallestCutFailure::Start()
{
    // Each path gets vertices of its own. The model joins up what they share.
    std::vector<uint32_t> nodes;
    std::vector<supply::LiveModel::Edge> edges;
    std::vector<supply::Path> paths(m_paths.size());
    std::vector<supply::LinkPath> links(m_paths.size());
    for (size_t k = 0; k < m_paths.size(); ++k)
    {
        for (uint32_t i = 0; i < m_paths[k].GetN(); ++i)
        {
            const uint32_t vertex = paths[k].emplace_back(nodes.size());
            nodes.push_back(m_paths[k].Get(i)->GetId());
            if (i > 0)
            {
                const uint32_t channel =
                    m_links.empty()
                        ? ChooseChannel(*m_paths[k].Get(i - 1), *m_paths[k].Get(i), edges)
                        : m_links[k][i - 1]->GetId();
                links[k].push_back(edges.size());
                edges.push_back({vertex - 1, vertex, channel, 0});
            }
        }
    }
    // A cascade may start anywhere, so the other nodes follow.
    const std::set<uint32_t> onPaths(nodes.begin(), nodes.end());
    for (uint32_t id = 0; !Propagation::Get().GetCouplings().empty() && id < NodeList::GetNNodes();
         ++id)
    {
        if (onPaths.count(id) == 0)
        {
            nodes.push_back(id);
        }
    }
    const supply::LiveModel model(nodes, edges, false);
    const supply::FailingEnds ends(m_endsFail, m_endsFail || m_targetsFail);
    const supply::Network whole(model.description);
    const std::optional<supply::Network> exempt =
        paths[0].empty() ? std::nullopt
                         : supply::ExemptEnds(
                               whole,
                               supply::ListUncountedEnds(paths[0].front(), paths[0].back(), ends));
    const supply::Network& network = exempt ? *exempt : whole;
    const std::vector<supply::EventSet> cuts =
        supply::NameSmallestCuts(network, supply::RouteHazards(network, paths, ends, links));
    std::vector<Ptr<Fallible>> down;
    for (uint32_t event : LikeliestOf(cuts, network))
    {
        const Cause cause = model.CauseOf(network.GetEvent(event));
        supply::Fragility::SpareNone(cause);
        down.push_back(cause.Find());
    }
    HoldOnly(down);
}
} // namespace ns3

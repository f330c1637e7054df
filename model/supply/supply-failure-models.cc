// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-failure-models.h"

#include "../reliability/bounds.h"
#include "../support/message.h"
#include "all-supplies.h"
#include "propagation.h"

#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3
{
using supply::AllSupplies;
using supply::Propagation;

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
    SupplyContainer down;
    for (const Ptr<SupplyNode>& supply : AllSupplies::Get().byId)
    {
        if (m_uniform->GetValue() < supply->GetFailureProbability())
        {
            down.push_back(supply);
        }
    }
    SetDown(down);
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
                          "The mean of the exponential time to repair.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&RecurringFailures::m_meanRepairTime),
                          MakeTimeChecker(TimeStep(1)))
            .AddAttribute("UpTime",
                          "If set, the seconds to each failure; supplies then start up.",
                          PointerValue(),
                          MakePointerAccessor(&RecurringFailures::m_upTime),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute("DownTime",
                          "If set, the seconds to each repair.",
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
    m_events.resize(AllSupplies::Get().byId.size());
    Propagation::Get().Together([&] {
        for (uint32_t id = 0; id < m_events.size(); ++id)
        {
            Enter(id,
                  !m_upTime &&
                      m_uniform->GetValue() < AllSupplies::Get().byId[id]->GetFailureProbability());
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
RecurringFailures::Enter(uint32_t id, bool down)
{
    const Ptr<SupplyNode> supply = AllSupplies::Get().byId[id];
    SetDown(supply, down);
    m_events[id].Cancel();
    const double p = supply->GetFailureProbability();
    const Ptr<RandomVariableStream> given = down ? m_downTime : m_upTime;
    if (!given && !m_upTime && p == (down ? 1 : 0))
    {
        return;
    }
    const double mean = m_meanRepairTime.GetSeconds() * (down ? 1 : (1 - p) / p);
    const double seconds = given ? given->GetValue() : -mean * std::log(m_uniform->GetValue());
    if (seconds < (Time::Max() - Simulator::Now()).GetSeconds() / 2)
    {
        m_events[id] = Simulator::Schedule(std::max(Seconds(seconds), TimeStep(1)),
                                           &RecurringFailures::Enter,
                                           this,
                                           id,
                                           !down);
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
    if (!(radius >= 0) ||
        (centre.geographic && !(std::abs(centre.y) <= 90 && std::abs(centre.x) <= 360)))
    {
        supply::Refuse("a region needs a latitude from -90 to 90, a longitude, and a radius that "
                       "is not negative");
    }
}

void
RegionalFailure::Start()
{
    SupplyContainer down;
    for (const Ptr<SupplyNode>& node : AllSupplies::Get().byId)
    {
        if (node->GetPosition() && supply::Distance(*node->GetPosition(), m_centre) <= m_radius)
        {
            down.push_back(node);
        }
    }
    SetDown(down);
}

TypeId
SmallestCutFailure::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SmallestCutFailure").SetParent<FailureModel>().SetGroupName("SupplyRouting");
    return tid;
}

SmallestCutFailure::SmallestCutFailure(std::vector<NodeContainer> paths, bool endsFail)
    : m_paths(std::move(paths)),
      m_endsFail(endsFail)
{
    if (m_paths.empty() || m_paths.size() > 2)
    {
        supply::Refuse("the worst case needs a route of one path or two, not ", m_paths.size());
    }
}

void
SmallestCutFailure::Start()
{
    const SupplyContainer& all = AllSupplies::Get().byId;
    std::vector<supply::Hazards> route;
    const uint32_t spared = m_endsFail ? 0 : 1;
    for (const NodeContainer& path : m_paths)
    {
        supply::Hazards& hazards = route.emplace_back();
        for (uint32_t i = spared; i + spared < path.GetN(); ++i)
        {
            std::set<uint32_t> ids;
            for (const Ptr<SupplyNode>& node : SupplyDependency::Of(path.Get(i))->GetSupplies())
            {
                ids.insert(node->GetId());
            }
            if (!ids.empty())
            {
                hazards.emplace_back(ids.begin(), ids.end());
            }
        }
    }
    SupplyContainer worst;
    double likeliest = -1;
    for (const supply::SupplySet& cut : supply::SmallestCuts(route))
    {
        SupplyContainer down;
        double probability = 1;
        for (uint32_t id : cut)
        {
            probability *= down.emplace_back(all[id])->GetFailureProbability();
        }
        if (probability > likeliest)
        {
            likeliest = probability;
            worst = down;
        }
    }
    SetDown(worst);
}
} // namespace ns3

// SPDX-License-Identifier: GPL-2.0-only

#include "supply-failure-injector.h"

#include "cause.h"
#include "model/support/message.h"
#include "propagation.h"

#include "ns3/assert.h"
#include "ns3/log.h"
#include "ns3/simulator.h"

namespace ns3
{
namespace
{
/// Keeps models as long as the simulation, because their events may hold plain pointers.
struct KeptModels
{
    std::vector<Ptr<FailureModel>> models;
};

Time
DelayUntil(const Time& at)
{
    if (at < Simulator::Now())
    {
        supply::Refuse("cannot fail or repair anything at {} s, which is in the past",
                       at.GetSeconds());
    }
    return at - Simulator::Now();
}
} // namespace

NS_OBJECT_ENSURE_REGISTERED(FailureInjector);

TypeId
FailureInjector::GetTypeId()
{
    static TypeId tid = TypeId("ns3::FailureInjector")
                            .SetParent<Object>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<FailureInjector>();
    return tid;
}

void
FailureInjector::Fail(const Ptr<SupplyNode>& supply, const Time& at)
{
    Change(supply, true, at);
}

void
FailureInjector::Repair(const Ptr<SupplyNode>& supply, const Time& at)
{
    Change(supply, false, at);
}

void
FailureInjector::FailLink(const Ptr<Channel>& channel, const Time& at)
{
    Change(FallibleLink::Of(channel), true, at);
}

void
FailureInjector::RepairLink(const Ptr<Channel>& channel, const Time& at)
{
    Change(FallibleLink::Of(channel), false, at);
}

void
FailureInjector::FailNode(const Ptr<Node>& node, const Time& at)
{
    Change(SupplyDependency::Of(node), true, at);
}

void
FailureInjector::RepairNode(const Ptr<Node>& node, const Time& at)
{
    Change(SupplyDependency::Of(node), false, at);
}

void
FailureInjector::FailRisk(const Ptr<SharedRisk>& risk, const Time& at)
{
    Change(risk, true, at);
}

void
FailureInjector::RepairRisk(const Ptr<SharedRisk>& risk, const Time& at)
{
    Change(risk, false, at);
}

void
FailureInjector::Change(const Ptr<Fallible>& what, bool fail, const Time& at)
{
    if (!what)
    {
        supply::Refuse("cannot fail or repair a null supply or risk");
    }
    if (m_changes.count(at) == 0)
    {
        Simulator::Schedule(DelayUntil(at), &FailureInjector::Apply, Ptr<FailureInjector>(this));
    }
    m_changes[at].emplace_back(what, fail);
}

void
FailureInjector::Apply()
{
    NS_LOG_STATIC_TEMPLATE_DEFINE("SupplyFailure");
    NS_ASSERT_MSG(!m_changes.empty(), "each call was scheduled for one time's changes");
    const auto due = m_changes.extract(m_changes.begin());
    supply::Propagation::Get().Together([&] {
        for (const auto& [what, fail] : due.mapped())
        {
            NS_LOG_INFO("the injector " << (fail ? "holds down " : "releases ")
                                        << supply::Cause::Of(*what).Describe());
            fail ? what->Fail() : what->Repair();
        }
    });
}

void
FailureInjector::Draw(const Time& at)
{
    Simulator::Schedule(DelayUntil(at), &FailureModel::Start, m_models.front());
}

void
FailureInjector::Add(const Ptr<FailureModel>& model, const Time& start, const Time& stop)
{
    if (!model || stop < start)
    {
        supply::Refuse("a failure model must exist, and must not stop before it starts");
    }
    Simulator::Schedule(DelayUntil(start), &FailureModel::Start, model);
    if (stop != Time::Max())
    {
        Simulator::Schedule(DelayUntil(stop), &FailureModel::Stop, model);
    }
    SimulationSingleton<KeptModels>::Get()->models.push_back(m_models.emplace_back(model));
}

void
FailureInjector::SetSimulator(std::shared_ptr<const supply::SupplySimulator> simulator)
{
    supply::Propagation::Get().SetSimulator(std::move(simulator));
}

int64_t
FailureInjector::AssignStreams(int64_t stream)
{
    int64_t used = 0;
    for (const Ptr<FailureModel>& model : m_models)
    {
        used += model->AssignStreams(stream + used);
    }
    return used;
}
} // namespace ns3

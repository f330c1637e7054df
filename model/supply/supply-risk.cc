// SPDX-License-Identifier: GPL-2.0-only

#include "supply-risk.h"

#include "cause.h"
#include "failure-signals.h"
#include "fallible-list.h"
#include "live-disc.h"
#include "model/support/message.h"
#include "supply-dependency.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"

#include <algorithm>
#include <utility>

namespace ns3
{
NS_OBJECT_ENSURE_REGISTERED(SharedRisk);

TypeId
SharedRisk::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SharedRisk")
            .SetParent<Fallible>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<SharedRisk>()
            .AddAttribute("Name",
                          "Its name in results. If empty, risk-ID.",
                          StringValue(""),
                          MakeStringAccessor(&SharedRisk::m_name),
                          MakeStringChecker())
            .AddAttribute("FailureProbability",
                          "The probability that the risk has struck.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&SharedRisk::SetFailureProbability,
                                             &SharedRisk::GetFailureProbability),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute(
                "Maintenance",
                "It is planned work, which routes ignore and predictions count. "
                "Give it a FailureProbability of 1.",
                BooleanValue(false),
                MakeBooleanAccessor(&SharedRisk::SetMaintenance, &SharedRisk::IsMaintenance),
                MakeBooleanChecker());
    return tid;
}

SharedRisk::SharedRisk()
    : m_id(supply::FallibleList::Get().risks.size())
{
    supply::FallibleList::Get().risks.emplace_back(this);
}

std::string
SharedRisk::GetName() const
{
    return m_name.empty() ? supply::Text("risk-", m_id) : m_name;
}

void
SharedRisk::SetMaintenance(bool isMaintenance)
{
    m_isMaintenance = isMaintenance;
    supply::FailureSignals::Get().modelChanged();
}

void
SharedRisk::AddSupply(const Ptr<SupplyNode>& supply)
{
    supply::Require(PeekPointer(supply) != nullptr, "a null supply cannot be at risk");
    Add(supply);
}

void
SharedRisk::AddNode(const Ptr<Node>& node)
{
    supply::Require(PeekPointer(node) != nullptr, "a null node cannot be at risk");
    Add(SupplyDependency::Of(node));
}

void
SharedRisk::AddLink(const Ptr<Channel>& channel)
{
    Add(FallibleLink::Of(channel));
}

void
SharedRisk::AddDisc(const supply::Position& centre, double radius)
{
    const std::vector<supply::Cause> touched = supply::ListTouched(supply::Disc(centre, radius));
    supply::Require(!touched.empty(),
                    "the disc of risk '{}' touches nothing that has a position",
                    GetName());
    for (const supply::Cause& cause : touched)
    {
        Add(cause.Find());
    }
}

void
SharedRisk::Add(const Ptr<Fallible>& member)
{
    if (std::count(member->m_risks.begin(), member->m_risks.end(), this) == 0)
    {
        m_members.push_back(member);
        member->m_risks.push_back(this);
        supply::FailureSignals::Get().modelChanged();
        member->Reconsider();
    }
}

supply::Cause
SharedRisk::Identify() const
{
    return {supply::Network::Event::RISK, m_id};
}

void
SharedRisk::Reconsider()
{
    for (const Ptr<Fallible>& member : m_members)
    {
        member->Reconsider();
    }
}

void
SharedRisk::DoDispose()
{
    for (const Ptr<Fallible>& member : std::exchange(m_members, {}))
    {
        auto& risks = member->m_risks;
        risks.erase(std::remove(risks.begin(), risks.end(), this), risks.end());
    }
    Fallible::DoDispose();
}
} // namespace ns3

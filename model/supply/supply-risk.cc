// SPDX-License-Identifier: GPL-2.0-only

#include "supply-risk.h"

#include "cause.h"
#include "failure-signals.h"
#include "fallible-list.h"
#include "live-disc.h"
#include "model/support/message.h"
#include "model/support/streams.h"
#include "supply-dependency.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"

#include <algorithm>
#include <array>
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
                          "The risk's name in results. If it is empty, the name is risk-ID.",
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
                "The risk is planned work, which routes ignore and predictions count. "
                "Give it a FailureProbability of 1.",
                BooleanValue(false),
                MakeBooleanAccessor(&SharedRisk::SetMaintenance, &SharedRisk::IsMaintenance),
                MakeBooleanChecker())
            .AddAttribute("State",
                          "The risk is a state, of which at most one holds at a time, such as "
                          "one outcome of a grid. It has no time to repair and no fragile member.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&SharedRisk::SetState, &SharedRisk::IsState),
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
SharedRisk::SetState(bool isState)
{
    m_isState = isState;
    supply::FailureSignals::Get().modelChanged();
}

int64_t
SharedRisk::AssignStreams(int64_t stream)
{
    m_uniform = supply::Stream(stream);
    return 1;
}

void
SharedRisk::AddSupply(const Ptr<SupplyNode>& supply, double fragility)
{
    supply::Require(PeekPointer(supply) != nullptr, "a null supply cannot be at risk");
    Add(supply, fragility);
}

void
SharedRisk::AddNode(const Ptr<Node>& node, double fragility)
{
    supply::Require(PeekPointer(node) != nullptr, "a null node cannot be at risk");
    Add(SupplyDependency::Of(node), fragility);
}

void
SharedRisk::AddLink(const Ptr<Channel>& channel, double fragility)
{
    Add(FallibleLink::Of(channel), fragility);
}

void
SharedRisk::AddDisc(const supply::Position& centre,
                    double radius,
                    double supplyFragility,
                    double nodeFragility,
                    double linkFragility)
{
    const std::vector<supply::Cause> touched = supply::ListTouched(supply::Disc(centre, radius));
    supply::Require(!touched.empty(),
                    "the disc of risk '{}' touches nothing that has a position",
                    GetName());
    for (const supply::Cause& cause : touched)
    {
        const double fragility =
            std::array{supplyFragility, linkFragility, nodeFragility}.at(cause.kind);
        if (fragility != 0)
        {
            Add(cause.Find(), fragility);
        }
    }
}

void
SharedRisk::Add(const Ptr<Fallible>& member, double fragility)
{
    supply::CheckProbability(fragility);
    const auto [entry, isNew] = m_places.emplace(PeekPointer(member), m_members.size());
    if (isNew)
    {
        m_members.push_back(member);
        m_effects.push_back({fragility});
        member->m_risks.push_back(this);
    }
    else if (fragility <= m_effects[entry->second].fragility)
    {
        return;
    }
    m_effects[entry->second].fragility = fragility;
    supply::FailureSignals::Get().modelChanged();
    Apply(entry->second);
}

void
SharedRisk::Apply(size_t place)
{
    Effect& effect = m_effects[place];
    if (HasFailed() && effect.fragility < 1 && !effect.falls)
    {
        if (!m_uniform)
        {
            AssignStreams(supply::FRAGILITY_STREAMS + m_id);
        }
        effect.falls = m_uniform->GetValue() < effect.fragility;
    }
    const bool isDown = HasFailed() && effect.falls.value_or(true);
    if (std::exchange(effect.isDown, isDown) != isDown)
    {
        Fallible& member = *m_members[place];
        member.m_strikes = isDown ? member.m_strikes + 1 : member.m_strikes - 1;
        member.Reconsider();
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
    for (size_t place = 0; place < m_members.size(); ++place)
    {
        if (!HasFailed())
        {
            m_effects[place].falls.reset();
        }
        Apply(place);
    }
}

void
SharedRisk::DoDispose()
{
    for (size_t place = 0; place < m_members.size(); ++place)
    {
        std::vector<const Fallible*>& risks = m_members[place]->m_risks;
        const auto own = std::find(risks.begin(), risks.end(), this);
        if (own != risks.end())
        {
            risks.erase(own);
        }
        m_members[place]->m_strikes -= m_effects[place].isDown ? 1 : 0;
    }
    m_members.clear();
    m_effects.clear();
    m_places.clear();
    Fallible::DoDispose();
}
} // namespace ns3

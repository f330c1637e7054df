// SPDX-License-Identifier: GPL-2.0-only

#include "supply-node.h"

#include "cause.h"
#include "fallible-list.h"
#include "model/support/message.h"
#include "propagation.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"

#include <utility>

namespace ns3
{
using supply::FallibleList;
using supply::Propagation;

NS_OBJECT_ENSURE_REGISTERED(SupplyNode);

TypeId
SupplyNode::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::SupplyNode")
            .SetParent<Fallible>()
            .SetGroupName("SupplyRouting")
            .AddConstructor<SupplyNode>()
            .AddAttribute("Name",
                          "A name that no other supply has. If it is empty, the name is supply-ID.",
                          StringValue(""),
                          MakeStringAccessor(&SupplyNode::SetName, &SupplyNode::GetName),
                          MakeStringChecker())
            .AddAttribute("FailureProbability",
                          "The probability that the supply is down.",
                          DoubleValue(0.01),
                          MakeDoubleAccessor(&SupplyNode::SetFailureProbability,
                                             &SupplyNode::GetFailureProbability),
                          MakeDoubleChecker<double>(0, 1))
            .AddAttribute("Up",
                          "Whether the supply is up now.",
                          TypeId::ATTR_GET,
                          BooleanValue(true),
                          MakeBooleanAccessor(&SupplyNode::IsUp),
                          MakeBooleanChecker())
            .AddTraceSource("State",
                            "The supply went down (false) or came up (true).",
                            MakeTraceSourceAccessor(&SupplyNode::m_up),
                            "ns3::TracedValueCallback::Bool");
    return tid;
}

SupplyContainer
SupplyNode::GetAll()
{
    return FallibleList::Get().byId;
}

Ptr<SupplyNode>
SupplyNode::Find(const std::string& name)
{
    const FallibleList& all = FallibleList::Get();
    const auto found = all.idByName.find(name);
    if (found == all.idByName.end())
    {
        return nullptr;
    }
    return all.byId[found->second];
}

SupplyNode::SupplyNode()
    : m_id(FallibleList::Get().byId.size())
{
    FallibleList::Get().byId.emplace_back(this);
}

SupplyNode::~SupplyNode() = default;

void
SupplyNode::DoDispose()
{
    m_dependents.clear();
    m_host = nullptr;
    Fallible::DoDispose();
}

void
SupplyNode::SetName(std::string name)
{
    auto& names = FallibleList::Get().idByName;
    if (name.empty())
    {
        name = supply::Text("supply-", m_id);
        while (name != m_name && names.count(name) != 0)
        {
            name += '_';
        }
    }
    if (names.emplace(name, m_id).first->second != m_id)
    {
        supply::Refuse("there is already a supply named '", name, "'");
    }
    if (name != m_name)
    {
        names.erase(std::exchange(m_name, name));
    }
}

supply::Cause
SupplyNode::Identify() const
{
    return {supply::Network::Event::SUPPLY, m_id};
}

void
SupplyNode::Reconsider()
{
    Propagation::Get().Touch(this);
}

void
SupplyNode::DependOn(const NodeContainer& nodes)
{
    std::vector<uint32_t> ids;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        SupplyDependency::Of(*node);
        ids.push_back((*node)->GetId());
    }
    Propagation::Get().Couple({m_id, ids});
}

void
SupplyNode::MustReach(const Ptr<Node>& node, const Ptr<Node>& target)
{
    supply::Require(node && target, "a supply cannot reach a null node, or from one");
    Propagation::Get().Couple({m_id, {}, {}, {{node->GetId(), target->GetId()}}});
}

void
SupplyNode::SetNode(const Ptr<Node>& node)
{
    if (m_host)
    {
        supply::Refuse("supply '", m_name, "' is already a node");
    }
    m_host = SupplyDependency::Of(node);
    m_host->m_hosted.emplace_back(this);
    Propagation::Get().Couple({m_id, {}, {node->GetId()}});
    Propagation::Get().Touch(m_host);
}
} // namespace ns3

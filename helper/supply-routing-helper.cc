// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/supply-routing-helper.h"

#include "../model/routing/routing-protocol.h"
#include "attribute-text.h"

#include "ns3/string.h"

namespace ns3
{
template <typename Base>
void
BasicSupplyRoutingHelper<Base>::Set(const std::string& name, const AttributeValue& value)
{
    TypeId::AttributeInformation info;
    if (!SupplyRouting::GetTypeId().LookupAttributeByName(name, &info))
    {
        supply::Refuse("ns3::SupplyRouting has no attribute '", name, "'");
    }
    m_attributes[name] = supply::CheckedValue(name, *info.checker, value);
}

template <typename Base>
BasicSupplyRoutingHelper<Base>*
BasicSupplyRoutingHelper<Base>::Copy() const
{
    return new BasicSupplyRoutingHelper(*this);
}

template <typename Base>
Ptr<typename BasicSupplyRoutingHelper<Base>::Protocol>
BasicSupplyRoutingHelper<Base>::Create(Ptr<Node> node) const
{
    if (!node->GetObject<SupplyRouting>())
    {
        node->AggregateObject(CreateObject<SupplyRouting>());
    }
    for (const auto& [name, value] : m_attributes)
    {
        node->GetObject<SupplyRouting>()->SetAttribute(name, *value);
    }
    using Family =
        std::conditional_t<std::is_same_v<Base, Ipv4RoutingHelper>, supply::V4, supply::V6>;
    return CreateObject<supply::RoutingProtocol<Family>>();
}

template class BasicSupplyRoutingHelper<Ipv4RoutingHelper>;
template class BasicSupplyRoutingHelper<Ipv6RoutingHelper>;
} // namespace ns3

// SPDX-License-Identifier: GPL-2.0-only

#include "supply-routing-helper.h"

#include "model/routing/routing-protocol.h"
#include "node-settings.h"

namespace ns3
{
template <typename Base>
void
BasicSupplyRoutingHelper<Base>::Set(const std::string& name, const AttributeValue& value)
{
    supply::AddValue(m_attributes, SupplyRouting::GetTypeId(), name, value);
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
    supply::Configure<SupplyRouting>(node, m_attributes);
    using Family =
        std::conditional_t<std::is_same_v<Base, Ipv4RoutingHelper>, supply::V4, supply::V6>;
    return CreateObject<supply::RoutingProtocol<Family>>();
}

template class BasicSupplyRoutingHelper<Ipv4RoutingHelper>;
template class BasicSupplyRoutingHelper<Ipv6RoutingHelper>;
} // namespace ns3

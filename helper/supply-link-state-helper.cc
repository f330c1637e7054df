// SPDX-License-Identifier: GPL-2.0-only

#include "supply-link-state-helper.h"

#include "model/link-state/link-state-protocol.h"
#include "node-settings.h"

#include "ns3/enum.h"

namespace ns3
{
template <typename Base>
BasicLinkStateHelper<Base>::BasicLinkStateHelper(LinkStateRouting::Repair repair)
{
    Set("Repair", EnumValue(repair));
}

template <typename Base>
void
BasicLinkStateHelper<Base>::Set(const std::string& name, const AttributeValue& value)
{
    supply::AddValue(m_attributes, LinkStateRouting::GetTypeId(), name, value);
}

template <typename Base>
BasicLinkStateHelper<Base>*
BasicLinkStateHelper<Base>::Copy() const
{
    return new BasicLinkStateHelper(*this);
}

template <typename Base>
Ptr<typename BasicSupplyRoutingHelper<Base>::Protocol>
BasicLinkStateHelper<Base>::Create(Ptr<Node> node) const
{
    supply::Configure<LinkStateRouting>(node, m_attributes);
    return supply::linkstate::MakeProtocol<
        std::conditional_t<std::is_same_v<Base, Ipv4RoutingHelper>, supply::V4, supply::V6>>();
}

template class BasicLinkStateHelper<Ipv4RoutingHelper>;
template class BasicLinkStateHelper<Ipv6RoutingHelper>;
} // namespace ns3

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_LINK_STATE_HELPER_H
#define SUPPLY_LINK_STATE_HELPER_H

#include "supply-routing-helper.h"

#include "ns3/supply-link-state.h"

namespace ns3
{
/**
 * @ingroup supply-routing
 * Installs the link-state protocol, alone or in a list: pass it to
 * InternetStackHelper::SetRoutingHelper().
 * @tparam Base Ipv4RoutingHelper or Ipv6RoutingHelper
 */
template <typename Base>
class BasicLinkStateHelper : public Base
{
  public:
    /// Makes a helper that leaves the Repair attribute at its default.
    BasicLinkStateHelper() = default;

    /**
     * Makes a helper that sets the Repair attribute.
     * @param repair NONE for plain link-state routing, or a kind of local repair
     */
    explicit BasicLinkStateHelper(LinkStateRouting::Repair repair);

    /**
     * Sets an attribute of ns3::LinkStateRouting. A node has one set for both IP versions.
     * @param name the attribute
     * @param value its value
     * @throws supply::Error for an unknown attribute, or a value that it does not take.
     */
    void Set(const std::string& name, const AttributeValue& value);

    /**
     * Copies the helper, with its attributes.
     * @return the copy, which the caller must delete
     */
    BasicLinkStateHelper* Copy() const override;

    /**
     * Makes the protocol for a node, and gives the node its ns3::LinkStateRouting if it has none.
     * @param node the node that is to run it
     * @return the protocol
     */
    Ptr<typename BasicSupplyRoutingHelper<Base>::Protocol> Create(Ptr<Node> node) const override;

  private:
    std::map<std::string, Ptr<AttributeValue>> m_attributes; ///< The attributes that were set.
};

using LinkStateHelper = BasicLinkStateHelper<Ipv4RoutingHelper>;     ///< The helper for IPv4.
using Ipv6LinkStateHelper = BasicLinkStateHelper<Ipv6RoutingHelper>; ///< The helper for IPv6.
} // namespace ns3

#endif // SUPPLY_LINK_STATE_HELPER_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_HELPER_H
#define SUPPLY_ROUTING_HELPER_H

#include "ns3/ipv4-routing-helper.h"
#include "ns3/ipv6-routing-helper.h"
#include "ns3/supply-routing.h"

#include <map>
#include <type_traits>

namespace ns3
{
/**
 * @ingroup supply-routing
 * Installs the protocol, alone or in a list: pass it to InternetStackHelper::SetRoutingHelper().
 * @tparam Base Ipv4RoutingHelper or Ipv6RoutingHelper
 */
template <typename Base>
class BasicSupplyRoutingHelper : public Base
{
  public:
    /// The base class of the protocol.
    using Protocol = std::conditional_t<std::is_same_v<Base, Ipv4RoutingHelper>,
                                        Ipv4RoutingProtocol,
                                        Ipv6RoutingProtocol>;

    /**
     * Sets an attribute of ns3::SupplyRouting. A node has one set for both IP versions.
     * @param name the attribute
     * @param value its value
     * @throws supply::Error for an unknown attribute, or a value that it does not take.
     */
    void Set(const std::string& name, const AttributeValue& value);

    /**
     * Copies the helper, with its attributes.
     * @return the copy, which the caller must delete
     */
    BasicSupplyRoutingHelper* Copy() const override;

    /**
     * Makes the protocol for a node, and gives the node its ns3::SupplyRouting if it has none.
     * @param node the node that is to run it
     * @return the protocol
     */
    Ptr<Protocol> Create(Ptr<Node> node) const override;

  private:
    std::map<std::string, Ptr<AttributeValue>> m_attributes; ///< The attributes that were set.
};

using SupplyRoutingHelper = BasicSupplyRoutingHelper<Ipv4RoutingHelper>;     ///< The IPv4 helper.
using Ipv6SupplyRoutingHelper = BasicSupplyRoutingHelper<Ipv6RoutingHelper>; ///< The IPv6 helper.
} // namespace ns3

#endif // SUPPLY_ROUTING_HELPER_H

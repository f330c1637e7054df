// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_ROUTE_CHOICE_H
#define SUPPLY_ROUTING_ROUTE_CHOICE_H

#include "domain.h"

#include "ns3/supply-evaluation.h"

#include <map>

namespace ns3::supply
{
/**
 * Where a flow's paths come from: the script, or else the source's algorithm. Paths here are of the
 * topology's vertices, and so include bridges, and links are its edges.
 *
 * The gateways of a network are a search's several targets. A flow that must leave by one interface
 * is searched for in a copy of the network, without its source's other links.
 */
class RouteChoice
{
  public:
    /// Checks and stores a script's paths.
    /// @param address may be invalid
    /// @throws Error if they cannot be followed.
    static void Give(SupplyRouting& owner,
                     uint32_t target,
                     const Address& address,
                     SupplyRouting::Given given);

    /// Stores a script's constraints.
    /// @param address may be invalid
    static void Constrain(SupplyRouting& owner,
                          uint32_t target,
                          const Address& address,
                          SupplyRouting::Wanted wanted);

    /// The domain for a route to a node. InternetStackHelper installs both IP versions, of which
    /// most scripts use one, so it is IPv6 if the owner's node has no links under IPv4.
    static std::shared_ptr<Domain> MainDomainOf(const SupplyRouting& owner);

    /// The domain of an address's IP version.
    /// @return null if it is no IP address, or the owner's node does not run the protocol for it
    static std::shared_ptr<Domain> DomainOf(const SupplyRouting& owner, const Address& address);

    /// An address that has a route or constraints of its own is told from its node by a number,
    /// which is neither a node's nor a network's.
    /// @return nothing for any other address
    static std::optional<uint32_t> NumberOf(const SupplyRouting& owner, const Address& address);

    /// @param address see NumberOf()
    RouteChoice(Domain& domain,
                const SupplyRouting& owner,
                uint32_t source,
                Target target,
                std::optional<uint32_t> uplink = {},
                std::optional<uint32_t> address = {})
        : m_domain(domain),
          m_owner(owner),
          m_source(source),
          m_target(target),
          m_uplink(uplink),
          m_key(address.value_or(target))
    {
    }

    /// The route around what the knowledge has down; without knowledge, the planned one.
    Route Find(const Knowledge* knowledge) const;

    /// Algorithm 3's pair, as other ways to try where a path fails for no known reason.
    Route FindSpares(const Knowledge& knowledge) const;

    /// Of all a route's paths, whatever is down now. A gateway's failure counts.
    Evaluation Evaluate(const Route& route) const;

    bool IsGiven() const
    {
        return !m_uplink && m_owner.m_givenPaths.count(m_key) != 0;
    }

    /// What tells this flow from all others of its source.
    uint32_t GetKey() const
    {
        return m_key;
    }

    /// The source's attributes, with this flow's constraints and gateways.
    RouteOptions GetOptions() const;

    struct Attribute
    {
        Ptr<AttributeValue> value;
        std::string text; ///< With every digit, which ns-3's own text does not have.
    };

    /// The attributes that some options stand for, by name. A limit that is not set is left out.
    static std::map<std::string, Attribute> ToAttributes(const RouteOptions& options);

  private:
    /// The choice for which a script's call is meant. It numbers the address if that is new.
    /// @throws Error if the address does not lead to the target.
    static RouteChoice OfCall(SupplyRouting& owner, uint32_t target, const Address& address);

    /// @throws Error if the network has no such paths.
    Route ToVertices(const SupplyRouting::Given& given) const;
    Route GetGiven() const;
    Network KeepOnlyUplink(const Knowledge* knowledge) const;
    Route Search(const Knowledge* knowledge, const RouteOptions& options) const;

    Domain& m_domain;
    const SupplyRouting& m_owner;
    uint32_t m_source;
    Target m_target;
    std::optional<uint32_t> m_uplink; ///< The interface by which all paths must leave.
    uint32_t m_key;                   ///< Of its given paths and constraints.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_ROUTE_CHOICE_H

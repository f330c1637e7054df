// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_RISK_H
#define SUPPLY_RISK_H

#include "supply-link.h"
#include "supply-node.h"

namespace ns3
{
/**
 * @ingroup supply-routing
 * A cause that takes down all its members at once, such as a duct or a storm. Fail() makes it
 * strike. It belongs to the simulation from its creation until Simulator::Destroy(); its Config
 * path is /RiskList/ID.
 */
class SharedRisk : public Fallible
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /// Adds the risk to the simulation, with the next id.
    SharedRisk();

    /// @return the risk's index, in order of creation
    uint32_t GetId() const
    {
        return m_id;
    }

    /// @return its name in results
    std::string GetName() const;

    /// @return the Maintenance attribute
    bool IsMaintenance() const
    {
        return m_isMaintenance;
    }

    /**
     * Makes the risk strike a supply. Adding one twice is harmless.
     * @param supply the new member
     */
    void AddSupply(const Ptr<SupplyNode>& supply);

    /**
     * Makes the risk strike a node. Adding one twice is harmless.
     * @param node the new member
     */
    void AddNode(const Ptr<Node>& node);

    /**
     * Makes the risk strike a link. Adding one twice is harmless.
     * @param channel the new member
     */
    void AddLink(const Ptr<Channel>& channel);

    /**
     * Adds each supply, node and link that a disc touches now. A link is taken to run straight
     * between its ends. What has no position is left out.
     * @param centre the disc's centre
     * @param radius in kilometres, or in the plane's unit
     * @throws supply::Error if the disc is malformed or touches nothing.
     */
    void AddDisc(const supply::Position& centre, double radius);

    /// @return its supplies, its nodes' SupplyDependency and its channels' FallibleLink objects
    const std::vector<Ptr<Fallible>>& GetMembers() const
    {
        return m_members;
    }

  protected:
    /// Lets go of the members.
    void DoDispose() override;

  private:
    /// @param isMaintenance the Maintenance attribute
    void SetMaintenance(bool isMaintenance);

    /// @return its kind and id in this simulation
    supply::Cause Identify() const override;

    /// Has the state of each member worked out anew.
    void Reconsider() override;

    /**
     * Adds a member unless it is one. If the risk has struck, the member goes down at once.
     * @param member the new member
     */
    void Add(const Ptr<Fallible>& member);

    uint32_t m_id;                        ///< The index.
    std::string m_name;                   ///< Empty for risk-ID.
    std::vector<Ptr<Fallible>> m_members; ///< What it strikes.
    bool m_isMaintenance{false};          ///< The Maintenance attribute.
};
} // namespace ns3

#endif // SUPPLY_RISK_H

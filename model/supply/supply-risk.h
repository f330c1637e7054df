// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_RISK_H
#define SUPPLY_RISK_H

#include "supply-link.h"
#include "supply-node.h"

#include "ns3/random-variable-stream.h"

#include <map>

namespace ns3
{
namespace supply
{
struct Fragility;
}

/**
 * @ingroup supply-routing
 * A cause that strikes all its members at once, such as a duct or a storm. Fail() makes it strike.
 * A member fails with its fragility, which is drawn anew for each strike. It belongs to the
 * simulation from its creation until Simulator::Destroy(); its Config path is /RiskList/ID.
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

    /// @return the State attribute
    bool IsState() const
    {
        return m_isState;
    }

    /**
     * Makes the risk strike a supply. One that is added twice keeps the higher fragility.
     * @param supply the new member
     * @param fragility the probability that it fails when the risk strikes
     */
    void AddSupply(const Ptr<SupplyNode>& supply, double fragility = 1);

    /**
     * Makes the risk strike a node. One that is added twice keeps the higher fragility.
     * @param node the new member
     * @param fragility the probability that it fails when the risk strikes
     */
    void AddNode(const Ptr<Node>& node, double fragility = 1);

    /**
     * Makes the risk strike a link. One that is added twice keeps the higher fragility.
     * @param channel the new member
     * @param fragility the probability that it fails when the risk strikes
     */
    void AddLink(const Ptr<Channel>& channel, double fragility = 1);

    /**
     * Adds each supply, node and link that a disc touches now. A link is taken to run straight
     * between its ends. What has no position is left out.
     * @param centre the disc's centre
     * @param radius in kilometres, or in the plane's unit
     * @param supplyFragility the probability that a strike fails each supply; if it is 0, they are
     * left out
     * @param nodeFragility the probability that a strike fails each node; if it is 0, they are left
     * out
     * @param linkFragility the probability that a strike fails each link; if it is 0, they are left
     * out
     * @throws supply::Error if the disc is malformed or touches nothing.
     */
    void AddDisc(const supply::Position& centre,
                 double radius,
                 double supplyFragility = 1,
                 double nodeFragility = 1,
                 double linkFragility = 1);

    /**
     * Fixes the stream that decides which fragile members fail. By default it follows from the id.
     * @param stream the stream to use
     * @return how many streams it uses
     */
    int64_t AssignStreams(int64_t stream);

    /// @return its supplies, its nodes' SupplyDependency and its channels' FallibleLink objects
    const std::vector<Ptr<Fallible>>& GetMembers() const
    {
        return m_members;
    }

  protected:
    /// Lets go of the members.
    void DoDispose() override;

  private:
    friend struct supply::LiveModel;
    friend struct supply::Fragility;

    /// What the risk does to one member.
    struct Effect
    {
        double fragility; ///< The probability that a strike takes the member down.
        /// Whether the member fails in this strike or the next, once that is decided.
        std::optional<bool> falls{};
        bool isDown{false}; ///< The risk keeps the member down now.
    };

    /// @param isState the State attribute
    void SetState(bool isState);

    /**
     * Takes a member down or lets it go, as the risk's state and its fragility call for.
     * @param place the member's index in m_members
     */
    void Apply(size_t place);

    /// @param isMaintenance the Maintenance attribute
    void SetMaintenance(bool isMaintenance);

    /// @return its kind and id in this simulation
    supply::Cause Identify() const override;

    /// Has the state of each member worked out anew.
    void Reconsider() override;

    /**
     * Adds a member unless it is one. If the risk has struck, the member goes down at once.
     * @param member the new member
     * @param fragility the probability that it fails when the risk strikes
     */
    void Add(const Ptr<Fallible>& member, double fragility);

    uint32_t m_id;                              ///< The index.
    std::string m_name;                         ///< The name, or empty for risk-ID.
    std::vector<Ptr<Fallible>> m_members;       ///< What it strikes.
    bool m_isMaintenance{false};                ///< The Maintenance attribute.
    bool m_isState{false};                      ///< The State attribute.
    std::vector<Effect> m_effects;              ///< What it does to each of m_members.
    std::map<const Fallible*, size_t> m_places; ///< Each member's index in m_members.
    /// Draws which fragile members fail. It is null until it is needed.
    Ptr<UniformRandomVariable> m_uniform;
};
} // namespace ns3

#endif // SUPPLY_RISK_H

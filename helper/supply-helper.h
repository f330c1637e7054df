// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_HELPER_H
#define SUPPLY_HELPER_H

#include "ns3/net-device-container.h"
#include "ns3/random-variable-stream.h"
#include "ns3/supply-dependency.h"
#include "ns3/supply-risk.h"

#include <map>
#include <optional>

namespace ns3
{
/**
 * @ingroup supply-routing
 * Creates supplies and risks, makes nodes depend on supplies, and lets nodes and links fail. Each
 * call adds to what a node already has. Bad arguments throw supply::Error and change nothing.
 */
class SupplyHelper
{
  public:
    /**
     * Creates a supply.
     * @param name a name that no other supply has; if empty, supply-ID
     * @param failureProbability the probability that it is down
     * @param position where it is, if that is known
     * @return the supply
     */
    Ptr<SupplyNode> AddSupply(const std::string& name,
                              double failureProbability,
                              const std::optional<supply::Position>& position = {});

    /// @return the supplies that this helper created
    const SupplyContainer& GetSupplies() const
    {
        return m_supplies;
    }

    /**
     * Gives nodes a SupplyDependency without supplies, for Config paths to reach.
     * @param nodes the nodes
     */
    void Install(const NodeContainer& nodes) const;

    /**
     * Makes nodes draw on supplies. A node runs while any of its supplies does.
     * @param nodes the nodes
     * @param supplies the supplies, which each node gets
     */
    void DependsOn(const NodeContainer& nodes, const SupplyContainer& supplies) const;

    /**
     * Places a node. Otherwise its place is the x and y of its MobilityModel.
     * @param node the node
     * @param position where it is
     */
    void SetPosition(const Ptr<Node>& node, const supply::Position& position);

    /**
     * Makes each node draw on the nearest of this helper's supplies, which all need positions. A
     * node is where this helper's SetPosition() put it, or else its MobilityModel, or else its
     * SupplyDependency.
     * @param nodes the nodes
     * @param count how many supplies each gets
     */
    void DependsOnNearest(const NodeContainer& nodes, uint32_t count) const;

    /**
     * Makes each node draw on some of this helper's supplies. Their number and the choice are
     * uniform.
     * @param nodes the nodes
     * @param fewest the least number for a node
     * @param most the greatest number for a node
     */
    void DependsOnRandom(const NodeContainer& nodes, uint32_t fewest, uint32_t most);

    /**
     * Lets nodes fail of themselves.
     * @param nodes the nodes
     * @param probability the probability that each is down, independently of the others
     */
    void SetNodeFailureProbability(const NodeContainer& nodes, double probability) const;

    /**
     * Lets links fail of themselves.
     * @param devices either end of each link, or both
     * @param probability the probability that each is down, independently of the others
     */
    void SetLinkFailureProbability(const NetDeviceContainer& devices, double probability) const;

    /**
     * Creates a risk, without members.
     * @param name its name in results
     * @param probability the probability that it has struck
     * @return the risk
     */
    Ptr<SharedRisk> AddRisk(const std::string& name, double probability) const;

    /**
     * Fixes the random stream of DependsOnRandom().
     * @param stream the stream to use
     * @return how many streams it uses, which is 1
     */
    int64_t AssignStreams(int64_t stream);

  private:
    /**
     * Makes a node draw on some of this helper's supplies.
     * @param node the node
     * @param indices their places in m_supplies
     */
    void DependsOnIndices(const Ptr<Node>& node, const std::vector<uint32_t>& indices) const;

    SupplyContainer m_supplies;                       ///< The supplies that this helper created.
    std::map<uint32_t, supply::Position> m_positions; ///< The positions that were set, by node id.
    Ptr<UniformRandomVariable> m_random{CreateObject<UniformRandomVariable>()}; ///< The draws.
};
} // namespace ns3

#endif // SUPPLY_HELPER_H

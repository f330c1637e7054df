// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_NODE_H
#define SUPPLY_NODE_H

#include "supply-fallible.h"

#include "ns3/node-container.h"
#include "ns3/object.h"
#include "ns3/supply-position.h"
#include "ns3/traced-value.h"

#include <optional>
#include <vector>

namespace ns3
{
class SupplyDependency;
class SupplyNode;

namespace supply
{
class Propagation;
}

using SupplyContainer = std::vector<Ptr<SupplyNode>>; ///< Some supplies.

/**
 * @ingroup supply-routing
 * Something that nodes depend on, such as a power station. Like a Node, it belongs to the
 * simulation from its creation until Simulator::Destroy(); its Config path is /SupplyList/ID.
 */
class SupplyNode : public Fallible
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /// @return all supplies of the simulation, by id
    static SupplyContainer GetAll();

    /**
     * Looks a supply up.
     * @param name its name
     * @return the supply, or null if none has that name
     */
    static Ptr<SupplyNode> Find(const std::string& name);

    /// Adds the supply to the simulation, with the next id.
    SupplyNode();

    /// Out of line, because SupplyDependency is incomplete here.
    ~SupplyNode() override;

    /// @return the supply's index, in order of creation
    uint32_t GetId() const
    {
        return m_id;
    }

    /// @return the name
    std::string GetName() const
    {
        return m_name;
    }

    /**
     * Renames the supply.
     * @param name the new name; if empty, supply-ID
     * @throws supply::Error if another supply has that name.
     */
    void SetName(std::string name);

    /// @return where the supply is, if that is known
    std::optional<supply::Position> GetPosition() const
    {
        return m_position;
    }

    /**
     * Places the supply, for regions, risks by disc and the choice of nearest supplies.
     * @param position where it is
     */
    void SetPosition(const supply::Position& position)
    {
        m_position = position;
    }

    /// @return whether it supplies now
    bool IsUp() const
    {
        return m_up;
    }

    /**
     * Makes the supply stop while all of some nodes are down, so that failures can cascade.
     * @param nodes the nodes, which join those of any earlier call
     */
    void DependOn(const NodeContainer& nodes);

    /**
     * Declares that the supply is a node: while either is down, so is the other.
     * @param node the node
     * @throws supply::Error if the supply is a node already.
     */
    void SetNode(const Ptr<Node>& node);

    /**
     * Makes the supply run only while a working path of channels joins two nodes. After several
     * calls, any one of those pairs will do.
     * @param node the supply's own node
     * @param target the node to reach, such as a control centre
     * @throws supply::Error if either is null.
     */
    void MustReach(const Ptr<Node>& node, const Ptr<Node>& target);

  protected:
    /// Lets go of the nodes.
    void DoDispose() override;

  private:
    friend class SupplyDependency;
    friend class supply::Propagation;

    /// @return its kind and id in this simulation
    supply::Cause Identify() const override;

    /// Has the supply's state worked out anew.
    void Reconsider() override;

    /// @return the state that the supply is about to have
    bool WillBeUp() const
    {
        return !m_starved && !IsStruck();
    }

    uint32_t m_id;                              ///< The index.
    std::string m_name;                         ///< The name.
    std::optional<supply::Position> m_position; ///< Where the supply is, if that is known.
    TracedValue<bool> m_up{true};               ///< Whether it supplies now.
    bool m_starved{false};                      ///< Whether a cascade has stopped it.
    /// The dependencies of the nodes that it feeds.
    std::vector<Ptr<SupplyDependency>> m_dependents;
    Ptr<SupplyDependency> m_host; ///< The dependency of the node that it is, or null.
};
} // namespace ns3

#endif // SUPPLY_NODE_H

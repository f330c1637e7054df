// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_DEPENDENCY_H
#define SUPPLY_DEPENDENCY_H

#include "supply-node.h"

#include "ns3/application-container.h"
#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"

#include <functional>
#include <memory>
#include <optional>

namespace ns3
{
namespace supply
{
class NodeApplications;
}

/**
 * @ingroup supply-routing
 * Aggregated to a Node: the supplies that it draws on. The node crashes when the last of them goes
 * down and its battery and generator have run out, and restarts when one returns, whatever routing
 * protocol it runs. It also crashes when it fails of itself or a risk strikes it, and no battery
 * helps then.
 */
class SupplyDependency : public Fallible
{
  public:
    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Finds a node's dependency, which is created and aggregated if it has none.
     * @param node the node
     * @return its dependency
     * @throws supply::Error if the node is null.
     */
    static Ptr<SupplyDependency> Of(const Ptr<Node>& node);

    /**
     * Replaces the supplies, at any time. A node without any needs none.
     * @param supplies the new ones; one that is named twice counts once
     * @throws supply::Error if one is null.
     */
    void SetSupplies(const SupplyContainer& supplies);

    /// @return the supplies
    const SupplyContainer& GetSupplies() const
    {
        return m_supplies;
    }

    /// @return where the node is, if that was set
    std::optional<supply::Position> GetPosition() const
    {
        return m_position;
    }

    /// @param position where the node is, for regions and for risks by disc
    void SetPosition(const supply::Position& position)
    {
        m_position = position;
    }

    /**
     * Keeps the node up whatever strikes it, as the paper does with a flow's two ends. The choice
     * of routes is not affected.
     * @param exempt whether to keep it up
     */
    void SetExempt(bool exempt);

    /// @return whether the node is kept up
    bool IsExempt() const
    {
        return m_exempt;
    }

    /// @return whether the node runs: it has a supply or battery left, and has finished booting
    bool IsUp() const
    {
        return m_up;
    }

    /**
     * Has applications stop when the node crashes, and start afresh when it restarts. This also
     * sets LoseState, since a connection cannot outlive its application.
     * @param install a function that installs the applications on this node. It is called once the
     * simulation runs, and again at each restart. The start and stop times that it sets count from
     * that call.
     */
    void AddApplications(const std::function<ApplicationContainer()>& install);

  protected:
    /// Lets go of the supplies and the applications.
    void DoDispose() override;

    /// Learns its node, or lets a crash cover a stack that the node got during it.
    void NotifyNewAggregate() override;

  private:
    friend class SupplyNode;
    friend class supply::Propagation;
    friend struct supply::LiveModel;

    /// @return its kind and id in this simulation
    supply::Cause Identify() const override;

    /// Has the node's state worked out anew.
    void Reconsider() override;

    /**
     * Sets an attribute of the battery, the generator or the restart, and has routes take account
     * of it.
     * @tparam Value its type
     * @tparam Member where it is kept
     * @param value the new value
     */
    template <typename Value, Value SupplyDependency::*Member>
    void SetPower(Value value);

    /**
     * Gets an attribute of the battery, the generator or the restart.
     * @tparam Value its type
     * @tparam Member where it is kept
     * @return its value
     */
    template <typename Value, Value SupplyDependency::*Member>
    Value GetPower() const
    {
        return this->*Member;
    }

    /**
     * Sets the Supplies attribute.
     * @param names the supplies' names, between commas
     */
    void SetNames(std::string names);
    /// @return the Supplies attribute
    std::string GetNames() const;

    /**
     * Judges by the state that the supplies are about to have.
     * @return whether the node is exempt, or nothing has struck it and its supplies power it
     */
    bool IsPowered() const;

    /// @return whether the node can run without its supplies for now
    bool HasBattery() const;

    /**
     * Crashes or restarts the node, or starts its battery or its booting, as its supplies call for.
     */
    void Update();
    /// Ends the time on battery and generator.
    void EmptyBattery();

    /**
     * Lets a crash cover a device that the node got during it.
     * @param device the new device, or null for a stack
     */
    void DeviceAdded(Ptr<NetDevice> device);

    /**
     * Crashes or restarts the node, unless it is in that state.
     * @param up false for a crash
     */
    void SetUp(bool up);

    std::optional<uint32_t> m_node;             ///< The node's id, once aggregated.
    std::optional<supply::Position> m_position; ///< Where the node is, if that was set.
    SupplyContainer m_supplies;                 ///< What it draws on.
    SupplyContainer m_hosted;                   ///< The supplies that are this node.
    Time m_holdUpTime;                          ///< How long the battery lasts.
    Time m_generatorTime;                       ///< The GeneratorTime attribute.
    double m_generatorFailure{0};               ///< The GeneratorFailure attribute.
    Time m_bootTime;                            ///< How long a restart takes.
    bool m_exempt{false};                       ///< Whether the node is kept up.
    bool m_loseState{false};                    ///< A crash resets TCP.
    /// The applications that restart with the node, or null if none were added.
    std::shared_ptr<supply::NodeApplications> m_applications;
    bool m_batteryEmpty{false};               ///< Battery and generator have run out.
    TracedValue<bool> m_up{true};             ///< Whether the node runs now.
    TracedCallback<Ptr<const Packet>> m_drop; ///< A packet was lost to the crash.
};
} // namespace ns3

#endif // SUPPLY_DEPENDENCY_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_H
#define SUPPLY_ROUTING_FLOW_H

#include "installed-path.h"
#include "prober.h"
#include "route-choice.h"

#include <set>
#include <tuple>

namespace ns3::supply
{
/**
 * The traffic from one node to another or to a network, as its source sees it. It decides when the
 * flow needs new paths, and which of them to use.
 *
 * Paths are found on first use. The flow notes the settings, the edition of the network and the
 * version of the knowledge behind them, and each packet compares those with the present ones in
 * constant time. So a change costs no search for a flow that has stopped sending.
 *
 * Whether a path is intact comes from a Knowledge, which a delay or flooding feeds, or else from a
 * Prober. See "Protection" and "Detection" in doc/protocol.rst.
 */
class Flow
{
  public:
    /// Sets up what a node needs to be the far end of flows with an owner's settings.
    static void Prepare(Domain& domain, const SupplyRouting& owner, uint32_t node);

    /// @param uplink if given, all its paths leave by this interface
    /// @param address see RouteChoice::NumberOf()
    Flow(Domain& domain,
         SupplyRouting& owner,
         uint32_t source,
         Target target,
         std::optional<uint32_t> uplink,
         std::optional<uint32_t> address);

    /// Computes routes if settings, the model or (when rerouting) the knowledge have changed.
    void Update();

    /// Moves to the first path that is intact, or to the primary if none is.
    void Select();

    /// Notes that a packet is being sent, which keeps the probes going.
    void Use()
    {
        if (!m_detected)
        {
            m_prober->KeepGoing(m_source);
            Select();
        }
    }

    void ReceiveReply(uint32_t label);

    const std::vector<InstalledPath>& GetPaths() const
    {
        return m_paths;
    }

    size_t GetActive() const
    {
        return m_active;
    }

    /// Whether its packets are to be dropped at the source.
    bool IsHeldBack() const
    {
        return m_isBroken && m_owner.m_holdBack;
    }

    uint32_t GetKey() const
    {
        return m_choice.GetKey();
    }

    bool IsDuplicated() const
    {
        return m_owner.m_protection == SupplyRouting::DUPLICATE && m_hasSeveralPaths;
    }

    uint64_t NextSequence()
    {
        return ++m_sequence;
    }

    /// The same on every path, so that a failover does not change the flow's identity.
    const AddressKey& GetSourceAddress() const
    {
        return m_sourceAddress;
    }

    SupplyRouting::Route Describe();

  private:
    /// The attributes on which the paths and the detection depend, in the order of ReadSettings().
    using Settings = std::tuple<int,
                                int,
                                int,
                                Time,
                                Time,
                                bool,
                                bool,
                                uint64_t,
                                uint64_t,
                                Time,
                                double,
                                bool,
                                uint32_t>;

    Settings ReadSettings() const;
    void SetUpDetection();
    void Install(const Route& route, const Knowledge* knowledge);
    bool IsKnownIntact(size_t path) const;
    void LogPathChanges();
    std::vector<NodeContainer> GetNodes() const;
    Route GetRoute() const;
    Ptr<Node> GetFarEnd() const;
    void ConsiderRerouting();
    void RerouteAfterProbes();

    Domain& m_domain;
    SupplyRouting& m_owner;
    uint32_t m_source;
    Target m_target;
    RouteChoice m_choice;
    Settings m_settings;
    uint64_t m_edition{0};
    const Knowledge* m_detected{nullptr};  ///< For failing over; null with probes.
    const Knowledge* m_rerouting{nullptr}; ///< For rerouting after a delay; otherwise null.
    uint64_t m_selectedVersion{0};         ///< Of the knowledge behind the active path.
    uint64_t m_routedVersion{0};           ///< Of the knowledge behind the routes.
    std::vector<InstalledPath> m_paths;
    bool m_hasSeveralPaths{false}; ///< Some of them differ.
    size_t m_active{0};
    bool m_isBroken{false}; ///< No path is known to be intact.
    AddressKey m_sourceAddress{};
    uint64_t m_sequence{0};

    std::unique_ptr<Prober> m_prober; ///< Once the flow has used probes.
    bool m_detoured{false};           ///< The routes were computed with something down.
    bool m_hasSpares{false}; ///< Paths were added because of a failure that only probes see.
    EventId m_reroute;
    std::set<uint32_t> m_loggedAsBroken; ///< Labels.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_H

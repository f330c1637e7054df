// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_LINK_STATE_H
#define SUPPLY_LINK_STATE_H

#include "ns3/data-rate.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/traced-callback.h"

#include <vector>

namespace ns3
{
namespace supply
{
class LinkWeights;
}

namespace supply::linkstate
{
class Flooder;
class Forwarder;
class Neighbours;
class Router;
} // namespace supply::linkstate

/**
 * @ingroup supply-routing
 * A node's settings, traces and state in the link-state protocol, for IPv4 and IPv6 alike. The
 * helpers aggregate it to the Node. It models the behaviour of OSPF and IS-IS, and does not speak
 * their wire format.
 */
class LinkStateRouting : public Object
{
  public:
    /// What the router next to a failure does until the network has converged.
    enum Repair
    {
        NONE, ///< The router loses the packets, unless it has another next hop of equal cost.
        /// The router takes the shortest path without the neighbour, or else without the link.
        TI_LFA,
        /// The router takes the path that is likeliest to work, given that the neighbour is
        /// unreachable.
        SUPPLY_LFA,
        TI_LFA_LINK, ///< The router takes the shortest path without the link.
        /// The router takes the shortest path without the link and all that shares a risk with it.
        TI_LFA_SRLG
    };

    /// What a link costs.
    enum Metric
    {
        HOPS,      ///< Its interface's metric, which is one unless a script has called SetMetric().
        DELAY,     ///< Its propagation delay in microseconds, and at least one.
        WEIGHT,    ///< The weight that its scenario states, unless a script has called SetMetric().
        BANDWIDTH, ///< ReferenceBandwidth over its rate, rounded down, and at least one.
        TUNED      ///< The weight that a study has tuned to its demands.
    };

    /// How a router notices that a neighbour or a link has failed.
    enum Detection
    {
        AFTER_DELAY, ///< Without packets, once a change has lasted for DetectionDelay.
        BY_PROBES    ///< From the neighbour's hellos, as in BFD.
    };

    /// What one router has flooded about itself.
    struct Advertisement
    {
        uint32_t origin;   ///< The id of the router's node.
        uint32_t sequence; ///< A number that grows with each new advertisement of the router.
        /// The id of the node across each link that is up, ascending.
        std::vector<uint32_t> neighbours;
    };

    /**
     * Signature of the NeighbourChanged trace source.
     * @param neighbour the node at the link's other end
     * @param up whether the router now takes the link to be up
     */
    using NeighbourCallback = void (*)(Ptr<Node> neighbour, bool up);

    /// Signature of the RoutesInstalled trace source.
    using InstalledCallback = void (*)();

    /**
     * Registers the type.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Shows this router's database: that of IPv4 if the node has links in it, or else that of IPv6.
     * @return the advertisements, by origin
     * @throws supply::Error if the node does not run the protocol.
     */
    std::vector<Advertisement> GetDatabase() const;

    /**
     * Shows where the routes that are installed send a packet.
     * @param destination another node
     * @return the neighbour at each link on a shortest path there; none if there is no route
     * @throws supply::Error if the node does not run the protocol, or the destination is null.
     */
    std::vector<Ptr<Node>> GetNextHops(const Ptr<Node>& destination) const;

  private:
    /// Notes itself here, and fires the Tx trace.
    friend class supply::linkstate::Router;
    /// Reads the attributes of flooding.
    friend class supply::linkstate::Flooder;
    /// Reads the attributes that say what a link costs.
    friend class supply::LinkWeights;
    /// Reads the attributes of detection, and fires the NeighbourChanged trace.
    friend class supply::linkstate::Neighbours;
    /// Reads the attributes of routes and repairs, and fires their traces.
    friend class supply::linkstate::Forwarder;

    /**
     * Chooses between the node's routers for IPv4 and IPv6.
     * @return the one that GetDatabase() speaks of
     * @throws supply::Error if there is none.
     */
    supply::linkstate::Router& GetRouter() const;

    Repair m_repair{NONE};              ///< The Repair attribute.
    Metric m_metric{HOPS};              ///< The Metric attribute.
    DataRate m_referenceBandwidth;      ///< The ReferenceBandwidth attribute.
    Detection m_detection{AFTER_DELAY}; ///< The Detection attribute.
    Time m_detectionDelay;              ///< The DetectionDelay attribute.
    Time m_probeInterval;               ///< The ProbeInterval attribute.
    uint8_t m_missCount{0};             ///< The MissCount attribute.
    Time m_originationDelay;            ///< The OriginationDelay attribute.
    Time m_floodDelay;                  ///< The FloodDelay attribute.
    Time m_retransmitInterval;          ///< The RetransmitInterval attribute.
    Time m_initialSpfDelay;             ///< The InitialSpfDelay attribute.
    Time m_shortSpfDelay;               ///< The ShortSpfDelay attribute.
    Time m_longSpfDelay;                ///< The LongSpfDelay attribute.
    Time m_timeToLearn;                 ///< The TimeToLearn attribute.
    Time m_holdDown;                    ///< The HoldDown attribute.
    Time m_installDelay;                ///< The InstallDelay attribute.
    Time m_loopAvoidanceTime;           ///< The LoopAvoidanceTime attribute.
    bool m_coldStart{false};            ///< The ColdStart attribute.
    /// The node's router for each IP version, while the simulation lasts.
    std::vector<supply::linkstate::Router*> m_routers;
    /// The NeighbourChanged trace source.
    TracedCallback<Ptr<Node>, bool> m_neighbourChanged;
    /// The RoutesInstalled trace source.
    TracedCallback<> m_routesInstalled;
    /// The Repaired trace source.
    TracedCallback<Ptr<const Packet>> m_repaired;
    /// The Tx trace source.
    TracedCallback<Ptr<const Packet>> m_tx;
};
} // namespace ns3

#endif // SUPPLY_LINK_STATE_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_H
#define SUPPLY_ROUTING_H

#include "ns3/channel.h"
#include "ns3/ipv4-address.h"
#include "ns3/ipv6-address.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"
#include "ns3/supply-route.h"
#include "ns3/traced-callback.h"

#include <map>

namespace ns3
{
namespace supply
{
class Flow;
class Prober;
class RouteChoice;
template <typename F>
class RoutingProtocol;
template <typename F>
class PathForwarding;
} // namespace supply

/**
 * @ingroup supply-routing
 * A node's settings, traces and routes in the supply routing protocol, for IPv4 and IPv6 alike.
 * The routing helpers aggregate it to the Node. A flow is all traffic from one node to another,
 * and follows the settings of the first node on its way that runs the protocol.
 */
class SupplyRouting : public Object
{
  public:
    /**
     * The values of the Algorithm attribute; see supply::Algorithm. The attribute also takes the
     * name of an algorithm that was given to supply::RegisterAlgorithm().
     */
    enum Algorithm : int
    {
        /// The path of fewest hops.
        SHORTEST = static_cast<int>(supply::Algorithm::SHORTEST),
        /// Algorithm 2's path.
        RELIABLE = static_cast<int>(supply::Algorithm::RELIABLE),
        /// Algorithm 3's pair.
        PAIR = static_cast<int>(supply::Algorithm::PAIR),
        /// The path with the largest smallest cut.
        MAX_CAPACITY = static_cast<int>(supply::Algorithm::MAX_CAPACITY),
        /// The path with the largest smallest cut and the fewest such cuts, by an integer program.
        ILP = static_cast<int>(supply::Algorithm::ILP),
        /// The pair with the largest smallest cut and the fewest such cuts, by integer programs.
        ILP_PAIR = static_cast<int>(supply::Algorithm::ILP_PAIR),
        /// The path of least failure probability.
        OPTIMAL = static_cast<int>(supply::Algorithm::OPTIMAL),
        /// The pair of least failure probability, or as many paths as the attribute Paths allows.
        OPTIMAL_PAIR = static_cast<int>(supply::Algorithm::OPTIMAL_PAIR)
    };

    /// How a flow survives a failure.
    enum Protection
    {
        FAILOVER,  ///< Use the first path that is not known to be broken.
        DUPLICATE, ///< Send on all paths; the destination keeps the first copy.
        REROUTE    ///< Fail over, then compute new routes from what is known to be down.
    };

    /// How a source learns of a failure.
    enum Detection
    {
        DELAY, ///< Without packets, once a change has lasted for DetectionDelay.
        PROBES ///< From probes that the destination sends back, as in BFD.
    };

    /// Why the protocol dropped a packet or gave it no route.
    enum DropReason
    {
        DROP_NO_ROUTE,       ///< The destination is a known node, but no path leads there.
        DROP_INTERFACE_DOWN, ///< The path leaves by an interface that is down.
        DROP_DUPLICATE       ///< Another copy came first.
    };

    /// A flow's route.
    struct Route
    {
        /// The paths, the primary first. There are none if there is no route.
        std::vector<NodeContainer> paths;
        size_t active{0}; ///< The index of the path in use.
        /// The probability that all its paths are broken, whatever is down now.
        double failureProbability{1};
        bool exact{true}; ///< False if the failure probability was sampled.
        std::vector<std::vector<Ptr<Channel>>> links{}; ///< The channels of each path.
        std::vector<Time> delays{}; ///< For each path, the sum of its channels' Delay attributes.
    };

    /// What the algorithm must heed for one destination.
    struct Constraints
    {
        NodeContainer avoid{}; ///< No path passes these nodes.
        Ptr<Node> via{};       ///< If it is not null, every path passes this node.
        /// For OPTIMAL_PAIR: an availability, such as 0.9999. In place of the attribute Paths, the
        /// route then has the fewest that keep it, up to six.
        std::optional<double> sla{};
    };

    /**
     * Signature of the RouteInstalled trace source.
     * @param destination the flow's far end
     * @param paths its new paths, the primary first; none if there is no route
     */
    using RouteCallback = void (*)(Ptr<Node> destination, const std::vector<NodeContainer>& paths);

    /**
     * Signature of the Switchover trace source.
     * @param destination the flow's far end
     * @param from the index of the path that it leaves
     * @param to the index of the path that it takes
     */
    using SwitchoverCallback = void (*)(Ptr<Node> destination, uint32_t from, uint32_t to);

    /**
     * Signature of the Drop trace source.
     * @param packet the packet
     * @param reason why it goes no further
     */
    using DropCallback = void (*)(Ptr<const Packet> packet, DropReason reason);

    /**
     * Registers the type.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /**
     * Makes the protocol read the network again. It notices changes by itself, except to forwarding
     * flags and to channels, and that a node without it has lost an address.
     */
    static void Refresh();

    /**
     * Declares that a network lies behind a node. Traffic for it gets routes and protection as far
     * as that gateway, whose own routing takes it on. The gateway need not run this protocol. If
     * several announce one network, the algorithm chooses among them, and a pair's paths lead to
     * two. For anycast, give several nodes one address, and have each announce just that.
     * @param gateway the node
     * @param network an address in the network
     * @param mask the network's mask; the longest that matches wins
     */
    static void Announce(const Ptr<Node>& gateway, Ipv4Address network, Ipv4Mask mask);

    /// @copydoc Announce()
    static void Announce6(const Ptr<Node>& gateway,
                          const Ipv6Address& network,
                          const Ipv6Prefix& mask);

    /**
     * Announces a default route, in both IP versions.
     * @param gateway the node that it leads to
     */
    static void AnnounceDefault(const Ptr<Node>& gateway);

    /**
     * Gives the route to a node, which is computed if need be. It is that of IPv4, unless this node
     * runs the protocol only for IPv6, or for both and has no IPv4 links.
     *
     * With Protection REROUTE and Detection PROBES, and without Flooding, a flow's only path may
     * stop answering although nothing has failed, as when a link loses packets silently. The flow
     * then keeps that path, and adds those of Algorithm 3's pair that differ from it, until its
     * paths are next computed.
     *
     * @param destination another node
     * @return the route; it has no paths if none leads there
     * @throws supply::Error if this node does not run the protocol, or the destination is null.
     */
    Route GetRoute(const Ptr<Node>& destination);

    /**
     * Gives the route to an address: to its owner, or to a gateway for it.
     * @param destination an Ipv4Address or an Ipv6Address
     * @return the route; it has no paths if none leads there
     * @throws supply::Error if this node does not run the protocol for the address's IP version.
     */
    Route GetRoute(const Address& destination);

    /**
     * Gives the paths to a node, in place of the algorithm's. They hold for this direction only,
     * and are protected like any others. Rerouting leaves them only while all are broken. Call this
     * once the network has its addresses.
     * @param destination the last node of each path
     * @param paths a primary and up to five backups, each from this node; switches may be left out.
     *        With none, the algorithm chooses again.
     * @throws supply::Error if the network has no such path.
     */
    void SetPaths(const Ptr<Node>& destination, const std::vector<NodeContainer>& paths);

    /**
     * Gives the paths to a node as SetPaths() does, and can also choose among parallel links.
     * @param destination the last node of each path
     * @param route the route, of which the paths and any links are used
     * @param address if it is valid, the route serves only this address of the destination, so that
     *        two streams between the same nodes can take different routes. If gateways have
     *        announced the address, the destination is one of them, and a path may end at any.
     * @throws supply::Error if the network has no such path, or the destination no such address.
     */
    void SetRoute(const Ptr<Node>& destination,
                  const Route& route,
                  const Address& address = Address());

    /**
     * Constrains the routes that the algorithm finds to a node, also when it reroutes. They hold
     * for this direction only. Where they leave no path, the flow has no route.
     * @param destination the last node of each path
     * @param constraints the constraints, which replace any earlier ones
     * @param address if it is valid, they hold only for this address of the destination
     * @throws supply::Error for an sla that is not from 0 to 1, a via node that the algorithm
     *         cannot take, or an address that is not the destination's.
     */
    void SetConstraints(const Ptr<Node>& destination,
                        const Constraints& constraints,
                        const Address& address = Address());

  protected:
    /// Prepares the node to be an end of flows, as the simulation starts.
    void DoInitialize() override;

  private:
    /// Reads the attributes, and fires the traces of routes.
    friend class supply::Flow;
    /// Reads the attributes of probing.
    friend class supply::Prober;
    /// Reads the attributes of the search, and keeps the given paths.
    friend class supply::RouteChoice;
    /// Notes its IP version, and fires the Drop trace.
    template <typename F>
    friend class supply::RoutingProtocol;
    /// Reads HoldTtl, and fires the Drop trace.
    template <typename F>
    friend class supply::PathForwarding;

    /// Paths that a script has given.
    struct Given
    {
        std::vector<supply::Path> nodes; ///< The ids of each path's nodes.
        /// The ids of each path's channels, or empty if none were given.
        std::vector<std::vector<uint32_t>> channels;
    };

    /// Constraints, with their nodes' ids.
    struct Wanted
    {
        std::vector<uint32_t> avoid; ///< The nodes that no path passes.
        std::optional<uint32_t> via; ///< The node that every path passes, if any.
        std::optional<double> sla;   ///< The availability to keep, if any.
    };

    /**
     * Finds the node that this is aggregated to.
     * @return its id
     */
    uint32_t GetNodeId() const;

    /**
     * Sets the MaxStretch attribute.
     * @param stretch 0, or at least 1
     * @throws supply::Error for any other value.
     */
    void SetMaxStretch(double stretch);

    /**
     * Reads the MaxStretch attribute.
     * @return the limit, or 0 for none
     */
    double GetMaxStretch() const
    {
        return m_maxStretch;
    }

    Algorithm m_algorithm{RELIABLE};   ///< The Algorithm attribute.
    Protection m_protection{FAILOVER}; ///< The Protection attribute.
    Detection m_detection{DELAY};      ///< The Detection attribute.
    Time m_detectionDelay;             ///< The DetectionDelay attribute.
    Time m_rerouteDelay;               ///< The RerouteDelay attribute.
    Time m_probeInterval;              ///< The ProbeInterval attribute.
    uint8_t m_missCount{0};            ///< The MissCount attribute.
    Time m_probeIdleTime;              ///< The ProbeIdleTime attribute.
    bool m_endsFail{false};            ///< The EndsFail attribute.
    bool m_disjoint{true};             ///< The Disjoint attribute.
    uint64_t m_workLimit{0};           ///< The WorkLimit attribute.
    Time m_maxDelay;                   ///< The MaxDelay attribute.
    double m_maxStretch{0};            ///< The MaxStretch attribute.
    std::string m_solver;              ///< The Solver attribute.
    bool m_holdTtl{false};             ///< The HoldTtl attribute.
    bool m_flooding{false};            ///< The Flooding attribute.
    bool m_holdBack{false};            ///< The HoldBack attribute.
    uint32_t m_paths{2};               ///< The Paths attribute.
    /// The paths that a script gave, by destination node or by the number of one of its addresses.
    std::map<uint32_t, Given> m_givenPaths;
    /// The constraints that a script set, by the same keys as m_givenPaths.
    std::map<uint32_t, Wanted> m_constraints;
    /// A number for each address that was given a route of its own.
    std::map<Address, uint32_t> m_addressNumbers;
    uint64_t m_givenEdition{0};  ///< Counts the changes to m_givenPaths and m_constraints.
    std::vector<int> m_versions; ///< The IP versions that run the protocol here.
    /// The RouteInstalled trace source.
    TracedCallback<Ptr<Node>, const std::vector<NodeContainer>&> m_routeInstalled;
    /// The Switchover trace source.
    TracedCallback<Ptr<Node>, uint32_t, uint32_t> m_switchover;
    /// The Drop trace source.
    TracedCallback<Ptr<const Packet>, DropReason> m_drop;
    /// The ProbeTx trace source.
    TracedCallback<Ptr<const Packet>> m_probeTx;

    /// Fires traces for the parts that also serve nodes without the protocol.
    friend class SupplyRoutingTraces;
};
} // namespace ns3

#endif // SUPPLY_ROUTING_H

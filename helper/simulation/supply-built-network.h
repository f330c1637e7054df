// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_BUILT_NETWORK_H
#define SUPPLY_BUILT_NETWORK_H

#include "ns3/internet-stack-helper.h"
#include "ns3/nstime.h"
#include "ns3/supply-node.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * What a NetworkBuilder tells a study. Nodes, links, supplies, risks and their settings are not
 * here, because the study reads them from the simulator.
 */
struct BuiltNetwork
{
    /// Traffic from one node to another.
    struct Flow
    {
        Ptr<Node> source;             ///< The node that sends.
        Ptr<Node> target;             ///< The node that receives.
        std::optional<double> rate{}; ///< Packets a second, in place of the simulation's.
        /// Bytes of payload in a packet, in place of the simulation's.
        std::optional<uint32_t> packetSize{};
        /**
         * An Ipv4Address or Ipv6Address of the target. Without it, a node with several links gets
         * an address of its own, which only a protocol that learns addresses can reach.
         */
        Address address{};
        std::optional<double> bandwidth{}; ///< Bits a second on the wire, in place of a rate.
        std::optional<double> sla{}; ///< The availability that it was promised, such as 0.9999.
        std::string name{};          ///< A name that all outputs show, unless it is empty.
        /// If there are any, reaching one of these nodes will do, and `target` is one of them. The
        /// study gives them all one anycast address, so `address` must not be set.
        NodeContainer targets{};
    };

    /// A failure or a repair in a timeline.
    struct Event
    {
        /// When it happens, in seconds from the start of traffic, which follows any warm-up.
        double time;
        bool fail;              ///< True for a failure, and false for a repair.
        Ptr<SupplyNode> supply; ///< The supply that fails or is repaired.
        /// In place of a supply: a FallibleLink, a node's SupplyDependency or a SharedRisk.
        Ptr<Fallible> other{};
    };

    std::vector<Flow> flows;     ///< The traffic, which must have at least one flow.
    std::vector<Event> events{}; ///< The failures and repairs of a timeline. Trials must have none.
    /**
     * The time that the devices need at the start and after a change, as for a station to join its
     * access point. If it is not given, wires need nothing and other devices get 2 s.
     */
    std::optional<Time> settling{};
};

/**
 * @ingroup supply-routing
 * Builds nodes, devices, addresses and supplies in an empty simulation, the same each time. It
 * installs its argument on the nodes that are to run the protocol under test, and does not run the
 * simulator.
 */
using NetworkBuilder = std::function<BuiltNetwork(const InternetStackHelper& stack)>;
} // namespace ns3::supply

#endif // SUPPLY_BUILT_NETWORK_H

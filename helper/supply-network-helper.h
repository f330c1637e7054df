// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_NETWORK_HELPER_H
#define SUPPLY_NETWORK_HELPER_H

#include "ns3/data-rate.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/supply-node.h"
#include "ns3/supply-risk.h"
#include "ns3/supply-scenario.h"
#include "ns3/vector.h"

#include <string>
#include <utility>
#include <vector>

namespace ns3
{
/**
 * @ingroup supply-routing
 * Builds a scenario in the simulator: nodes, point-to-point links, addresses, supplies,
 * dependencies and risks. A link's delay, unless it states one, is 5 microseconds a kilometre, or 1
 * ms if its length is unknown. The TTL is 255, or 254 under AODV and DSDV. Link-state routing has
 * the links' weights under its metric Weight. It adds no traffic or failures.
 */
class SupplyNetworkHelper
{
  public:
    /// How to build.
    struct Options
    {
        int ipVersion{4};           ///< The IP version: 4 for 10.0.0.0/8, or 6 for fd00::/16.
        DataRate linkRate{"1Gbps"}; ///< The rate of links that state none, in each direction.
        uint32_t queueSize{100};    ///< How many packets each device can queue.

        /**
         * Whether each node gets an address of its own for GetAddress(), on one more device that
         * has no channel. By default only nodes with RIP do, whose paths would otherwise depend on
         * the order of the links. A study gives one to the ends of its flows that need it, whatever
         * this says.
         */
        std::optional<bool> ownAddresses{};

        /**
         * One of ns-3's queue discs for each device, such as "fq-codel" or "ns3::RedQueueDisc". The
         * queue size is then the disc's. If empty, there are none.
         */
        std::string queueDisc{};
    };

    /**
     * Builds the network with the default options.
     * @param scenario what to build
     * @param stack the helper that sets the routing
     * @return the nodes, in the topology's order
     */
    NodeContainer Install(const supply::Scenario& scenario, const InternetStackHelper& stack);

    /**
     * Builds the network. A helper does so once.
     * @param scenario what to build
     * @param stack the helper that sets the routing
     * @param options how to build
     * @return the nodes, in the topology's order
     * @throws supply::Error for a second network, or a scenario or options that are malformed.
     */
    NodeContainer Install(const supply::Scenario& scenario,
                          InternetStackHelper stack,
                          const Options& options);

    /**
     * Gives the built nodes positions and names, as NetAnim needs. Call it after Install() and
     * after any Names::Add() or MobilityHelper of your own, since a node keeps what it has.
     *
     * A position is a place in a drawing that is 100 units across, with north at the top of
     * NetAnim's window. It is not in metres, and this module's results ignore it unless a script
     * moves the node. Without this call, nodes get their positions when the simulation starts.
     *
     * A name is the node's label, or else its id, with a hyphen for each slash. One that is taken
     * gets "-2", "-3" and so on. Names outlive Simulator::Destroy(), until Names::Clear().
     *
     * @throws supply::Error if nothing has been built.
     */
    void PlaceAndName() const;

    /// @return the supplies, in the scenario's order
    const SupplyContainer& GetSupplies() const
    {
        return m_supplies;
    }

    /// @return the risks, in the scenario's order
    const std::vector<Ptr<SharedRisk>>& GetRisks() const
    {
        return m_risks;
    }

    /**
     * Finds what was built for a link.
     * @param link its index in the topology
     * @return its channel
     */
    Ptr<Channel> GetChannel(uint32_t link) const
    {
        return m_channels.at(link);
    }

    /**
     * Tells where to send to a node.
     * @param node its index in the topology
     * @param port the port
     * @return an InetSocketAddress or an Inet6SocketAddress
     */
    Address GetAddress(uint32_t node, uint16_t port) const;

    /**
     * Tells a link's delay without building it.
     * @param topology the topology
     * @param link one of its links
     * @return the delay that the link gets
     */
    static Time GetDelay(const supply::Topology& topology, const supply::Topology::Link& link);

  private:
    /**
     * Gives the built nodes and links their probabilities, places and risks.
     * @param scenario what was built
     */
    void AddFailures(const supply::Scenario& scenario);

    NodeContainer m_nodes;                ///< The nodes, in the topology's order.
    std::vector<Address> m_addresses;     ///< Each node's address.
    SupplyContainer m_supplies;           ///< The supplies, in the scenario's order.
    std::vector<Ptr<Channel>> m_channels; ///< Each link's channel.
    std::vector<Ptr<SharedRisk>> m_risks; ///< The risks, in the scenario's order.
    std::vector<std::string> m_labels;    ///< Each node's label.
    /// Where each node is drawn, including the stubs.
    std::vector<std::pair<Ptr<Node>, Vector>> m_drawing;
};
} // namespace ns3

#endif // SUPPLY_NETWORK_HELPER_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_PROTOCOL_H
#define SUPPLY_PROTOCOL_H

#include "ns3/internet-stack-helper.h"
#include "ns3/node-container.h"
#include "ns3/nstime.h"

#include <memory>
#include <set>
#include <string>
#include <vector>

namespace ns3::supply
{
/**
 * @ingroup supply-routing
 * A routing protocol, as a study needs to know it. A study builds its network many times. Each time
 * it calls Install(), builds the network, calls Start(), and only then asks the other questions, so
 * that the answers can come from the live objects. HelperProtocol serves most protocols.
 */
class ProtocolUnderTest
{
  public:
    /**
     * How long a protocol needs. A study checks both times with packets, and says if they are
     * short.
     */
    struct Timing
    {
        Time warmUp; ///< The time from the start until the protocol has its routes.
        /// The time from any failure or repair until the protocol has its routes again.
        Time settling;
        /// How much longer a change affects what it does at the next, as through a back-off. Years
        /// with packets never skip that time.
        Time memory{};
    };

    /// What tells a protocol's packets from the traffic.
    struct PacketKind
    {
        uint8_t protocol;         ///< The IP protocol number.
        uint16_t sourcePort;      ///< The source port under UDP and TCP, and otherwise 0.
        uint16_t destinationPort; ///< The destination port under UDP and TCP, and otherwise 0.
    };

    virtual ~ProtocolUnderTest() = default;

    /**
     * Names the protocol.
     * @return its name in results
     */
    virtual std::string GetName() const = 0;

    /**
     * Says which IP versions it routes: both, unless overridden.
     * @param ipVersion 4 or 6
     * @return whether it routes that version
     */
    virtual bool Supports(int ipVersion) const;

    /**
     * Selects the protocol, before any node exists.
     * @param stack what the network will install on its nodes
     * @param stream the first of 2^21 random streams that it may assign
     */
    virtual void Install(InternetStackHelper& stack, int64_t stream) = 0;

    /**
     * Is called once the network is built, before the simulator runs.
     * @param nodes all the network's nodes
     */
    virtual void Start(const NodeContainer& nodes);

    /**
     * Says how long a study must wait for the protocol.
     * @param nodes all the network's nodes
     * @param transit a bound on a small packet's delay on any path
     * @return how long it needs
     */
    virtual Timing GetTiming(const NodeContainer& nodes, const Time& transit) const = 0;

    /**
     * Says whether the protocol sends packets of its own. One that does remembers earlier trials,
     * so it gets a new network every 50. It also gets a message before it settles, in case it finds
     * routes on demand.
     * @param nodes all the network's nodes
     * @return true, unless overridden
     */
    virtual bool SendsPackets(const NodeContainer& nodes) const;

    /**
     * Tells the protocol's own packets from the traffic.
     * @param packet a packet that a node sends or forwards
     * @return whether it counts as control traffic
     */
    virtual bool IsOwn(const PacketKind& packet) const = 0;

    /**
     * Describes the protocol for the results. Unless overridden, this gives its timing.
     * @param nodes all the network's nodes
     * @return what it learns of a failure and when
     */
    virtual std::string Describe(const NodeContainer& nodes) const;
};

/**
 * @ingroup supply-routing
 * Any protocol that has an ns-3 routing helper. It runs in a list, above static routing.
 */
class HelperProtocol : public ProtocolUnderTest
{
  public:
    /**
     * Describes a protocol that routes IPv4.
     * @param name its name in results
     * @param helper the protocol's routing helper, which is copied
     * @param timing how long it needs
     * @param ports the UDP or TCP ports of its own packets
     */
    HelperProtocol(std::string name,
                   const Ipv4RoutingHelper& helper,
                   Timing timing,
                   std::set<uint16_t> ports);

    /**
     * Describes a protocol that routes IPv6.
     * @param name its name in results
     * @param helper the protocol's routing helper, which is copied
     * @param timing how long it needs
     * @param ports the UDP or TCP ports of its own packets
     */
    HelperProtocol(std::string name,
                   const Ipv6RoutingHelper& helper,
                   Timing timing,
                   std::set<uint16_t> ports);

    /**
     * Names the protocol.
     * @return the name that was given
     */
    std::string GetName() const override;

    /**
     * Says which IP version it routes.
     * @param ipVersion 4 or 6
     * @return whether that is the helper's
     */
    bool Supports(int ipVersion) const override;

    /**
     * Selects the helper, in a list above static routing.
     * @param stack what the network will install on its nodes
     * @param stream not used
     */
    void Install(InternetStackHelper& stack, int64_t stream) override;

    /**
     * Checks that the protocol was installed. It also adds under a microsecond to each link's
     * delay, so that the order of sockets in memory decides no ties.
     * @param nodes all the network's nodes
     * @throws Error if no node runs the protocol.
     */
    void Start(const NodeContainer& nodes) override;

    /**
     * Says how long a study must wait for the protocol.
     * @param nodes not used
     * @param transit not used
     * @return the timing that was given
     */
    Timing GetTiming(const NodeContainer& nodes, const Time& transit) const override;

    /**
     * Tells the protocol's own packets from the traffic.
     * @param packet a packet that a node sends or forwards
     * @return whether either of its ports is one that was given
     */
    bool IsOwn(const PacketKind& packet) const override;

  private:
    std::string m_name;                        ///< The protocol's name in results.
    std::shared_ptr<Ipv4RoutingHelper> m_ipv4; ///< The helper, if it is for IPv4.
    std::shared_ptr<Ipv6RoutingHelper> m_ipv6; ///< The helper, if it is for IPv6.
    Timing m_timing;                           ///< How long the protocol needs.
    std::set<uint16_t> m_ports;                ///< The ports of the protocol's own packets.
    uint32_t m_installed{0};                   ///< How many nodes of the latest network run it.
};

/**
 * @ingroup supply-routing
 * Lists the protocols that a study has built in.
 * @return their names; "supply" is this module's
 */
std::vector<std::string> GetBuiltInProtocols();
} // namespace ns3::supply

#endif // SUPPLY_PROTOCOL_H

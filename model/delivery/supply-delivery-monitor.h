// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_DELIVERY_MONITOR_H
#define SUPPLY_DELIVERY_MONITOR_H

#include "supply-delivery-stats.h"

#include "ns3/address.h"
#include "ns3/node.h"

#include <vector>

namespace ns3
{
namespace supply
{
class FlowBook;
}

/**
 * @ingroup supply-routing
 * Counts the unicast IP packets of any application under any routing protocol, and says why
 * those that were lost were lost. Read it before Simulator::Destroy().
 */
class DeliveryMonitor : public Object
{
  public:
    /// The packets with one source node, destination address, protocol and pair of ports.
    struct Flow
    {
        uint32_t source; ///< The sending node's id. Its source address may change with the route.
        Address destination;      ///< An Ipv4Address or an Ipv6Address.
        uint8_t protocol;         ///< The IP protocol number.
        uint16_t sourcePort;      ///< The source port under UDP and TCP, and otherwise 0.
        uint16_t destinationPort; ///< The destination port under UDP and TCP, and otherwise 0.
        DeliveryStats stats;      ///< What has become of the flow's packets so far.
    };

    /// What qualifies a flow's counts.
    struct Remarks
    {
        uint64_t closedPort{0}; ///< How many of the packets lost as OTHER found no socket.
        /// What the monitor cannot know, and what it has assumed.
        std::vector<std::string> caveats;
    };

    /**
     * Get the type ID.
     * @return the object TypeId
     */
    static TypeId GetTypeId();

    /// Starts to hear of the packets that crashes and cuts destroy.
    DeliveryMonitor();

    /// Out of line, because FlowBook is incomplete here.
    ~DeliveryMonitor() override;

    /**
     * Watches a node, with all that it has when the simulation starts.
     * @param node the node
     * @throws supply::Error if a monitor already watches it.
     */
    void Install(const Ptr<Node>& node);

    /// @return the flows, in order of their first packets
    std::vector<Flow> GetFlows() const;

    /// @return the remarks on each flow, in the order of GetFlows()
    std::vector<Remarks> GetRemarks() const;

    /**
     * Tells when, where and why each of a flow's packets was lost.
     * @param flow its index in GetFlows()
     * @return the lost packets, in the order of their sending
     */
    std::vector<PacketLoss> GetLosses(size_t flow) const;

    /**
     * Writes a line for each flow, and one for each remark on it.
     * @param out where to write
     */
    void Print(std::ostream& out) const;

  private:
    Ptr<supply::FlowBook> m_book; ///< The counts.
    Time m_maxDelay;              ///< The time after which a missing packet counts as lost.
};
} // namespace ns3

#endif // SUPPLY_DELIVERY_MONITOR_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_BOOK_H
#define SUPPLY_ROUTING_FLOW_BOOK_H

#include "../supply/ip-family.h"
#include "flow-ledger.h"

#include "ns3/supply-delivery-monitor.h"

#include <map>
#include <tuple>

namespace ns3::supply
{
/// A monitor's flows. It follows each packet by a tag that names its flow and its number.
class FlowBook : public SimpleRefCount<FlowBook>
{
  public:
    /// Source node, IP version, destination, protocol, then the two ports.
    using Key = std::tuple<uint32_t, int, AddressKey, uint8_t, uint16_t, uint16_t>;

    /// Counts a packet, and tags it in place of any earlier tag.
    void Send(const Key& key, const Ptr<const Packet>& packet);

    /// Counts a packet that was refused before it had ports: in the one flow that matches it
    /// otherwise, or else in a flow with ports 0.
    void Refuse(Key key);

    void Receive(const Ptr<const Packet>& packet);

    /// On a crashed node, every cause becomes NODE_DOWN. \return whether the packet had a tag
    bool Drop(const Ptr<const Packet>& packet, DeliveryStats::Cause cause, uint32_t node);

    std::vector<DeliveryMonitor::Flow> flows; ///< Without their statistics.
    std::vector<FlowLedger> ledgers;

  private:
    uint32_t IndexOf(const Key& key);

    std::map<Key, uint32_t> m_indices;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_BOOK_H

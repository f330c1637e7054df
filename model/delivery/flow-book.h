// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_FLOW_BOOK_H
#define SUPPLY_ROUTING_FLOW_BOOK_H

#include "delivery-tag.h"
#include "flow-ledger.h"
#include "model/supply/ip-family.h"
#include "supply-delivery-monitor.h"

#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

namespace ns3::supply
{
/// A monitor's flows. It follows each packet by a tag that names its flow and its number.
class FlowBook : public SimpleRefCount<FlowBook>
{
  public:
    /// What the packets of one flow share. The ports sort last, so that FindAlike() reads a range.
    struct Key
    {
        bool operator<(const Key& other) const
        {
            return std::tie(source, version, destination, protocol, sourcePort, destinationPort) <
                   std::tie(other.source,
                            other.version,
                            other.destination,
                            other.protocol,
                            other.sourcePort,
                            other.destinationPort);
        }

        uint32_t source; ///< The node.
        int version;
        AddressKey destination;
        uint8_t protocol;
        uint16_t sourcePort;
        uint16_t destinationPort;
    };

    struct Entry
    {
        Key key;
        FlowLedger ledger;
        /// It may be from a socket without an address, the only kind whose packets are refused
        /// without ports.
        bool mayBeUnbound{true};
        uint64_t withoutPorts{0}; ///< Packets that were refused before they had any.
        uint64_t closedPort{0};   ///< Packets that found no socket.
    };

    /// Counts a packet, and tags it.
    DeliveryTag Send(const Key& key, const Packet& packet);

    /// Counts a packet that was refused before it had ports: in the one flow that matches it
    /// otherwise, or else in a flow with ports 0. If that is the only one, the first packet with
    /// ports joins it.
    void Refuse(Key key);

    /**
     * The tag that a packet got when it was sent to an address.
     * @param packet starts with its transport header
     * @param orAnyOther whether, failing that, the tag of its first sending to any address will do
     */
    std::optional<DeliveryTag> Identify(const Packet& packet,
                                        const AddressKey& destination,
                                        bool orAnyOther) const;

    /// Counts the arrival of the packet that a tag names.
    void Receive(const DeliveryTag& tag, const Packet& packet, uint32_t node);

    /// Drops the packet that a tag names. On a crashed node, every cause becomes NODE_DOWN.
    void Drop(const DeliveryTag& tag,
              const Packet& packet,
              DeliveryStats::Cause cause,
              uint32_t node);

    /// Drops a packet or a frame, and any that it carries.
    void Drop(const Packet& packet, DeliveryStats::Cause cause, uint32_t node);

    /// As FlowLedger::NoteLoop(), for a packet and any that it carries.
    void NoteLoop(Ptr<const Packet> packet);

    /// As FlowLedger::NoteHop(), for a packet and any that it carries.
    void NoteHop(const Packet& packet, uint32_t node);

    /// As FlowLedger::NoteTtlExpiry(), for a packet and any that it carries.
    void NoteTtlExpiry(const Packet& packet, uint32_t node);

    /// The flows that a packet without ports might belong to; no more than two.
    std::vector<uint32_t> FindAlike(Key key) const;

    std::vector<Entry> flows;
    std::set<uint32_t> watched; ///< Nodes.
    /// How many UDP and TCP packets arrived without a tag, by IP version and source address.
    std::map<std::pair<int, AddressKey>, uint64_t> untagged;

  private:
    /// Enters a packet in its flow's ledger.
    DeliveryTag Count(const Key& key);

    /// The flow of a key, which is created if need be.
    uint32_t IndexOf(const Key& key);

    /// Calls a function with each of a packet's tags that this book gave.
    template <typename Function>
    void ForEachOwnTag(const Packet& packet, Function function) const
    {
        for (const DeliveryTag::Found& found : DeliveryTag::FindAll(packet))
        {
            if (IsOwn(found.tag))
            {
                function(found.tag);
            }
        }
    }

    /// False for a packet that another monitor counted, as on another MPI rank.
    bool IsOwn(const DeliveryTag& tag) const
    {
        return tag.flow < flows.size() && flows[tag.flow].key.source == tag.source;
    }

    std::map<Key, uint32_t> m_indices; ///< Into flows.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_FLOW_BOOK_H

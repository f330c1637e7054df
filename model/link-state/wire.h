// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WIRE_H
#define SUPPLY_ROUTING_WIRE_H

#include "ns3/header.h"
#include "ns3/ptr.h"
#include "ns3/simple-ref-count.h"

#include <tuple>
#include <vector>

namespace ns3::supply::linkstate
{
/// The protocol's packets travel directly on IP, under the second number that RFC 3692 sets aside
/// for experiments.
constexpr uint8_t PROTOCOL_NUMBER = 254;

/// What a router says of its own links.
struct Advert : SimpleRefCount<Advert>
{
    /// Tells it from any other. A router forgets its sequence number in a crash, so two may differ
    /// only in their checksums.
    struct Id
    {
        /// Whether it is the older of two from one origin.
        bool operator<(const Id& other) const
        {
            return std::tie(sequence, checksum) < std::tie(other.sequence, other.checksum);
        }

        bool operator==(const Id& other) const
        {
            return origin == other.origin && sequence == other.sequence &&
                   checksum == other.checksum;
        }

        uint32_t origin;
        uint32_t sequence;
        uint32_t checksum;
    };

    /// A link that is up.
    struct Entry
    {
        bool operator==(const Entry& other) const
        {
            return std::tie(arc, neighbour, cost, isStub) ==
                   std::tie(other.arc, other.neighbour, other.cost, other.isStub);
        }

        uint32_t arc;
        uint32_t neighbour;
        uint32_t cost; ///< At least 1, and below 2^31.
        bool isStub;   ///< The neighbour does not run the protocol.
    };

    /// @param links ascending by arc
    Advert(uint32_t origin, uint32_t sequence, bool isTransit, std::vector<Entry> links);

    bool SaysSameAs(const Advert& other) const
    {
        return forwards == other.forwards && entries == other.entries;
    }

    /// @return null if it does not list the arc
    const Entry* Find(uint32_t arc) const;

    /// In a packet.
    uint32_t CountBytes() const
    {
        return 16 + 12 * entries.size();
    }

    Id id;
    bool forwards;
    std::vector<Entry> entries;
};

using AdvertPtr = Ptr<const Advert>;
using Database = std::vector<AdvertPtr>; ///< By origin; null where there is none.

/// One packet from a router to a neighbour, in network order: the arc in 4 bytes; the flags, the
/// number of acknowledgements and that of advertisements in 2 each; and then those.
class Message : public Header
{
  public:
    enum Flag : uint16_t
    {
        HELLO = 1,
        HEARS_YOU = 2, ///< With a hello: the neighbour's hellos arrive.
        ASKS = 4,      ///< For the whole database, as the router has restarted.
        ANSWERS = 8    ///< Acknowledges that.
    };

    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator out) const override;
    uint32_t Deserialize(Buffer::Iterator in) override;
    void Print(std::ostream& out) const override;

    uint32_t arc{0}; ///< The one that it is sent on. Others on a LAN ignore it.
    uint16_t flags{0};
    std::vector<Advert::Id> acknowledged{};
    std::vector<AdvertPtr> adverts{};
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_WIRE_H

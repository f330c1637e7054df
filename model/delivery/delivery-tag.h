// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DELIVERY_TAG_H
#define SUPPLY_ROUTING_DELIVERY_TAG_H

#include "model/supply/struct-tag.h"

#include "ns3/packet.h"

#include <vector>

namespace ns3::supply
{
struct DeliveryFields
{
    uint32_t source{0}; ///< The node.
    uint32_t flow{0};   ///< Its index in the FlowBook.
    uint64_t number{0}; ///< In the flow, from 0.
};

/**
 * Names a packet that the monitor has counted. It is a byte tag, which lower layers keep where they
 * may strip packet tags. A packet can have several: a tunnel's packet has those of the one inside
 * it, and an echo has those of the request on its payload.
 */
class DeliveryTag : public StructTag<DeliveryTag, DeliveryFields>
{
  public:
    /// A tag, and whether it covers the packet's first byte and so came with its transport header.
    struct Found;

    static constexpr const char* TYPE_NAME = "ns3::SupplyDeliveryTag";

    /// @return a packet's tags, the oldest first
    static std::vector<Found> FindAll(const Packet& packet);

    void Print(std::ostream& out) const override;
};

struct DeliveryTag::Found
{
    DeliveryTag tag;
    bool coversStart;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DELIVERY_TAG_H

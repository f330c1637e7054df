// SPDX-License-Identifier: GPL-2.0-only

#include "delivery-tag.h"

namespace ns3::supply
{
NS_OBJECT_ENSURE_REGISTERED(DeliveryTag);

std::vector<DeliveryTag::Found>
DeliveryTag::FindAll(const Packet& packet)
{
    std::vector<Found> found;
    for (ByteTagIterator tags = packet.GetByteTagIterator(); tags.HasNext();)
    {
        if (const ByteTagIterator::Item item = tags.Next(); item.GetTypeId() == GetTypeId())
        {
            found.push_back({{}, item.GetStart() == 0});
            item.GetTag(found.back().tag);
        }
    }
    return found;
}

void
DeliveryTag::Print(std::ostream& out) const
{
    out << "flow=" << flow << " number=" << number;
}
} // namespace ns3::supply

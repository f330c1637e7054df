// SPDX-License-Identifier: GPL-2.0-only

#include "path-tag.h"

#include "ns3/packet.h"

namespace ns3::supply
{
namespace
{
constexpr uint8_t DUPLICATED = 1;
constexpr uint8_t HAS_HOPS = 2;
} // namespace

NS_OBJECT_ENSURE_REGISTERED(PathTag);

TypeId
PathTag::GetTypeId()
{
    static TypeId tid = TypeId("ns3::SupplyPathTag")
                            .SetParent<Tag>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<PathTag>();
    return tid;
}

TypeId
PathTag::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
PathTag::GetSerializedSize() const
{
    return 9 + (sequence != 0 ? 21 : 0) + (hops.empty() ? 0 : 4 + 8 * hops.size());
}

void
PathTag::Serialize(TagBuffer buffer) const
{
    buffer.WriteU8((sequence != 0 ? DUPLICATED : 0) | (hops.empty() ? 0 : HAS_HOPS));
    buffer.WriteU32(label);
    buffer.WriteU32(target);
    if (sequence != 0)
    {
        buffer.WriteU64(sequence);
        buffer.WriteU32(origin);
        buffer.WriteU32(flow);
        buffer.WriteU32(size);
        buffer.WriteU8(copy);
    }
    if (!hops.empty())
    {
        buffer.WriteU32(hops.size());
    }
    for (const Hop& hop : hops)
    {
        buffer.WriteU32(hop.node);
        buffer.WriteU16(hop.out);
        buffer.WriteU16(hop.in);
    }
}

void
PathTag::Deserialize(TagBuffer buffer)
{
    const uint8_t flags = buffer.ReadU8();
    label = buffer.ReadU32();
    target = buffer.ReadU32();
    sequence = 0;
    if (flags & DUPLICATED)
    {
        sequence = buffer.ReadU64();
        origin = buffer.ReadU32();
        flow = buffer.ReadU32();
        size = buffer.ReadU32();
        copy = buffer.ReadU8();
    }
    hops.resize(flags & HAS_HOPS ? buffer.ReadU32() : 0);
    for (Hop& hop : hops)
    {
        hop = {buffer.ReadU32(), buffer.ReadU16(), buffer.ReadU16()};
    }
}

void
PathTag::Print(std::ostream& out) const
{
    out << "label=" << label << " target=" << target << " sequence=" << sequence;
}

void
PathTag::Apply(Packet& packet, const LabelledPath& path, bool distributed)
{
    PathTag old;
    packet.RemovePacketTag(old);
    label = path.label;
    target = path.target;
    hops = distributed ? path.hops : std::vector<Hop>();
    packet.AddPacketTag(*this);
}
} // namespace ns3::supply

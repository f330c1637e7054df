// SPDX-License-Identifier: GPL-2.0-only

#include "segment-tag.h"

namespace ns3::supply::linkstate
{
NS_OBJECT_ENSURE_REGISTERED(SegmentTag);

TypeId
SegmentTag::GetTypeId()
{
    static TypeId tid = TypeId("ns3::LinkStateSegmentTag")
                            .SetParent<Tag>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<SegmentTag>();
    return tid;
}

TypeId
SegmentTag::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
SegmentTag::GetSerializedSize() const
{
    return 5;
}

void
SegmentTag::Serialize(TagBuffer buffer) const
{
    buffer.WriteU32(path);
    buffer.WriteU8(isRepair ? 1 : 0);
}

void
SegmentTag::Deserialize(TagBuffer buffer)
{
    path = buffer.ReadU32();
    isRepair = buffer.ReadU8() != 0;
}

void
SegmentTag::Print(std::ostream& out) const
{
    out << (isRepair ? "repair path " : "path ") << path;
}
} // namespace ns3::supply::linkstate

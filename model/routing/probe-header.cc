// SPDX-License-Identifier: GPL-2.0-only

#include "probe-header.h"

namespace ns3::supply
{
NS_OBJECT_ENSURE_REGISTERED(ProbeHeader);

TypeId
ProbeHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::SupplyProbeHeader")
                            .SetParent<Header>()
                            .SetGroupName("SupplyRouting")
                            .AddConstructor<ProbeHeader>();
    return tid;
}

TypeId
ProbeHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
ProbeHeader::GetSerializedSize() const
{
    return 16;
}

void
ProbeHeader::Serialize(Buffer::Iterator start) const
{
    start.WriteU8(reply ? 2 : 1);
    start.WriteU8(missCount);
    start.WriteU16(0);
    for (uint32_t field : {target, label, interval})
    {
        start.WriteHtonU32(field);
    }
}

uint32_t
ProbeHeader::Deserialize(Buffer::Iterator start)
{
    reply = start.ReadU8() == 2;
    missCount = start.ReadU8();
    start.Next(2);
    for (uint32_t* field : {&target, &label, &interval})
    {
        *field = start.ReadNtohU32();
    }
    return GetSerializedSize();
}

void
ProbeHeader::Print(std::ostream& out) const
{
    out << (reply ? "reply" : "probe") << " target=" << target << " label=" << label
        << " interval=" << interval << "us misses=" << +missCount;
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PROBE_HEADER_H
#define SUPPLY_ROUTING_PROBE_HEADER_H

#include "ns3/header.h"

namespace ns3::supply
{
/// A probe or its reply, 16 bytes in network order: type (1 or 2), miss count, two zero bytes,
/// the flow's destination node, the source's label for the path, the interval in microseconds.
class ProbeHeader : public Header
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& out) const override;

    bool reply{false};
    uint8_t missCount{0};
    uint32_t target{0};
    uint32_t label{0};
    uint32_t interval{0};
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PROBE_HEADER_H

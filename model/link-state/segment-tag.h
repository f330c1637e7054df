// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SEGMENT_TAG_H
#define SUPPLY_ROUTING_SEGMENT_TAG_H

#include "ns3/tag.h"

namespace ns3::supply::linkstate
{
/// Stands in for a list of segments: the packet follows one path, whatever the routers' own routes
/// say. It adds no bytes.
class SegmentTag : public Tag
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& out) const override;

    uint32_t path{0}; ///< Its number in the area.
    bool isRepair{false};
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_SEGMENT_TAG_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SEGMENT_TAG_H
#define SUPPLY_ROUTING_SEGMENT_TAG_H

#include "model/supply/struct-tag.h"

#include <ostream>

namespace ns3::supply::linkstate
{
struct SegmentFields
{
    uint32_t path{0}; ///< Its number in the area.
    bool isRepair{false};
    /// After a repair: the number in the area of the list of the dead arcs that it has met.
    uint32_t deadArcs{0};
};

/// Stands in for a list of segments: the packet follows one path, whatever the routers' own routes
/// say. It adds no bytes.
class SegmentTag : public StructTag<SegmentTag, SegmentFields>
{
  public:
    static constexpr const char* TYPE_NAME = "ns3::LinkStateSegmentTag";

    void Print(std::ostream& out) const override
    {
        out << (isRepair ? "repair path " : "path ") << path;
    }
};
} // namespace ns3::supply::linkstate

#endif // SUPPLY_ROUTING_SEGMENT_TAG_H

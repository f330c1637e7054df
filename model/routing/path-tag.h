// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PATH_TAG_H
#define SUPPLY_ROUTING_PATH_TAG_H

#include "label-table.h"

#include "ns3/tag.h"

namespace ns3::supply
{
/// Stands in for an MPLS label, and for the sequence number of 1+1 protection. It adds no bytes.
class PathTag : public Tag
{
  public:
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(TagBuffer buffer) const override;
    void Deserialize(TagBuffer buffer) override;
    void Print(std::ostream& out) const override;

    /// Tags a packet for a path, in place of any earlier tag.
    /// @param distributed whether to carry the hops, since each MPI rank has its own labels
    void Apply(Packet& packet, const LabelledPath& path, bool distributed);

    /// The path in this process.
    /// @return null if it has expired
    LabelledPath* Resolve(LabelTable& table) const
    {
        return hops.empty() ? table.Find(label) : table.Intern(hops, target).get();
    }

    uint32_t label{0};
    uint32_t target{0};
    uint64_t sequence{0}; ///< Of a duplicated packet, from 1.
    uint32_t origin{0};   ///< The node that duplicated it.
    uint32_t flow{0};     ///< Its target there, since one node may be the end of several flows.
    uint32_t size{0};     ///< Its IP payload before any fragmentation.
    uint8_t copy{0};      ///< Which of the copies this is.
    std::vector<Hop> hops;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PATH_TAG_H

// SPDX-License-Identifier: GPL-2.0-only

#include "flow-book.h"

#include "../supply/crashed-nodes.h"

namespace ns3::supply
{
namespace
{
class DeliveryTag : public Tag
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::SupplyDeliveryTag")
                                .SetParent<Tag>()
                                .SetGroupName("SupplyRouting")
                                .AddConstructor<DeliveryTag>();
        return tid;
    }

    TypeId GetInstanceTypeId() const override
    {
        return GetTypeId();
    }

    uint32_t GetSerializedSize() const override
    {
        return 16;
    }

    void Serialize(TagBuffer buffer) const override
    {
        buffer.WriteU32(source);
        buffer.WriteU32(flow);
        buffer.WriteU64(number);
    }

    void Deserialize(TagBuffer buffer) override
    {
        source = buffer.ReadU32();
        flow = buffer.ReadU32();
        number = buffer.ReadU64();
    }

    void Print(std::ostream& out) const override
    {
        out << "flow=" << flow << " number=" << number;
    }

    /// False for a packet that another monitor counted, as on another MPI rank.
    bool IsIn(const FlowBook& book) const
    {
        return flow < book.flows.size() && book.flows[flow].source == source;
    }

    uint32_t source{0};
    uint32_t flow{0};
    uint64_t number{0};
};

NS_OBJECT_ENSURE_REGISTERED(DeliveryTag);

DeliveryStats::Cause
CauseAt(uint32_t node, DeliveryStats::Cause cause)
{
    return CrashedNodes::Get().Find(node) ? DeliveryStats::NODE_DOWN : cause;
}
} // namespace

uint32_t
FlowBook::IndexOf(const Key& key)
{
    const auto [entry, isNew] = m_indices.try_emplace(key, flows.size());
    if (isNew)
    {
        const auto& [source, version, destination, protocol, sourcePort, destinationPort] = key;
        const Address address =
            version == 4 ? Address(V4::FromKey(destination)) : Address(V6::FromKey(destination));
        flows.push_back({source, address, protocol, sourcePort, destinationPort, {}});
        ledgers.emplace_back(source);
    }
    return entry->second;
}

void
FlowBook::Send(const Key& key, const Ptr<const Packet>& packet)
{
    DeliveryTag tag;
    ConstCast<Packet>(packet)->RemovePacketTag(tag);
    tag.source = std::get<0>(key);
    tag.flow = IndexOf(key);
    tag.number = ledgers[tag.flow].Send();
    packet->AddPacketTag(tag);
}

void
FlowBook::Refuse(Key key)
{
    Key last = key;
    std::get<4>(last) = std::get<5>(last) = UINT16_MAX;
    const auto withPorts = m_indices.upper_bound(key);
    if (std::distance(withPorts, m_indices.upper_bound(last)) == 1)
    {
        key = withPorts->first;
    }
    const uint32_t index = IndexOf(key);
    ledgers[index].Drop(ledgers[index].Send(),
                        CauseAt(std::get<0>(key), DeliveryStats::NO_ROUTE),
                        std::get<0>(key));
}

void
FlowBook::Receive(const Ptr<const Packet>& packet)
{
    DeliveryTag tag;
    if (ConstCast<Packet>(packet)->RemovePacketTag(tag) && tag.IsIn(*this))
    {
        ledgers[tag.flow].Receive(tag.number);
    }
}

bool
FlowBook::Drop(const Ptr<const Packet>& packet, DeliveryStats::Cause cause, uint32_t node)
{
    DeliveryTag tag;
    const bool tagged = packet->PeekPacketTag(tag);
    if (tagged && tag.IsIn(*this))
    {
        ledgers[tag.flow].Drop(tag.number, CauseAt(node, cause), node);
    }
    return tagged;
}
} // namespace ns3::supply

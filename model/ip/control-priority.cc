// SPDX-License-Identifier: GPL-2.0-only

#include "control-priority.h"

#include "model/supply/ns3-compat.h"
#include "model/supply/outages.h"

#include "ns3/drop-tail-queue.h"
#include "ns3/ipv4-queue-disc-item.h"
#include "ns3/ipv6-queue-disc-item.h"
#include "ns3/queue-disc.h"

#include <array>
#include <utility>

namespace ns3::supply
{
/// Stands in for the traffic control of any node.
class ControlPriority::Gate : public TrafficControlLayer
{
  public:
    void Send(Ptr<NetDevice> device, Ptr<QueueDiscItem> item) override
    {
        if (!ControlPriority::Get().Expedite(device, item))
        {
            device->GetNode()->GetObject<TrafficControlLayer>()->Send(device, item);
        }
    }

    /// An interface hands over a packet for its own address in this way.
    void Receive(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type) override
    {
        device->GetNode()->GetObject<TrafficControlLayer>()->Receive(device,
                                                                     packet,
                                                                     protocol,
                                                                     from,
                                                                     to,
                                                                     type);
    }
};

/// A device's second queue. A device has room for only one, so this takes the place of its own for
/// the moments in which the device puts a packet in or takes its next.
class ControlPriority::Lane
{
  public:
    explicit Lane(PointToPointNetDevice& device)
        : m_device(device)
    {
        // A link that comes up carries a whole database at once.
        m_queue->SetMaxSize(QueueSize(QueueSizeUnit::PACKETS, 10'000));
        device.TraceConnectWithoutContext("PhyTxEnd", MakeCallback(&Lane::OfferNext, this));
        device.TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&Lane::Withdraw, this));
    }

    bool IsEmpty() const
    {
        return m_queue->IsEmpty();
    }

    void Send(QueueDiscItem& item)
    {
        item.AddHeader();
        StandIn();
        m_device.Send(item.GetPacket(), item.GetAddress(), item.GetProtocol());
        Withdraw(nullptr);
    }

  private:
    void StandIn()
    {
        m_displaced = m_device.GetQueue();
        m_device.SetQueue(m_queue);
    }

    // NOLINTBEGIN(performance-unnecessary-value-param): the types are those of ns-3's traces.
    void OfferNext(Ptr<const Packet> /* finished */)
    {
        if (Outages::Get().IsCrashed(m_device.GetNode()->GetId()))
        {
            m_queue->Flush();
        }
        if (!IsEmpty())
        {
            StandIn();
        }
    }

    void Withdraw(Ptr<const Packet> /* begun */)
    {
        if (m_displaced)
        {
            m_device.SetQueue(std::exchange(m_displaced, nullptr));
        }
    }

    // NOLINTEND(performance-unnecessary-value-param)

    PointToPointNetDevice& m_device;
    Ptr<Queue<Packet>> m_queue{CreateObject<DropTailQueue<Packet>>()};
    Ptr<Queue<Packet>> m_displaced; ///< The device's own, while this stands in for it.
};

ControlPriority::ControlPriority() = default;
ControlPriority::~ControlPriority() = default;

Ptr<TrafficControlLayer>
ControlPriority::GetGate()
{
    if (!m_gate)
    {
        m_gate = CreateObject<Gate>();
    }
    return m_gate;
}

bool
ControlPriority::IsOwn(const QueueDiscItem& item) const
{
    const auto* ipv4 = dynamic_cast<const Ipv4QueueDiscItem*>(&item);
    const uint8_t protocol =
        ipv4 ? ipv4->GetHeader().GetProtocol()
             : dynamic_cast<const Ipv6QueueDiscItem&>(item).GetHeader().GetNextHeader();
    if (const bool isListed = m_protocols.count(protocol) != 0; isListed || !isOwn)
    {
        return isListed;
    }
    std::array<uint8_t, 4> ports{};
    if ((protocol == UDP_PROTOCOL || protocol == TCP_PROTOCOL) &&
        (!ipv4 || ipv4->GetHeader().GetFragmentOffset() == 0))
    {
        item.GetPacket()->CopyData(ports.data(), ports.size());
    }
    return isOwn(protocol, ports[0] << 8 | ports[1], ports[2] << 8 | ports[3]);
}

bool
ControlPriority::Expedite(const Ptr<NetDevice>& device, const Ptr<QueueDiscItem>& item)
{
    const auto wire = DynamicCast<PointToPointNetDevice>(device);
    if (!wire || !IsOwn(*item))
    {
        return false;
    }
    const auto known = m_lanes.find(PeekPointer(wire));
    const Ptr<QueueDisc> disc =
        wire->GetNode()->GetObject<TrafficControlLayer>()->GetRootQueueDiscOnDevice(wire);
    if (wire->GetQueue()->IsEmpty() && (!disc || disc->GetNPackets() == 0) &&
        (known == m_lanes.end() || known->second->IsEmpty()))
    {
        return false;
    }
    std::unique_ptr<Lane>& lane = m_lanes[PeekPointer(wire)];
    if (!lane)
    {
        lane = std::make_unique<Lane>(*wire);
    }
    lane->Send(*item);
    return true;
}
} // namespace ns3::supply

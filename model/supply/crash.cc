// SPDX-License-Identifier: GPL-2.0-only

#include "crash.h"

#include "ip-outage.h"

#include "ns3/ethernet-header.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/queue.h"
#include "ns3/traffic-control-layer.h"

#include <optional>

namespace ns3::supply
{
namespace
{
/// Loses every frame before the node sees it, which also stops ARP replies and bridging.
class Deafness : public ErrorModel
{
  public:
    Deafness(const Ptr<NetDevice>& device, Crash::Sink onDrop)
        : m_onDrop(std::move(onDrop))
    {
        // On a shared wire a node overhears frames, and those are not lost.
        if (device->GetInstanceTypeId().GetName() == "ns3::CsmaNetDevice" &&
            !IsBridged(device->GetNode()))
        {
            m_own = Mac48Address::ConvertFrom(device->GetAddress());
        }
    }

  private:
    static bool IsBridged(const Ptr<Node>& node)
    {
        for (uint32_t i = 0; i < node->GetNDevices(); ++i)
        {
            if (node->GetDevice(i)->IsBridge())
            {
                return true;
            }
        }
        return false;
    }

    bool DoCorrupt(Ptr<Packet> packet) override
    {
        EthernetHeader header(false);
        if (!m_own || (packet->PeekHeader(header) != 0 && header.GetDestination() == *m_own))
        {
            m_onDrop(packet);
        }
        return true;
    }

    void DoReset() override
    {
    }

    Crash::Sink m_onDrop;
    std::optional<Mac48Address> m_own;
};

void
Drain(const Ptr<QueueDisc>& disc, const Crash::Sink& onDrop)
{
    while (const Ptr<QueueDiscItem> item = disc->Dequeue())
    {
        onDrop(item->GetPacket());
    }
    // A shaper holds packets back from Dequeue().
    for (size_t i = 0; disc->GetNPackets() > 0 && i < disc->GetNQueueDiscClasses(); ++i)
    {
        Drain(disc->GetQueueDiscClass(i)->GetQueueDisc(), onDrop);
    }
    for (size_t i = 0; i < disc->GetNInternalQueues(); ++i)
    {
        while (const Ptr<QueueDiscItem> item = disc->GetInternalQueue(i)->Dequeue())
        {
            onDrop(item->GetPacket());
        }
    }
}

/// Holds back what still reaches traffic control, such as an ARP request that was delayed.
void
SetTransmitting(const Ptr<NetDevice>& device, bool on)
{
    const auto queues = device->GetObject<NetDeviceQueueInterface>();
    for (size_t i = 0; queues && i < queues->GetNTxQueues(); ++i)
    {
        on ? queues->GetTxQueue(i)->Start() : queues->GetTxQueue(i)->Stop();
    }
}
} // namespace

Crash::Crash(const Ptr<Node>& node, Sink onDrop)
    : m_node(node),
      m_onDrop(std::move(onDrop)),
      m_ipv4(IpOutage::Create(node, 4)),
      m_ipv6(IpOutage::Create(node, 6))
{
}

Crash::~Crash() = default;

bool
Crash::WasUp(int version, uint32_t interface) const
{
    const IpOutage* outage = (version == 4 ? m_ipv4 : m_ipv6).get();
    return outage && outage->WasUp(interface);
}

void
Crash::EmptyQueues(const Ptr<NetDevice>& device) const
{
    // The queue disc goes first, because it refills a device queue that has room.
    const auto control = m_node->GetObject<TrafficControlLayer>();
    if (const Ptr<QueueDisc> disc = control ? control->GetRootQueueDiscOnDevice(device) : nullptr)
    {
        Drain(disc, m_onDrop);
    }
    PointerValue value;
    const Ptr<Queue<Packet>> queue =
        device->GetAttributeFailSafe("TxQueue", value) ? value.Get<Queue<Packet>>() : nullptr;
    while (queue && !queue->IsEmpty())
    {
        m_onDrop(queue->Remove());
    }
}

void
Crash::Begin()
{
    for (IpOutage* outage : {m_ipv4.get(), m_ipv6.get()})
    {
        if (outage)
        {
            outage->Begin();
        }
    }
    for (uint32_t i = 0; i < m_node->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = m_node->GetDevice(i);
        EmptyQueues(device);
        SetTransmitting(device, false);
        PointerValue own;
        if (device->GetAttributeFailSafe("ReceiveErrorModel", own))
        {
            // The attribute cannot be set back to null, so "none" becomes a model that loses
            // nothing.
            m_errorModels.emplace_back(device,
                                       own.GetObject()
                                           ? own.Get<ErrorModel>()
                                           : Ptr<ErrorModel>(CreateObject<ListErrorModel>()));
            device->SetAttribute("ReceiveErrorModel",
                                 PointerValue(CreateObject<Deafness>(device, m_onDrop)));
        }
    }
}

void
Crash::End()
{
    for (const auto& [device, own] : m_errorModels)
    {
        PointerValue current;
        device->GetAttribute("ReceiveErrorModel", current);
        if (DynamicCast<Deafness>(current.Get<ErrorModel>()))
        {
            device->SetAttribute("ReceiveErrorModel", PointerValue(own));
        }
    }
    for (uint32_t i = 0; i < m_node->GetNDevices(); ++i)
    {
        EmptyQueues(m_node->GetDevice(i));
        SetTransmitting(m_node->GetDevice(i), true);
    }
    for (IpOutage* outage : {m_ipv4.get(), m_ipv6.get()})
    {
        if (outage)
        {
            outage->End();
        }
    }
}
} // namespace ns3::supply

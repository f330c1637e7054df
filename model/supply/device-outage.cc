// SPDX-License-Identifier: GPL-2.0-only

#include "device-outage.h"

#include "device-kinds.h"
#include "model/support/message.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/ethernet-header.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/node.h"
#include "ns3/object-vector.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace ns3::supply
{
namespace
{
/// Loses every frame before the node sees it, which also stops ARP replies and bridging.
class Deafness : public ErrorModel
{
  public:
    Deafness(const Ptr<NetDevice>& device, DropSink onDrop)
        : m_onDrop(std::move(onDrop))
    {
        // On a shared wire a node overhears frames, and those are not lost.
        if (device->GetInstanceTypeId().GetName() == "ns3::CsmaNetDevice" &&
            !IsBridged(device->GetNode()))
        {
            m_ownAddress = Mac48Address::ConvertFrom(device->GetAddress());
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
        if (!m_ownAddress ||
            (packet->PeekHeader(header) != 0 && header.GetDestination() == *m_ownAddress))
        {
            m_onDrop(packet);
        }
        return true;
    }

    void DoReset() override
    {
    }

    DropSink m_onDrop;
    std::optional<Mac48Address> m_ownAddress; ///< Set if only frames to it count as lost.
};

void
Drain(const Ptr<QueueDisc>& disc, const DropSink& onDrop)
{
    // Before it starts it has no queues, and the root of a multi-queue device never has any.
    if (!disc->IsInitialized())
    {
        return;
    }
    const bool onlyHasChildren = disc->GetWakeMode() == QueueDisc::WAKE_CHILD;
    if (!onlyHasChildren)
    {
        while (const Ptr<QueueDiscItem> item = disc->Dequeue())
        {
            onDrop(item->GetPacket());
        }
    }
    // A shaper holds packets back from Dequeue(), so those are taken from where they wait.
    for (size_t i = 0; i < disc->GetNQueueDiscClasses(); ++i)
    {
        if (!onlyHasChildren && disc->GetNPackets() == 0)
        {
            break;
        }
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

Ptr<Queue<Packet>>
QueueOf(const Ptr<NetDevice>& device)
{
    // Trials crash nodes all the time, and looking up an attribute by name costs more than a hop
    // does.
    if (const auto wire = DynamicCast<PointToPointNetDevice>(device))
    {
        return wire->GetQueue();
    }
    PointerValue value;
    return device->GetAttributeFailSafe("TxQueue", value) ? value.Get<Queue<Packet>>() : nullptr;
}

void
SetErrorModel(const Ptr<NetDevice>& device, const Ptr<ErrorModel>& model)
{
    if (const auto wire = DynamicCast<PointToPointNetDevice>(device))
    {
        wire->SetReceiveErrorModel(model);
        return;
    }
    // The attribute cannot be set back to null, so "none" becomes a model that loses nothing.
    device->SetAttribute(
        "ReceiveErrorModel",
        PointerValue(model ? model : Ptr<ErrorModel>(CreateObject<ListErrorModel>())));
}

/// In dB. Far below any noise, and still a normal double in watts.
constexpr double NO_GAIN = -300;

/// From ns-3.37 a device may have several radios.
std::vector<Ptr<Object>>
RadiosOf(const NetDevice& device)
{
    std::vector<Ptr<Object>> radios;
    if (ObjectVectorValue several; device.GetAttributeFailSafe("Phys", several))
    {
        for (auto radio = several.Begin(); radio != several.End(); ++radio)
        {
            radios.push_back(radio->second);
        }
    }
    else if (PointerValue one; device.GetAttributeFailSafe("Phy", one) && one.GetObject())
    {
        radios.push_back(one.GetObject());
    }
    return radios;
}

/**
 * Makes a Wi-Fi device's radios inaudible and deaf, and stops an access point's beacons.
 *
 * It sets attributes, so it needs no wifi module. WifiPhy::SetOffMode() would not do in any case: a
 * station that misses beacons switches its radio off and on by itself, and aborts if it was off.
 *
 * @return what undoes it; empty if it is no Wi-Fi device
 */
std::function<void()>
SilenceWifi(const Ptr<NetDevice>& device)
{
    std::vector<std::tuple<Ptr<Object>, const char*, Ptr<AttributeValue>>> saved;
    for (const Ptr<Object>& radio : RadiosOf(*device))
    {
        DoubleValue sending;
        DoubleValue receiving;
        if (radio->GetAttributeFailSafe("TxGain", sending) &&
            radio->GetAttributeFailSafe("RxGain", receiving))
        {
            saved.emplace_back(radio, "TxGain", sending.Copy());
            saved.emplace_back(radio, "RxGain", receiving.Copy());
            radio->SetAttribute("TxGain", DoubleValue(NO_GAIN));
            radio->SetAttribute("RxGain", DoubleValue(NO_GAIN));
        }
    }
    if (saved.empty())
    {
        return {};
    }
    if (GetWifiRole(device) == WifiRole::ACCESS_POINT)
    {
        PointerValue mac;
        device->GetAttribute("Mac", mac);
        BooleanValue beacons(true); // Most releases do not let it be read.
        mac.GetObject()->GetAttributeFailSafe("BeaconGeneration", beacons);
        saved.emplace_back(mac.GetObject(), "BeaconGeneration", beacons.Copy());
        mac.GetObject()->SetAttribute("BeaconGeneration", BooleanValue(false));
    }
    return [saved] {
        for (const auto& [object, name, value] : saved)
        {
            object->SetAttribute(name, *value);
        }
    };
}

void
WarnOfDevice(const Ptr<NetDevice>& device)
{
    // These only pass packets to IP or to other devices of the node, and fall silent with those.
    // Any other type joins them once it has had its warning.
    static std::set<std::string> quiet{"ns3::BridgeNetDevice",
                                       "ns3::MeshPointDevice",
                                       "ns3::SixLowPanNetDevice",
                                       "ns3::VirtualNetDevice"};
    const std::string type = device->GetInstanceTypeId().GetName();
    if (quiet.insert(type).second)
    {
        Warn("device {} of node {} is an {}, which a crash cannot silence. IP is down on such a "
             "device, but what works below IP goes on",
             device->GetIfIndex(),
             device->GetNode()->GetId(),
             type);
    }
}
} // namespace

void
DeviceOutage::EmptyQueues() const
{
    // The queue disc goes first, because it refills a device queue that has room.
    const auto control = m_device->GetNode()->GetObject<TrafficControlLayer>();
    if (const Ptr<QueueDisc> disc = control ? control->GetRootQueueDiscOnDevice(m_device) : nullptr)
    {
        Drain(disc, m_onDrop);
    }
    const Ptr<Queue<Packet>> queue = m_queue ? m_queue : QueueOf(m_device);
    while (queue && !queue->IsEmpty())
    {
        m_onDrop(queue->Remove());
    }
}

/// A packet socket bypasses IP and traffic control, but no frame fits a queue of one byte.
void
DeviceOutage::CloseQueue()
{
    const QueueSize closed(QueueSizeUnit::BYTES, 1);
    if (m_queue && m_queue->GetMaxSize().GetUnit() == closed.GetUnit() &&
        m_queue->GetMaxSize() == closed)
    {
        return;
    }
    m_queue = QueueOf(m_device);
    if (m_queue)
    {
        m_queueSize = m_queue->GetMaxSize();
        m_queue->SetMaxSize(closed);
    }
}

/// @return false if the device has no error model to do it with
bool
DeviceOutage::Deafen()
{
    PointerValue current;
    if (!m_device->GetAttributeFailSafe("ReceiveErrorModel", current))
    {
        return false;
    }
    if (!DynamicCast<Deafness>(current.Get<ErrorModel>()))
    {
        m_ownErrorModel = current.Get<ErrorModel>();
        SetErrorModel(m_device, CreateObject<Deafness>(m_device, m_onDrop));
    }
    return true;
}

void
DeviceOutage::Silence()
{
    m_isSilent = true;
    EmptyQueues();
    CloseQueue();
    SetTransmitting(m_device, false);
    // Until it has started, a script may still be giving it its radios.
    if (Deafen() || m_switchOn || !m_device->IsInitialized())
    {
        return;
    }
    m_switchOn = SilenceWifi(m_device);
    if (!m_switchOn)
    {
        WarnOfDevice(m_device);
    }
}

void
DeviceOutage::ResumeHearing()
{
    PointerValue current;
    if (m_ownErrorModel && m_device->GetAttributeFailSafe("ReceiveErrorModel", current) &&
        DynamicCast<Deafness>(current.Get<ErrorModel>()))
    {
        SetErrorModel(m_device, *m_ownErrorModel);
    }
}

void
DeviceOutage::ResumeSending()
{
    if (!std::exchange(m_isSilent, false))
    {
        return;
    }
    EmptyQueues();
    if (m_queue)
    {
        std::exchange(m_queue, nullptr)->SetMaxSize(m_queueSize);
    }
    SetTransmitting(m_device, true);
    if (m_switchOn)
    {
        std::exchange(m_switchOn, nullptr)();
    }
}
} // namespace ns3::supply

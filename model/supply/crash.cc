// SPDX-License-Identifier: GPL-2.0-only

#include "crash.h"

#include "device-kinds.h"
#include "ip-outage.h"
#include "neighbour-caches.h"
#include "nix-guard.h"

#include "ns3/loopback-net-device.h"
#include "ns3/simulator.h"

namespace ns3::supply
{
Crash::Crash(const Ptr<Node>& node, DropSink onDrop)
    : m_node(node),
      m_onDrop(std::move(onDrop))
{
}

Crash::~Crash() = default;

bool
Crash::WillBeUp(int version, uint32_t interface) const
{
    const IpOutage* outage = (version == 4 ? m_ipv4 : m_ipv6).get();
    return outage && outage->WillBeUp(interface);
}

void
Crash::NoteNewPart()
{
    if (m_catchUp.IsExpired())
    {
        m_catchUp = Simulator::ScheduleNow(&Crash::SilenceAll, this);
    }
}

void
Crash::SilenceAll()
{
    GuardNixRouting();
    for (const auto& [outage, version] : {std::pair{&m_ipv4, 4}, {&m_ipv6, 6}})
    {
        if (!*outage && (*outage = IpOutage::Create(m_node, version)))
        {
            (*outage)->Begin();
        }
    }
    for (; m_devicesSeen < m_node->GetNDevices(); ++m_devicesSeen)
    {
        if (const Ptr<NetDevice> device = m_node->GetDevice(m_devicesSeen);
            !DynamicCast<LoopbackNetDevice>(device))
        {
            m_devices.emplace_back(device, m_onDrop);
        }
    }
    for (DeviceOutage& device : m_devices)
    {
        device.Silence();
    }
}

void
Crash::Begin()
{
    SilenceAll();
    if (!m_node->IsInitialized())
    {
        NoteNewPart(); // The script is still building it.
    }
}

void
Crash::End()
{
    m_catchUp.Cancel();
    for (DeviceOutage& device : m_devices)
    {
        device.End();
    }
    for (IpOutage* outage : {m_ipv4.get(), m_ipv6.get()})
    {
        if (outage)
        {
            outage->End();
        }
    }
    for (uint32_t i = 0; i < m_node->GetNDevices(); ++i)
    {
        const Ptr<NetDevice> device = m_node->GetDevice(i);
        if (!device->NeedsArp())
        {
            continue;
        }
        const bool relays = device->IsBridge() || GetWifiRole(device) == WifiRole::ACCESS_POINT;
        relays ? AnnounceWholeLan(device) : AnnounceAddresses(device);
    }
}
} // namespace ns3::supply

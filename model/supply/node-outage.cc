// SPDX-License-Identifier: GPL-2.0-only

#include "node-outage.h"

#include "device-kinds.h"
#include "ip-outage.h"
#include "neighbour-caches.h"
#include "nix-guard.h"
#include "outages.h"

#include "ns3/loopback-net-device.h"
#include "ns3/simulator.h"

namespace ns3::supply
{
NodeOutage::NodeOutage(const Ptr<Node>& node)
    : m_node(node)
{
}

NodeOutage::~NodeOutage() = default;

bool
NodeOutage::IsCut(uint32_t device) const
{
    const auto found = m_devices.find(device);
    return found != m_devices.end() && found->second.isCut;
}

bool
NodeOutage::WillBeUp(int version, uint32_t interface) const
{
    const IpOutage* outage = (version == 4 ? m_ipv4 : m_ipv6).get();
    return outage && outage->WillBeUp(interface);
}

void
NodeOutage::NoteNewPart()
{
    if (m_catchUp.IsExpired())
    {
        m_catchUp = Simulator::ScheduleNow(&NodeOutage::SilenceAll, this);
    }
}

NodeOutage::Device&
NodeOutage::EntryOf(const Ptr<NetDevice>& device)
{
    const uint32_t index = device->GetIfIndex();
    const auto onDrop = [this, index](const Ptr<const Packet>& packet) {
        // Where a crash and a cut overlap, the loss counts for the crash.
        const DropSink& onCut = m_devices.at(index).onCut;
        (onCut && !m_crashed ? onCut : m_onCrash)(packet);
    };
    return m_devices.try_emplace(index, Device{DeviceOutage(device, onDrop)}).first->second;
}

void
NodeOutage::SilenceAll()
{
    GuardNixRouting();
    const auto isIpOut = [this](const NetDevice& device) {
        return m_crashed || m_held.count(device.GetIfIndex()) != 0 ||
               (IsCut(device.GetIfIndex()) && Outages::Get().cutsReachIp);
    };
    for (int version : {4, 6})
    {
        std::unique_ptr<IpOutage>& outage = version == 4 ? m_ipv4 : m_ipv6;
        if (!outage)
        {
            outage = IpOutage::Create(m_node, version, isIpOut);
        }
        if (outage)
        {
            outage->TakeDown();
        }
    }
    for (uint32_t i = 0; i < m_node->GetNDevices(); ++i)
    {
        if (const Ptr<NetDevice> device = m_node->GetDevice(i);
            (m_crashed || IsCut(i)) && !DynamicCast<LoopbackNetDevice>(device))
        {
            EntryOf(device).outage.Silence();
        }
    }
}

void
NodeOutage::Begin()
{
    SilenceAll();
    if (!m_node->IsInitialized())
    {
        NoteNewPart(); // The script is still building it.
    }
}

void
NodeOutage::ReleaseAll()
{
    if (m_crashed)
    {
        return;
    }
    for (auto entry = m_devices.begin(); entry != m_devices.end();)
    {
        Device& device = entry->second;
        if (!device.isCut)
        {
            device.outage.ResumeSending();
        }
        if (device.isCut || Simulator::Now() < device.deafUntil)
        {
            ++entry;
            continue;
        }
        device.outage.ResumeHearing();
        entry = m_devices.erase(entry);
    }
    for (std::unique_ptr<IpOutage>* outage : {&m_ipv4, &m_ipv6})
    {
        if (*outage)
        {
            (*outage)->BringUp();
        }
        if (m_devices.empty() && m_held.empty())
        {
            outage->reset();
        }
    }
    if (m_devices.empty())
    {
        m_catchUp.Cancel();
    }
}

void
NodeOutage::HoldInterfaces(uint32_t device, bool down)
{
    if (down && m_held.insert(device).second)
    {
        SilenceAll();
    }
    else if (!down && m_held.erase(device) != 0)
    {
        ReleaseAll();
    }
}

void
NodeOutage::Crash(DropSink onDrop)
{
    m_crashed = true;
    m_onCrash = std::move(onDrop);
    Begin();
}

void
NodeOutage::Restart()
{
    m_crashed = false;
    ReleaseAll();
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

void
NodeOutage::Cut(const Ptr<NetDevice>& device, DropSink onDrop)
{
    Device& entry = EntryOf(device);
    entry.isCut = true;
    entry.onCut = std::move(onDrop);
    Begin();
}

void
NodeOutage::Mend(const Ptr<NetDevice>& device, const Time& underWay)
{
    if (!IsCut(device->GetIfIndex()))
    {
        return; // It was attached after the cut.
    }
    Device& entry = EntryOf(device);
    entry.isCut = false;
    entry.deafUntil = Simulator::Now() + underWay;
    if (underWay.IsStrictlyPositive())
    {
        Simulator::Schedule(underWay, &NodeOutage::ReleaseAll, this);
    }
    ReleaseAll();
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "neighbour-caches.h"

#include "device-kinds.h"
#include "ip-family.h"

#include "ns3/arp-cache.h"
#include "ns3/bridge-net-device.h"
#include "ns3/channel.h"
#include "ns3/ndisc-cache.h"

#include <set>

namespace ns3::supply
{
namespace
{
using Devices = std::vector<Ptr<NetDevice>>;

/// The bridges that have a device as a port.
Devices
BridgesOver(const Ptr<NetDevice>& device)
{
    Devices bridges;
    const Ptr<Node> node = device->GetNode();
    for (uint32_t i = 0; i < node->GetNDevices(); ++i)
    {
        const auto bridge = DynamicCast<BridgeNetDevice>(node->GetDevice(i));
        for (uint32_t port = 0; bridge && port < bridge->GetNBridgePorts(); ++port)
        {
            if (bridge->GetBridgePort(port) == device)
            {
                bridges.emplace_back(bridge);
            }
        }
    }
    return bridges;
}

/// The devices that frames from one can reach, through any bridges.
Devices
LanOf(const Ptr<NetDevice>& first)
{
    Devices devices{first};
    std::set<Ptr<NetDevice>> seen{first};
    std::set<Ptr<Channel>> channels;
    const auto add = [&](const Devices& more) {
        for (const Ptr<NetDevice>& device : more)
        {
            if (seen.insert(device).second)
            {
                devices.push_back(device);
            }
        }
    };
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (size_t i = 0; i < devices.size(); ++i)
    {
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a reference would dangle.
        const Ptr<NetDevice> device = devices[i];
        // A bridge's channel lists the devices on all its ports' channels.
        if (const Ptr<Channel> channel = device->GetChannel();
            channel && channels.insert(channel).second)
        {
            add(DevicesOn(*channel));
        }
        add(BridgesOver(device));
    }
    return devices;
}

void
ForgetFailure(const Ipv4Interface& interface, Ipv4Address address)
{
    const Ptr<ArpCache> cache = interface.GetArpCache();
    ArpCache::Entry* entry = cache ? cache->Lookup(address) : nullptr;
    if (entry && (entry->IsDead() || entry->IsWaitReply()))
    {
        cache->Remove(entry);
    }
}

void
ForgetFailure(const Ipv6Interface& interface, const Ipv6Address& address)
{
    const Ptr<NdiscCache> cache = interface.GetNdiscCache();
    NdiscCache::Entry* entry = cache ? cache->Lookup(address) : nullptr;
    if (entry && (entry->IsIncomplete() || entry->IsProbe()))
    {
        cache->Remove(entry);
    }
}

template <typename F>
std::vector<Ptr<typename F::Interface>>
InterfacesOf(const Devices& devices)
{
    std::vector<Ptr<typename F::Interface>> interfaces;
    for (const Ptr<NetDevice>& device : devices)
    {
        const auto ip = device->GetNode()->GetObject<typename F::L3>();
        if (const int32_t index = ip ? ip->GetInterfaceForDevice(device) : -1; index >= 0)
        {
            interfaces.push_back(ip->GetInterface(index));
        }
    }
    return interfaces;
}

template <typename F>
void
Announce(const Devices& speakers, const Devices& lan)
{
    const auto listeners = InterfacesOf<F>(lan);
    for (const auto& speaker : InterfacesOf<F>(speakers))
    {
        for (uint32_t i = 0; i < speaker->GetNAddresses(); ++i)
        {
            for (const auto& listener : listeners)
            {
                ForgetFailure(*listener, speaker->GetAddress(i).GetAddress());
            }
        }
    }
}
} // namespace

void
AnnounceAddresses(const Ptr<NetDevice>& device)
{
    const Devices lan = LanOf(device);
    Announce<V4>({device}, lan);
    Announce<V6>({device}, lan);
}

void
AnnounceWholeLan(const Ptr<NetDevice>& device)
{
    const Devices lan = LanOf(device);
    Announce<V4>(lan, lan);
    Announce<V6>(lan, lan);
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "device-kinds.h"

#include "ns3/channel.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

namespace ns3::supply
{
namespace
{
Ptr<Object>
MacOf(const Ptr<NetDevice>& device)
{
    PointerValue mac;
    return device->GetAttributeFailSafe("Mac", mac) ? mac.GetObject() : nullptr;
}
} // namespace

bool
IsWireless(const Ptr<NetDevice>& device)
{
    if (device->IsPointToPoint() || device->IsBridge())
    {
        return false;
    }
    const Ptr<Channel> channel = device->GetChannel();
    TypeId::AttributeInformation delay;
    return channel && !channel->GetInstanceTypeId().LookupAttributeByName("Delay", &delay);
}

Time
DelayOf(const Channel& channel)
{
    TimeValue delay;
    channel.GetAttributeFailSafe("Delay", delay);
    return delay.Get();
}

std::vector<Ptr<NetDevice>>
DevicesOn(const Channel& channel)
{
    std::vector<Ptr<NetDevice>> devices;
    for (size_t i = 0; i < channel.GetNDevices(); ++i)
    {
        if (const Ptr<NetDevice> device = channel.GetDevice(i); device && device->GetNode())
        {
            devices.push_back(device);
        }
    }
    return devices;
}

WifiRole
GetWifiRole(const Ptr<NetDevice>& device)
{
    const Ptr<Object> mac = MacOf(device);
    const std::string type = mac ? mac->GetInstanceTypeId().GetName() : "";
    if (type == "ns3::ApWifiMac")
    {
        return WifiRole::ACCESS_POINT;
    }
    return type == "ns3::StaWifiMac" ? WifiRole::STATION : WifiRole::NONE;
}

std::string
GetSsid(const Ptr<NetDevice>& device)
{
    StringValue ssid;
    if (const Ptr<Object> mac = MacOf(device))
    {
        mac->GetAttributeFailSafe("Ssid", ssid);
    }
    return ssid.Get();
}
} // namespace ns3::supply

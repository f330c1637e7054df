// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_DEVICE_KINDS_H
#define SUPPLY_ROUTING_DEVICE_KINDS_H

#include "ns3/channel.h"
#include "ns3/net-device.h"
#include "ns3/nstime.h"

#include <string>
#include <vector>

namespace ns3::supply
{
// What a device is, told from its attributes, so that no module but ns-3's core ones is needed.

/// Whether it is on a channel that states no delay, as radio channels do not.
bool IsWireless(const Ptr<NetDevice>& device);

/// A channel's propagation delay, or 0 if it states none.
Time DelayOf(const Channel& channel);

/// Those of a channel's devices that belong to a node.
std::vector<Ptr<NetDevice>> DevicesOn(const Channel& channel);

enum class WifiRole
{
    NONE, ///< It is no Wi-Fi device, or an ad hoc or mesh one.
    ACCESS_POINT,
    STATION
};

WifiRole GetWifiRole(const Ptr<NetDevice>& device);

/// @return empty if it has none, or takes any
std::string GetSsid(const Ptr<NetDevice>& device);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_DEVICE_KINDS_H

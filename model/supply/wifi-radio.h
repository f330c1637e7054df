// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_WIFI_RADIO_H
#define SUPPLY_ROUTING_WIFI_RADIO_H

#include "ns3/net-device.h"

#include <functional>

namespace ns3::supply
{
/**
 * Makes a Wi-Fi device's radios inaudible and deaf, and stops an access point's beacons.
 *
 * It sets attributes, so it needs no wifi module. WifiPhy::SetOffMode() would not do in any case: a
 * station that misses beacons switches its radio off and on by itself, and aborts if it was off.
 *
 * @return what undoes it; empty if it is no Wi-Fi device
 */
std::function<void()> SilenceWifi(const Ptr<NetDevice>& device);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_WIFI_RADIO_H

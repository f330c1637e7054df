// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_PACKET_LOG_H
#define SUPPLY_ROUTING_PACKET_LOG_H

#include "model/supply/ip-family.h"

#include "ns3/log.h"
#include "ns3/packet.h"

#include <string>
#include <vector>

// The log lines that both protocols write. Every line about a packet is at the level LOG_LOGIC,
// starts with "node N", and has "packet UID" in it, so that one search shows the packet's way.
namespace ns3::supply
{
/// Why a packet goes no further.
enum class WhyDropped
{
    UNKNOWN_DESTINATION,
    NO_ROUTE,
    INTERFACE_DOWN,
    NOT_FORWARDING,
    CRASHED,
    DUPLICATE,
    TTL_EXPIRED
};

/// Logs that a protocol does not pass a packet on.
/// @param g_log the protocol's component, under the name that NS_LOG looks for
/// @param isFinal false if another protocol of the node's list may yet route the packet
void LogDrop(const LogComponent& g_log,
             uint32_t node,
             const Packet& packet,
             WhyDropped why,
             bool isFinal = true);

/// From now on, logs what IP does with a node's unicast packets without asking the protocol: it
/// delivers them, or drops them for their TTL or at an interface that is down.
template <typename F>
void LogIpDecisions(const LogComponent& log, uint32_t node, typename F::Ip& ip);

/// A path as the log shows it: "0 1 3".
std::string PathForLog(const std::vector<uint32_t>& nodes);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_PACKET_LOG_H

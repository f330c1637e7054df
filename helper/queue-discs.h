// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_QUEUE_DISCS_H
#define SUPPLY_ROUTING_QUEUE_DISCS_H

#include "ns3/point-to-point-net-device.h"
#include "ns3/queue-disc.h"

namespace ns3::supply
{
// Queue discs on point-to-point devices, by the names that a study's options give them.

/// @param name such as fq-codel or ns3::FqCoDelQueueDisc
/// @throws Error if no queue disc with a size has that name.
TypeId FindQueueDisc(const std::string& name);

/// Puts a queue disc on a device that has no address yet. The device's own queue then holds one
/// packet, or else the disc would see no backlog until that was full.
/// @param size in packets, unless the script has set the disc's default
void InstallQueueDisc(const Ptr<PointToPointNetDevice>& device, const TypeId& type, uint32_t size);

/// @return null if the device has none
Ptr<QueueDisc> GetQueueDisc(const Ptr<NetDevice>& device);

/// Whether any device in the simulation has one.
bool HasQueueDiscs();
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_QUEUE_DISCS_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CRASH_H
#define SUPPLY_ROUTING_CRASH_H

#include "device-outage.h"

#include "ns3/event-id.h"
#include "ns3/node.h"

#include <memory>

namespace ns3::supply
{
class IpOutage;

/// One node's time without power: silences its devices and takes its IP interfaces down.
class Crash
{
  public:
    Crash(const Ptr<Node>& node, DropSink onDrop);
    ~Crash();

    void Begin();
    void End();

    /// Notes that the node has got a device or a stack. That is silenced once the script has set it
    /// up, which is before time moves on.
    void NoteNewPart();

    /// Whether an interface of IP version 4 or 6 will come up at the restart.
    bool WillBeUp(int version, uint32_t interface) const;

  private:
    void SilenceAll();

    Ptr<Node> m_node;
    DropSink m_onDrop;
    std::unique_ptr<IpOutage> m_ipv4;
    std::unique_ptr<IpOutage> m_ipv6;
    std::vector<DeviceOutage> m_devices;
    uint32_t m_devicesSeen{0};
    EventId m_catchUp;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CRASH_H

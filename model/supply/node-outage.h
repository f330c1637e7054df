// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_NODE_OUTAGE_H
#define SUPPLY_ROUTING_NODE_OUTAGE_H

#include "device-outage.h"

#include "ns3/event-id.h"
#include "ns3/node.h"

#include <map>
#include <memory>
#include <set>

namespace ns3::supply
{
class IpOutage;

/// What is out of order at one node: all of it while it has crashed, and otherwise the devices
/// whose links are cut. Those devices are silent and their IP interfaces are down, until neither
/// reason is left.
class NodeOutage
{
  public:
    explicit NodeOutage(const Ptr<Node>& node);
    ~NodeOutage();

    /// @param onDrop is given each packet that the crash destroys
    void Crash(DropSink onDrop);
    void Restart();

    /// @param onDrop is given each packet that the cut destroys at this end
    void Cut(const Ptr<NetDevice>& device, DropSink onDrop);

    /// @param underWay for how long frames may still arrive that were on the link while it was cut
    void Mend(const Ptr<NetDevice>& device, const Time& underWay);

    bool IsCrashed() const
    {
        return m_crashed;
    }

    /// @param device its index at the node
    bool IsCut(uint32_t device) const;

    /// Takes a device's IP interfaces down, or lets them come up again, and leaves the device as it
    /// is.
    /// @param device its index at the node
    void HoldInterfaces(uint32_t device, bool down);

    /// Notes that the node has got a device or a stack. That is silenced once the script has set it
    /// up, which is before time moves on.
    void NoteNewPart();

    /// Whether an interface of IP version 4 or 6 is down only for this outage.
    bool WillBeUp(int version, uint32_t interface) const;

  private:
    struct Device
    {
        DeviceOutage outage;
        DropSink onCut{}; ///< Set from a cut until the last frame that it lost is due.
        bool isCut{false};
        Time deafUntil{}; ///< When the last frame that a cut lost is due.
    };

    /// Its entry, which is created if need be.
    Device& EntryOf(const Ptr<NetDevice>& device);

    /// Starts a crash or a cut.
    void Begin();

    /// Silences all that is out of order. Repeating it covers what the node has got since.
    void SilenceAll();

    /// Brings back the devices and interfaces that are no longer out of order.
    void ReleaseAll();

    Ptr<Node> m_node;
    bool m_crashed{false};
    DropSink m_onCrash;
    std::unique_ptr<IpOutage> m_ipv4;
    std::unique_ptr<IpOutage> m_ipv6;
    std::map<uint32_t, Device> m_devices; ///< By index: those that are out of order.
    std::set<uint32_t> m_held; ///< The devices whose interfaces HoldInterfaces() keeps down.
    EventId m_catchUp;         ///< Silences new parts.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_NODE_OUTAGE_H

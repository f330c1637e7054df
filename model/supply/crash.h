// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_CRASH_H
#define SUPPLY_ROUTING_CRASH_H

#include "ns3/error-model.h"
#include "ns3/node.h"
#include "ns3/packet.h"

#include <functional>
#include <memory>

namespace ns3::supply
{
class IpOutage;

/// One node's time without power: silences its devices and takes its IP interfaces down.
class Crash
{
  public:
    using Sink = std::function<void(const Ptr<const Packet>&)>;

    /// Only records the node's state. \param onDrop is given each packet that the crash destroys
    Crash(const Ptr<Node>& node, Sink onDrop);
    ~Crash();

    void Begin();
    void End();

    /// Whether an interface of IP version 4 or 6 was up, and so will come up again.
    bool WasUp(int version, uint32_t interface) const;

  private:
    void EmptyQueues(const Ptr<NetDevice>& device) const;

    Ptr<Node> m_node;
    Sink m_onDrop;
    std::unique_ptr<IpOutage> m_ipv4;
    std::unique_ptr<IpOutage> m_ipv6;
    std::vector<std::pair<Ptr<NetDevice>, Ptr<ErrorModel>>> m_errorModels; ///< The user's own.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_CRASH_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_IP_OUTAGE_H
#define SUPPLY_ROUTING_IP_OUTAGE_H

#include "ns3/node.h"

#include <memory>

namespace ns3::supply
{
/// Takes one IP version's interfaces down, and later brings back what ns-3 forgets when it does.
/// What a script does to the interfaces in between takes effect at the end.
class IpOutage
{
  public:
    /// Records the stack's state. \return null if the node lacks that version
    static std::unique_ptr<IpOutage> Create(const Ptr<Node>& node, int version);

    virtual ~IpOutage() = default;
    virtual void Begin() = 0;
    virtual void End() = 0;

    /// Whether an interface was up, or has been set up since, and so comes up at the end.
    virtual bool WillBeUp(uint32_t interface) const = 0;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_IP_OUTAGE_H

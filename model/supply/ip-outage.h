// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_IP_OUTAGE_H
#define SUPPLY_ROUTING_IP_OUTAGE_H

#include "ns3/node.h"

#include <functional>
#include <memory>

namespace ns3::supply
{
/// Takes interfaces of one IP version down, and later brings back what ns-3 forgets when it does.
/// What a script does to those interfaces in between takes effect at the end.
class IpOutage
{
  public:
    using IsOut = std::function<bool(const NetDevice&)>;

    /**
     * @param isOut says which devices are out of order now
     * @return null if the node lacks that version
     */
    static std::unique_ptr<IpOutage> Create(const Ptr<Node>& node, int version, const IsOut& isOut);

    virtual ~IpOutage() = default;

    /// Takes down the interfaces of the devices that are out of order.
    virtual void TakeDown() = 0;

    /// Brings back the interfaces of the devices that are in order again.
    virtual void BringUp() = 0;

    /// Whether an interface was up, or has been set up since, and so comes up at the end.
    virtual bool WillBeUp(uint32_t interface) const = 0;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_IP_OUTAGE_H

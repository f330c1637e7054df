// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_LINK_METER_H
#define SUPPLY_ROUTING_LINK_METER_H

#include "ns3/nstime.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/simple-ref-count.h"

#include <vector>

namespace ns3::supply
{
/// Counts what one point-to-point device sends and drops, in equal intervals from now on. The
/// device's traces keep it alive.
class LinkMeter : public SimpleRefCount<LinkMeter>
{
  public:
    /// Makes a meter and connects it to a device and its queue disc.
    /// @param duration after it only the total of drops goes on
    static Ptr<LinkMeter> Attach(const Ptr<PointToPointNetDevice>& device,
                                 const Time& interval,
                                 const Time& duration);

    // By interval. Both are empty until there is something to count, as many links stay idle.
    std::vector<double> bits;
    std::vector<uint64_t> drops;
    uint64_t allDrops{0}; ///< With those after the duration.

  private:
    void CountSending(Ptr<const Packet> packet);

    template <typename Item>
    // NOLINTNEXTLINE(performance-unnecessary-value-param): the trace passes a value.
    void CountDrop(Ptr<const Item> item);

    /// The index of the interval that holds a time. It gives both series their size first.
    /// @param time in steps from the start
    size_t OpenIntervalAt(int64_t time);

    uint32_t m_node{0};
    uint32_t m_device{0}; ///< Its index at the node.
    double m_bitsPerStep{0};
    Time m_start;
    int64_t m_interval{1}; ///< In time steps.
    int64_t m_duration{0}; ///< Likewise.
};

} // namespace ns3::supply

#endif // SUPPLY_ROUTING_LINK_METER_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_POWER_CLOCK_H
#define SUPPLY_ROUTING_POWER_CLOCK_H

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

#include <functional>
#include <map>
#include <set>
#include <utility>

namespace ns3::supply
{
/**
 * The timers of all nodes' batteries and restarts, and the luck of their generators.
 *
 * The timers usually run with the simulator's clock. But a battery lasts for hours, in which a
 * protocol may send millions of hellos. So a study can detach them, and move their time on by
 * itself. Nodes then crash and restart in the order in which they really would, while the simulator
 * stands still; and no battery runs out while a trial waits for its packets.
 */
class PowerClock
{
  public:
    enum Purpose
    {
        BATTERY,
        BOOT
    };

    using Timer = std::pair<uint32_t, Purpose>; ///< With the node's id.

    /// That of the current simulation.
    static PowerClock& Get();

    void Start(const Timer& timer, const Time& length, std::function<void()> onExpiry);
    void Cancel(const Timer& timer);

    bool IsRunning(const Timer& timer) const
    {
        return m_timers.count(timer) != 0;
    }

    /// How often a node has gone on battery without that running out, so far.
    uint64_t CountBridged() const
    {
        return m_bridged;
    }

    /// Decides whether a node's generator starts this time. Each node has a fixed random stream,
    /// which is created only if it is needed.
    /// @param failure the probability that it does not
    bool StartGenerator(uint32_t node, double failure);

    /// If set, it makes that decision instead, from the same arguments.
    std::function<bool(uint32_t, double)> decideGenerator;

    /// From now on the timers run only through the functions below, whose times are in seconds.
    void Detach();

    /// When the next timer expires; infinite if none runs.
    double GetNextExpiry() const;

    /// Lets each timer expire that is due by then, those that start meanwhile included.
    void AdvanceTo(double time);

    /// Lets all timers expire, and then sets the time, which may be an earlier one.
    void Reset(double time);

  private:
    struct Entry
    {
        std::function<void()> onExpiry;
        EventId event{}; ///< While it runs with the simulator.
        double due{0};   ///< Once it is detached.
    };

    void Expire(Timer timer);

    bool m_isDetached{false};
    double m_now{0};
    uint64_t m_bridged{0};
    std::map<Timer, Entry> m_timers;
    std::set<std::pair<double, Timer>> m_byDue;                     ///< Those that are detached.
    std::map<uint32_t, Ptr<UniformRandomVariable>> m_generatorLuck; ///< By node.
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_POWER_CLOCK_H

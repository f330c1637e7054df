// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_EVENT_LOOP_H
#define SUPPLY_ROUTING_EVENT_LOOP_H

#include "ns3/nstime.h"

#include <functional>

namespace ns3::supply
{
/// Thrown out of a simulation that was told to stop. It cannot be run any further.
struct Interrupted
{
};

/// Runs the current simulation in stretches, which can be interrupted however many events they
/// hold.
class EventLoop
{
  public:
    /// Make it once the network is built.
    /// @param goOn is asked every few thousand events
    explicit EventLoop(std::function<bool()> goOn);

    /// Advances the simulation. It outlasts a script's own Simulator::Stop().
    /// @throws Interrupted, or Error if the simulator's clock would overflow.
    void RunFor(const Time& time) const;

    /// Whether so much of the clock's range (292 years) is gone that the next trial may not fit.
    static bool IsRunningOut();

  private:
    std::function<bool()> m_goOn;
};
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_EVENT_LOOP_H

// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SEND_SCHEDULE_H
#define SUPPLY_ROUTING_SEND_SCHEDULE_H

#include "helper/plan/flow-demand.h"

#include "ns3/nstime.h"
#include "ns3/supply-options.h"

namespace ns3::supply
{
/// When one flow sends its messages in a timeline's traffic. Random times are
/// drawn beforehand from the flow's own stream, so every protocol meets the same packets. Those of
/// a constant flow are worked out when needed, and take no memory.
class SendSchedule
{
  public:
    /// Where a flow stands among all.
    struct Place
    {
        Time start;   ///< Of the traffic.
        double phase; ///< From 0 to 1: where in the first interval a constant flow begins.
        /// It keeps that phase even if it then sends one message less than the duration holds.
        /// Otherwise it begins early enough for all, which brings the flows closer together.
        bool keepsPhase;
    };

    /// @param rate messages a second, on average
    /// @param stream for a random pattern
    SendSchedule(const SimulationOptions& options, double rate, const Place& place, int64_t stream);

    /// How many there are; for a bulk flow, so far.
    uint64_t Count() const
    {
        return m_count;
    }

    Time TimeOf(uint64_t message) const
    {
        return m_times.empty() ? m_first + Seconds(static_cast<double>(message) / m_rate)
                               : m_times[message];
    }

    /// How many are sent before a time.
    uint64_t CountBefore(const Time& time) const;

    /// A bulk flow sends one more now.
    void Add();

  private:
    void DrawPoisson(double duration, int64_t stream);
    void DrawBursts(const SimulationOptions& options, int64_t stream);

    double m_rate;
    Time m_first; ///< Of a constant flow; for any other, when the traffic began.
    uint64_t m_count{0};
    std::vector<Time> m_times; ///< Unless it is constant.
};

/// Whether there are so many flows that one packet of each, all at once, could overflow a queue.
bool CanBurstOverflow(const SimulationOptions& options, size_t flows);

/// Warns of events that come after the traffic.
/// @throws Error if the flows' demands are out of range, or the options conflict with the events.
void CheckTraffic(const Scenario& scenario,
                  const std::vector<FlowDemand>& demands,
                  const SimulationOptions& options);
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SEND_SCHEDULE_H

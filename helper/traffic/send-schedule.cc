// SPDX-License-Identifier: GPL-2.0-only

#include "send-schedule.h"

#include "model/reliability/repair-time.h"
#include "model/support/input-limits.h"
#include "model/support/message.h"
#include "model/support/streams.h"

#include "ns3/assert.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::supply
{
namespace
{
double
DrawExponential(UniformRandomVariable& random, double mean)
{
    return -mean * std::log1p(-random.GetValue());
}
} // namespace

SendSchedule::SendSchedule(const SimulationOptions& options,
                           double rate,
                           const Place& place,
                           int64_t stream)
    : m_rate(rate),
      m_first(place.start)
{
    if (options.traffic == TrafficPattern::CONSTANT)
    {
        const double messages = options.duration * rate;
        // Rounding must not add a message to a whole number of them.
        m_count = static_cast<uint64_t>(std::ceil(messages * (1 - 1e-12)));
        // The last message must still be sent within the duration.
        double room = std::min(1.0, messages - static_cast<double>(m_count - 1));
        if (place.keepsPhase && m_count > 1)
        {
            m_count -= place.phase >= room ? 1 : 0;
            room = 1;
        }
        m_first += Seconds(room * place.phase / rate);
        return;
    }
    if (options.traffic == TrafficPattern::POISSON)
    {
        DrawPoisson(options.duration, stream);
    }
    else if (options.traffic == TrafficPattern::ON_OFF)
    {
        DrawBursts(options, stream);
    }
    m_count = m_times.size();
}

void
SendSchedule::DrawPoisson(double duration, int64_t stream)
{
    const auto random = Stream(stream);
    double time = DrawExponential(*random, 1 / m_rate);
    while (time < duration)
    {
        m_times.push_back(m_first + Seconds(time));
        time += DrawExponential(*random, 1 / m_rate);
    }
}

/// It starts as if it had always been running, so that its mean rate holds from the first moment.
void
SendSchedule::DrawBursts(const SimulationOptions& options, int64_t stream)
{
    const auto random = Stream(stream);
    const double onShare = options.onTime / (options.onTime + options.offTime);
    const double interval = onShare / m_rate;
    double time = random->GetValue() < onShare ? 0 : DrawExponential(*random, options.offTime);
    double untilNext = interval * random->GetValue(); // It runs down only during bursts.
    while (time < options.duration)
    {
        const double end =
            std::min(time + DrawExponential(*random, options.onTime), options.duration);
        while (time + untilNext < end)
        {
            time += std::exchange(untilNext, interval);
            m_times.push_back(m_first + Seconds(time));
        }
        untilNext -= end - time;
        time = end + DrawExponential(*random, options.offTime);
    }
}

uint64_t
SendSchedule::CountBefore(const Time& time) const
{
    if (!m_times.empty())
    {
        return std::lower_bound(m_times.begin(), m_times.end(), time) - m_times.begin();
    }
    // Times are rounded to the clock's steps, so it counts up from just short of the answer.
    const double estimate = std::max(time - m_first, Time()).GetSeconds() * m_rate - 1;
    auto count = static_cast<uint64_t>(std::clamp(estimate, 0.0, static_cast<double>(m_count)));
    while (count < m_count && TimeOf(count) < time)
    {
        ++count;
    }
    return count;
}

void
SendSchedule::Add()
{
    NS_ASSERT_MSG(m_count == m_times.size(), "a flow that adds messages lists them all");
    m_times.push_back(Simulator::Now());
    ++m_count;
}

bool
CanBurstOverflow(const SimulationOptions& options, size_t flows)
{
    constexpr size_t FEW_FLOWS = 16; // A queue that holds more may have other traffic in it too.
    return flows > std::min<size_t>(options.network.queueSize, FEW_FLOWS);
}

void
CheckTraffic(const Scenario& scenario,
             const std::vector<FlowDemand>& demands,
             const SimulationOptions& options)
{
    double messages = 0;
    for (const FlowDemand& demand : demands)
    {
        Require(demand.rate >= LEAST_RATE && demand.rate <= MOST_RATE,
                "a flow's bandwidth makes {} packets a second, which is not from {} to {}; see {}",
                demand.rate,
                LEAST_RATE,
                MOST_RATE,
                Option{"packetSize"});
        messages += demand.rate * (options.load ? 2 * *options.load : options.duration);
    }
    const bool isRandom =
        options.traffic == TrafficPattern::POISSON || options.traffic == TrafficPattern::ON_OFF;
    Require(!isRandom || (options.trials > 0 && !options.load) || messages <= MOST_RANDOM_MESSAGES,
            "random {} is limited to {} packets, and this would be {}",
            Option{"traffic"},
            MOST_RANDOM_MESSAGES,
            messages);
    Require(options.trials == 0 || scenario.events.empty(),
            "{} conflicts with {}, which make a timeline",
            Option{"trials"},
            Option{"events"});
    const double duration = options.plan.years > 0 ? SECONDS_A_YEAR : options.duration;
    const auto late =
        std::count_if(scenario.events.begin(),
                      scenario.events.end(),
                      [&](const Scenario::Event& event) { return event.time > duration; });
    if (late > 0)
    {
        Warn("{} of {} events come after the traffic ends at {} s; {}",
             late,
             scenario.events.size(),
             duration,
             options.plan.years > 0 ? "each year starts at 0" : "give a longer duration");
    }
}
} // namespace ns3::supply

// SPDX-License-Identifier: GPL-2.0-only

#include "traffic-check.h"

#include "model/support/input-limits.h"
#include "model/support/message.h"

#include <algorithm>

namespace ns3::supply
{
void
CheckTraffic(const Scenario& scenario,
             const std::vector<FlowDemand>& demands,
             const SimulationOptions& options)
{
    double messages = 0;
    for (const FlowDemand& demand : demands)
    {
        Require(demand.rate >= LEAST_RATE && demand.rate <= MOST_RATE,
                "a flow's bandwidth makes ",
                demand.rate,
                " packets a second, which is not from ",
                LEAST_RATE,
                " to ",
                MOST_RATE,
                "; see ",
                Option{"packetSize"});
        messages += demand.rate * (options.load ? 2 * *options.load : options.duration);
    }
    const bool isRandom =
        options.traffic == TrafficPattern::POISSON || options.traffic == TrafficPattern::ON_OFF;
    Require(!isRandom || (options.trials > 0 && !options.load) || messages <= MOST_RANDOM_MESSAGES,
            "random ",
            Option{"traffic"},
            " is limited to ",
            MOST_RANDOM_MESSAGES,
            " packets, and this would be ",
            messages);
    Require(options.trials == 0 || scenario.events.empty(),
            Option{"trials"},
            " conflicts with ",
            Option{"events"},
            ", which make a timeline");
    const auto late =
        std::count_if(scenario.events.begin(),
                      scenario.events.end(),
                      [&](const Scenario::Event& event) { return event.time > options.duration; });
    if (late > 0)
    {
        Warn(late,
             " of ",
             scenario.events.size(),
             " events come after the traffic ends at ",
             options.duration,
             " s; give a longer duration");
    }
}
} // namespace ns3::supply

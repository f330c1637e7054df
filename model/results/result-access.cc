// SPDX-License-Identifier: GPL-2.0-only

#include "result-access.h"

#include <algorithm>
#include <array>

namespace ns3::supply
{
std::string
GetDoubtName(Doubt doubt)
{
    constexpr std::array NAMES{"fails_with_nothing_down",
                               "not_settled",
                               "fails_while_connected",
                               "arrives_while_disconnected",
                               "untrusted_interval",
                               "untrusted_disconnected"};
    return NAMES.at(static_cast<size_t>(doubt));
}

const char*
GetGuessName(Guess guess)
{
    return std::array{"position", "length", "delay", "unit", "probability"}.at(
        static_cast<size_t>(guess));
}

const char*
GetModeName(CapacityMode mode)
{
    return std::array{"ignore", "primary", "protected"}.at(static_cast<size_t>(mode));
}

double
GetCoveredLoad(const LinkLoad& link, CapacityMode mode)
{
    return (mode == CapacityMode::PROTECTED ? link.plannedWorst : link.planned).value_or(0);
}

uint32_t
ArcOf(const Scenario& scenario, uint32_t link, uint32_t source)
{
    return 2 * link + (scenario.topology.links[link].from == source ? 0 : 1);
}

bool
HasBandwidths(const Scenario& scenario)
{
    return std::any_of(scenario.flows.begin(),
                       scenario.flows.end(),
                       [](const Scenario::Flow& flow) { return flow.bandwidth.has_value(); });
}
} // namespace ns3::supply

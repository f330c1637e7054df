// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SERVICES_H
#define SUPPLY_ROUTING_SERVICES_H

#include "model/reliability/hazards.h"
#include "supply-scenario.h"

#include "ns3/supply-route.h"

#include <algorithm>

// What a scenario's flow asks for beyond joining two nodes, in the terms of the mathematics.
namespace ns3::supply
{
/// The nodes at which a flow may end.
inline std::vector<uint32_t>
ListTargets(const Scenario::Flow& flow)
{
    return flow.targets.empty() ? std::vector{flow.target} : flow.targets;
}

/// Which ends of a flow's paths count. Several targets always do.
inline FailingEnds
GetFailingEnds(const Scenario::Flow& flow, bool endsFail)
{
    return {endsFail, endsFail || !flow.targets.empty()};
}

inline bool
HasGivenRoute(const Scenario::Flow& flow)
{
    return !flow.paths.empty();
}

inline bool
HasTargets(const Scenario::Flow& flow)
{
    return !flow.targets.empty();
}

/// Whether a flow has nodes to avoid, or one to pass.
inline bool
IsConstrained(const Scenario::Flow& flow)
{
    return !flow.avoid.empty() || flow.via.has_value();
}

/// The same options, with a flow's constraints and targets.
inline RouteOptions
WithService(RouteOptions options, const Scenario::Flow& flow)
{
    options.avoid = flow.avoid;
    options.via = flow.via;
    options.targets = flow.targets;
    return options;
}

/// The ends that stay up where a flow's ends are spared, in ascending order.
inline std::vector<uint32_t>
ListSparedEnds(const Scenario::Flow& flow)
{
    if (!flow.targets.empty())
    {
        return {flow.source};
    }
    return {std::min(flow.source, flow.target), std::max(flow.source, flow.target)};
}

/// The first flow for which a test holds, or null.
template <typename Test>
const Scenario::Flow*
FindFlow(const Scenario& scenario, Test test)
{
    const auto found = std::find_if(scenario.flows.begin(), scenario.flows.end(), test);
    return found == scenario.flows.end() ? nullptr : &*found;
}

/// A flow for a message: "the flow from 'A' to 'B' or 'C'", or "flow 'name' from...".
std::string DescribeFlow(const Scenario& scenario, const Scenario::Flow& flow);

/// How many of the scenario's risks are states.
inline size_t
CountStates(const Scenario& scenario)
{
    return std::count_if(scenario.risks.begin(),
                         scenario.risks.end(),
                         [](const Scenario::Risk& risk) { return risk.isState; });
}

/// All that the maintenance takes down, as ListVictims() gives it.
std::vector<uint32_t> ListOutForMaintenance(const Scenario& scenario);

inline bool
HasMaintenance(const Scenario& scenario)
{
    return std::any_of(scenario.risks.begin(), scenario.risks.end(), [](const Scenario::Risk& r) {
        return r.isMaintenance;
    });
}
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_SERVICES_H

// SPDX-License-Identifier: GPL-2.0-only

#include "plan-input.h"

#include "flow-services.h"
#include "helper/advice/advice.h"
#include "helper/protocols/built-in.h"
#include "model/reliability/route-check.h"
#include "model/results/result-access.h"
#include "model/search/algorithms.h"
#include "model/support/text.h"

#include <algorithm>
#include <cmath>

namespace ns3::supply
{
namespace
{
/// By arc.
std::vector<double>
ListCapacities(const Scenario& scenario, const PlanOptions& options)
{
    Require(options.linkRate.GetBitRate() > 0, Option{"linkRate"}, " must be above 0");
    std::vector<double> capacities;
    for (const Topology::Link& link : scenario.topology.links)
    {
        // A simulated device has a whole number.
        capacities.insert(
            capacities.end(),
            2,
            std::round(link.rate.value_or(static_cast<double>(options.linkRate.GetBitRate()))));
    }
    return capacities;
}
} // namespace

PlanInput
MakePlanInput(const Scenario& scenario, const PlanOptions& options)
{
    const bool weighsFlows = HasDemands(scenario, options) || options.evaluation.importance ||
                             options.advise > 0 || !scenario.upgrades.empty() ||
                             PlansLinkState(options);
    return {scenario,
            scenario.ToNetwork(),
            ListCapacities(scenario, options),
            weighsFlows ? ListDemands(scenario, {}, 4) : std::vector<FlowDemand>(),
            options,
            MakeWorkers(options, options.useRanks, &scenario)};
}

bool
PlansLinkState(const PlanOptions& options)
{
    return std::count(options.routing.begin(), options.routing.end(), LINK_STATE_PROTOCOL) > 0;
}

bool
HasDemands(const Scenario& scenario, const PlanOptions& options)
{
    return options.capacity != CapacityMode::IGNORED || HasBandwidths(scenario);
}

Workers
MakeWorkers(const PlanOptions& options, bool withRanks, const Scenario* scenario)
{
    const Workers workers(options.threads, withRanks, options.progress);
    // Integer programs that are solved side by side would all be kept in one file.
    const bool allowsThreads =
        options.route.lpFile.empty() && !(scenario && scenario->simulator) &&
        std::none_of(options.algorithms.begin(), options.algorithms.end(), IsRegistered);
    return allowsThreads ? workers : workers.OnOneThread();
}

void
RequireFlows(const Scenario& scenario)
{
    Require(!scenario.flows.empty(),
            "there is no flow; give {} and {}, or {}",
            Option{"source"},
            Option{"target"},
            Option{"flows"});
}

void
CheckAgainstScenario(const PlanOptions& options, const Scenario& scenario)
{
    RequireFlows(scenario);
    CheckServices(options, scenario);
    CheckAdvice(scenario, options);
    if (options.paths.empty())
    {
        return;
    }
    Require(scenario.flows.size() == 1, "given paths need just one flow");
    CheckRoute(scenario.ToNetwork(),
               scenario.flows[0].source,
               scenario.flows[0].target,
               options.paths,
               [&](uint32_t node) { return Quote(scenario.topology.nodes[node].label); });
}
} // namespace ns3::supply

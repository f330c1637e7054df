// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_THREE_WAYS_H
#define SUPPLY_ROUTING_THREE_WAYS_H

#include "test/study/scenarios.h"

namespace ns3::supply::test
{
/**
 * Three ways from node 0 to node 4, and a flow between those for each bandwidth.
 *
 *     .---- 1 ----.
 *     0 --- 2 --- 4
 *     '---- 3 ----'
 *
 * Node i of 1 to 3 has a supply of its own, which is down with probability i / 10. Each link takes
 * 1 ms and carries 1 Mbps.
 */
inline Scenario
ThreeWays(const std::vector<double>& bandwidths)
{
    Scenario scenario;
    for (uint32_t node = 0; node < 5; ++node)
    {
        scenario.topology.nodes.push_back({Text(node), Text(node), {}, {}});
    }
    scenario.dependencies.resize(5);
    for (uint32_t node = 1; node <= 3; ++node)
    {
        scenario.supplies.push_back({Text('s', node), node / 10.0, {}, {}, {}});
        scenario.dependencies[node] = {node - 1};
        scenario.topology.links.push_back({0, node, {}, 1e6});
        scenario.topology.links.push_back({4, node, {}, 1e6});
    }
    for (double bandwidth : bandwidths)
    {
        scenario.flows.push_back({0, 4, {}, {}, bandwidth});
    }
    return scenario;
}

inline SimulationOptions
Fitting(Algorithm algorithm, CapacityMode mode)
{
    SimulationOptions options = Using(algorithm);
    options.plan.capacity = mode;
    return options;
}

/// The link from node 0 to another.
inline const LinkLoad&
LinkTo(const Results& results, uint32_t node, size_t run = 0)
{
    return results.runs.at(run).links.at(4 * (node - 1));
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_THREE_WAYS_H

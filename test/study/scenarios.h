// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_SCENARIOS_H
#define SUPPLY_ROUTING_SCENARIOS_H

#include "test/test-case.h"

#include "ns3/supply-study.h"

namespace ns3::supply::test
{
//   0 - 1 - 2 - 3      Node i draws on supplies i and i + 1, of nine. Links take 1 ms.
//   |   |       |
//   4 - 5 - 6 - 7      The flow is from 0 to 7.
inline Scenario
Ladder(double probability)
{
    Scenario scenario;
    for (uint32_t i = 0; i < 9; ++i)
    {
        scenario.supplies.push_back(
            {Text('s', i), probability, Position{10.0 * i, 0, false}, {}, {}});
    }
    for (uint32_t i = 0; i < 8; ++i)
    {
        scenario.topology.nodes.push_back({Text(i), Text(i), {}, {}});
        scenario.dependencies.push_back({i, i + 1});
    }
    for (const auto& [a, b] :
         {std::pair{0U, 1U}, {1, 2}, {2, 3}, {4, 5}, {5, 6}, {6, 7}, {0, 4}, {1, 5}, {3, 7}})
    {
        scenario.topology.links.push_back({a, b, {}, {}});
    }
    scenario.flows = {{0, 7}};
    return scenario;
}

inline SimulationOptions
Using(Algorithm algorithm, uint64_t trials = 0, bool rare = false)
{
    SimulationOptions options;
    options.plan.algorithms = {algorithm};
    options.trials = trials;
    options.rare = rare;
    return options;
}

/// Twice the 95% interval, which a sound estimate leaves once in ten thousand times.
inline Range
TwiceTheInterval(const Estimate& estimate)
{
    return Between(2 * estimate.low - estimate.probability,
                   2 * estimate.high - estimate.probability);
}
} // namespace ns3::supply::test

#endif // SUPPLY_ROUTING_SCENARIOS_H

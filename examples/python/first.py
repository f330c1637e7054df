# SPDX-License-Identifier: GPL-2.0-only
"""Adds a route algorithm, measures it beside a built-in one, and prints a pandas table."""

from supply_routing import supply, to_frame


class Backwards(supply.RouteAlgorithm):
    """The most reliable path, and as its backup a shortest one, which is found from the target."""

    def Find(
        self, network: supply.Network, source: int, target: int, options: supply.RouteOptions
    ) -> supply.Route:
        shortest = supply.RouteOptions()
        shortest.algorithm = supply.Algorithm.SHORTEST
        route = supply.Route()
        route.paths = supply.FindRoute(network, source, target).paths
        for path in supply.FindRoute(network, target, source, shortest).paths:
            route.paths.push_back(list(path)[::-1])
        return route


scenario = supply.LoadScenario()
options = supply.SimulationOptions()
backwards = supply.RegisterAlgorithm("backwards", Backwards())
options.plan.algorithms = [backwards, supply.Algorithm.OPTIMAL_PAIR]
options.trials = 2000
options.rare = True
table = to_frame(scenario, supply.Simulate(scenario, options))
print(table[["algorithm", "failure_probability", "measured.ci_low", "measured.ci_high"]])

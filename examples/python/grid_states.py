# SPDX-License-Identifier: GPL-2.0-only
"""How wrong is it to take a grid's buses for independent?

Samples outages of RTS-GMLC's lines and generators, follows each through power flows and overloads,
and hands the dark buses over as states. The cascade rule is simple, and failures are exaggerated:
rts_grid.py says how. Here the truth is that of this model, and not of any real grid.

Each flow gets the pair of paths that is best if the buses fail independently, each as often as in
the states. The pair is then evaluated in both ways. Routes are chosen under one sample and judged
under another, since a route looks too good under the sample that chose it. A flow's ends are
spared.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd
from rts_grid import Flags, Grid

from supply_routing import supply, to_frame


def sample(grid: Grid, count: int, random: np.random.Generator) -> Flags:
    """Which buses are dark, with a row for each draw."""
    units_up = random.random((count, len(grid.units))) >= grid.unit_outage
    lines_out = random.random((count, len(grid.lines))) < grid.line_outage
    return np.array([grid.find_dark(grid.capacity * u, out) for u, out in zip(units_up, lines_out)])


def with_independence(grid: Grid, dark: Flags) -> supply.Scenario:
    scenario = grid.make_scenario()
    for feed, share in zip(scenario.supplies, dark.mean(axis=0)):
        feed.failureProbability = share
    return scenario


def with_states(grid: Grid, dark: Flags) -> supply.Scenario:
    scenario = grid.make_scenario()
    scenario.stateSamples = len(dark)  # With this, each prediction has its sampling error.
    for buses, count in zip(*np.unique(dark[dark.any(axis=1)], axis=0, return_counts=True)):
        state = supply.Scenario.Risk()
        state.name = f"outcome {len(scenario.risks)}"
        state.isState = True
        state.probability = count / len(dark)
        state.supplies = np.flatnonzero(buses).tolist()
        scenario.risks.push_back(state)
    return scenario


def choose_pairs(scenario: supply.Scenario) -> supply.Results:
    options = supply.PlanOptions()
    options.algorithms = [supply.Algorithm.OPTIMAL_PAIR]
    return supply.Plan(scenario, options)


def evaluate(chosen: supply.Results, scenario: supply.Scenario) -> pd.DataFrame:
    for flow, row in zip(scenario.flows, chosen.rows):
        flow.paths = row.route.paths
    return to_frame(scenario, supply.Plan(scenario)).set_index("target")


def compare(grid: Grid, choosing: Flags, judging: Flags) -> pd.DataFrame:
    """Each flow's failure probabilities, with the 95% interval of the true one."""
    chosen = choose_pairs(with_independence(grid, choosing))
    independent = evaluate(chosen, with_independence(grid, judging))
    true = evaluate(chosen, with_states(grid, judging))
    return pd.DataFrame(
        {
            "independent": independent["failure_probability"],
            "true": true["failure_probability"],
            "low": true["failure_probability_low"],
            "high": true["failure_probability_high"],
            "paths": true["paths"],
        }
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with bus.csv, branch.csv and gen.csv")
    parser.add_argument("--samples", type=int, default=5000, help="in each of the two samples")
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    if args.samples < 1:
        parser.error("--samples must be at least 1")

    grid = Grid(args.folder)
    random = np.random.default_rng(args.seed)
    choosing, judging = (sample(grid, args.samples, random) for _ in range(2))
    table = compare(grid, choosing, judging).drop(columns="paths")

    print(f"Some bus is dark in {judging.any(axis=1).sum()} of {args.samples} draws.")
    print(f"The worst of {len(table)} flows, with the 95% interval of the truth:")
    print(table.nlargest(5, "true").to_string(float_format="{:.1e}".format, index_names=False))
    below, above = table["independent"] < table["low"], table["independent"] > table["high"]
    print(f"Independence is below the interval for {below.sum()} flows,", end=" ")
    print(f"above it for {above.sum()}, and within it for {(~below & ~above).sum()}.")
    print(f"No draw broke {(table['true'] == 0).sum()} of the flows.")


if __name__ == "__main__":
    main()

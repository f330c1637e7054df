# SPDX-License-Identifier: GPL-2.0-only
"""RTS-GMLC as a live failure model, which depends on the network that it feeds.

Dark buses take their routers down. In turn, a generator whose router is down, or cut off from the
control centre, falls back to its least output. The grid then has less capacity, and more buses may
go dark. That rule is an assumption, the cascade rule is simple, and failures are exaggerated:
rts_grid.py says how.

The control centre sends to the four buses with the largest loads, each over a pair of paths.
Packets measure how often those flows fail, with and without that feedback. A dark target counts as
a failure.
"""

import argparse
import functools
from pathlib import Path

import numpy as np
import pandas as pd
from rts_grid import CENTRE, Grid

from supply_routing import ns, supply, to_frame


class LiveGrid(supply.SupplySimulator):
    """The supplies are the buses, then the generators, and then the lines."""

    def __init__(self, grid: Grid, has_feedback: bool) -> None:
        super().__init__()
        self.grid = grid
        self.has_feedback = has_feedback
        self.least = grid.units["PMin MW"].to_numpy(float)
        self.settle = functools.lru_cache(maxsize=100_000)(self.run_grid)

    def FindDark(self, outage: supply.SupplySimulator.Outage) -> list[int]:
        buses = range(len(self.grid.buses))
        cut_off = [self.has_feedback and outage.IsCutOff(self.grid.centre, bus) for bus in buses]
        return self.settle(bytes(list(outage.isSupplyDown)), bytes(cut_off))

    def run_grid(self, down: bytes, cut_off: bytes) -> list[int]:
        grid = self.grid
        starts = np.cumsum([len(grid.buses), len(grid.units)])
        is_dark, is_unit_out, is_line_out = np.split(np.frombuffer(down, bool), starts)
        is_deaf = np.frombuffer(cut_off, bool)[grid.unit_bus]
        capacity = np.where(is_deaf, self.least, grid.capacity) * ~is_unit_out
        # Buses that earlier rounds have shed stay dark, so that every cascade settles.
        return np.flatnonzero(grid.find_dark(capacity, is_line_out, is_dark)).tolist()


def make_scenario(grid: Grid, has_feedback: bool) -> supply.Scenario:
    scenario = grid.make_scenario()
    # Generators and lines are supplies that feed no router, so the module draws their failures.
    names = [*grid.units.index, *grid.lines.index]
    for name, probability in zip(names, [*grid.unit_outage, *grid.line_outage]):
        part = supply.Scenario.Supply()
        part.name, part.failureProbability = name, probability
        scenario.supplies.push_back(part)
    targets = [bus for bus in np.argsort(-grid.load, kind="stable").tolist() if bus != grid.centre]
    scenario.flows = [supply.Scenario.Flow(grid.centre, bus) for bus in targets[:4]]
    scenario.simulator = LiveGrid(grid, has_feedback)
    return scenario


def measure(grid: Grid, has_feedback: bool, trials: int) -> pd.DataFrame:
    scenario = make_scenario(grid, has_feedback)
    options = supply.SimulationOptions()
    options.plan.algorithms = [supply.Algorithm.PAIR]
    options.plan.route.endsFail = True
    options.trials = trials
    # A grid has too many ways to fail for a sampled prediction to find them in a few seconds. So
    # little is spent on that, and only the plain trials are shown, which need no such search.
    options.plan.evaluation.cascadeSamples = 100
    table = to_frame(scenario, supply.Simulate(scenario, options)).set_index("target")
    return table.filter(like="measured.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with bus.csv, branch.csv and gen.csv")
    parser.add_argument("--trials", type=int, default=2000)
    parser.add_argument("--run", type=int, default=1, help="ns-3's run number")
    args = parser.parse_args()
    if args.trials < 1:
        parser.error("--trials must be at least 1")

    ns.RngSeedManager.SetRun(args.run)
    grid = Grid(args.folder)
    columns = [f"measured.{key}" for key in ("failure_probability", "ci_low", "ci_high")]
    table = pd.DataFrame()
    for heading, has_feedback in [("without feedback", False), ("with feedback", True)]:
        figures = measure(grid, has_feedback, args.trials)[columns]
        table[heading] = figures.apply(lambda r: "{:.3f} ({:.3f} to {:.3f})".format(*r), axis=1)
    print(
        f"Failure probability of a flow from {CENTRE} in {args.trials} trials, with 95% intervals"
    )
    print(table.to_string(index_names=False))


if __name__ == "__main__":
    main()

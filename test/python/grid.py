# SPDX-License-Identifier: GPL-2.0-only
"""The grid examples against answers found in other ways. test/programs/python.py runs this."""

import logging
import os
import unittest
from pathlib import Path

import grid_live
import grid_states
import networkx as nx
import numpy as np
from rts_grid import Grid


class GridExamples(unittest.TestCase):
    def setUp(self) -> None:
        self.grid = Grid(Path(os.environ["SUPPLY_GRID"]))
        self.random = np.random.default_rng(7)
        self.names = self.grid.buses["Bus Name"].tolist()

    def find_dark_slowly(self, capacity: np.ndarray, is_out: np.ndarray) -> set[int]:
        """The cascade rule once more, with each island's flows from its buses' angles."""
        grid, dark = self.grid, set[int]()
        reactance = grid.lines["X"].to_numpy()
        incidence = np.eye(len(grid.buses))[grid.ends[0]] - np.eye(len(grid.buses))[grid.ends[1]]
        while True:
            graph = nx.empty_graph(len(grid.buses))
            graph.add_edges_from(zip(grid.ends[0][~is_out], grid.ends[1][~is_out]))
            weighted = incidence * (~is_out / reactance)[:, None]
            laplacian, angles = incidence.T @ weighted, np.zeros(len(grid.buses))
            for island in (sorted(part) for part in nx.connected_components(graph)):
                most = {bus: capacity[grid.unit_bus == bus].sum() for bus in island}
                total = sum(most.values())
                lit = sorted(set(island) - dark, key=lambda bus: (-grid.load[bus], bus))
                while lit and (total == 0 or grid.load[lit].sum() > total):
                    dark.add(lit.pop(0))
                share = grid.load[lit].sum() / (total or 1)
                rest = island[1:]
                power = [most[bus] * share - grid.load[bus] * (bus in lit) for bus in rest]
                angles[rest] = np.linalg.solve(laplacian[np.ix_(rest, rest)], power)
            strain = abs(weighted @ angles) / grid.rating
            if strain.max() <= 1:
                return dark
            is_out = is_out | (np.arange(len(is_out)) == strain.argmax())

    def test_flows_are_those_of_pypsa_on_the_damaged_grid(self) -> None:
        logging.getLogger("pypsa").setLevel(logging.ERROR)
        grid = self.grid
        # The last set leaves the third area as an island.
        for out in ([], ["A1", "A7", "B25-1", "AB2"], ["CA-1", "CB-1", "A2"]):
            injection = self.random.normal(0, 100, len(grid.buses))
            for part in (grid.buses["Area"] == 3, grid.buses["Area"] != 3):
                injection[part] -= injection[part].mean()
            network = grid.network.copy()
            network.remove("Line", out)
            buses = network.buses.index
            network.add("Generator", buses, bus=buses, p_set=injection)
            network.lpf()
            expected = network.lines_t.p0.iloc[0].reindex(grid.lines.index, fill_value=0)
            flows = grid.find_flows(injection, grid.lines.index.isin(out))
            np.testing.assert_allclose(flows, expected, atol=1e-6)

    def test_cascades_are_those_of_a_slower_method(self) -> None:
        grid, overloads = self.grid, 0
        unlimited = Grid(Path(os.environ["SUPPLY_GRID"]))
        unlimited.rating = grid.rating * np.inf
        for _ in range(200):
            capacity = grid.capacity * (self.random.random(len(grid.units)) > 0.05)
            is_out = self.random.random(len(grid.lines)) < 0.1
            dark = grid.find_dark(capacity, is_out)
            self.assertEqual(set(np.flatnonzero(dark)), self.find_dark_slowly(capacity, is_out))
            overloads += (dark != unlimited.find_dark(capacity, is_out)).any()
        self.assertGreater(overloads, 20, "overloads must matter in these draws")

    def test_the_comparison_is_that_of_counting(self) -> None:
        self.grid.line_outage = 3 * self.grid.line_outage  # So that a small sample breaks flows.
        choosing, dark = (grid_states.sample(self.grid, 400, self.random) for _ in range(2))
        table = grid_states.compare(self.grid, choosing, dark)
        self.assertGreater((table["true"] > 0).sum(), 20)
        for _, row in table.iterrows():
            paths = [{self.names.index(name) for name in path[1:-1]} for path in row["paths"]]
            broken = np.all([dark[:, list(path)].any(axis=1) for path in paths], axis=0)
            self.assertAlmostEqual(row["true"], broken.mean(), 12)
            first, last = paths[0], paths[-1]
            whole = [np.prod(1 - dark.mean(0)[list(p)]) for p in (first, last, first | last)]
            self.assertAlmostEqual(row["independent"], 1 - whole[0] - whole[1] + whole[2], 12)

    def test_the_live_grid_is_a_loop_without_the_module(self) -> None:
        grid, count = self.grid, 1500
        fibres = nx.Graph(zip(*(end.tolist() for end in grid.ends)))
        least = grid.units["PMin MW"].to_numpy()
        cut_off = {False: np.zeros(len(grid.buses)), True: np.zeros(len(grid.buses))}
        for _ in range(count):
            is_up = self.random.random(len(grid.units)) >= grid.unit_outage
            is_out = self.random.random(len(grid.lines)) < grid.line_outage
            dark, rounds = grid.find_dark(grid.capacity * is_up, is_out), []
            while True:
                lit = fibres.subgraph([grid.centre, *np.flatnonzero(~dark).tolist()])
                reached = list(nx.node_connected_component(lit, grid.centre))
                rounds.append(~np.isin(np.arange(len(dark)), reached))
                capacity = np.where(rounds[-1][grid.unit_bus], least, grid.capacity) * is_up
                before, dark = dark, grid.find_dark(capacity, is_out, dark)
                if (dark == before).all():
                    break
            cut_off[False] += rounds[0]
            cut_off[True] += rounds[-1]
        for has_feedback, counts in cut_off.items():
            hits = grid_live.measure(grid, has_feedback, count)["measured.disconnected.hits"]
            for name, measured in hits.items():
                expected = counts[self.names.index(name)]
                # The difference of two such counts has at most their sum as its variance.
                self.assertLessEqual(abs(measured - expected), 4 * (measured + expected) ** 0.5)
        self.assertGreater(cut_off[True].sum(), 1.2 * cut_off[False].sum())


if __name__ == "__main__":
    unittest.main()

# SPDX-License-Identifier: GPL-2.0-only
"""The RTS-GMLC test grid of DOE/NREL/ALLIANCE, its cascades, and a network of routers on its buses.

The cascade rule is simple, and no operator would run a grid by it. In each island the generators
share the load in proportion to their capacities. If those fall short, whole buses go dark, the
largest load first. The line that is furthest above its short-term rating trips, and all that
repeats until none is. The power flow is linear, so it knows no voltages, losses or dynamics.

Two things make failures common enough to sample: the load is always at the file's peak, with no
wind, sun or storage, and lines are out far more often than the file says, as in a lasting storm.
"""

from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
import pypsa
from numpy.typing import NDArray
from scipy.linalg import pinv
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from supply_routing import supply

Flags: TypeAlias = NDArray[np.bool_]
Megawatts: TypeAlias = NDArray[np.float64]

STORM = 30  # Multiplies the share of the time that each line is out.
CENTRE = "Barton"  # The bus with the control centre.


class Grid:
    def __init__(self, folder: Path) -> None:
        self.buses = pd.read_csv(folder / "bus.csv", index_col="Bus ID")
        self.lines = pd.read_csv(folder / "branch.csv", index_col="UID")
        self.units = pd.read_csv(folder / "gen.csv", index_col="GEN UID").query("`MW Inj` > 0")
        self.ends = [
            self.buses.index.get_indexer(self.lines[end]) for end in ("From Bus", "To Bus")
        ]
        self.unit_bus = self.buses.index.get_indexer(self.units["Bus ID"])
        self.load = self.buses["MW Load"].to_numpy(float)
        self.capacity = self.units["PMax MW"].to_numpy(float)
        self.rating = self.lines["STE Rating"].to_numpy(float)
        self.unit_outage = self.units["FOR"].to_numpy()
        hours_out = (self.lines["Perm OutRate"] * self.lines["Duration"]).to_numpy()
        self.line_outage = STORM * hours_out / 8760
        self.centre = self.buses["Bus Name"].tolist().index(CENTRE)

        # PyPSA tells how much of each bus's power takes each line. Transformers count as lines.
        self.network = pypsa.Network()
        names = self.buses.index.astype(str)
        self.network.add("Bus", names)
        bus0, bus1 = (names[end].tolist() for end in self.ends)
        self.network.add("Line", self.lines.index, bus0=bus0, bus1=bus1, x=self.lines["X"])
        self.network.determine_network_topology()
        (whole,) = self.network.sub_networks.obj
        whole.calculate_PTDF()
        self.shares = whole.PTDF[:, whole.buses_o.get_indexer(names)]
        self.transfers = self.shares[:, self.ends[0]] - self.shares[:, self.ends[1]]

    def find_flows(self, injection: Megawatts, is_out: Flags) -> Megawatts:
        """What each line carries, if the injections add up to 0 in each island."""
        # A line is as good as gone if a transfer between its ends equals its flow. Solving for
        # those transfers is far faster than giving PyPSA each damaged grid. Between islands they
        # are not unique, and any will do.
        flows = self.shares @ injection
        effect = self.transfers[:, is_out]
        transfer = pinv(np.eye(is_out.sum()) - effect[is_out], atol=1e-9) @ flows[is_out]
        return np.where(is_out, 0, flows + effect @ transfer)

    def find_dark(self, capacity: Megawatts, is_out: Flags, is_dark: Flags | None = None) -> Flags:
        """The buses that end up dark, given what each unit can make and which lines are out."""
        size = len(self.buses)
        is_out = is_out.copy()
        is_dark = np.zeros(size, bool) if is_dark is None else is_dark.copy()
        available = np.bincount(self.unit_bus, capacity, size)
        while True:
            ends = tuple(end[~is_out] for end in self.ends)
            graph = coo_array((np.ones(len(ends[0])), ends), (size, size))
            count, island_of = connected_components(graph, directed=False)
            injection = np.zeros(size)
            for island in (island_of == number for number in range(count)):
                most = available[island].sum()
                if most == 0:
                    is_dark |= island
                    continue
                while (load := self.load * (island & ~is_dark)).sum() > most:
                    is_dark[load.argmax()] = True
                injection += available * island * load.sum() / most - load
            strain = abs(self.find_flows(injection, is_out)) / self.rating
            if strain.max() <= 1:
                return is_dark
            is_out[strain.argmax()] = True

    def make_scenario(self) -> supply.Scenario:
        """A router at each bus, which draws on it, and a fibre that never fails along each line.

        Nodes and supplies have the indices of their buses. The control centre's router has power
        of its own, and sends a flow to each other one.
        """
        scenario = supply.Scenario()
        for index, bus in enumerate(self.buses.to_dict("records")):
            node, feed = supply.Topology.Node(), supply.Scenario.Supply()
            node.id = node.label = feed.name = bus["Bus Name"]
            node.position = supply.Position.OnEarth(bus["lat"], bus["lng"])
            feed.failureProbability = 0
            scenario.topology.nodes.push_back(node)
            scenario.supplies.push_back(feed)
            scenario.dependencies.push_back([] if index == self.centre else [index])
            if index != self.centre:
                scenario.flows.push_back(supply.Scenario.Flow(self.centre, index))
        for ends in sorted(set(zip(*(end.tolist() for end in self.ends)))):
            scenario.topology.links.push_back(supply.Topology.Link(*ends))
        return scenario

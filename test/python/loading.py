# SPDX-License-Identifier: GPL-2.0-only
"""What python/supply_routing.py promises. test/programs/python.py runs this."""

import gc
import json
import os
import subprocess
import unittest
from pathlib import Path

import numpy as np

from supply_routing import load, ns, supply, to_frame


def make_line() -> supply.Scenario:
    """Three nodes, whose names pandas could misread. The middle one has the second supply."""
    scenario = supply.Scenario()
    for name in ("007", "NA", "=ü"):
        node = supply.Topology.Node()
        node.id = node.label = name
        scenario.topology.nodes.push_back(node)
    for name, probability in [("first", 0.25), ("second", 0.125)]:
        feed = supply.Scenario.Supply()
        feed.name, feed.failureProbability = name, probability
        scenario.supplies.push_back(feed)
    scenario.topology.links = [supply.Topology.Link(0, 1), supply.Topology.Link(1, 2)]
    for supplies in ([], [1], []):
        scenario.dependencies.push_back(supplies)
    scenario.flows = [supply.Scenario.Flow(0, 2)]
    return scenario


class Given(supply.RouteAlgorithm):
    def __init__(self, path: list[int] | None) -> None:
        super().__init__()
        self.path = path

    def Find(self, network: object, source: int, target: int, options: object) -> supply.Route:
        if self.path is None:
            raise LookupError("no idea")
        route = supply.Route()
        route.paths = [self.path]
        return route


class Follower(supply.SupplySimulator):
    """The second supply goes dark with the first."""

    def FindDark(self, outage: supply.SupplySimulator.Outage) -> list[int]:
        return [1] if outage.isSupplyDown[0] else []


class Faulty(supply.SupplySimulator):
    def FindDark(self, outage: supply.SupplySimulator.Outage) -> list[int]:
        if outage.isSupplyDown[0]:
            raise ZeroDivisionError("the grid diverges")
        return []


def with_trials(count: int) -> supply.SimulationOptions:
    options = supply.SimulationOptions()
    options.trials = count
    return options


class Module(unittest.TestCase):
    def test_a_table_has_the_numbers_of_the_program(self) -> None:
        program = [os.environ["SUPPLY_BUILD"] + "/bin/supply-sim", "--trials=3000", "--format=json"]
        (flow,) = json.loads(subprocess.check_output(program))["flows"]
        scenario = supply.LoadScenario()
        row = to_frame(scenario, supply.Simulate(scenario, with_trials(3000))).iloc[0]
        self.assertEqual(row["failure_probability"], flow["failure_probability"])
        self.assertEqual(row["measured.ci_high"], flow["measured"]["ci_high"])

    def test_a_table_keeps_names_as_they_are(self) -> None:
        table = to_frame(make_line(), supply.Plan(make_line()))
        self.assertEqual(table["paths"].tolist(), [[["007", "NA", "=ü"]]])

    def test_parts_outlive_what_they_came_from(self) -> None:
        def plan() -> supply.Results:
            return supply.Plan(make_line())

        rows = [plan().rows[0], plan().rows[-1], plan().rows.at(0), plan().rows.front()]
        rows += list(plan().rows)
        paths = [plan().rows[0].route.paths[0], plan().rows[0].route.value().paths.back()]
        paths += list(plan().rows[0].route.paths)
        name, run = plan().runs[0].GetName(), plan().settings["RngRun"]
        settings = [(key, value) for key, value in plan().settings]
        supplies = make_line().ToNetwork().GetSupplies(1)
        gc.collect()
        self.assertEqual([row.evaluation.failureProbability for row in rows], [0.125] * 5)
        self.assertEqual([list(path) for path in paths], [[0, 1, 2]] * 3)
        self.assertEqual((name, run, list(supplies)), ("reliable", "1", [1]))
        self.assertIn(("RngRun", "1"), settings)

    def test_an_empty_optional_has_no_members(self) -> None:
        trials = supply.Plan(make_line()).rows[0].trials
        self.assertFalse(trials)
        with self.assertRaisesRegex(AttributeError, "empty"):
            trials.failure

    def test_a_misspelt_member_is_refused(self) -> None:
        options = supply.SimulationOptions()
        for struct in (options, options.plan.route, options.network, make_line().flows[0]):
            with self.assertRaisesRegex(AttributeError, "no member 'trails'"):
                struct.trails = 5

    def test_a_number_is_not_taken_for_a_list(self) -> None:
        class Careless(supply.SupplySimulator):
            def FindDark(self, outage: object) -> int:
                return 1

        with self.assertRaisesRegex(TypeError, "takes a list"):
            supply.PlanOptions().algorithms = supply.Algorithm.PAIR
        scenario = make_line()
        scenario.simulator = Careless()
        self.assertRaisesRegex(TypeError, "not iterable", supply.Plan, scenario)

    def test_errors_arrive(self) -> None:
        options = supply.ScenarioOptions()
        options.topology = "absent.gml"
        with self.assertRaisesRegex(supply.Error, "absent.gml: cannot read"):
            supply.LoadScenario(options)
        with self.assertRaisesRegex(supply.OptionError, "there is no flow"):
            supply.Simulate(supply.Scenario())

    def test_an_algorithm_in_python(self) -> None:
        options = with_trials(10)
        options.plan.algorithms = [supply.RegisterAlgorithm("given", Given([0, 1, 2]))]
        gc.collect()
        row = supply.Simulate(make_line(), options).rows[0]
        self.assertEqual(row.evaluation.failureProbability, 0.125)
        for name, path, error in [("none", None, LookupError), ("wrong", [0, 2], supply.Error)]:
            options.plan.algorithms = [supply.RegisterAlgorithm(name, Given(path))]
            self.assertRaises(error, supply.Plan, make_line(), options.plan)
            self.assertRaises(error, supply.Simulate, make_line(), options)

    def test_a_simulator_in_python(self) -> None:
        scenario = make_line()
        scenario.simulator = Faulty()
        for study in (supply.Plan, supply.Simulate):
            self.assertRaisesRegex(ZeroDivisionError, "diverges", study, scenario)
        scenario.simulator = Follower()
        gc.collect()
        row = supply.Simulate(scenario, with_trials(2000)).rows[0]
        self.assertAlmostEqual(row.evaluation.failureProbability, 1 - 0.75 * 0.875, delta=0.02)
        self.assertAlmostEqual(row.trials.failure.probability, 1 - 0.75 * 0.875, delta=0.04)
        scenario.simulator = None
        self.assertEqual(supply.Plan(scenario).rows[0].evaluation.failureProbability, 0.125)

    def test_callbacks_in_python(self) -> None:
        sizes = []
        options = with_trials(10)
        options.prepare = lambda nodes: sizes.append(nodes.GetN())
        options.plan.progress = lambda stage, done: True
        gc.collect()
        supply.Simulate(make_line(), options)
        self.assertEqual(set(sizes), {3})
        options.plan.progress = lambda stage, done: 1 / 0
        self.assertRaises(ZeroDivisionError, supply.Simulate, make_line(), options)

    def test_a_simulation_of_a_scripts_own(self) -> None:
        load("applications")
        self.addCleanup(ns.Simulator.Destroy)
        stack = ns.InternetStackHelper()
        stack.SetRoutingHelper(ns.SupplyRoutingHelper())
        network = ns.SupplyNetworkHelper()
        nodes = network.Install(make_line(), stack)
        ns.FailureInjector.SetSimulator(Follower())
        gc.collect()
        servers = ns.UdpServerHelper(9).Install(ns.NodeContainer(nodes.Get(2)))
        client = ns.UdpClientHelper(network.GetAddress(2, 9))
        client.SetAttribute("Interval", ns.StringValue("1s"))
        client.Install(ns.NodeContainer(nodes.Get(0)))
        injector = ns.CreateObject[ns.FailureInjector]()
        injector.Fail(network.GetSupplies()[0], ns.Seconds(3.5))
        ns.Simulator.Stop(ns.Seconds(10))
        ns.Simulator.Run()
        self.assertEqual(servers.Get(0).GetObject[ns.UdpServer]().GetReceived(), 4)

    def test_numpy_numbers_and_paths_are_taken(self) -> None:
        options = supply.ScenarioOptions()
        options.randomSupplies = np.arange(8)[7]
        self.assertEqual(len(supply.LoadScenario(options).supplies), 7)
        options.topology = Path("missing.csv")
        with self.assertRaisesRegex(supply.Error, "missing.csv"):
            supply.LoadScenario(options)

    def test_what_cannot_work_is_refused(self) -> None:
        with self.assertRaisesRegex(supply.Error, "not of this scenario"):
            to_frame(make_line(), supply.Plan(supply.LoadScenario()))
        with self.assertRaisesRegex(NotImplementedError, "--vary"):
            supply.RunExperiment(None, None, supply.ExperimentOptions())


if __name__ == "__main__":
    unittest.main()

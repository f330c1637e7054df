# SPDX-License-Identifier: GPL-2.0-only
"""Demands, fits and what a traffic experiment writes."""

import csv
import io
import json
import os
import struct
import unittest
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from harness import ROOT, ProgramTestCase, main, needs_ranks, write

SHARED = ROOT.parent / "shared"


def three_ways(*bandwidths):
    """From s to t by a, b or c, at 1 Mbps. Their supplies fail with 0.1, 0.2 and 0.3."""
    rows = "".join(f"s,t,{bandwidth}\n" for bandwidth in bandwidths)
    return [
        "--topology=" + write("net", "source,target\ns,a\na,t\ns,b\nb,t\ns,c\nc,t\n"),
        "--supplies=" + write("plants", "name,probability\nA,0.1\nB,0.2\nC,0.3\n"),
        "--dependencies=" + write("needs", "node,supply\na,A\nb,B\nc,C\n"),
        "--flows=" + write("flows", "source,target,bandwidth\n" + rows),
        "--linkRate=1Mbps",
        "--algorithm=optimal-pair",
    ]


def triangle(demands, **link):
    network = {
        "graph": {"demands": demands},
        "nodes": [{"id": name} for name in "abc"],
        "edges": [{"source": s, "target": t, **link} for s, t in ["ab", "bc", "ca", "ab"]],
    }
    return ["--topology=" + write("net.json", json.dumps(network)), "--linkFailureProbability=0.01"]


def bandwidths(result):
    return [(flow["source"] + flow["target"], flow["bandwidth"]) for flow in result["flows"]]


def count_pcap_bytes(file):
    data = Path(file).read_bytes()
    place, total = 24, 0
    while place < len(data):
        kept, length = struct.unpack_from("=II", data, place + 8)
        place, total = place + 16 + kept, total + length
    return total


class Demands(ProgramTestCase):
    def test_demands_come_from_the_file_in_its_order(self):
        flags = [*triangle({"c": {"a": 2, "c": 9}, "a": {"b": 0.5, "c": 0}}), "--flows=demands"]
        self.assertEqual(bandwidths(self.result("plan", *flags)), [("ca", 2e6), ("ab", 5e5)])
        scaled = self.result("plan", *flags, "--demandUnit=1kbps", "--demandScale=3")
        self.assertEqual(bandwidths(scaled), [("ca", 6000), ("ab", 1500)])

    def test_gravity_follows_the_masses(self):
        flags = [*triangle({}), "--flows=gravity"]
        by_links = dict(bandwidths(self.result("plan", *flags, "--totalDemand=42Mbps")))
        masses = write("masses", "node,population\na,1\nb,2\nc,0\n")
        by_file = self.result("plan", *flags, "--totalDemand=8Mbps", f"--masses={masses}")
        self.assertEqual(bandwidths(by_file), [("ab", 4e6), ("ba", 4e6)])
        for ends, mbps in {"ab": 9, "ba": 9, "ac": 6, "ca": 6, "bc": 6, "cb": 6}.items():
            self.assertAlmostEqual(by_links[ends] / 1e6, mbps, 12)

    def test_bandwidths_as_typed(self):
        result = self.result("plan", *three_ways("250 kbps", "0", "0.1Mbit/s", "2000000"))
        self.assertEqual([value for _, value in bandwidths(result)], [25e4, 1e5, 2e6])
        self.assertEqual(result["inputs"][-1]["remarks"], ["1 row with a bandwidth of 0 skipped"])
        self.assertIn(
            "flows:3: a flow has no bandwidth",
            self.run_program("plan", *three_ways("1Mbps", "")).stderr,
        )
        in_units = self.result("plan", *three_ways("5", "1Mbps"), "--demandUnit=2kbps")
        self.assertEqual([value for _, value in bandwidths(in_units)], [1e4, 1e6])

    def test_bad_demands_name_their_cause(self):
        for make, cause in [
            (lambda: three_ways("5"), "flows:2: bandwidth '5' is no speed with a unit"),
            (lambda: three_ways("-1Mbps"), "flows:2"),
            (lambda: [*triangle({"a": {"x": 1}}), "--flows=demands"], "'x'"),
            (lambda: [*triangle({"a": {"b": "many"}}), "--flows=demands"], "not a number"),
            (lambda: [*triangle({}), "--flows=demands"], "net.json has no demands"),
            (lambda: [*triangle({}), "--flows=gravity"], "needs --totalDemand"),
            (lambda: ["--linkRate=0Mbps"], "--linkRate"),
            (lambda: ["--demandScale=2"], "--demandScale needs each flow"),
            (lambda: ["--demandUnit=1Mbps"], "needs --flows to be demands"),
            (lambda: ["--capacity=full"], "is not ignore, primary or protected"),
            (lambda: ["--pcap=x"], "supply-sim"),
            (
                lambda: [*triangle({"a": {"b": 1}}, capacity="0Mbps"), "--flows=demands"]
                + ["--capacity=primary"],
                "capacity of 0",
            ),
        ]:
            self.assertIn(cause, self.run_program("plan", *make(), status=2).stderr)
        unused = self.run_program("plan", *triangle({"a": {"x": 1}}), "--flows=all")
        self.assertIn("the file's demands cannot be used", unused.stderr)


class Experiments(ProgramTestCase):
    def test_a_misfit_is_named_in_every_format(self):
        flags = [*three_ways("600kbps", "600kbps", "600kbps"), "--capacity=protected"]
        for program in ["plan", "sim"]:
            done = self.run_program(program, *flags, "--format=json", "--report=page.html")
            self.assertIn("the demands cannot fit, which is proved", done.stderr)
            fit = json.loads(done.stdout)["capacity"][0]
            self.assertEqual((fit["fits"], fit["proved_impossible"]), (False, True))
            self.assertAlmostEqual(fit["max_utilization"], 1.2, 12)
            self.assertAlmostEqual(fit["max_demand_scale"], 1 / 1.2, 12)
            self.assertEqual({link["load"] for link in fit["overloaded"]}, {12e5})
            self.assertEqual(Path("page.html").read_text().count('download="load-'), 2)
            self.assertRegex(self.run_program(program, *flags).stdout, r"NO, proved +120.0%")
            table = self.run_program(program, *flags, "--format=csv").stdout
            self.assertEqual({row["fits"] for row in csv.DictReader(io.StringIO(table))}, {"false"})

    def test_pcap_flowmonitor_and_series_agree_with_the_results(self):
        events = write("events", "time,action,supply\n2,fail,A\n")
        flags = [*three_ways("300kbps", "400kbps"), "--traffic=poisson", "--duration=4"]
        flags += ["--pcap=wire", "--flowMonitor=flows.xml", "--series=series.csv", "--interval=0.3"]
        result = self.result("sim", *flags, f"--events={events}")
        links = result["loads"][0]["links"]
        for link, file in [(links[0], "wire-0-1.pcap"), (links[4], "wire-0-2.pcap")]:
            self.assertAlmostEqual(8 * count_pcap_bytes(file) / 4 / link["measured"], 1, delta=0.01)

        stats = ElementTree.parse("flows.xml").find("FlowStats")
        for flow in result["flows"]:
            measured = flow["measured"]
            (seen,) = [own for own in stats if int(own.get("txPackets")) == measured["sent"]]
            self.assertEqual(int(seen.get("rxPackets")), measured["received"])
            jitter = float(seen.get("jitterSum")[:-2]) / 1e9 / (measured["received"] - 1)
            self.assertAlmostEqual(measured["jitter"] / jitter, 1, 4)

        bits = Counter()
        for row in csv.DictReader(io.StringIO(Path("series.csv").read_text())):
            seconds = float(row["end"]) - float(row["start"])
            bits[row["quantity"], int(row["index"])] += float(row["value"]) * seconds
        self.assertAlmostEqual(bits["load", 0] / 4 / links[0]["measured"], 1, 9)
        self.assertAlmostEqual(
            bits["goodput", 1] / 4 / result["flows"][1]["measured"]["goodput"], 1, 9
        )

    def test_each_run_gets_its_own_captures(self):
        flags = [*three_ways("100kbps"), "--duration=0.1", "--routing=supply,global"]
        self.run_program("sim", *flags, "--pcap=wire", "--flowMonitor=flows.xml")
        for name in ["optimal-pair", "global"]:
            self.assertTrue(Path(f"flows-{name}.xml").exists())
            self.assertGreater(count_pcap_bytes(f"wire-{name}-0-1.pcap"), 0)
        for flag, cause in [
            ("--pcap=absent/wire", "--pcap: cannot write absent/wire"),
            ("--flowMonitor=flows", "another flag names this file"),
            ("--load=1", "--load needs --trials"),
            ("--onTime=1", "needs --traffic=on-off"),
            ("--queueDisc=rad", "is none of"),
        ]:
            self.assertIn(cause, self.run_program("sim", *flags, flag, status=2).stderr)

    @needs_ranks
    def test_trials_under_load_are_the_same_on_any_ranks(self):
        flags = [*three_ways("600kbps", "600kbps"), "--capacity=primary", "--trials=15"]
        flags += ["--load=0.5", "--traffic=poisson", "--queueDisc=red", "--format=json"]
        launcher = ["mpirun", "--oversubscribe", "--mca", "btl", "self,vader", "-n", "2"]
        launcher += ["--allow-run-as-root"] if os.geteuid() == 0 else []
        alone = self.run_program("sim", *flags).stdout
        self.assertGreater(
            json.loads(alone)["runs"][0]["under_load"]["lost_to_congestion"]["hits"], 0
        )
        self.assertEqual(self.run_program("sim", *flags, launcher=launcher).stdout, alone)

    def test_a_failover_that_overloads_the_way_left(self):
        files = ROOT / "doc" / "files"
        flags = [f"--{role}={files}/{role}.csv" for role in ("supplies", "dependencies", "flows")]
        flags += [f"--topology={files}/links.csv", "--algorithm=optimal-pair", "--linkRate=10Mbps"]
        results = [
            self.result("plan", *flags),
            self.result("plan", *flags, "--capacity=primary"),
            self.result("sim", *flags, "--capacity=primary", f"--events={files}/events.csv"),
            self.result("plan", *flags, "--capacity=protected"),
        ]
        alone, fitted, timeline, protected = results
        self.assertEqual(alone["loads"][0]["links"][0]["planned"], 12e6)
        self.assertTrue(fitted["capacity"][0]["fits"])
        self.assertAlmostEqual(fitted["capacity"][0]["expected_loss"] / 1e-7, 1, 9)
        drops = [link for link in timeline["loads"][0]["links"] if link["drops"] > 0]
        self.assertIn(("Harbour", "Orchard"), [(link["source"], link["target"]) for link in drops])
        self.assertTrue(protected["capacity"][0]["proved_impossible"])
        self.assertAlmostEqual(protected["capacity"][0]["max_demand_scale"], 0.8333, 4)
        named = {link["source"] for link in protected["capacity"][0]["overloaded"]}
        self.assertEqual(named, {"Harbour", "Orchard", "Lake"})

    def test_what_could_mislead_is_said(self):
        flags = three_ways("600kbps", "600kbps")
        table = self.run_program("plan", *flags, "--capacity=primary").stdout
        self.assertRegex(table, r"s > b +1 +0.6 +1.2 +worst: ")
        short = self.result("sim", *flags, "--trials=20", "--load=0.5", "--queueSize=1000")
        self.assertGreater(short["runs"][0]["under_load"]["unsteady_trials"], 15)
        self.assertIn("still filling", short["warnings"][-1])
        long = self.result("sim", *flags, "--trials=20", "--load=3")
        self.assertEqual(long["runs"][0]["under_load"]["unsteady_trials"], 0)
        self.assertIn("keep their phases", " ".join(self.result("sim", *flags)["notes"]))
        self.assertIn(
            "own pauses", " ".join(self.result("sim", *flags, "--traffic=on-off")["notes"])
        )
        swept = self.result("sim", *flags, "--capacity=primary", "--sweep=supplies")
        self.assertGreater(swept["runs"][0]["sweep"]["lost_to_congestion"], 0)
        single = self.result("plan", *flags, "--capacity=protected", "--algorithm=optimal")
        self.assertIn("gives single paths", " ".join(single["warnings"]))

    def test_an_isolated_node_adds_no_link(self):
        network = {
            "nodes": [{"id": name} for name in "abz"],
            "edges": [{"source": "a", "target": "b"}],
        }
        flags = [
            "--topology=" + write("net.json", json.dumps(network)),
            "--linkFailureProbability=0.1",
        ]
        flags += ["--flows=" + write("flows", "source,target,bandwidth\na,b,1Mbps\na,z,1Mbps\n")]
        result = self.result(
            "sim", *flags, "--capacity=primary", "--duration=1", "--report=page.html"
        )
        self.assertEqual([link["target"] for link in result["loads"][0]["links"]], ["b", "a"])
        self.assertAlmostEqual(result["capacity"][0]["expected_loss"], 0.55, 12)

    def test_a_choice_of_attribute_is_kept(self):
        events = write("events", "time,action,node\n1,fail,t\n")
        flags = [*three_ways("2Mbps"), "--linkRate=3Mbps", "--duration=3", "--capacity=primary"]
        flags += [f"--events={events}", "--queueDisc=tbf"]
        for more, load in [([], 0), (["--ns3::SupplyRouting::HoldBack=false"], 2e6)]:
            link = self.result("sim", *flags, *more)["loads"][0]["links"][0]
            self.assertAlmostEqual(link["before"]["measured"], 2e6, delta=2e4)
            self.assertAlmostEqual(link["during"]["measured"], load, delta=2e4)

    def test_the_example_fits_only_when_asked(self):
        fitted = self.run_program("capacity").stdout
        self.assertIn("the busiest link has 60% at worst", fitted)
        self.assertNotIn("congestion", fitted)
        self.assertIn("congestion", self.run_program("capacity", "--fit=false").stdout)


@unittest.skipUnless(SHARED.is_dir(), "../shared is absent")
class Germany50(ProgramTestCase):
    FLAGS = [
        f"--topology={SHARED}/data/topohub/germany50.json",
        f"--supplies={SHARED}/traffic-case/supplies.csv",
        f"--dependencies={SHARED}/traffic-case/dependencies.csv",
        "--flows=demands",
        "--algorithm=optimal-pair",
    ]

    def test_primaries_fit_132_units(self):
        result = self.result("plan", *self.FLAGS, "--capacity=primary", "--linkRate=132Mbps")
        loads = Counter()
        for flow in result["flows"]:
            for arc in zip(flow["links"][0], flow["paths"][0]):
                loads[arc] += flow["bandwidth"]
        self.assertLessEqual(max(loads.values()), 132e6)
        fit = result["capacity"][0]
        self.assertAlmostEqual(132 / fit["max_demand_scale_bound"], 129.5, 2)
        self.assertLess(fit["expected_loss"], 1.1 * fit["lower_bound"])

    def test_only_the_protected_plan_avoids_congestion_after_a_failure(self):
        # A hundredth of the rates keeps it quick, and small packets keep the counts fine.
        flags = [*self.FLAGS, "--demandUnit=10kbps", "--linkRate=3620kbps", "--packetSize=100"]
        links = self.result("plan", *[f for f in flags if "packetSize" not in f])["loads"][0][
            "links"
        ]
        cause = max(links, key=lambda link: link["planned_worst"])["worst_cause"]
        self.assertIn(cause["kind"], ["node", "link"])
        member = cause["name"].replace(" - ", ",")
        heading = "node" if cause["kind"] == "node" else "source,target"
        events = write("events", f"time,action,{heading}\n3,fail,{member}\n")
        flags += [f"--events={events}", "--duration=7"]
        ignoring = self.result("sim", *flags)
        self.assertGreater(ignoring["runs"][0]["total"]["lost"]["congestion"], 0)
        protected = self.result("sim", *flags, "--capacity=protected")
        self.assertTrue(protected["capacity"][0]["fits"])
        self.assertEqual(protected["runs"][0]["total"]["lost"]["congestion"], 0)
        for link in protected["loads"][0]["links"]:
            # Sources that sent in bursts would fill even a quiet link.
            busiest = max(link["planned"], link["during"]["planned"])
            self.assertLess(link["peak"], 1.2 * busiest + 0.25 * link["capacity"])
            for load in [link["before"], link["during"]]:
                self.assertAlmostEqual(
                    load["measured"], load["planned"], delta=0.02 * load["planned"]
                )


if __name__ == "__main__":
    main()
